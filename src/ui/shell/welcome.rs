//! What a first visit says.

use yew::prelude::*;

use crate::document::History;
use crate::document::recent::Storage;
use crate::ui::commands::Command;
use crate::ui::dom;
use crate::ui::store::{use_actions, use_history, use_is_set_aside};
use crate::ui::teach::use_classroom;
use crate::ui::widgets::Icon;
use crate::ui::workspace::Browser;

/// In local storage, once the welcome has been dismissed.
const DISMISSED: &str = "alibi.welcomed";

#[component]
pub fn Welcome() -> Html {
    let (actions, classroom) = (use_actions(), use_classroom());
    let is_due = use_state_eq(|| !is_link() && !has_been_here());
    // Whoever has opened something has found a way on.
    let has_moved_on = (use_history(History::opening) > 0) | use_is_set_aside();
    let set_due = is_due.setter();
    let leave = Callback::from(move |command: Option<Command>| {
        // Without storage it comes back at the next visit, which is as new as the first.
        Browser::new().set(DISMISSED, "yes").ok();
        set_due.set(false);
        match command {
            Some(Command::Lessons) => classroom.continue_course(),
            command => command.into_iter().for_each(|command| actions.run(command)),
        }
    });
    if !*is_due || has_moved_on {
        return Html::default();
    }
    let way = |(command, label): (Command, &'static str)| {
        let class = (command == Command::Lessons).then_some("primary");
        html! { <button {class} onclick={leave.reform(move |_| Some(command))}>{ label }</button> }
    };
    let ways = [
        (Command::Lessons, "Learn step by step"),
        (Command::Examples, "Open an example"),
        (Command::New, "Draw your own"),
    ];
    html! {
        <aside class="welcome" aria-label="Welcome">
            <p>{ "An intruder watches a machine, called the plant, but sees only some of its events. \
                  Alibi finds out whether that gives a secret away, and which events a supervisor should switch off to keep it." }</p>
            <div class="row">{ for ways.map(way) }</div>
            <button class="quiet icon" aria-label="Hide the welcome" onclick={leave.reform(|_| None)}>{ Icon::Close.html() }</button>
        </aside>
    }
}

/// Stored plants and progress count too: their owner needs no introduction.
fn has_been_here() -> bool {
    Browser::new().keys().iter().any(|key| key.starts_with("alibi."))
}

/// Whether the address asks for anything. What sites add to a link to count its clicks does not.
fn is_link() -> bool {
    let place = dom::window().location();
    let query = place.search().unwrap_or_default();
    let asks = |part: &str| {
        let name = part.split('=').next().unwrap_or_default();
        ["example", "embed", "lesson", "practice"].contains(&name)
    };
    place.hash().is_ok_and(|hash| !hash.is_empty()) || query.split(['?', '&']).any(asks)
}
