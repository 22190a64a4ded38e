//! The handle through which the page's state is read and changed.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::overlay::Overlays;
use super::{Notice, SolverInput};
use crate::document::{Document, Edit, History, Refusal, Selection};
use crate::model::Projection;
use crate::ui::commands::Command;

/// A listener is called until its subscription is dropped.
pub type Subscription<T> = Rc<dyn Fn(&T)>;

struct Listeners<T>(RefCell<Vec<Weak<Listener<T>>>>);
type Listener<T> = dyn Fn(&T);

impl<T> Listeners<T> {
    fn new() -> Self {
        Self(RefCell::default())
    }

    fn add(&self, listener: impl Fn(&T) + 'static) -> Subscription<T> {
        let subscription: Subscription<T> = Rc::new(listener);
        let mut listeners = self.0.borrow_mut();
        listeners.retain(|listener| listener.strong_count() > 0);
        listeners.push(Rc::downgrade(&subscription));
        subscription
    }

    fn tell(&self, value: &T) {
        let listeners = self.0.borrow().clone();
        listeners.iter().filter_map(Weak::upgrade).for_each(|listener| listener(value));
    }
}

struct Store {
    history: RefCell<History>,
    /// The user's own history, while a lesson's plant is shown in its place.
    set_aside: RefCell<Option<History>>,
    /// The opening of the last such plant. They count down, to stay clear of the user's own.
    last_stand_in: Cell<u32>,
    /// For a second document: the page's store, which shows the notices.
    page: Option<Actions>,
    /// Copies of the history's document. Each `Rc` is replaced only when its value changes, so that
    /// components can compare them by address.
    published: RefCell<(Rc<Document>, SolverInput)>,
    overlays: RefCell<Overlays>,
    notices: RefCell<Vec<Notice>>,
    watchers: Listeners<Actions>,
    commands: Listeners<Command>,
}

#[derive(Clone)]
pub struct Actions(Rc<Store>);

impl PartialEq for Actions {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// The most notices shown at once. More would cover the page.
const MOST_NOTICES: usize = 4;

impl Actions {
    pub fn new(document: Document) -> Self {
        Self::with_page(document, None)
    }

    /// The store of a second document, with a selection and an undo of its own.
    pub fn beside(&self, document: Document) -> Self {
        Self::with_page(document, Some(self.clone()))
    }

    fn with_page(document: Document, page: Option<Self>) -> Self {
        let solver_input = SolverInput {
            model: document.model.clone(),
            constraints: Rc::new(document.constraints.clone()),
        };
        Self(Rc::new(Store {
            published: RefCell::new((Rc::new(document.clone()), solver_input)),
            history: RefCell::new(History::new(document)),
            set_aside: RefCell::default(),
            last_stand_in: Cell::new(u32::MAX),
            page,
            overlays: RefCell::default(),
            notices: RefCell::default(),
            watchers: Listeners::new(),
            commands: Listeners::new(),
        }))
    }

    pub fn document(&self) -> Rc<Document> {
        self.0.published.borrow().0.clone()
    }

    pub fn solver_input(&self) -> SolverInput {
        self.0.published.borrow().1.clone()
    }

    pub fn read<T>(&self, read: impl FnOnce(&History) -> T) -> T {
        read(&self.0.history.borrow())
    }

    pub fn change<T>(&self, change: impl FnOnce(&mut History) -> T) -> T {
        let result = change(&mut self.0.history.borrow_mut());
        self.publish();
        self.0.watchers.tell(self);
        result
    }

    /// Shows a document that is not the user's own, and is never stored. The user's own is set
    /// aside, with its undo, until [`Self::bring_back`] or until something is opened.
    pub fn show_instead(&self, document: Document, is_locked: bool) {
        let opening = self.0.last_stand_in.get() - 1;
        self.0.last_stand_in.set(opening);
        self.change(|history| {
            let left = std::mem::replace(history, History::numbered(document, opening, is_locked));
            self.0.set_aside.borrow_mut().get_or_insert(left);
        });
    }

    pub fn bring_back(&self) {
        if let Some(own) = self.0.set_aside.take() {
            self.change(|history| *history = own);
        }
    }

