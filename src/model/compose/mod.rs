//! Parallel composition: the automata move together on shared events, and alone on their own.
//!
//! This is the textbook synchronous product, explored breadth first from the initial states. A
//! specification or a monitor never blocks an event: without a move for it, it goes to a sink (the
//! "plantification" of Flordal and Malik, "Supervision Equivalence", 2006). The cost is linear in
//! the result, which may be exponential in the number of automata.

mod product;
mod projection;
mod rules;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use projection::Projection;

use super::{Flaw, Model};
use crate::solve::{Limits, Stopped};

/// How much of the composition to build past forbidden states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Extent {
    Whole,
    /// Only what can change whether the plant, or a closed loop, is opaque and meets the demands.
    Verification,
    /// Nothing, which is enough for synthesis. A state with an uncontrollable event into a forbidden
    /// one is lost too, since every supervisor must keep the plant out of it. One forbidden state
    /// stands for all of those.
    UpToForbidden,
}

/// Where one automaton is, in a composed state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Part(u32);

impl Part {
    /// A specification or a monitor that had no move for an event. It is written `⊥`.
    pub const SINK: Self = Self(u32::MAX);
    /// A specification that no longer matters, since another is in its sink. It is written `*`.
    pub const IGNORED: Self = Self(u32::MAX - 1);

    /// The state of the system's model, unless this is none of them.
    pub fn state(self) -> Option<usize> {
        (self.0 < Self::IGNORED.0).then_some(self.0 as usize)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Composition {
    /// A lone plant, with the system's name, events, goal and demands.
    pub model: Model,
    /// For each of its states in turn, one part for each component.
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ComposeError {
    /// The message of a [`Flaw`].
    #[error("{0}")]
    Flawed(String),
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// The reachable part of the composition. Each flag's entry in the table says when a composed state
/// has it.
pub fn compose(
    system: &Model,
    extent: Extent,
    limits: &Limits,
) -> Result<Composition, ComposeError> {
    if let Some(flaw) = Flaw::find(system) {
        return Err(ComposeError::Flawed(flaw.message(system)));
    }
    let composition = product::explore(&rules::Rules::new(system, extent), limits)?;
    debug_assert!(composition.model.is_well_formed());
    Ok(composition)
}
