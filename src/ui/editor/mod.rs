//! The plant's pane: the drawing or a table, the text beside it, and the events under it.

mod canvas;
mod events;
mod layout;
pub mod notation;
mod pages;
mod sketch;
mod table;
mod text;
mod toolbar;
mod wait;

use yew::prelude::*;

pub use layout::is_drawable;
pub use sketch::Sketch;

use super::commands::Command;
use super::crosses::CrossLegend;
use super::figure::Legend;
use super::store::{use_command, use_history};
use crate::model::StateFlag;

#[component]
pub fn Editor() -> Html {
    let is_drawn = use_history(|history| layout::is_drawable(history.plant()));
    let shared = use_history(|history| history.plant().is_system());
    let opening = use_history(|history| history.opening());
    let is_locked = use_history(|history| history.is_locked());
    // The arrow into an initial state needs no explaining.
    let flags = use_history(|history| {
        let offered = StateFlag::offered(history.plant());
        offered.filter(|&flag| flag != StateFlag::Initial).collect::<Vec<_>>()
    });
    let wait = wait::use_wait_for_verdict().filter(|_| is_drawn);
    let (is_tidying, on_retyped) = layout::use_layout(wait.is_some());
    let shows_text = use_state(|| false);
    {
        let shows_text = shows_text.clone();
        use_command(move |command| {
            if command == Command::Text {
                shows_text.set(!*shows_text);
            }
        });
    }
    html! {
        <div class={classes!("editor", is_locked.then_some("locked"))}>
            if is_locked {
                <toolbar::LockedToolbar />
            } else {
                <toolbar::Toolbar {is_drawn} {is_tidying} shows_text={*shows_text} />
            }
            <div class="editor-body">
                <div class="editor-plant">
                    if is_drawn {
                        { wait.unwrap_or_else(|| html! { <canvas::Drawing /> }) }
                        <CrossLegend />
                        <div class="canvas-foot"><Legend {flags} {shared} /><toolbar::Zoom /></div>
                    } else {
                        <table::StateTable key={opening} />
                        <CrossLegend key="legend" />
                    }
                </div>
                if *shows_text && !is_locked {
                    <text::TextPane {on_retyped} />
                }
            </div>
            if !(is_locked && is_drawn) { <events::Events /> }
        </div>
    }
}
