//! The alibi game, solved on the fly. `docs/theory.md` proves that it gives the paper's answers.
//!
//! Three things are easily confused. A *state* belongs to the plant. An *estimate* is a set of
//! states. A *node* is an estimate with the alibis of past instants, waiting for a decision: it
//! stands for all the paper's Y-states that have the same future.
//!
//! Every goal is the same game. The goal only says what a revelation is charged, so under the
//! goals that are not graded each node is worth 0 or ∞.

mod arena;
mod bounds;
mod from_paper;
mod graded;
mod harmless;
mod letting_go;
mod lookahead;
mod moves;
mod nogoods;
mod opponent;
mod solver;
mod strategy;
#[cfg(test)]
mod tests;
mod unfold;

use std::sync::Arc;

pub use arena::{NodeId, Rule};
pub use opponent::Opponent;
pub use strategy::{Overrides, Turn};

use super::Goal;
use crate::plant::Plant;

/// The part of the game explored so far, and what is known of its values. It stays sound when a
/// limit stops the work, so it can be asked again.
pub struct Game {
    pub arena: arena::Arena,
    bounds: bounds::Bounds,
    charged: graded::Charged,
    nogoods: nogoods::Nogoods,
    letting_go: letting_go::LettingGo,
    /// The bytes of a supervisor under construction, which count while nodes are solved for it.
    held: usize,
}

impl Game {
    pub fn new(plant: &Arc<Plant>, goal: &Goal, rule: Rule) -> Self {
        Self {
            arena: arena::Arena::new(plant, goal, rule),
            letting_go: Default::default(),
            bounds: Default::default(),
            charged: Default::default(),
            nogoods: Default::default(),
            held: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.arena.bytes()
            + self.bounds.bytes()
            + self.charged.bytes()
            + self.nogoods.bytes()
            + self.letting_go.bytes()
            + self.held
    }

    fn step(&self, limits: &super::Limits) -> Result<(), super::Stopped> {
        limits.step(self.arena.len(), || self.bytes())
    }
}
