//! Verification: a shortest observation that is charged, or the proof that there is none.
//!
//! No game is needed: a leak is one run, the *witness*, that outlives all the *bystanders* that it
//! could be taken for. Until the intruder picks an instant the bystanders are the estimate, and
//! from then on that instant's alibi.
//!
//! As in antichain tests of language inclusion, each witness state is covered on its own, which
//! tames plants with very many estimates. As in the subset construction, all witnesses with the
//! same bystanders move as one set, which tames plants with large ones.

mod ample;
mod cover;
mod search;

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Goal, Limits, Play, Run, Stopped, Supervisor};
use crate::plant::{EventId, Plant, StateSet};
pub use search::{Search, Standing};

/// A shortest observation that is charged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Leak {
    pub play: Play,
    /// How many observations precede the revealed instant.
    pub instant: usize,
    /// Its delayed estimate, which is all secret.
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
        let estimate = play.hindsight(plant, goal, play.observation.len()).swap_remove(instant);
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
    let mut search = Search::new(plant, goal, Cow::Borrowed(supervisor));
    search.start();
    while search.advance(limits)? == Standing::Open {}
    let leak = |(observation, instant)| Leak::new(plant, goal, supervisor, observation, instant);
    Ok(search.leak().map(leak))
}
