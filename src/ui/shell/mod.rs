//! The frame of the page: its header, its panes, its dialogs and its keys.

mod display;
mod export;
mod header;
mod help;
mod keys;
mod notices;
mod pace;
mod panes;
mod share;
mod story;
mod welcome;

use yew::prelude::*;

pub use pace::finish_rendering;

use super::answers::{Provider, VerdictBar};
use super::commands::Command;
use super::dom;
use super::figure::steering::is_framed;
use super::gallery::Gallery;
use super::import::Opener;
use super::lecturer::{self, LecturerProvider};
use super::store::{Actions, Shared, use_command};
use super::teach::{
    Beside, ClassroomProvider, HiddenVerdict, LessonPanel, LessonsDialog, use_classroom,
};
use super::widgets::Dialog;
use super::workspace::{self, Autosave, RecentDialog, Workspace};
use crate::document::Document;
use crate::gallery::Example;

#[component]
pub fn App() -> Html {
    let workspace = Shared(use_memo((), |()| Workspace::start()));
    html! {
        <ContextProvider<Actions> context={workspace.actions.clone()}>
            <Provider>
                <ClassroomProvider>
                    <LecturerProvider>
                        <Page />
                        <Dialogs workspace={workspace.clone()} />
                    </LecturerProvider>
                </ClassroomProvider>
                <Autosave {workspace} />
            </Provider>
        </ContextProvider<Actions>>
    }
}

#[component]
fn Page() -> Html {
    keys::use_keys();
    pace::use_settling();
    let (is_embedded, classroom) = (workspace::is_embedded(), use_classroom());
    let is_answering = classroom.beside() == Some(Beside::Answer);
    html! {
        <>
            if !is_embedded { <header::Header /> }
            <main class={classes!(is_framed().then_some("framed"), classroom.is_active().then_some("in-lesson"), is_answering.then_some("answering"))}>
                <welcome::Welcome />
                <LessonPanel />
                if classroom.shows_verdict() { <VerdictBar /> } else { <HiddenVerdict /> }
                <Opener />
                <lecturer::Screens />
                if let Some(beside) = classroom.beside() { <panes::Panes {beside} /> }
                <notices::Notices />
            </main>
            if is_embedded { <share::WayOut /> }
        </>
    }
}

/// Answers the header's commands, most of them with a dialog.
#[component]
fn Dialogs(workspace::Props { workspace }: &workspace::Props) -> Html {
    use Command::*;
    let shown = use_state_eq(|| None);
    let on_close = use_callback(shown.setter(), |(), shown| shown.set(None));
    let (actions, show, classroom) = (workspace.actions.clone(), shown.setter(), use_classroom());
    use_command(move |command| match command {
        New => actions.open(Document::default()),
        Open => dom::find("#open-file").iter().for_each(|input| input.click()),
        Save if classroom.hand_in() => {}
        Save => export::save(&actions.document().model),
        Examples | Lessons | Recent | Export | Share | Help => show.set(Some(command)),
        _ => {}
    });
    let workspace = workspace.clone();
    match *shown {
        Some(Examples) => {
            let on_open =
                on_close.reform(move |example: &Example| workspace.open_example(&example.name));
            html! { <Dialog title="Examples" wide=true {on_close}><Gallery {on_open} /></Dialog> }
        }
        Some(Lessons) => {
            html! { <LessonsDialog on_close={&on_close}><lecturer::Entries {on_close} /></LessonsDialog> }
        }
        Some(Recent) => html! { <RecentDialog {workspace} {on_close} /> },
        Some(Export) => html! { <export::ExportDialog {on_close} /> },
        Some(Share) => html! { <share::ShareDialog {on_close} /> },
        Some(Help) => html! { <help::HelpDialog {on_close} /> },
        _ => Html::default(),
    }
}

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    on_close: Callback<()>,
}
