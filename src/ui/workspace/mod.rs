//! Where the work comes from when the page loads, and saving it as it changes.

pub mod address;
mod recent;
mod storage;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListenerPhase::Bubble;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

pub use address::{is_embedded, link_to};
pub use recent::RecentDialog;
pub use storage::Browser;

use super::dom::{self, use_window_event};
use super::store::{Actions, Notice, Shared, use_document, use_is_set_aside};
use crate::document::recent::{Full, RecentDocuments};
use crate::document::{Document, History, View};
use crate::sorting::SharedSort;

const FIRST_EXAMPLE: &str = "two-maximal";
/// A plant with more states and transitions than this is saved after a pause, not at every edit.
const SAVED_AT_ONCE: usize = 5000;
const PAUSE_MILLISECONDS: u32 = 1000;
/// A smaller one waits just long enough for the edit's verdict to go first.
const SHORT_PAUSE_MILLISECONDS: u32 = 25;

const BLOCKED: &str = "This browser does not let Alibi store anything, so your work ends with \
                       this tab. Use Save or Share to keep it.";
const SANDBOXED: &str = "This page’s frame lacks the permission allow-same-origin, so Alibi cannot \
                         store anything, and your work ends with this tab. Use Share to keep it.";
const FULL: &str = "The browser’s storage is full, so this plant is not being kept. Use Save to \
                    keep it, or delete some plants under Recent.";

pub struct Workspace {
    pub actions: Actions,
    recent: RefCell<RecentDocuments<Browser>>,
    /// The opening and view that a reload would give anyway. They need no saving until touched.
    untouched: Cell<Option<(u32, View)>>,
    unsaved: RefCell<Option<Unsaved>>,
    pause: Cell<Option<Timeout>>,
    is_failing: Cell<bool>,
}

struct Unsaved {
    opening: u32,
    document: Rc<Document>,
    edited: bool,
}

impl Workspace {
    /// Opens what the address names, or else this tab's last plant, or else the latest of all.
    pub fn start() -> Self {
        let mut recent = RecentDocuments::new(Browser::new());
        let mut notices = Vec::new();
        let is_blocked = !is_embedded() && Browser::new().is_blocked();
        let cause = if dom::has_opaque_origin() { SANDBOXED } else { BLOCKED };
        notices.extend(is_blocked.then(|| Notice::warning(cause)));
        let document = address::named()
            .and_then(|named| named.map_err(|cause| notices.push(Notice::error(cause))).ok())
            .or_else(|| restore(&mut recent, &mut notices))
            .or_else(|| address::example(FIRST_EXAMPLE).ok())
            .unwrap_or_default();
        let untouched = Cell::new(Some((0, document.view)));
        let actions = Actions::new(document);
        notices.into_iter().for_each(|notice| actions.notify(notice));
        Self {
            actions,
            recent: RefCell::new(recent),
            untouched,
            unsaved: RefCell::default(),
            pause: Cell::default(),
            is_failing: Cell::new(is_blocked),
        }
    }

    fn opening(&self) -> u32 {
        self.actions.own_opening()
    }

    fn note_change(self: &Rc<Self>) {
        if self.actions.is_set_aside() {
            return self.save();
        }
        let (opening, document) = (self.opening(), self.actions.document());
        let edited = self.actions.read(History::is_edited);
        if self.unsaved.borrow().as_ref().is_some_and(|unsaved| unsaved.opening != opening) {
            self.save();
        }
        if is_embedded() || !edited && self.untouched.get() == Some((opening, document.view)) {
            return;
        }
        // Until it is saved the address names the original, which a reload would bring back.
        let is_first_change = self.untouched.take().is_some_and(|(it, _)| it == opening);
        let size = document.model.states.len() + document.model.transitions.len();
        self.unsaved.replace(Some(Unsaved { opening, document, edited }));
        if is_first_change || !edited && size <= SAVED_AT_ONCE {
            return self.save();
        }
        let workspace = self.clone();
        let pause =
            if size <= SAVED_AT_ONCE { SHORT_PAUSE_MILLISECONDS } else { PAUSE_MILLISECONDS };
        self.pause.set(Some(Timeout::new(pause, move || workspace.save())));
    }

