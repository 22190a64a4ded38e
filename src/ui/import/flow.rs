//! The steps of opening files: reading each, choosing their automata, and showing their notes.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::File;
use yew::prelude::*;

use super::job::{Job, read_file};
use super::opened::{Opened, lacks_roles, usual_choice};
use super::sources::Purpose;
use crate::format::{Import, json};
use crate::lesson::{is_answers, is_lesson};
use crate::model::Role;
use crate::query::selection::Files;
use crate::ui::lecturer::{Lecturer, use_lecturer};
use crate::ui::store::{Actions, Notice, Shared, use_actions};
use crate::ui::teach::{Classroom, use_classroom};
use crate::ui::text::sentence;
use crate::worker::Contents;

/// A notice names this many files that could not be read.
const SHOWN_FAILURES: usize = 4;

#[derive(Clone)]
pub struct Flow {
    actions: Actions,
    classroom: Classroom,
    lecturer: Lecturer,
    batch: Rc<RefCell<Batch>>,
    /// The name of the file that is being read.
    pub reading: UseStateHandle<Option<AttrValue>>,
    pub opened: UseStateHandle<Option<Shared<Opened>>>,
    pub choosing: UseStateHandle<Option<Choosing>>,
    /// The notice about the last files, which the next ones make obsolete.
    failure: Rc<RefCell<Option<Notice>>>,
}

/// Files that came together, and are read one after another.
#[derive(Default)]
struct Batch {
    purpose: Purpose,
    files: Vec<File>,
    /// How many of them have been started on.
    started: usize,
    job: Option<Job>,
    /// It waits for the end, since answer files may follow it.
    lesson: Option<String>,
    imports: Vec<(String, Import)>,
    failures: Vec<String>,
}

impl Batch {
    fn next_file(&mut self) -> Option<File> {
        self.started += 1;
        self.files.get(self.started - 1).cloned()
    }
}

#[derive(Clone)]
pub struct Choosing {
    pub files: Shared<Files>,
    pub choice: Vec<(usize, Role)>,
    /// The document that these files were opened as. Without one, they are to be added.
    pub replaces: Option<u32>,
}

#[hook]
pub fn use_flow() -> Flow {
    Flow {
        actions: use_actions(),
        classroom: use_classroom(),
        lecturer: use_lecturer(),
        batch: use_mut_ref(Batch::default),
        reading: use_state_eq(|| None),
        opened: use_state(|| None),
        choosing: use_state(|| None),
        failure: use_mut_ref(|| None),
    }
}

impl Flow {
    pub fn callback<T: 'static>(&self, run: fn(&Self, T)) -> Callback<T> {
        let flow = self.clone();
        Callback::from(move |value| run(&flow, value))
    }

    pub fn read(&self, (files, purpose): (Vec<File>, Purpose)) {
        self.failure.take().iter().for_each(|notice| self.actions.dismiss(notice));
        self.choosing.set(None);
        self.batch.replace(Batch { purpose, files, ..Batch::default() });
        self.read_next();
    }

    pub fn stop_reading(&self) {
        self.batch.take();
        self.reading.set(None);
    }

    fn read_next(&self) {
        let next = self.batch.borrow_mut().next_file();
        let Some(file) = next else { return self.finish() };
        let (flow, name) = (self.clone(), file.name());
        self.reading.set(Some(name.clone().into()));
        let on_read = move |outcome: Result<Contents, String>| {
            match outcome {
                Ok(Contents::Automata(import)) => {
                    flow.batch.borrow_mut().imports.push((name.clone(), import));
                }
                Ok(Contents::OtherJson(text)) if is_answers(&text) => return flow.grade(),
                Ok(Contents::OtherJson(text)) => flow.other_json(&name, text),
                Err(cause) => flow.fail(&name, &cause),
            }
            flow.read_next();
        };
        let job = read_file(file, on_read.into());
        self.batch.borrow_mut().job = Some(job);
    }

    /// One answer file makes the whole batch a class's files, the damaged ones too.
    fn grade(&self) {
        let files = self.batch.take().files;
        self.reading.set(None);
        self.lecturer.grade(files);
    }

    /// JSON that does not claim to be a model.
    fn other_json(&self, name: &str, text: String) {
        if is_lesson(&text) {
            self.batch.borrow_mut().lesson = Some(text);
            return;
        }
        let cause = json::read(&text).err().map(|error| error.to_string());
        self.fail(name, &cause.unwrap_or_else(|| "it is not a model".into()));
    }

    fn fail(&self, name: &str, cause: &str) {
        let failure = format!("“{name}” was not opened.\n{}", sentence(cause));
        self.batch.borrow_mut().failures.push(failure);
    }

    fn finish(&self) {
        let Batch { purpose, imports, lesson, mut failures, .. } = self.batch.take();
        self.reading.set(None);
        if !imports.is_empty() {
            self.take(Rc::new(Files::new(imports)), purpose);
        }
        lesson.into_iter().for_each(|text| self.classroom.open_file(text));
        if failures.len() > SHOWN_FAILURES {
            let more = failures.split_off(SHOWN_FAILURES).len();
            failures.push(format!("Nor were {more} more."));
        }
        if !failures.is_empty() {
            let notice = Notice::error(failures.join("\n"));
            self.failure.replace(Some(notice.clone()));
            self.actions.notify(notice);
        }
    }

    fn take(&self, files: Rc<Files>, purpose: Purpose) {
        let choice = usual_choice(&files);
        if purpose == Purpose::Add && !self.actions.document().model.states.is_empty() {
            return self.choosing.set(Some(Choosing {
                files: Shared(files),
                choice,
                replaces: None,
            }));
        }
        let opened = Opened::open(files.clone(), &choice, &self.actions, None);
        if lacks_roles(&files) {
            let replaces = Some(opened.opening);
            self.choosing.set(Some(Choosing { files: Shared(files), choice, replaces }));
        }
        self.show(opened);
    }

    pub fn choose_again(&self, opened: Shared<Opened>) {
        let (files, choice) = (Shared(opened.files.clone()), opened.choice.clone());
        self.choosing.set(Some(Choosing { files, choice, replaces: Some(opened.opening) }));
    }

    pub fn chosen(&self, choice: Vec<(usize, Role)>) {
        let Some(asked) = (*self.choosing).clone() else { return };
        self.choosing.set(None);
        match asked.replaces {
            None => self.show(Opened::add(asked.files.0, &choice, &self.actions)),
            Some(_) if choice == asked.choice => {}
            replaces => self.show(Opened::open(asked.files.0, &choice, &self.actions, replaces)),
        }
    }

    fn show(&self, opened: Opened) {
        self.opened.set(opened.has_news().then(|| Shared(Rc::new(opened))));
    }
}
