//! The bar at the top of the page.

use yew::prelude::*;

use crate::ui::command_button::CommandButton;
use crate::ui::commands::Command::{self, *};
use crate::ui::goal::GoalPicker;

const MENU: [Command; 8] = [Examples, Lessons, New, Open, Recent, Save, Export, Share];

#[component]
pub fn Header() -> Html {
    html! {
        <header class="masthead">
            <h1>{ "Alibi" }</h1>
            <nav aria-label="Plants">
                { for MENU.map(|command| html! { <CommandButton {command} /> }) }
            </nav>
            <div class="masthead-goal"><GoalPicker /></div>
            <div class="masthead-tools">
                <super::display::DisplaySettings />
                <CommandButton command={Help} />
            </div>
        </header>
    }
}
