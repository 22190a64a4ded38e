//! The plant's pane.

use yew::prelude::*;

#[component]
pub fn Editor() -> Html {
    Html::default()
}
