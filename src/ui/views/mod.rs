//! The views beside the plant.

use yew::prelude::*;

/// Keys and what they do, for the `?` sheet.
pub const KEYS: &[(&str, &str)] = &[];

#[component]
pub fn Views() -> Html {
    Html::default()
}
