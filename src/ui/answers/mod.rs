//! The solver's answers.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ProviderProps {
    pub children: Html,
}

#[component]
pub fn Provider(ProviderProps { children }: &ProviderProps) -> Html {
    children.clone()
}

#[component]
pub fn Verdict() -> Html {
    html! { <div id="verdict" role="status" data-state="incomplete" /> }
}

#[component]
pub fn GoalPicker() -> Html {
    Html::default()
}
