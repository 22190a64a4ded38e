//! The story of the example that is open, as a caption to its plant.

use yew::prelude::*;

use crate::document::is_same_plant;
use crate::gallery;
use crate::ui::store::{Shared, use_history, use_is_set_aside};
use crate::ui::teach::with_names;

#[component]
pub fn Story() -> Html {
    let plant = use_history(|history| Shared(history.plant().clone()));
    // In a lesson, the story would give the answers away.
    let is_lesson = use_is_set_aside();
    let Some((example, original)) = gallery::origin(&plant).filter(|_| !is_lesson) else {
        return Html::default();
    };
    let title = match is_same_plant(&original, &plant) {
        true => &example.point,
        false => "The example’s story, from before your changes",
    };
    html! {
        <details class="story" open=true>
            <summary>{ title }</summary>
            <p>{ with_names(&example.story, &original) }</p>
        </details>
    }
}
