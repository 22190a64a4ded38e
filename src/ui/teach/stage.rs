//! What stands in for the verdict and the views while they would give an answer away.

use yew::prelude::*;

use super::bts::BtsPane;
use super::classroom::use_classroom;
use super::drawing::DrawingPane;
use crate::ui::store::Shared;

#[component]
pub fn HiddenVerdict() -> Html {
    let classroom = use_classroom();
    let playing = classroom.playing();
    let words = match playing.as_deref().filter(|playing| playing.model().is_some()) {
        Some(playing) if playing.lesson().feedback => {
            "The verdict stays hidden until the tasks about this plant are done."
        }
        Some(_) => "The verdict stays hidden in this lesson.",
        None => "",
    };
    html! { <div id="verdict" role="status" data-state="hidden">{ words }</div> }
}

#[component]
pub fn AnswerPane() -> Html {
    let classroom = use_classroom();
    let Some(playing) = classroom.playing() else { return Html::default() };
    let key = playing.now.number;
    let pane = match (playing.now.sketch.clone(), playing.sheet()) {
        (Some((sketch, notation)), _) => html! { <DrawingPane {key} {sketch} {notation} /> },
        (None, Some(sheet)) => html! { <BtsPane {key} sheet={Shared(sheet.clone())} /> },
        (None, None) => html! { <p key="waiting" class="view-note">{ "Setting the task…" }</p> },
    };
    html! { <>{ for [pane] }</> }
}
