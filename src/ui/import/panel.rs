//! The strip above the drawing that says what files held, and asks for what they did not.

use yew::prelude::*;

use super::opened::Opened;
use super::picker::Picker;
use super::sources::ask_to_add;
use super::warning_list;
use crate::document::Edit;
use crate::model::names::counted;
use crate::model::{Model, Role, StateFlag};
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
    pub on_choose: Callback<Shared<Opened>>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Panel(Props { opened, on_choose, on_close }: &Props) -> Html {
    let model = use_solver_input().model;
    let (name, format) = match &opened.files.files[..] {
        [file] => (file.name.clone(), format!("({}) ", file.format.title())),
        files => (counted(files.len(), "file"), String::new()),
    };
    let can_choose = opened.files.automata.len() > 1 && !opened.is_added;
    let on_choose = {
        let opened = opened.clone();
        on_choose.reform(move |_| opened.clone())
    };
    html! {
        <section class="file-panel" aria-label="The opened file" tabindex="0">
            <div class="row">
                <strong>{ name }</strong>
                <span>{ format!("{format}{}{}.", share(opened, &model), contents(&model)) }</span>
                if can_choose {
                    <button class="small" onclick={on_choose}>{ "Automata and roles…" }</button>
                }
                <button class="small" onclick={|_| ask_to_add()}>{ "Add a file…" }</button>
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

/// Which of the files' automata are shown.
fn share(opened: &Opened, model: &Model) -> String {
    match (opened.files.automata.len(), opened.choice.len()) {
        _ if opened.is_added => "added. Now ".into(),
        (all, chosen) if all == chosen => String::new(),
        (all, 1) => format!("“{}”, one of {all} automata: ", model.name),
        (all, chosen) => format!("{chosen} of {all} automata: "),
    }
}

/// "2 plants, 1 specification", or for a lone plant "3 states, 4 transitions".
fn contents(model: &Model) -> String {
    let count = |role| model.components.iter().filter(|it| it.role == role).count();
    let counts = match model.is_system() {
        true => Role::IN_SYSTEM
            .map(|it| (count(it), it.noun()))
            .into_iter()
            .filter(|it| it.0 > 0)
            .collect(),
        false => vec![(model.states.len(), "state"), (model.transitions.len(), "transition")],
    };
    counts.into_iter().map(|(count, noun)| counted(count, noun)).collect::<Vec<_>>().join(", ")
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
