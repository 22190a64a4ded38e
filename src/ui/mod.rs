//! The page.

use yew::prelude::*;

#[component]
fn App() -> Html {
    html! { <h1>{ "Alibi" }</h1> }
}

/// Starts the page.
pub fn main() {
    yew::Renderer::<App>::new().render();
}
