//! The observer or the reverse observer as a figure.

use std::rc::Rc;

use yew::prelude::*;

use super::narration::Narrator;
use crate::draw::{Key, Shape, Tone};
use crate::query::session::observer::{BuildObserver, ObserverDiagram, ObserverSize};
use crate::solve::Direction;
use crate::ui::answers::{awaited_in_place_of, use_analysis, use_answer};
use crate::ui::figure::{Legend, PartialFigure};
use crate::ui::store::Shared;
use crate::ui::views::parts::{Spotlight, setting};
use crate::ui::views::parts::{growth_bar, strip};
use crate::ui::views::{use_choice, use_plant_state};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub direction: Direction,
}

#[component]
pub fn ObserverGraph(&Props { direction }: &Props) -> Html {
    let opened = use_plant_state(Vec::new);
    let asked = use_answer(Some(BuildObserver { direction, opened: Vec::clone(&opened) }));
    let on_open = Callback::from(move |key: Key| opened.set([&opened[..], &[key as u32]].concat()));
    awaited_in_place_of(growth_bar(None, None, Callback::noop()), &asked, |diagram| {
        html! { <Presentation diagram={diagram.clone()} {on_open} /> }
    })
}

#[derive(PartialEq, Properties)]
struct PresentationProps {
    diagram: Shared<ObserverDiagram>,
    on_open: Callback<Key>,
}

#[component]
fn Presentation(PresentationProps { diagram, on_open }: &PresentationProps) -> Html {
    let analysis = use_analysis();
    let (label, file_name) = match diagram.direction {
        Direction::Forward => ("Observer", "observer"),
        Direction::Reverse => ("Reverse observer", "reverse-observer"),
    };
    let (stepped, selected) =
        (use_choice(file_name, None::<usize>), use_plant_state(|| None::<Key>));
    let discoveries = use_memo(diagram.clone(), |diagram| diagram.discoveries());
    let last = diagram.is_whole.then_some(discoveries.len());
    let step = stepped.zip(last).map(|(step, last)| step.min(last));
    let painted = use_memo((diagram.clone(), step), |_| {
        let (graph, follow) = diagram.graph(analysis.words(), step);
        (Rc::new(graph), follow)
    });
    let on_step = {
        let (stepped, selected) = (stepped.setter(), selected.setter());
        Callback::from(move |step| {
            stepped.set(step);
            selected.set(None);
        })
    };
    let (graph, follow) = (painted.0.clone(), painted.1.clone());
    let marked = step.and(follow.last().copied());
    let narrator = Narrator { words: analysis.words(), diagram };
    let explanation = match (*selected, step) {
        (Some(state), _) => narrator.state(state),
        (None, Some(step)) => narrator.step(&discoveries[..step]),
        (None, None) => narrator.result(),
    };
    let total = match diagram.size {
        ObserverSize::Exactly { states, .. } if !diagram.is_whole => Some(states),
        _ => None,
    };
    let shapes = vec![
        (Shape::Rounded, Tone::Plain, "estimate".into()),
        (Shape::Rounded, Tone::Revealing, "revealing".into()),
    ];
    let has_way = step.is_none() && diagram.revealing.found().is_some_and(|state| state > 0);
    let arrows = Vec::from_iter(has_way.then(|| (Tone::Leaking, "leak".into())));
    html! {
        <>
            { growth_bar(step, last, on_step) }
            <PartialFigure {graph} {label} {file_name} {total} {follow} {marked} {on_open} selected={*selected} on_select={setting(&selected)}>
                <Legend plant=false {shapes} {arrows} />
            </PartialFigure>
            { strip(explanation) }
            if let Some(state) = selected.or(marked) {
                <Spotlight estimate={diagram.states[state].estimate.clone()} />
            }
        </>
    }
}
