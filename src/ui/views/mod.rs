//! The views beside the plant, one module each.

mod bts;
mod choice;
mod leak;
mod observer;
mod parts;
mod play;
mod supervisor;

use std::rc::Rc;

use yew::prelude::*;

use super::answers::use_analysis;
use super::store::{use_actions, use_history, use_view};
use super::widgets::Tabs;
use crate::document::{Edit, History, View};
use choice::{KeepChoices, use_choice};

/// Keys and what they do, for the `?` sheet.
pub const KEYS: &[(&str, &str)] = &[
    (
        "PageDown",
        "Next step of the leak, the observer or the BTS, from anywhere; a clicker sends this",
    ),
    ("PageUp", "Previous step"),
    ("→ ←", "The same, while the view has the focus"),
];

#[component]
pub fn Views() -> Html {
    let (actions, view, analysis) = (use_actions(), use_view(), use_analysis());
    let selected = View::ALL.iter().position(|&other| other == view).unwrap_or(0);
    let on_select = move |index: usize| actions.dispatch(Edit::SetView(View::ALL[index]));
    let tabs: Vec<AttrValue> = View::ALL.iter().map(|view| view.title().into()).collect();
    let opening = use_history(History::opening);
    // Selections, steps and plays are about one plant, so another plant gets a fresh view.
    let key = Rc::as_ptr(&analysis.model.0).addr();
    let needed = if analysis.model.require.nonblocking { "marked" } else { "secret" };
    let content = match view {
        _ if analysis.hint.is_some() => html! {
            <p class="view-note" {key}>{ format!("Once the plant has an initial state and a {needed} one, its answers appear here.") }</p>
        },
        View::Leak => html! { <leak::LeakView {key} /> },
        View::Observer => html! { <observer::ObserverView {key} /> },
        View::Bts => html! { <bts::BtsView {key} /> },
        View::Supervisor => html! { <supervisor::SupervisorView {key} /> },
        View::Play => html! { <play::PlayView {key} /> },
    };
    let content = html! { <KeepChoices key={format!("{opening} {selected}")}>{ for [content] }</KeepChoices> };
    html! {
        <>
            <Tabs id="views" label="Views" {tabs} {selected} {on_select} />
            <div id="views-panel" class="view" role="tabpanel" tabindex="0" aria-labelledby={format!("views-{selected}")}>
                { for [content] }
            </div>
        </>
    }
}
