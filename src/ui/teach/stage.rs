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
    let playing = playing.as_deref().filter(|playing| playing.model().is_some());
    let skipped = playing
        .filter(|it| it.lesson().feedback && it.task().is_none())
        .and_then(|it| it.first_open().filter(|&step| step < it.progress.step));
    let words = match (playing, skipped) {
        (_, Some(step)) => format!(
            "Step {} is still to do. What belongs here would give its answer away, so it waits until then.",
            step + 1
        ),
        (Some(playing), _) if playing.lesson().feedback => {
            "Alibi’s own answer stays hidden until the tasks about this plant are done.".into()
        }
        (Some(_), _) => "Alibi’s own answer stays hidden in this lesson.".into(),
        (None, _) => String::new(),
    };
    let class = skipped.map(|_| "skipped");
    html! { <div id="verdict" {class} role="status" data-state="hidden">{ words }</div> }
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
