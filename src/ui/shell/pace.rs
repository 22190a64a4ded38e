//! Makes the page finish rendering before the next input event.

use std::task::{Context, Waker};

use gloo_events::EventListener;
use yew::prelude::*;

use crate::ui::dom;

const INPUTS: [&str; 8] =
    ["keydown", "keyup", "input", "paste", "pointerdown", "pointerup", "click", "dblclick"];

/// Finishes rendering at the end of each input event.
///
/// Yew pauses after 16 ms of work, and the browser may deliver the next key during the pause. The
/// first letter of a name would then miss its field, and be taken for a command.
#[hook]
pub fn use_settling() {
    use_effect_with((), |()| {
        let listeners = INPUTS.map(|kind| EventListener::new(&dom::window(), kind, settle));
        move || drop(listeners)
    });
}

fn settle(event: &Event) {
    // A click made by the page itself may come in the middle of a render.
    if event.is_trusted() {
        finish_rendering();
    }
}

/// Runs all renders and effects that are pending.
pub fn finish_rendering() {
    // The work is done in the first poll.
    let flush = std::pin::pin!(yew::scheduler::flush());
    let _ = flush.poll(&mut Context::from_waker(Waker::noop()));
}
