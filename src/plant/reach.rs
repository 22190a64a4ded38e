//! Sets of states and the paper's two operators on them, written plainly.
//!
//! The paper's BTS and the explanations use these. The fast searches use `solve::sets` instead.

use std::ops::Deref;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::{EventId, EventSet, Plant, StateId, Transition};

/// States in rising order, without repeats.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StateSet(Vec<StateId>);

impl StateSet {
    pub fn has(&self, state: StateId) -> bool {
        self.0.binary_search(&state).is_ok()
    }

    pub fn filter(&self, keep: impl Fn(StateId) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|&state| keep(state)).collect())
    }
}

impl Deref for StateSet {
    type Target = [StateId];

    fn deref(&self) -> &[StateId] {
        &self.0
    }
}

impl FromIterator<StateId> for StateSet {
    fn from_iter<I: IntoIterator<Item = StateId>>(states: I) -> Self {
        let mut states: Vec<_> = states.into_iter().collect();
        states.sort_unstable();
        states.dedup();
        Self(states)
    }
}

impl Plant {
    /// UR_γ: where enabled hidden events lead from `states`, these included.
    pub fn unobservable_reach(&self, states: &[StateId], decision: &EventSet) -> StateSet {
        self.reach_through(states, decision, |_| true)
    }

    /// UR_γ, entering only the states that are `allowed`.
    pub fn reach_through(
        &self,
        states: &[StateId],
        decision: &EventSet,
        allowed: impl Fn(StateId) -> bool,
    ) -> StateSet {
        let mut reached: FxHashSet<_> = states.iter().copied().collect();
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            let targets = self.hidden_from(state, decision).map(|t| t.to);
            pending.extend(targets.filter(|&target| allowed(target) && reached.insert(target)));
        }
        reached.into_iter().collect()
    }

    /// The states of `within` from which enabled hidden events lead to `targets`, these included.
    pub fn hidden_sources(
        &self,
        within: &[StateId],
        targets: &[StateId],
        decision: &EventSet,
    ) -> StateSet {
        let mut sources: FxHashMap<StateId, Vec<StateId>> = FxHashMap::default();
        for step in within.iter().flat_map(|&state| self.hidden_from(state, decision)) {
            sources.entry(step.to).or_default().push(step.from);
        }
        let mut found = targets.to_vec();
        let mut done = 0;
        while let Some(state) = found.get(done) {
            found.extend(sources.remove(state).unwrap_or_default());
            done += 1;
        }
        found.into_iter().collect()
    }

    /// NX_σ: where one `event` leads from `states`.
    pub fn observable_reach(&self, states: &[StateId], event: EventId) -> StateSet {
        states.iter().flat_map(|&state| self.targets(state, event)).collect()
    }

    /// The events that some of `states` have a transition for.
    pub fn active(&self, states: &[StateId]) -> EventSet {
        states.iter().flat_map(|&state| self.from(state)).map(|t| t.event).collect()
    }

    /// The observations that `decision` allows among the `active` events.
    pub fn observations(&self, active: &EventSet, decision: &EventSet) -> EventSet {
        active.intersection(&self.observable).difference(&self.controllable.difference(decision))
    }

    /// The events that `decision` disables among the `active` ones.
    pub fn disabled(&self, active: &EventSet, decision: &EventSet) -> EventSet {
        active.intersection(&self.controllable).difference(decision)
    }

    /// `decision` without the events that cannot occur before the next observation.
    pub fn normal_form(&self, states: &[StateId], decision: &EventSet) -> EventSet {
        let active = self.active(&self.unobservable_reach(states, decision));
        active.intersection(decision).intersection(&self.controllable)
    }

    /// The states that some run reaches.
    pub fn reachable(&self) -> StateSet {
        let is_reached = self.reach_from(&self.initial, |_| true);
        self.states().filter(|state| is_reached[state.index()]).collect()
    }

    /// For each state, whether the transitions that are `usable` lead to it from `starts`.
    pub fn reach_from(&self, starts: &[StateId], usable: impl Fn(Transition) -> bool) -> Vec<bool> {
        let mut is_reached = vec![false; self.state_count()];
        let mut pending = starts.to_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state.index()], true) {
                pending.extend(self.from(state).iter().filter(|&&t| usable(t)).map(|t| t.to));
            }
        }
        is_reached
    }

    pub fn non_secret(&self, states: &StateSet) -> StateSet {
        states.filter(|state| !self.is_secret(state))
    }
}
