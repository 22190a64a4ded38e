//! One play of supervisor against plant, and what the intruder makes of it.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::interner::Interner;
use super::supervisor::trace_back;
use super::{Cost, Goal};
use crate::plant::{EventId, EventSet, Plant, StateId, StateSet, Transition};

/// Decisions and observations in turn. Instant `i` is the time after `i` observations, during
/// which `decisions[i]` holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Play {
    /// One more than there are observations.
    pub decisions: Vec<EventSet>,
    pub observation: Vec<EventId>,
}

/// An instant that the intruder has become sure of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Revelation {
    pub instant: usize,
    /// How many observations it took in all.
    pub seen: usize,
    pub charge: Cost,
}

impl Play {
    pub fn starting_with(decision: EventSet) -> Self {
        Self { decisions: vec![decision], observation: Vec::new() }
    }

    /// The decisions and observations of `path`, and then `last`.
    pub fn along(path: &[(EventSet, EventId)], last: EventSet) -> Self {
        let (mut decisions, observation): (Vec<_>, _) = path.iter().cloned().unzip();
        decisions.push(last);
        Self { decisions, observation }
    }

    pub fn push(&mut self, event: EventId, decision: EventSet) {
        self.observation.push(event);
        self.decisions.push(decision);
    }

    /// The current estimate at each instant.
    pub fn estimates(&self, plant: &Plant) -> Vec<StateSet> {
        let mut estimates = vec![plant.unobservable_reach(plant.initial(), &self.decisions[0])];
        for instant in 0..self.observation.len() {
            estimates.push(self.advance(plant, &estimates[instant], instant));
        }
        estimates
    }

    /// Where runs that are in `states` at `instant` can be at the next.
    fn advance(&self, plant: &Plant, states: &StateSet, instant: usize) -> StateSet {
        let entered = plant.observable_reach(states, self.observation[instant]);
        plant.unobservable_reach(&entered, &self.decisions[instant + 1])
    }

    /// The delayed estimate of each instant so far, after `seen` observations. Under the `initial`
    /// goal, that of instant 0 holds initial states only.
    pub fn hindsight(&self, plant: &Plant, goal: &Goal, seen: usize) -> Vec<StateSet> {
        let mut estimates = self.estimates(plant);
        estimates.truncate(seen + 1);
        for instant in (0..seen).rev() {
            let (estimate, later) = (&estimates[instant], &estimates[instant + 1]);
            let event = self.observation[instant];
            let exits =
                estimate.filter(|state| plant.targets(state, event).any(|to| later.has(to)));
            estimates[instant] = hidden_sources(plant, estimate, &exits, &self.decisions[instant]);
        }
        if goal.is_initial() {
            estimates[0] = estimates[0].filter(|state| plant.initial().has(state));
        }
        estimates
    }

    /// Each instant that is revealed, at the time when it first is, charged or not.
    pub fn revelations(&self, plant: &Plant, goal: &Goal) -> Vec<Revelation> {
        let mut alibis: Vec<(usize, StateSet)> = Vec::new();
        let mut revelations = Vec::new();
        for (seen, estimate) in self.estimates(plant).iter().enumerate() {
            for (_, alibi) in &mut alibis {
                *alibi = self.advance(plant, alibi, seen - 1);
            }
            if seen == 0 || !goal.is_initial() {
                let suspects = if goal.is_initial() { plant.initial() } else { estimate };
                let alibi =
                    plant.unobservable_reach(&plant.non_secret(suspects), &self.decisions[seen]);
                alibis.push((seen, alibi));
            }
            for &(instant, _) in alibis.iter().filter(|(_, alibi)| alibi.is_empty()) {
                revelations.push(Revelation {
                    instant,
                    seen,
                    charge: goal.charge((seen - instant) as u32),
                });
            }
            alibis.retain(|(_, alibi)| !alibi.is_empty() && alibi != estimate);
        }
        revelations
    }

    /// A shortest run with this observation that ends in a state that `accept`s.
    pub fn run_to(&self, plant: &Plant, accept: impl Fn(StateId) -> bool) -> Option<Run> {
        let mut places = Interner::starting_with(plant.initial().iter().map(|&state| (state, 0)));
        let mut reached_by = vec![None; places.len()];
        let mut done = 0;
        while let Some(&(state, instant)) = places.values().get(done as usize) {
            if instant == self.observation.len() && accept(state) {
                let steps: Vec<Transition> = trace_back(&reached_by, done);
                return Some(Run { start: steps.first().map_or(state, |step| step.from), steps });
            }
            for step in plant.enabled_from(state, &self.decisions[instant]) {
                let seen = plant.is_observable(step.event);
                let fits = !seen || self.observation.get(instant) == Some(&step.event);
                if fits && places.intern((step.to, instant + usize::from(seen))).1 {
                    reached_by.push(Some((done, step)));
                }
            }
            done += 1;
        }
        None
    }
}

/// A path through the plant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    pub start: StateId,
    pub steps: Vec<Transition>,
}

impl Run {
    pub fn end(&self) -> StateId {
        self.steps.last().map_or(self.start, |step| step.to)
    }

    pub fn events(&self) -> Vec<EventId> {
        self.steps.iter().map(|step| step.event).collect()
    }
}

/// The states of `within` from which enabled hidden events lead to `targets`, these included.
fn hidden_sources(
    plant: &Plant,
    within: &StateSet,
    targets: &StateSet,
    decision: &EventSet,
) -> StateSet {
    let mut sources: FxHashMap<StateId, Vec<StateId>> = FxHashMap::default();
    for step in within.iter().flat_map(|&state| plant.hidden_from(state, decision)) {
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
