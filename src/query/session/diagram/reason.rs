//! Why a state loses, or is not in T*. Pruning and the opened part of a large graph both ask here.

use super::{Diagram, Place};
use crate::draw::{Phrase, phrase};
use crate::plant::{Breach, EventId};
use crate::query::Words;
use crate::solve::Cost;
use crate::solve::paper::Removal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Revealing,
    Breach(Breach),
    /// A Y-state whose decisions all lose.
    NoDecision,
    /// A Z-state with an observation that leads to a Y-state that loses.
    Observation(EventId, usize),
    /// It wins, but only decisions that lose lead to it.
    Unreachable,
}

impl Reason {
    /// What follows "since".
    pub fn clause(self, words: Words<Phrase>) -> Phrase {
        match self {
            Self::Revealing => "it is revealing".into(),
            Self::Breach(breach) => words.breach(breach),
            Self::NoDecision => "it has no decision left that wins".into(),
            Self::Observation(event, y) => {
                phrase!("{} leads to Y{y}, which loses", words.event(event))
            }
            Self::Unreachable => "Y0 no longer reaches it".into(),
        }
    }
}

impl Diagram {
    /// When pruning removes a state. Graded goals prune nothing.
    pub fn removal(&self, place: Place) -> Option<Removal> {
        place.of(self.pruning.as_ref().filter(|_| !self.is_graded)?)
    }

    /// `None` for a state that is kept or may be. Under graded goals values tell the rest, so only a
    /// broken demand is a reason.
    pub fn reason(&self, place: Place) -> Option<Reason> {
        // Of two states that lose, the one that falls in an earlier round is the cause.
        let round = |place: Place| match self.removal(place) {
            Some(Removal::Round(round)) => Some(round),
            _ => (place.of(&self.values) == Some(Cost::Infinite)).then_some(0),
        };
        if let Some(breach) = self.breach(place) {
            return Some(Reason::Breach(breach));
        }
        match place {
            _ if self.is_graded => None,
            _ if self.removal(place) == Some(Removal::Unreachable) => Some(Reason::Unreachable),
            _ if round(place).is_none() => None,
            _ if self.is_revealing(place) => Some(Reason::Revealing),
            Place::Y(_) => Some(Reason::NoDecision),
            Place::Z(z) => (self.z[z].observations.iter())
                .filter_map(|&(event, y)| Some((round(Place::Y(y))?, event, y)))
                .min()
                .map(|(_, event, y)| Reason::Observation(event, y)),
        }
    }
}
