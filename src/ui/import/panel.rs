//! The strip above the drawing that says what a file held, and asks for what it did not.

use yew::prelude::*;

use super::opened::Opened;
use super::picker::Picker;
use super::warning_list;
use crate::document::Edit;
use crate::model::StateFlag;
use crate::model::names::counted;
use crate::ui::store::{Shared, use_actions, use_solver_input};
use crate::ui::widgets::Icon;

#[derive(PartialEq, Properties)]
pub struct ReadingProps {
    pub name: AttrValue,
    pub on_cancel: Callback<()>,
}

#[component]
pub fn Reading(ReadingProps { name, on_cancel }: &ReadingProps) -> Html {
    html! {
        <div class="file-reading notice" role="status">
            <p>{ format!("Reading “{name}”…") }</p>
            <button onclick={on_cancel.reform(|_| ())}>{ "Cancel" }</button>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub opened: Shared<Opened>,
    pub on_choose: Callback<()>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Panel(Props { opened, on_choose, on_close }: &Props) -> Html {
    let model = use_solver_input().model;
    let import = &opened.source.import;
    let size = [(model.states.len(), "state"), (model.transitions.len(), "transition")];
    let [states, transitions] = size.map(|(count, noun)| counted(count, noun));
    let shown = match (import.automata.len(), opened.parts.len()) {
        (1, _) => String::new(),
        (all, 1) => format!("“{}”, one of {all} automata: ", model.name),
        (all, parts) => format!("{parts} of {all} automata, composed: "),
    };
    html! {
        <section class="file-panel" aria-label="The opened file" tabindex="0">
            <div class="row">
                <strong>{ &opened.source.name }</strong>
                <span>{ format!("({}) {shown}{states}, {transitions}.", import.format.title()) }</span>
                if import.automata.len() > 1 {
                    <button class="small" onclick={on_choose.reform(|_| ())}>{ "Choose or compose…" }</button>
                }
                if opened.lacks_control {
                    <AllControllable />
                }
            </div>
            <button class="quiet icon file-close" aria-label="Close the notes on this file" onclick={on_close.reform(|_| ())}>
                { Icon::Close.html() }
            </button>
            if opened.lacks_initial && !model.states.is_empty() {
                <Picker flag={StateFlag::Initial} question="Which states are initial?" shortcuts={Vec::new()} />
            }
            if opened.lacks_secret && !model.states.is_empty() {
                <Picker flag={StateFlag::Secret} question="Which states are secret?" shortcuts={opened.shortcuts.clone()} />
            }
            { warning_list(&opened.warnings) }
        </section>
    }
}

#[component]
fn AllControllable() -> Html {
    let (actions, model) = (use_actions(), use_solver_input().model);
    let done = model.events.iter().all(|event| event.controllable);
    let onclick = move |_| {
        let mut model = (*actions.document().model).clone();
        model.events.iter_mut().for_each(|event| event.controllable = true);
        actions.dispatch(Edit::Rewrite(model.into()));
    };
    html! { <button class="small" disabled={done} {onclick}>{ "Make all events controllable" }</button> }
}
