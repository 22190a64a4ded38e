//! The files of a class, and having them graded. Grades are never stored.

use gloo_events::EventListenerPhase::Capture;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, FileList};
use yew::prelude::*;

use super::{Lecturer, Screen, load, stored};
use crate::lesson::{Class, LessonDone, LessonJob};
use crate::ui::dom::use_window_event;
use crate::ui::lesson_jobs::ask;

#[derive(Default)]
pub struct Grading {
    pub class: Class,
    /// For the files and the link as they are now. `None` while the worker is at it.
    pub outcome: Option<Result<LessonDone, String>>,
    /// The row whose reasons are shown.
    pub opened: Option<usize>,
    /// How many sets of files are still being loaded.
    pub loading: usize,
    requests: usize,
}

pub fn listed(files: Option<FileList>) -> Vec<File> {
    files
        .iter()
        .flat_map(|files| (0..files.length()).filter_map(|index| files.get(index)))
        .collect()
}

/// While the grades are open, whatever is dropped joins the class, and is not opened as a plant.
#[hook]
pub fn use_drops(lecturer: &Lecturer) {
    let lecturer = lecturer.clone();
    let handle = move |event: &Event| {
        let data = event.dyn_ref().and_then(DragEvent::data_transfer);
        let data = data.filter(|data| data.types().includes(&"Files".into(), 0));
        if let Some(data) = data.filter(|_| lecturer.0.screen.get() == Screen::Grading) {
            event.prevent_default();
            event.stop_propagation();
            if event.type_() == "drop" {
                lecturer.grade(listed(data.files()));
            }
        }
    };
    use_window_event("dragover", Capture, handle.clone());
    use_window_event("drop", Capture, handle);
}

impl Lecturer {
    /// Adds files to the class, and shows the grades.
    pub fn grade(&self, files: Vec<File>) {
        self.0.grading.borrow_mut().loading += 1;
        self.show(Screen::Grading);
        let lecturer = self.clone();
        spawn_local(async move {
            let mut loaded = Vec::new();
            for file in files {
                loaded.push((file.name(), load(&file).await));
            }
            lecturer.0.grading.borrow_mut().loading -= 1;
            lecturer.regrade(&|class| {
                // A file that is dropped twice counts once.
                let new: Vec<_> =
                    loaded.iter().filter(|it| !class.files.contains(it)).cloned().collect();
                class.files.extend(new);
            });
        });
    }

    pub(super) fn regrade(&self, change: &dyn Fn(&mut Class)) {
        let mut grading = self.0.grading.borrow_mut();
        change(&mut grading.class);
        grading.requests += 1;
        (grading.outcome, grading.opened) = (None, None);
        let known = stored::sent().into_iter().chain(stored::draft()).collect();
        let (class, request) = (Class { known, ..grading.class.clone() }, grading.requests);
        drop(grading);
        let lecturer = self.clone();
        if self.0.slow.is_busy() {
            self.0.slow.cancel();
        }
        if !class.files.is_empty() {
            ask(&self.0.slow, LessonJob::Grade(class), move |outcome| {
                if lecturer.0.grading.borrow().requests == request {
                    lecturer.0.grading.borrow_mut().outcome = Some(outcome);
                    lecturer.render();
                }
            });
        }
        self.render();
    }
}
