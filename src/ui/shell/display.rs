//! Light or dark, and presentation mode.

use yew::prelude::*;

use crate::document::recent::Storage;
use crate::ui::command_button::CommandButton;
use crate::ui::commands::Command;
use crate::ui::dom;
use crate::ui::store::{use_actions, use_command};
use crate::ui::workspace::Browser;

/// Holds `light` or `dark` while the user's choice differs from the system's.
const THEME_KEY: &str = "alibi.theme";

fn set_on_root(attribute: &str, value: Option<&str>) {
    dom::find(":root").map(|root| match value {
        Some(value) => root.set_attribute(attribute, value),
        None => root.remove_attribute(attribute),
    });
}

/// The theme after `chosen`, where `None` follows the system.
fn other_theme(chosen: Option<&str>) -> Option<&'static str> {
    let query = dom::window().match_media("(prefers-color-scheme: dark)");
    let is_dark = query.ok().flatten().is_some_and(|query| query.matches());
    let contrary = if is_dark { "light" } else { "dark" };
    Some(contrary).filter(|&contrary| chosen != Some(contrary))
}

#[component]
pub fn DisplaySettings() -> Html {
    let actions = use_actions();
    let theme = use_state(|| Browser::new().get(THEME_KEY));
    let is_presenting = use_state(|| false);
    use_effect_with((*theme).clone(), |theme| set_on_root("data-theme", theme.as_deref()));
    let pressed = *is_presenting;
    use_command(move |command| match command {
        Command::Theme => {
            let next = other_theme(theme.as_deref());
            match next {
                // If it cannot be stored, it still holds for this visit.
                Some(next) => Browser::new().set(THEME_KEY, next).unwrap_or(()),
                None => Browser::new().remove(THEME_KEY),
            }
            theme.set(next.map(String::from));
        }
        Command::Present => {
            set_on_root("data-presenting", (!pressed).then_some(""));
            is_presenting.set(!pressed);
            actions.run(Command::Fit);
        }
        _ => {}
    });
    html! {
        <>
            <CommandButton command={Command::Present} {pressed} />
            <CommandButton command={Command::Theme} />
        </>
    }
}
