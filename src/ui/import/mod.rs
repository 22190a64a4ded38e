//! Opening and exporting model files.
//!
//! A file opens at once, so the verdict is always about it. What it leaves unsaid is then asked in
//! a panel that blocks nothing.

mod chooser;
mod export;
mod job;
mod opened;
mod panel;
mod picker;
mod sources;

use std::rc::Rc;

use web_sys::File;
use yew::prelude::*;

pub use crate::worker::Contents;
pub use export::ExportModel;
pub use job::{Job, read_file};

use super::store::{Actions, Notice, Shared, use_actions, use_history};
use super::teach::{Classroom, use_classroom};
use super::text::sentence;
use crate::document::History;
use crate::format::json;
use crate::lesson::is_lesson;
use opened::{Opened, Source};

#[component]
pub fn Opener() -> Html {
    let flow = Flow {
        actions: use_actions(),
        classroom: use_classroom(),
        job: use_mut_ref(|| None),
        reading: use_state_eq(|| None),
        opened: use_state(|| None),
        choosing: use_state_eq(|| false),
        failure: use_mut_ref(|| None),
    };
    let opening = use_history(History::opening);
    let on_file = flow.callback(Flow::read);
    let on_cancel = flow.callback(|flow, ()| flow.stop_reading());
    let on_close = flow.callback(|flow, ()| flow.opened.set(None));
    let on_choose = flow.callback(|flow, on| flow.choosing.set(on));
    let on_chosen = flow.callback(|flow, opened: Opened| {
        flow.choosing.set(false);
        flow.opened.set(Some(Shared(Rc::new(opened))));
    });
    // The panel is about the opened file, so it closes when another document is opened.
    let opened = (*flow.opened).clone().filter(|opened| opened.opening == opening);
    html! {
        <>
            <sources::Sources {on_file} />
            if let Some(name) = (*flow.reading).clone() {
                <panel::Reading {name} {on_cancel} />
            } else if let Some(opened) = opened {
                <panel::Panel opened={opened.clone()} on_choose={on_choose.reform(|()| true)} {on_close} />
                if *flow.choosing {
                    <chooser::Chooser {opened} {on_chosen} on_close={on_choose.reform(|()| false)} />
                }
            }
        </>
    }
}

/// The state of opening a file: reading it, choosing its automata and showing its notes.
#[derive(Clone)]
struct Flow {
    actions: Actions,
    classroom: Classroom,
    job: Rc<std::cell::RefCell<Option<Job>>>,
    /// The name of the file that is being read.
    reading: UseStateHandle<Option<AttrValue>>,
    opened: UseStateHandle<Option<Shared<Opened>>>,
    choosing: UseStateHandle<bool>,
    /// The notice about the last file, which the next one makes obsolete.
    failure: Rc<std::cell::RefCell<Option<Notice>>>,
}

impl Flow {
    fn callback<T: 'static>(&self, run: fn(&Self, T)) -> Callback<T> {
        let flow = self.clone();
        Callback::from(move |value| run(&flow, value))
    }

    fn read(&self, file: File) {
        self.failure.take().iter().for_each(|notice| self.actions.dismiss(notice));
        let (flow, name) = (self.clone(), file.name());
        self.reading.set(Some(name.clone().into()));
        let on_read = move |outcome| flow.finish(&name, outcome);
        self.job.replace(Some(read_file(file, on_read.into())));
    }

    fn stop_reading(&self) {
        self.job.take();
        self.reading.set(None);
    }

    fn finish(&self, name: &str, outcome: Result<Contents, String>) {
        self.stop_reading();
        let import = match outcome {
            Ok(Contents::Automata(import)) => import,
            Ok(Contents::OtherJson(text)) if is_lesson(&text) => {
                return self.classroom.open_file(text);
            }
            Ok(Contents::OtherJson(text)) => {
                let cause = json::read(&text).err().map(|error| error.to_string());
                return self.fail(name, &cause.unwrap_or_else(|| "it is not a model".into()));
            }
            Err(cause) => return self.fail(name, &cause),
        };
        let source = Rc::new(Source { name: name.to_owned(), import });
        let opened = Opened::part(source.clone(), source.first_plant(), &self.actions, None);
        self.choosing.set(source.import.automata.len() > 1);
        self.opened.set(opened.has_news().then(|| Shared(Rc::new(opened))));
    }

    fn fail(&self, name: &str, cause: &str) {
        let notice = Notice::error(format!("“{name}” was not opened.\n{}", sentence(cause)));
        self.failure.replace(Some(notice.clone()));
        self.actions.notify(notice);
    }
}

fn warning_list(warnings: &[String]) -> Html {
    html! {
        if !warnings.is_empty() {
            <ul class="file-warnings">
                { for warnings.iter().map(|warning| html! { <li>{ sentence(warning) }</li> }) }
            </ul>
        }
    }
}
