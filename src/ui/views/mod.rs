//! The views beside the plant, one module each.

mod bts;
mod choice;
mod leak;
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
    ("PageDown", "Next step of the leak or the BTS, from anywhere; a clicker sends this"),
    ("PageUp", "Previous step"),
    ("→ ←", "The same, while the view has the focus"),
];

const VIEWS: [(View, &str); 4] = [
    (View::Leak, "Leak"),
    (View::Bts, "BTS"),
    (View::Supervisor, "Supervisor"),
    (View::Play, "Play"),
];

#[component]
pub fn Views() -> Html {
    let (actions, view, analysis) = (use_actions(), use_view(), use_analysis());
    let selected = VIEWS.iter().position(|entry| entry.0 == view).unwrap_or(0);
    let on_select = move |index: usize| actions.dispatch(Edit::SetView(VIEWS[index].0));
    let opening = use_history(History::opening);
    // Selections, steps and plays are about one plant, so another plant gets a fresh view.
    let key = Rc::as_ptr(&analysis.model.0).addr();
    let content = match view {
        _ if analysis.hint.is_some() => html! {
            <p class="view-note" {key}>{ "Once the plant has an initial state and a secret one, its answers appear here." }</p>
        },
        View::Leak => html! { <leak::LeakView {key} /> },
        View::Bts => html! { <bts::BtsView {key} /> },
        View::Supervisor => html! { <supervisor::SupervisorView {key} /> },
        View::Play => html! { <play::PlayView {key} /> },
    };
    let content = html! { <KeepChoices key={format!("{opening} {selected}")}>{ for [content] }</KeepChoices> };
    html! {
        <>
            <Tabs id="views" label="Views" tabs={VIEWS.map(|entry| AttrValue::from(entry.1)).to_vec()} {selected} {on_select} />
            <div id="views-panel" class="view" role="tabpanel" tabindex="0" aria-labelledby={format!("views-{selected}")}>
                { for [content] }
            </div>
        </>
    }
}
