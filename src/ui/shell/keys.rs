//! Turns key presses into commands.

use gloo_events::EventListenerPhase::Bubble;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::ui::commands::{Command, Group};
use crate::ui::dom::{self, use_window_event};
use crate::ui::store::use_actions;

#[hook]
pub fn use_keys() {
    let actions = use_actions();
    use_window_event("keydown", Bubble, move |event| {
        let Some(command) = event.dyn_ref().and_then(Command::for_key) else { return };
        let is_free = !event.default_prevented() && dom::find("dialog[open]").is_none();
        if is_free && reaches(command, event) && actions.read(|history| command.is_enabled(history))
        {
            event.prevent_default();
            actions.run(command);
        }
    });
}

/// Whether the key is meant for the command, and not for whatever has the focus.
fn reaches(command: Command, event: &Event) -> bool {
    if dom::is_typing(event) {
        return matches!(command, Command::Open | Command::Save);
    }
    let is_enter = event.unchecked_ref::<KeyboardEvent>().key() == "Enter";
    match command {
        // Only a paste event can read the clipboard.
        Command::Paste => false,
        _ if command.entry().group == Group::Page => true,
        _ if is_enter && dom::closest(event, "button, a").is_some() => false,
        _ => dom::closest(event, ".editor").is_some(),
    }
}
