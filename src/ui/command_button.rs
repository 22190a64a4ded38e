//! The buttons of commands.

use yew::prelude::*;

use crate::model::Role;
use crate::ui::commands::{Command, key_name};
use crate::ui::store::{use_actions, use_history};
use crate::ui::widgets::{Icon, Menu};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub command: Command,
    /// For a command that turns something on and off.
    #[prop_or_default]
    pub pressed: Option<bool>,
    /// Spells out the label and the key, as a menu does.
    #[prop_or_default]
    pub spelled: bool,
}

#[component]
pub fn CommandButton(&Props { command, pressed, spelled }: &Props) -> Html {
    let actions = use_actions();
    let disabled = !use_history(move |history| command.is_enabled(history));
    let entry = command.entry();
    let key = entry.keys.first().map(|key| key_name(key));
    let title = key.as_ref().map_or(entry.label.into(), |key| format!("{} ({key})", entry.label));
    let icon = entry.icon.filter(|_| !spelled);
    html! {
        <button
            class={classes!("quiet", icon.map(|_| "icon"))}
            aria-label={icon.map(|_| entry.label)}
            aria-pressed={pressed.map(|pressed| pressed.to_string())}
            onclick={move |_| actions.run(command)}
            {title}
            {disabled}
        >
            { icon.map_or_else(|| entry.label.into(), Icon::html) }
            if let Some(key) = key.filter(|_| spelled) { <kbd aria-hidden="true">{ key }</kbd> }
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct AddProps {
    pub label: &'static str,
}

/// A menu of the roles that a new automaton can have, each with what it means.
#[component]
pub fn AddAutomaton(&AddProps { label }: &AddProps) -> Html {
    let actions = use_actions();
    let commands = [Command::AddPlant, Command::AddSpecification, Command::AddMonitor];
    let items = commands.into_iter().zip(Role::IN_SYSTEM.map(Role::meaning));
    let items = items.chain([(Command::AddFile, "Automata in any format that Open takes.")]);
    let button = |(command, meaning): (Command, &'static str)| {
        let actions = actions.clone();
        html! {
            <button class="quiet explained" onclick={move |_| actions.run(command)}>
                { command.entry().label }<small>{ meaning }</small>
            </button>
        }
    };
    html! { <Menu {label}>{ for items.map(button) }</Menu> }
}
