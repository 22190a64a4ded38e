//! Opening a lesson from the course, a link, a file or a seed.

use yew::Callback;

use super::address::Address;
use super::classroom::{Classroom, next};
use super::playing::Playing;
use crate::lesson::{LessonDone, LessonJob, Opened};
use crate::ui::lesson_jobs::ask;
use crate::ui::store::Notice;
use crate::ui::text::sentence;

impl Classroom {
    pub(super) fn follow(&self, address: Option<Result<Address, &str>>) {
        match address {
            Some(Ok(address)) => self.open(address),
            Some(Err(cause)) => self.refuse(cause),
            None => {}
        }
    }

    pub(super) fn open(&self, address: Address) {
        self.request(address.job(), Some(address));
    }

    /// Opens the text of a lesson file.
    pub fn open_file(&self, text: String) {
        self.request(LessonJob::Read(text), None);
    }

    /// Plays a lesson from that step as a student would, and stores nothing. `on_leave` hears when
    /// its button for leaving is pressed.
    pub fn try_out(&self, opened: Opened, step: usize, on_leave: Callback<()>) {
        Address::forget();
        let address = Address::Link(opened.link.clone());
        self.inner.playing.replace(Some(Playing::new(opened, address, Some(on_leave))));
        self.go(step);
    }

    fn request(&self, job: LessonJob, address: Option<Address>) {
        let (classroom, request) = (self.clone(), next(&self.inner.requests));
        self.inner.is_opening.set(true);
        self.changed();
        ask(&self.inner.channel, job, move |done| {
            if classroom.inner.requests.get() != request {
                return;
            }
            classroom.inner.is_opening.set(false);
            classroom.changed();
            match done {
                Ok(LessonDone::Opened(opened)) => classroom.begin(opened, address.clone()),
                Ok(_) => {}
                Err(cause) => classroom.refuse(&cause),
            }
        });
    }

    fn refuse(&self, cause: &str) {
        let text = format!("The lesson cannot be opened.\n{}", sentence(cause));
        self.inner.actions.notify(Notice::error(text));
        let stays = self.playing().map(|playing| playing.address.show()).is_some();
        if !stays {
            self.leave();
        }
    }

    fn begin(&self, opened: Opened, address: Option<Address>) {
        let address = address.unwrap_or_else(|| Address::Link(opened.link.clone()));
        address.show();
        if matches!(address, Address::BuiltIn(_)) {
            self.with_catalogue(|_| ());
        }
        for warning in &opened.warnings {
            self.inner.actions.notify(Notice::warning(sentence(warning)));
        }
        let mut playing = Playing::new(opened, address, None);
        if let Some(stored) = playing.stored() {
            playing.progress = stored;
        }
        let step = playing.progress.step;
        self.inner.playing.replace(Some(playing));
        self.go(step);
    }
}
