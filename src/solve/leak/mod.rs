//! Verification: a shortest observation that is charged, or the proof that there is none.
//!
//! No game is needed: a leak is one run, the *witness*, that goes on after all the runs that it
//! could be taken for have ended. Their states are its *macrostate*: the estimate until an alibi
//! is started, and that alibi from then on.
//!
//! As in antichain tests of language inclusion (De Wulf, Doyen, Henzinger and Raskin, 2006), each
//! witness state is covered on its own, which helps on plants with very many estimates. As in the
//! subset construction, all witnesses with the same macrostate move as one set, which helps on
//! plants with large ones. That combination is ours.

mod cover;
mod invariant;
mod search;

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Goal, Limits, Play, Run, Stopped, Supervisor};
use crate::plant::{EventId, Plant, StateSet};
pub use search::{Search, SearchResult};

/// A shortest observation that is charged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Leak {
    pub play: Play,
    /// How many observations precede the revealed instant. Under a strong goal, that is the latest
    /// instant since which every run has been in a secret state.
    pub instant: usize,
    /// See [`Play::revealed_states`].
    pub estimate: StateSet,
    pub run: Run,
}

impl Leak {
    fn new(
        plant: &Plant,
        goal: &Goal,
        supervisor: &Supervisor,
        observation: Vec<EventId>,
        instant: usize,
    ) -> Self {
        let decisions = supervisor.decisions_along(&observation).expect("the search followed it");
        let play = Play { decisions, observation };
        let seen = play.observation.len();
        let instant = if goal.is_strong() {
            play.revelations(plant, goal).last().map_or(instant, |last| last.instant)
        } else {
            instant
        };
        let estimate = play.revealed_states(plant, goal, instant, seen);
        debug_assert!(!estimate.is_empty() && estimate.iter().all(|&state| plant.is_secret(state)));
        let run = play.run_to(plant, |_| true).expect("the estimate is not empty");
        Self { play, instant, estimate, run }
    }
}

/// Verifies the closed loop of `plant` and `supervisor`, which must have no gap.
pub fn shortest_leak(
    plant: &Arc<Plant>,
    goal: &Goal,
    supervisor: &Supervisor,
    limits: &Limits,
) -> Result<Option<Leak>, Stopped> {
    debug_assert!(supervisor.has_no_gap(plant));
    if !plant.has_secret() {
        return Ok(None);
    }
    let mut search = Search::new(plant, goal.rule(), Cow::Borrowed(supervisor));
    search.start();
    while search.advance(limits)? == SearchResult::Unfinished {}
    let leak = |(observation, instant)| Leak::new(plant, goal, supervisor, observation, instant);
    Ok(search.leak().map(leak))
}
