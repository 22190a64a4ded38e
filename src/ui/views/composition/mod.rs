//! The Composition view: the automata of a system running together, as one automaton.

mod graph;
mod narration;

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{Spotlight, growth_bar, setting, strip};
use super::{use_choice, use_plant_state};
use crate::document::Document;
use crate::draw::Key;
use crate::model::{Model, StateFlag};
use crate::plant::StateId;
use crate::ui::answers::use_analysis;
use crate::ui::figure::{Legend, PartialFigure};
use crate::ui::store::use_actions;

#[component]
pub fn CompositionView() -> Html {
    let (analysis, actions) = (use_analysis(), use_actions());
    let (stepped, selected) =
        (use_choice("composition", None::<usize>), use_plant_state(|| None::<Key>));
    let opened = use_plant_state(Vec::<Key>::new);
    let model = analysis.model.clone();
    let last = graph::is_small(&model).then_some(model.transitions.len());
    let step = stepped.zip(last).map(|(step, last)| step.min(last));
    let graph = use_memo((model.clone(), step, Vec::clone(&opened)), |(model, step, opened)| {
        graph::graph(model, *step, opened)
    });
    let Some(projection) = analysis.projection() else { return Html::default() };
    let taken = step.and_then(|step| model.transitions.get(step.checked_sub(1)?));
    let marked = step.map(|_| taken.map_or(0, |it| it.to));
    let follow: Vec<_> = taken.map(|it| it.from).into_iter().chain(marked).collect();
    let explanation = match (*selected, step) {
        (Some(state), _) => narration::state(projection, analysis.words(), state),
        (None, Some(step)) => narration::step(projection, analysis.words(), step),
        (None, None) => narration::result(projection),
    };
    let on_step = {
        let (stepped, selected) = (stepped.setter(), selected.setter());
        Callback::from(move |step| {
            stepped.set(step);
            selected.set(None);
        })
    };
    let on_open = Callback::from(move |key| opened.set([&opened[..], &[key]].concat()));
    let composed = model.clone();
    let onclick = move |_| {
        let name = format!("{} (composed)", composed.name).trim_start().to_owned();
        actions.open(Document::new(Model { name, ..Model::clone(&composed) }));
    };
    let flags =
        StateFlag::ALL.into_iter().filter(|&it| it != StateFlag::Initial && it.is_used(&model));
    let run = Vec::from_iter(taken.filter(|_| selected.is_none()).map(|it| it.step()));
    html! {
        <>
            <div class="observer-switch">
                <button class="small" title="The system stays under Recent, and Undo returns to it." {onclick}>{ "Open as one automaton" }</button>
            </div>
            { growth_bar(step, last, on_step) }
            <PartialFigure
                graph={Rc::clone(&graph)} label="Composition" file_name="composition" total={model.states.len()}
                {follow} {marked} {on_open} selected={*selected} on_select={setting(&selected)}
            >
                <Legend flags={flags.collect::<Vec<_>>()} />
            </PartialFigure>
            { strip(explanation.into()) }
            <Spotlight at={selected.or(marked).map(|state| StateId(state as u32))} {run} />
        </>
    }
}
