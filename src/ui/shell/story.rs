//! The story of the example that is open, as a caption to its plant.

use yew::prelude::*;

use crate::document::is_same_plant;
use crate::gallery;
use crate::ui::store::{use_history, use_is_set_aside};
use crate::ui::teach::with_names;

#[component]
pub fn Story() -> Html {
    let name = use_history(|history| history.plant().name.clone());
    let origin = use_memo(name, |name| gallery::titled(name));
    let (watched, is_lesson) = (origin.clone(), use_is_set_aside());
    let is_unchanged = use_history(move |history| {
        let (plant, (_, original)) = (history.plant(), Option::as_ref(&watched)?);
        gallery::stems_from(plant, original).then(|| is_same_plant(original, plant))
    });
    // In a lesson, the story would give the answers away.
    let Some(((example, original), is_unchanged)) =
        Option::as_ref(&origin).zip(is_unchanged).filter(|_| !is_lesson)
    else {
        return Html::default();
    };
    let title = match is_unchanged {
        true => &example.point,
        false => "The example’s story, from before your changes",
    };
    html! {
        <details class="story" open=true>
            <summary>{ title }</summary>
            <p>{ with_names(&example.story, original) }</p>
        </details>
    }
}
