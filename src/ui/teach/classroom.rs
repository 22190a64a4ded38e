//! The lesson on the page: moving through it, storing its progress, and leaving it.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use gloo_events::EventListenerPhase::Bubble;
use yew::prelude::*;

use super::address::Address;
use super::playing::{Beside, Playing, Visit};
use super::progress::Progress;
use crate::document::Document;
use crate::format::json;
use crate::lesson::{Listed, Task};
use crate::ui::answers::ProviderProps;
use crate::ui::dom::use_window_event;
use crate::ui::store::{Actions, Notice, use_actions, use_is_set_aside};
use crate::ui::workspace::Browser;
use crate::worker::Channel;

const NOT_STORED: &str = "This browser is not storing your answers, so a reload would lose them. \
                          Save your answers before you leave.";

/// A handle on the lesson under way. Each change makes one that differs from the last.
#[derive(Clone)]
pub struct Classroom {
    pub(super) inner: Rc<Inner>,
    edition: u32,
}

pub(super) struct Inner {
    pub actions: Actions,
    pub channel: Channel,
    pub playing: RefCell<Option<Playing>>,
    /// The built-in lessons, once they have been asked for.
    pub catalogue: RefCell<Vec<Listed>>,
    /// Counts the lessons asked for, so that only the last one opens.
    pub requests: Cell<u32>,
    /// Whether that one has yet to arrive.
    pub is_opening: Cell<bool>,
    visits: Cell<u32>,
    editions: Cell<u32>,
    has_warned: Cell<bool>,
    update: UseForceUpdateHandle,
}

impl PartialEq for Classroom {
    fn eq(&self, other: &Self) -> bool {
        self.edition == other.edition
    }
}

pub(super) fn next(counter: &Cell<u32>) -> u32 {
    counter.set(counter.get() + 1);
    counter.get()
}

#[hook]
pub fn use_classroom() -> Classroom {
    use_context().expect("the app provides the classroom")
}

#[component]
pub fn ClassroomProvider(ProviderProps { children }: &ProviderProps) -> Html {
    let (actions, update) = (use_actions(), use_force_update());
    let started = use_memo((), |()| Classroom::start(actions, update));
    let classroom = Classroom { edition: started.inner.editions.get(), ..(*started).clone() };
    // Opening anything else brings the user's own document back, which ends the lesson.
    let ended = classroom.clone();
    let is_set_aside = use_is_set_aside();
    use_effect_with(is_set_aside, move |_| {
        if !ended.is_active()
            && (ended.inner.playing.borrow().is_some() || Address::current().is_some())
        {
            ended.forget();
        }
    });
    let follower = classroom.clone();
    use_window_event("hashchange", Bubble, move |_| follower.follow(Address::in_fragment()));
    let follower = classroom.clone();
    use_window_event("focus", Bubble, move |_| follower.follow_storage());
    html! { <ContextProvider<Classroom> context={classroom}>{ children.clone() }</ContextProvider<Classroom>> }
}

impl Classroom {
    fn start(actions: Actions, update: UseForceUpdateHandle) -> Self {
        let inner = Inner {
            actions,
            update,
            channel: Channel::default(),
            playing: RefCell::default(),
            catalogue: RefCell::default(),
            requests: Cell::default(),
            is_opening: Cell::default(),
            visits: Cell::default(),
            editions: Cell::default(),
            has_warned: Cell::default(),
        };
        let (classroom, address) = (Self { inner: inner.into(), edition: 0 }, Address::current());
        if matches!(address, Some(Ok(_))) {
            // A link goes straight to its lesson, with no glimpse of another plant.
            classroom.inner.actions.show_instead(Document::default(), true);
        }
        classroom.follow(address);
        classroom
    }

    /// Whether a lesson is on the page, or about to be.
    pub fn is_active(&self) -> bool {
        self.inner.actions.is_set_aside()
    }

