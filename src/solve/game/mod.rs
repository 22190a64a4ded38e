//! The alibi game, solved on the fly. It is ours; `docs/theory.md` proves that it gives the paper's
//! answers.
//!
//! Three things are easily confused. A *state* belongs to the plant. An *estimate* is a set of
//! states. A *node* is an estimate with the alibis of past instants, waiting for a decision: it
//! stands for all the paper's Y-states that have the same future.
//!
//! Every goal is the same game under another [`AlibiRule`](super::AlibiRule). Under the goals that
//! are not graded, each node is worth 0 or ∞.

mod allowed;
mod arena;
mod bounds;
mod from_paper;
mod graded;
mod harmless;
mod lasting;
mod live;
mod lookahead;
mod moves;
mod nogoods;
mod nonblocking;
mod opponent;
mod plans;
mod relaxed;
mod restrictive;
mod sinks;
mod solver;
mod strategy;
#[cfg(test)]
mod tests;
mod unfold;

use std::sync::Arc;

pub use arena::{NodeId, Restriction};
pub use opponent::Opponent;
pub use strategy::{BudgetedNode, Overrides, Plan};

use super::Goal;
use crate::plant::Plant;

/// The part of the game explored so far, and what is known of its values. It stays sound when a
/// limit stops the work, so it can be asked again.
pub struct Game {
    pub arena: arena::Arena,
    bounds: bounds::Bounds,
    charged: graded::Charged,
    nogoods: nogoods::Nogoods,
    sinks: sinks::SinkSearch,
    nonblocking: nonblocking::Values,
    restrictive: restrictive::RestrictiveSearch,
    /// Only the game of a restrictive search does. It gives values, and no decisions.
    assumes_smallest: bool,
    /// The bytes of a supervisor or a graph under construction, which count while nodes are solved for it.
    held: usize,
}

impl Game {
    pub fn new(plant: &Arc<Plant>, goal: &Goal, restriction: Restriction) -> Self {
        Self::on(arena::Arena::new(plant, goal.rule(), restriction))
    }

    fn on(arena: arena::Arena) -> Self {
        Self {
            arena,
            sinks: Default::default(),
            bounds: Default::default(),
            charged: Default::default(),
            nogoods: Default::default(),
            nonblocking: Default::default(),
            restrictive: Default::default(),
            assumes_smallest: false,
            held: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.arena.bytes()
            + self.bounds.bytes()
            + self.charged.bytes()
            + self.nogoods.bytes()
            + self.sinks.bytes()
            + self.nonblocking.bytes()
            + self.restrictive.bytes()
            + self.held
    }

    fn step(&self, limits: &super::Limits) -> Result<(), super::Stopped> {
        limits.step(self.arena.len(), || self.bytes())
    }
}
