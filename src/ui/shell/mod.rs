//! The frame of the page: its header, its panes, its dialogs and its keys.

mod header;
mod help;
mod keys;
mod panes;

use yew::prelude::*;

use super::answers::{Provider, Verdict};
use super::commands::Command;
use super::dom;
use super::import::Opener;
use super::store::{Actions, Notices, use_actions, use_command};
use super::teach::{LessonPanel, LessonsDialog};
use crate::document::Document;

#[component]
pub fn App() -> Html {
    let actions = use_memo((), |()| Actions::new(Document::default()));
    html! {
        <ContextProvider<Actions> context={(*actions).clone()}>
            <Provider><Page /></Provider>
        </ContextProvider<Actions>>
    }
}

#[component]
fn Page() -> Html {
    keys::use_keys();
    html! {
        <>
            <header::Header />
            <main>
                <Verdict />
                <LessonPanel />
                <Opener />
                <panes::Panes />
                <Notices />
            </main>
            <Dialogs />
        </>
    }
}

/// Answers the header's commands, most of them with a dialog.
#[component]
fn Dialogs() -> Html {
    let actions = use_actions();
    let shown = use_state_eq(|| None);
    let on_close = use_callback(shown.setter(), |(), shown| shown.set(None));
    let show = shown.setter();
    use_command(move |command| match command {
        Command::New => actions.open(Document::default()),
        Command::Open => dom::find("#open-file").iter().for_each(|input| input.click()),
        Command::Lessons | Command::Help => show.set(Some(command)),
        _ => {}
    });
    match *shown {
        Some(Command::Lessons) => html! { <LessonsDialog {on_close} /> },
        Some(Command::Help) => html! { <help::HelpDialog {on_close} /> },
        _ => Html::default(),
    }
}

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    on_close: Callback<()>,
}