    pub(super) fn playing(&self) -> Option<Ref<'_, Playing>> {
        let playing = Ref::filter_map(self.inner.playing.borrow(), Option::as_ref);
        playing.ok().filter(|_| self.is_active())
    }

    pub fn shows_verdict(&self) -> bool {
        self.playing().map_or(!self.is_active(), |playing| playing.shows_verdict())
    }

    /// What is beside the plant, or `None` if there is no plant to show.
    pub fn beside(&self) -> Option<Beside> {
        match self.playing() {
            Some(playing) => playing.model().map(|_| playing.beside()),
            None => (!self.is_active()).then_some(Beside::Views),
        }
    }

    /// The links to the lesson under way, as a page of its own and as an embedded one.
    pub fn links(&self) -> Option<(String, String)> {
        self.playing().map(|playing| playing.address.links())
    }

    /// A callback for a button.
    pub(super) fn on<T: 'static>(&self, act: impl Fn(&Self) + 'static) -> Callback<T> {
        let classroom = self.clone();
        Callback::from(move |_| act(&classroom))
    }

    pub(super) fn changed(&self) {
        next(&self.inner.editions);
        self.inner.update.force_update();
    }

    /// Changes the lesson under way, stores its progress, and shows the change.
    pub(super) fn change(&self, change: &mut dyn FnMut(&mut Playing)) {
        let mut slot = self.inner.playing.borrow_mut();
        let Some(playing) = slot.as_mut() else { return };
        let before = playing.progress.clone();
        change(playing);
        playing.settle();
        let key = playing.slot().filter(|_| playing.progress != before);
        let has_failed =
            key.is_some_and(|key| playing.progress.save(&Browser::new(), key).is_err());
        drop(slot);
        if has_failed && !self.inner.has_warned.replace(true) {
            self.inner.actions.notify(Notice::warning(NOT_STORED));
        }
        self.changed();
    }

    /// Shows a step with its plant as the lesson has it, or as the student has changed it.
    pub(super) fn go(&self, step: usize) {
        let mut shown = None;
        self.change(&mut |playing| {
            playing.progress.step = step.min(playing.progress.steps.len());
            playing.now = Visit { number: next(&self.inner.visits), ..Visit::default() };
            let is_repair = matches!(playing.task(), Some(Task::Repair { .. }));
            let repaired = playing.work().filter(|_| is_repair).map(|it| json::read(&it.drawing));
            let model = repaired.and_then(Result::ok).map(|read| read.0);
            let model = model.or_else(|| playing.model().cloned()).unwrap_or_default();
            let view = playing.step().and_then(|step| step.view);
            let view = view.unwrap_or(self.inner.actions.document().view);
            let is_locked = !is_repair && playing.step().is_none_or(|step| step.task.is_some());
            shown = Some((Document { view, ..Document::new(model) }, is_locked));
        });
        if let Some((document, is_locked)) = shown {
            self.inner.actions.show_instead(document, is_locked);
            self.ask_for_sheet();
        }
    }

    /// Takes over what another tab has done in this lesson, so that neither overwrites the other.
    fn follow_storage(&self) {
        let mut slot = self.inner.playing.borrow_mut();
        let Some(playing) = slot.as_mut() else { return };
        // If storing has failed, this tab knows more than the storage.
        let Some(stored) = playing.stored().filter(|_| !self.inner.has_warned.get()) else {
            return;
        };
        let step = playing.progress.step;
        let is_stale = stored.steps.get(step) != playing.work();
        playing.progress = Progress { step, ..stored };
        drop(slot);
        if is_stale { self.go(step) } else { self.changed() }
    }

    /// Drops the answers. The name and the tick stay.
    pub(super) fn restart(&self) {
        self.inner.channel.cancel();
        self.change(&mut |playing| {
            playing.progress.steps.fill(Default::default());
            (playing.unsent, playing.is_grading) = Default::default();
        });
        self.go(0);
    }

    pub(super) fn leave(&self) {
        let on_leave = self.playing().and_then(|playing| playing.on_leave.clone());
        self.inner.actions.bring_back();
        self.forget();
        on_leave.into_iter().for_each(|on_leave| on_leave.emit(()));
    }

    fn forget(&self) {
        self.inner.playing.take();
        self.inner.is_opening.set(false);
        next(&self.inner.requests);
        Address::forget();
        self.changed();
    }
}