    pub fn is_set_aside(&self) -> bool {
        self.0.set_aside.borrow().is_some()
    }

    /// The opening of the user's own document, shown or not.
    pub fn own_opening(&self) -> u32 {
        let set_aside = self.0.set_aside.borrow().as_ref().map(History::opening);
        set_aside.unwrap_or_else(|| self.read(History::opening))
    }

    /// Makes an edit as one step to undo. A refusal becomes a notice.
    pub fn dispatch(&self, edit: Edit) {
        if matches!(edit, Edit::Open(_)) {
            self.bring_back();
        }
        self.report(self.change(|history| history.apply(edit)));
    }

    /// Makes an edit that is undone together with those just before it in the same group.
    pub fn dispatch_in_group(&self, edit: Edit, run: &'static str) {
        self.report(self.change(|history| history.apply_in_group(edit, run)));
    }

    pub fn end_group(&self) {
        self.0.history.borrow_mut().end_group();
    }

    /// Opens another document. The earlier one stays under Recent, and undo returns to it.
    pub fn open(&self, document: Document) {
        self.dispatch(Edit::Open(document));
    }

    pub fn select(&self, selection: Selection) {
        self.change(|history| history.select(selection));
    }

    pub fn run(&self, command: Command) {
        match command {
            _ if !self.read(|history| command.is_enabled(history)) => {}
            Command::Undo => self.change(History::undo),
            Command::Redo => self.change(History::redo),
            _ => self.0.commands.tell(&command),
        }
    }

    pub fn notify(&self, notice: Notice) {
        if let Some(page) = &self.0.page {
            return page.notify(notice);
        }
        {
            let mut notices = self.0.notices.borrow_mut();
            notices.retain(|other| *other != notice);
            if notices.len() == MOST_NOTICES {
                notices.remove(0);
            }
            notices.push(notice);
        }
        self.0.watchers.tell(self);
    }

    pub fn dismiss(&self, notice: &Notice) {
        self.0.notices.borrow_mut().retain(|other| other != notice);
        self.0.watchers.tell(self);
    }

    pub(super) fn notices(&self) -> Vec<Notice> {
        self.0.notices.borrow().clone()
    }

    pub fn is_prevented(&self, transition: usize) -> bool {
        self.overlays(|all| all.is_prevented(transition))
    }

    /// Asks for a supervisor that allows a prevented transition.
    pub fn win_back(&self, transition: usize) {
        let found =
            self.overlays(|all| all.win_back_listener().zip(all.prevented_behind(transition)));
        found.into_iter().for_each(|(listener, transition)| listener.emit(transition));
    }

    /// Says how highlights on the composition are to be shown on the system.
    pub fn set_projection(&self, projection: Option<Rc<Projection>>) {
        self.change_overlays(|all| all.set_projection(projection));
    }

    pub(super) fn overlays<T>(&self, read: impl FnOnce(&Overlays) -> T) -> T {
        read(&self.0.overlays.borrow())
    }

    pub(super) fn change_overlays(&self, change: impl FnOnce(&mut Overlays)) {
        change(&mut self.0.overlays.borrow_mut());
        self.0.watchers.tell(self);
    }

    pub(super) fn watch(&self, watcher: impl Fn(&Self) + 'static) -> Subscription<Self> {
        self.0.watchers.add(watcher)
    }

    pub fn on_command(&self, hear: impl Fn(&Command) + 'static) -> Subscription<Command> {
        self.0.commands.add(hear)
    }

    fn report(&self, result: Result<(), Refusal>) {
        match result {
            Ok(()) => {}
            Err(refusal @ Refusal::Locked) => self.notify(Notice::info(refusal.to_string())),
            Err(refusal) => self.notify(Notice::warning(refusal.to_string())),
        }
    }

    fn publish(&self) {
        let history = self.0.history.borrow();
        let now = history.document();
        let (document, solver_input) = &mut *self.0.published.borrow_mut();
        solver_input.model = history.plant().clone();
        if *solver_input.constraints != now.constraints {
            solver_input.constraints = Rc::new(now.constraints.clone());
        }
        if !Rc::ptr_eq(&document.model, &now.model) || **document != *now {
            *document = Rc::new(now.clone());
        }
    }
}