    fn save(&self) {
        if let Some(Unsaved { opening, document, edited }) = self.unsaved.take() {
            let saved = self.recent.borrow_mut().save(opening, &document, edited);
            if saved.is_ok() && opening == self.opening() {
                address::forget();
            }
            if saved.is_ok() && edited {
                storage::ask_to_persist_quietly();
            }
            self.report(saved);
        }
    }

    fn report(&self, saved: Result<(), Full>) {
        self.recent.borrow().key(self.opening()).into_iter().for_each(storage::set_tab_key);
        match (saved, self.is_failing.replace(saved.is_err())) {
            (Err(Full), false) => self.actions.notify(Notice::warning(FULL)),
            (Ok(()), true) => self.actions.dismiss(&Notice::warning(FULL)),
            _ => {}
        }
    }

    /// Another tab has written to storage.
    fn defend(&self) {
        let defended = self.recent.borrow_mut().defend(self.opening());
        if let Some(saved) = defended {
            self.report(saved);
        }
    }

    /// A link has been put in the address bar of a page that is already open.
    fn follow_address(&self) {
        match address::linked() {
            Some(Ok(document)) => {
                let (before, view) = (self.opening(), document.view);
                self.actions.open(document);
                if self.opening() != before {
                    self.untouched.set(Some((self.opening(), view)));
                }
            }
            Some(Err(cause)) => self.actions.notify(Notice::error(cause)),
            None => {}
        }
    }

    pub fn open_example(&self, name: &str) {
        match address::example(name) {
            Ok(document) => self.actions.open(document),
            Err(cause) => self.actions.notify(Notice::error(cause)),
        }
    }

    fn open_recent(&self, key: &str) {
        self.save();
        let loaded = self.recent.borrow().load(key);
        match loaded {
            Ok(document) => {
                self.actions.open(document);
                self.recent.borrow_mut().resume(self.opening(), key);
            }
            Err(cause) => self.actions.notify(unreadable(&cause)),
        }
    }
}

fn unreadable(cause: &str) -> Notice {
    Notice::warning(format!(
        "A plant in the browser’s storage cannot be read: {cause}. It is left under Recent."
    ))
}

/// The first stored plant that can be read, beginning with this tab's own.
fn restore(recent: &mut RecentDocuments<Browser>, notices: &mut Vec<Notice>) -> Option<Document> {
    if is_embedded() {
        return None;
    }
    let own = storage::tab_key();
    let mut list = recent.list();
    // An entry that cannot be read has no date, and may well be the latest.
    list.order_by_key(|(key, entry)| (Some(key) != own.as_ref(), entry.is_some()));
    list.into_iter().find_map(|(key, _)| {
        let document = recent.load(&key).map_err(|cause| notices.push(unreadable(&cause))).ok()?;
        recent.resume(0, &key);
        storage::set_tab_key(&key);
        Some(document)
    })
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Shared<Workspace>,
}

#[component]
pub fn Autosave(Props { workspace }: &Props) -> Html {
    let (document, is_lesson) = (use_document(), use_is_set_aside());
    let title = match document.model.name.as_str() {
        // The name of a lesson's plant may tell an answer.
        _ if is_lesson => "Lesson – Alibi".to_owned(),
        "" => "Alibi: opacity in discrete-event systems".to_owned(),
        name => format!("{name} – Alibi"),
    };
    use_effect_with(title, |title| {
        dom::window().document().inspect(|page| page.set_title(title));
    });
    use_effect_with((Shared(document), workspace.clone()), |(_, workspace)| {
        workspace.0.note_change()
    });
    let call = |method: fn(&Workspace)| {
        let workspace = workspace.clone();
        move |_: &Event| method(&workspace)
    };
    use_window_event("pagehide", Bubble, call(Workspace::save));
    use_window_event("visibilitychange", Bubble, call(Workspace::save));
    use_window_event("storage", Bubble, call(Workspace::defend));
    use_window_event("hashchange", Bubble, call(Workspace::follow_address));
    let actions = workspace.actions.clone();
    dom::use_sandbox_warnings(move |warning| actions.notify(Notice::warning(warning)));
    Html::default()
}
