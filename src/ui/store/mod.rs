//! What the parts of the page share.
//!
//! It all lives behind [`Actions`], which never changes. A hook watches one value, and renders its
//! component again only when that value does: moving a state does not disturb the views.

mod actions;
mod highlight;
mod notice;
mod overlay;

use std::rc::Rc;

use yew::prelude::*;

pub use actions::{Actions, Subscription};
pub use notice::{Level, Notice};
pub use overlay::{
    TransitionPrompt, use_highlight, use_overlay, use_transition_prompt, use_win_back,
};

pub use highlight::{Highlight, Prevention, projected};

use super::commands::Command;
use super::dom::use_latest;
use crate::document::{Document, History, View};
use crate::model::Model;
use crate::query::Constraints;

/// What is to be solved. It stays the same while only positions, bends or the view change, so the
/// model's positions may be old ones.
#[derive(Clone)]
pub struct SolverInput {
    pub model: Rc<Model>,
    pub constraints: Rc<Constraints>,
}

impl PartialEq for SolverInput {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.model, &other.model) && Rc::ptr_eq(&self.constraints, &other.constraints)
    }
}

/// The plant that a view shows. For a moment after an edit, that is the plant before it.
#[derive(Clone, PartialEq)]
pub struct Subject {
    pub plant: Shared<Model>,
    /// Whether its states, events or transitions have other numbers in the drawing now.
    pub is_renumbered: bool,
}

/// `None` outside the views.
#[hook]
pub fn use_subject() -> Option<Subject> {
    use_context()
}

/// A shared value that is compared by identity, however large it is.
pub struct Shared<T>(pub Rc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[hook]
pub fn use_actions() -> Actions {
    use_context().expect("the app provides the actions")
}

/// Reads a value, and renders again whenever it changes.
#[hook]
fn use_watch<T: PartialEq + Clone + 'static, F: Fn(&Actions) -> T + 'static>(read: F) -> T {
    let actions = use_actions();
    let update = use_force_update();
    let value = read(&actions);
    let shown = use_latest((Rc::new(read), value.clone()));
    use_effect_with((), move |()| {
        let check = move |actions: &Actions| {
            let (read, value) = shown.borrow().clone();
            if read(actions) != value {
                update.force_update();
            }
        };
        // It may have changed between the render and now.
        check(&actions);
        let subscription = actions.watch(check);
        move || drop(subscription)
    });
    value
}

#[hook]
pub fn use_history<T: PartialEq + Clone + 'static, F: Fn(&History) -> T + 'static>(read: F) -> T {
    use_watch(move |actions| actions.read(&read))
}

#[hook]
pub fn use_solver_input() -> SolverInput {
    use_watch(Actions::solver_input)
}

/// Whether the user's own document is set aside for a lesson's.
#[hook]
pub fn use_is_set_aside() -> bool {
    use_watch(Actions::is_set_aside)
}

#[hook]
pub fn use_view() -> View {
    use_history(|history| history.document().view)
}

/// The model as it is drawn, with its positions.
#[hook]
pub fn use_model() -> Shared<Model> {
    use_history(|history| Shared(history.document().model.clone()))
}

#[hook]
pub fn use_document() -> Rc<Document> {
    use_watch(|actions| Shared(actions.document())).0
}

/// Hears every command that is run, by a button or by a key.
#[hook]
pub fn use_command<F: Fn(Command) + 'static>(handle: F) {
    let actions = use_actions();
    let latest = use_latest(Rc::new(handle));
    use_effect_with((), move |()| {
        let subscription = actions.on_command(move |&command| {
            let handle = latest.borrow().clone();
            handle(command);
        });
        move || drop(subscription)
    });
}

#[hook]
pub fn use_notices() -> Vec<Notice> {
    use_watch(Actions::notices)
}
