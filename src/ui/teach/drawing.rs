//! The pane in which an observer or a supervisor is drawn.

use std::collections::BTreeSet;

use yew::prelude::*;

use super::classroom::use_classroom;
use super::inputs::{chip, use_tapped_state};
use crate::document::{Arrow, Edit, Selection};
use crate::draw::{Phrase, phrase};
use crate::model::Model;
use crate::ui::commands::Command;
use crate::ui::editor::Sketch;
use crate::ui::editor::notation::{Notation, Sets, members, name_with};
use crate::ui::store::{
    Actions, Highlight, Shared, use_actions, use_highlight, use_history, use_model,
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub sketch: Actions,
    pub notation: Notation,
}

#[component]
pub fn DrawingPane(Props { sketch, notation }: &Props) -> Html {
    let page = use_actions();
    let title = if notation.sets == Sets::Estimates { "Your observer" } else { "Your supervisor" };
    html! {
        <ContextProvider<Actions> context={sketch.clone()}>
            <ContextProvider<Notation> context={notation.clone()}>
                <Sketch {title}><Inspector {page} notation={notation.clone()} /></Sketch>
                <Recorder />
            </ContextProvider<Notation>>
        </ContextProvider<Actions>>
    }
}

/// Tells the classroom of each change to the document round it.
#[component]
pub fn Recorder() -> Html {
    let (classroom, drawing) = (use_classroom(), use_model());
    use_effect_with(drawing, move |_| classroom.redrawn());
    Html::default()
}

#[derive(PartialEq, Properties)]
struct InspectorProps {
    page: Actions,
    notation: Notation,
}

/// Sets what the selected state holds, or the events of the selected arrow, by taps.
#[component]
fn Inspector(InspectorProps { page, notation }: &InspectorProps) -> Html {
    let (actions, drawing, classroom) = (use_actions(), use_model(), use_classroom());
    let selection = use_history(|history| history.selection().clone());
    let faulty = classroom.playing().and_then(|playing| playing.mistake()?.node);
    use_highlight(Highlight { strong: faulty.into_iter().collect(), ..Highlight::default() });
    let (starter, is_blank) = (actions.clone(), drawing.transitions.is_empty());
    use_effect_with((), move |()| {
        if is_blank {
            starter.select(Selection::of_states([0]));
        }
    });
    let unplaced = drawing.states.iter().any(|state| state.position.is_none());
    let fitter = actions.clone();
    use_effect_with(unplaced, move |_| fitter.run(Command::Fit));

    let state = selection.only_state();
    let held = state.and_then(|it| drawing.states.get(it)).map(|state| members(&state.name));
    let on_toggle = {
        let actions = actions.clone();
        Callback::from(move |member| toggle_member(&actions, member))
    };
    let chips = match (&held, selection.only_arrow()) {
        (Some(held), _) => {
            let lead = match notation.sets {
                Sets::Estimates => "The plant can be in".into(),
                Sets::Decisions => {
                    phrase!("{} enables", notation.title(&drawing, state.unwrap_or(0)))
                }
            };
            let chips = notation.candidates().into_iter().map(|(member, _, shown)| {
                chip(shown, Some(held.contains(&member)), on_toggle.reform(move |_| member))
            });
            html! { <><span>{ lead }</span>{ for chips }</> }
        }
        (None, Some(arrow)) => event_chips(&actions, &drawing, notation, arrow),
        (None, None) => html! {
            <span class="muted">{ "Select a state or an arrow to fill it in. Drag from a state’s handle for an arrow, to an empty place for a new state." }</span>
        },
    };
    html! {
        <div class="inspector row" role="group" aria-label="What is selected">
            { chips }
            <ContextProvider<Actions> context={page.clone()}>
                <OnPlant notation={notation.clone()} {held} {on_toggle} />
            </ContextProvider<Actions>>
        </div>
    }
}

fn toggle_member(sketch: &Actions, member: usize) {
    let Some(state) = sketch.read(|history| history.selection().only_state()) else { return };
    let drawing = Shared(sketch.document().model.clone());
    let toggled = &members(&drawing.states[state].name) ^ &BTreeSet::from([member]);
    sketch.dispatch(Edit::RenameState { state, name: name_with(&drawing, state, &toggled) });
}

/// The last event cannot be taken off an arrow, so the chips say whether they replace it or add.
fn event_chips(sketch: &Actions, drawing: &Model, notation: &Notation, arrow: Arrow) -> Html {
    let on_it = arrow.transitions(drawing).map(|(_, it)| drawing.events[it.event].name.clone());
    let on_it: Vec<_> = on_it.collect();
    let relabel = |events: Vec<String>| {
        let sketch = sketch.clone();
        Callback::from(move |_| sketch.dispatch(Edit::Relabel { arrow, events: events.clone() }))
    };
    let instead = notation.events().map(|event| {
        let others: Vec<_> = on_it.iter().filter(|name| **name != event.name).cloned().collect();
        let is_on = others.len() < on_it.len();
        let events = if is_on && !others.is_empty() { others } else { vec![event.name.clone()] };
        chip(Phrase::of_event(event), Some(is_on), relabel(events))
    });
    let spare: Vec<_> = notation.events().filter(|event| !on_it.contains(&event.name)).collect();
    let also = spare.iter().map(|event| {
        let events = on_it.iter().chain([&event.name]).cloned().collect();
        chip(phrase!("+ {}", Phrase::of_event(event)), None, relabel(events))
    });
    html! {
        <>
            <span>{ "On seeing" }</span>{ for instead }
            if !spare.is_empty() { <span>{ "or also" }</span>{ for also } }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct OnPlantProps {
    notation: Notation,
    /// The set of the selected state.
    held: Option<BTreeSet<usize>>,
    on_toggle: Callback<usize>,
}

/// Lights up an estimate on the plant, where a tap changes it, or greys what a decision disables.
#[component]
fn OnPlant(OnPlantProps { notation, held, on_toggle }: &OnPlantProps) -> Html {
    let mut highlight = Highlight::default();
    match (held, notation.sets) {
        (Some(held), Sets::Estimates) => highlight.lit = held.clone(),
        (Some(held), Sets::Decisions) => {
            let controllable = notation.candidates().into_iter().map(|it| it.0);
            highlight.greyed = controllable.filter(|event| !held.contains(event)).collect();
        }
        (None, _) => {}
    }
    use_highlight(highlight);
    use_tapped_state((notation.sets == Sets::Estimates).then(|| on_toggle.clone()));
    Html::default()
}
