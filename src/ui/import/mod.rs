//! Opening and exporting model files.
//!
//! Files open at once, so the verdict is always about them. What they leave unsaid is then asked in
//! a panel that blocks nothing.

mod chooser;
mod export;
mod flow;
mod job;
mod opened;
mod panel;
mod picker;
mod sources;

use yew::prelude::*;

pub use crate::worker::Contents;
pub use export::ExportModel;
pub use job::read_file;

use super::store::use_history;
use super::text::sentence;
use crate::document::History;
use flow::{Flow, use_flow};

#[component]
pub fn Opener() -> Html {
    let flow = use_flow();
    let opening = use_history(History::opening);
    let on_close = flow.callback(|flow, ()| flow.opened.set(None));
    // The panel is about the opened files, so it closes when another document is opened.
    let opened = (*flow.opened).clone().filter(|opened| opened.opening == opening);
    html! {
        <>
            <sources::Sources on_files={flow.callback(Flow::read)} />
            if let Some(name) = (*flow.reading).clone() {
                <panel::Reading {name} on_cancel={flow.callback(|flow, ()| flow.stop_reading())} />
            } else if let Some(opened) = opened {
                <panel::Panel {opened} on_choose={flow.callback(Flow::choose_again)} {on_close} />
            }
            if let Some(asked) = (*flow.choosing).clone() {
                <chooser::Chooser
                    files={asked.files}
                    choice={asked.choice}
                    adds={asked.replaces.is_none()}
                    on_chosen={flow.callback(Flow::chosen)}
                    on_close={flow.callback(|flow, ()| flow.choosing.set(None))}
                />
            }
        </>
    }
}

fn warning_list(warnings: &[String]) -> Html {
    html! {
        if !warnings.is_empty() {
            <ul class="file-warnings">
                { for warnings.iter().map(|warning| html! { <li>{ sentence(warning) }</li> }) }
            </ul>
        }
    }
}
