//! The user's work, and every way in which it changes. Nothing here needs a browser.

mod change;
mod edit;
mod history;
pub mod link;
pub mod recent;
mod selection;
mod subautomaton;
mod system;
#[cfg(test)]
mod tests;
pub mod text;
mod view;

use std::rc::Rc;

pub use change::{End, Refusal};
pub use edit::Edit;
pub use history::{History, is_same_plant};
pub use selection::{Arrow, Selection};
pub use subautomaton::subautomaton;
pub use view::View;

use crate::model::Model;
use crate::query::Constraints;

/// Everything that a link or browser storage keeps.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The plant, with its goal.
    pub model: Rc<Model>,
    pub constraints: Constraints,
    pub view: View,
}

impl Document {
    pub fn new(model: Model) -> Self {
        Self { model: Rc::new(model), ..Self::default() }
    }

    /// Whether the two differ at most in their view.
    fn is_same_work(&self, other: &Self) -> bool {
        self.constraints == other.constraints
            && (Rc::ptr_eq(&self.model, &other.model) || self.model == other.model)
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        self.view == other.view && self.is_same_work(other)
    }
}
