//! The editor's canvas on a second document, whose states stand for sets.
//!
//! It takes that document's [`Actions`](crate::ui::store::Actions) and its [`Notation`] from the
//! contexts round it.

use gloo_events::EventListenerPhase::Capture;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{canvas, layout};
use crate::ui::command_button::CommandButton;
use crate::ui::commands::Command::{self, *};
use crate::ui::commands::Group;
use crate::ui::dom::{self, use_window_event};
use crate::ui::store::use_actions;

const TOOLS: [Command; 5] = [Undo, Redo, AddState, Tidy, Fit];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    /// Shown under the canvas.
    pub children: Html,
}

#[component]
pub fn Sketch(Props { title, children }: &Props) -> Html {
    let actions = use_actions();
    layout::use_layout(false);
    // The plant beside it is locked, so these two keys are meant for this drawing from anywhere.
    let undoer = actions.clone();
    use_window_event("keydown", Capture, move |event| {
        if let Some(command @ (Undo | Redo)) = event.dyn_ref().and_then(Command::for_key)
            && !dom::is_typing(event)
            && dom::find("dialog[open]").is_none()
        {
            event.prevent_default();
            undoer.run(command);
        }
    });
    let onkeydown = move |event: KeyboardEvent| {
        let command = Command::for_key(&event).filter(|it| it.entry().group != Group::Page);
        let presses_a_button = event.key() == "Enter" && dom::closest(&event, "button").is_some();
        if let Some(command) = command
            && !(event.default_prevented() || presses_a_button || dom::is_typing(&event))
        {
            event.prevent_default();
            actions.run(command);
        }
    };
    html! {
        <div class="sketch" {onkeydown}>
            <div class="toolbar">
                <b class="plant-name">{ title }</b>
                { for TOOLS.map(|command| html! { <CommandButton {command} /> }) }
            </div>
            <canvas::Drawing />
            { children.clone() }
        </div>
    }
}
