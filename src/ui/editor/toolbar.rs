//! The buttons above and below the drawing.

use yew::prelude::*;

use crate::document::Edit;
use crate::ui::command_button::{AddAutomaton, CommandButton};
use crate::ui::commands::Command::{self, *};
use crate::ui::store::{use_actions, use_history};
use crate::ui::widgets::{Icon, Menu, TextField};

const MORE: [Command; 10] = [
    AddPlant,
    AddSpecification,
    AddMonitor,
    Paste,
    SelectAll,
    SelectBox,
    Find,
    SelectNext,
    SelectPrevious,
    ActualSize,
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub is_drawn: bool,
    pub is_tidying: bool,
    pub shows_text: bool,
}

#[component]
pub fn Toolbar(&Props { is_drawn, is_tidying, shows_text }: &Props) -> Html {
    let actions = use_actions();
    let name = use_history(|history| history.plant().name.clone());
    let is_system = use_history(|history| history.plant().is_system());
    let on_commit = move |name: String| actions.dispatch(Edit::SetName(name.trim().into()));
    html! {
        <div class="toolbar">
            <TextField
                class="plant-name"
                label="Name of the plant"
                placeholder="Untitled"
                value={name}
                {on_commit}
            />
            <CommandButton command={Undo} />
            <CommandButton command={Redo} />
            if is_drawn {
                <CommandButton command={AddState} />
                if is_system { <AddAutomaton label="Add" /> }
                <CommandButton command={Tidy} pressed={is_tidying.then_some(true)} />
                <CommandButton command={Fit} />
            }
            <CommandButton command={Text} pressed={shows_text} />
            if is_drawn {
                <Menu label="More for the drawing" icon={Icon::More}>
                    { for MORE.map(|command| html! { <CommandButton {command} spelled=true /> }) }
                </Menu>
            }
        </div>
    }
}

/// For the plant of a task. Its name is left out, since that may tell the answer.
#[component]
pub fn LockedToolbar() -> Html {
    html! {
        <div class="toolbar">
            <b class="plant-name">{ "The plant" }</b>
            <CommandButton command={Fit} />
        </div>
    }
}

#[component]
pub fn Zoom() -> Html {
    html! {
        <div class="zoom"><CommandButton command={ZoomOut} /><CommandButton command={ZoomIn} /></div>
    }
}
