//! The built-in lessons, and how far the student has come in them.

use super::address::Address;
use super::classroom::Classroom;
use super::progress::Progress;
use crate::lesson::{LessonDone, LessonJob, Listed};
use crate::ui::lesson_jobs::ask;
use crate::ui::store::Notice;
use crate::ui::text::sentence;
use crate::ui::workspace::Browser;

impl Classroom {
    /// Calls `then` once the built-in lessons are known.
    pub(super) fn with_catalogue(&self, then: fn(&Self)) {
        if !self.inner.catalogue.borrow().is_empty() {
            return then(self);
        }
        let classroom = self.clone();
        ask(&self.inner.channel, LessonJob::Catalogue, move |done| match done {
            Ok(LessonDone::Catalogue(catalogue)) => {
                classroom.inner.catalogue.replace(catalogue);
                classroom.changed();
                then(&classroom);
            }
            Ok(_) => {}
            Err(cause) => {
                let text = format!("The lessons cannot be loaded.\n{}", sentence(&cause));
                classroom.inner.actions.notify(Notice::error(text));
            }
        });
    }

    /// Opens the first lesson that has no tick.
    pub fn continue_course(&self) {
        self.with_catalogue(Self::open_unfinished);
    }

    fn open_unfinished(&self) {
        let catalogue = self.inner.catalogue.borrow().clone();
        let unfinished = catalogue.iter().find(|it| !stored(it).is_some_and(|it| it.finished));
        if let Some(lesson) = unfinished.or(catalogue.first()) {
            self.open(Address::BuiltIn(lesson.name.clone()));
        }
    }
}

pub(super) fn stored(lesson: &Listed) -> Option<Progress> {
    Progress::load(&Browser::new(), &lesson.id, &lesson.id)
}
