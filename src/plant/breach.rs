//! How one decision can break a demand, and the states at which every supervisor must.

use serde::{Deserialize, Serialize};

use super::{Demand, EventSet, Plant, StateId, StateSet, Transition};

/// Each round takes time in proportion to the plant. Stopping early finds fewer states, which is
/// sound, and real systems need only a few.
const MOST_ROUNDS: usize = 64;

/// A state of an estimate at which a demand is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Breach {
    pub demand: Demand,
    pub state: StateId,
    /// Whether nothing is broken there yet, but every supervisor must break something later.
    pub lies_ahead: bool,
}

impl Breach {
    pub fn at(state: StateId, demand: Demand) -> Self {
        Self { demand, state, lies_ahead: false }
    }
}

impl Plant {
    /// Whether a supervisor could break `live` here: the state is not marked, and has only
    /// controllable events.
    pub fn may_stop(&self, state: StateId) -> bool {
        let steps = self.from(state);
        !steps.is_empty()
            && steps.iter().all(|t| self.controllable.contains(t.event))
            && !self.marked.has(state)
    }

    /// Whether `decision` breaks `live` here.
    pub fn is_stopped(&self, state: StateId, decision: &EventSet) -> bool {
        self.enabled_from(state, decision).next().is_none() && self.may_stop(state)
    }

    /// The states of `estimate` from which neither a marked state nor an observation can be
    /// reached under `decision`.
    fn blocked_in(&self, estimate: &StateSet, decision: &EventSet) -> StateSet {
        let is_exit = |state| {
            self.marked.has(state)
                || self.enabled_from(state, decision).any(|t| self.is_observable(t.event))
        };
        let (exits, others): (Vec<_>, Vec<_>) = estimate.iter().partition(|&&state| is_exit(state));
        let sources = if others.is_empty() {
            StateSet::default()
        } else {
            self.hidden_sources(&others, &exits, decision)
        };
        others.into_iter().filter(|&state| !sources.has(state)).collect()
    }

    /// The demands in force that `decision` breaks before the next observation, given the estimate
    /// after it. That is all there is to `forbidden` and `live`. A closed loop can also block by
    /// circling through several instants.
    pub fn breaches<'a>(
        &'a self,
        estimate: &'a StateSet,
        decision: &'a EventSet,
    ) -> impl Iterator<Item = Breach> + 'a {
        let states = move |demand| match demand {
            _ if !self.demands.has(demand) => StateSet::default(),
            Demand::Forbidden => estimate.filter(|state| self.forbidden.has(state)),
            Demand::Live => estimate.filter(|state| self.is_stopped(state, decision)),
            Demand::Nonblocking => self.blocked_in(estimate, decision),
        };
        Demand::ALL.into_iter().flat_map(move |demand| {
            states(demand).to_vec().into_iter().map(move |state| Breach::at(state, demand))
        })
    }

    /// The states that no supervisor may let the plant enter: the forbidden ones and, under
    /// `nonblocking`, those that are lost even to a supervisor that sees the state. The latter is
    /// the fixed point of Wonham and Ramadge ("On the Supremal Controllable Sublanguage of a Given
    /// Language", 1987).
    pub fn states_to_avoid(&self) -> StateSet {
        let mut avoided = self.forbidden.clone();
        if !self.demands.nonblocking {
            return avoided;
        }
        let reversed = self.reversed();
        for _ in 0..MOST_ROUNDS {
            let is_bad = reversed.reach_from(&avoided, |t| !self.controllable.contains(t.event));
            let is_safe = |t: Transition| {
                !is_bad[t.to.index()] && self.targets(t.to, t.event).all(|to| !is_bad[to.index()])
            };
            let can_finish =
                reversed.reach_from(&self.marked.filter(|state| !is_bad[state.index()]), is_safe);
            let more: StateSet = self.states().filter(|state| !can_finish[state.index()]).collect();
            if std::mem::replace(&mut avoided, more) == avoided {
                break;
            }
        }
        avoided
    }
}
