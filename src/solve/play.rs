//! One play of supervisor against plant, and what the intruder makes of it.

use std::mem::take;

use serde::{Deserialize, Serialize};

use super::interner::Interner;
use super::supervisor::trace_back;
use super::{AlibiRule, Cost, Goal, Start};
use crate::plant::{Breach, Demand, EventId, EventSet, Plant, StateId, StateSet, Transition};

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
        debug_assert_eq!(self.decisions.len(), self.observation.len() + 1);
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
    pub fn delayed_estimates(&self, plant: &Plant, goal: &Goal, seen: usize) -> Vec<StateSet> {
        let mut estimates = self.estimates(plant);
        estimates.truncate(seen + 1);
        for instant in (0..seen).rev() {
            let (estimate, later) = (&estimates[instant], &estimates[instant + 1]);
            let event = self.observation[instant];
            let exits =
                estimate.filter(|state| plant.targets(state, event).any(|to| later.has(to)));
            estimates[instant] = plant.hidden_sources(estimate, &exits, &self.decisions[instant]);
        }
        if goal.is_initial() {
            estimates[0] = estimates[0].filter(|state| plant.initial().has(state));
        }
        estimates
    }

    /// The secret states that a revelation of `instant` is about: its delayed estimate. Under a
    /// strong goal, they are those that runs can have visited since, and every run has visited one.
    pub fn revealed_states(
        &self,
        plant: &Plant,
        goal: &Goal,
        instant: usize,
        seen: usize,
    ) -> StateSet {
        let mut estimates = self.delayed_estimates(plant, goal, seen);
        if !goal.is_strong() {
            return estimates.swap_remove(instant);
        }
        let visited = estimates[instant..].iter().flat_map(|estimate| estimate.iter().copied());
        visited.filter(|&state| plant.is_secret(state)).collect()
    }

    /// Each instant that is revealed, at the time when it first is, charged or not. Under a strong
    /// goal, an instant's alibi takes all earlier ones with it, so only the latest is listed.
    pub fn revelations(&self, plant: &Plant, goal: &Goal) -> Vec<Revelation> {
        let mut revelations = Vec::new();
        self.follow_alibis(plant, goal, |seen, alibis| {
            let empty = alibis.iter().filter(|(_, alibi)| alibi.is_empty());
            let unlisted =
                if goal.is_strong() { empty.clone().count().saturating_sub(1) } else { 0 };
            revelations.extend(empty.skip(unlisted).map(|&(instant, _)| Revelation {
                instant,
                seen,
                charge: goal.rule().charge((seen - instant) as u32),
            }));
        });
        revelations
    }

    /// At each instant, where the runs can be that have kept out of the secret states for as long
    /// as a strong goal asks.
    pub fn innocent_states(&self, plant: &Plant, goal: &Goal) -> Vec<StateSet> {
        let mut states: Vec<StateSet> = Vec::new();
        let mut revealed = None;
        self.follow_alibis(plant, goal, |seen, alibis| {
            let counts = |instant: usize| goal.rule().charge((seen - instant) as u32) != Cost::ZERO;
            let empty = alibis.iter().filter(|(_, alibi)| alibi.is_empty());
            revealed = empty.map(|&(instant, _)| instant).max().or(revealed);
            let oldest = alibis.iter().find(|&&(instant, _)| counts(instant));
            let oldest = oldest.filter(|_| !revealed.is_some_and(counts));
            states.push(oldest.map(|(_, alibi)| alibi.clone()).unwrap_or_default());
        });
        states
    }

    /// Calls `visit` at each instant with the alibis and the instants at which they started.
    fn follow_alibis(
        &self,
        mut plant: &Plant,
        goal: &Goal,
        mut visit: impl FnMut(usize, &[(usize, StateSet)]),
    ) {
        // A strong goal is decided by its first alibi, but the later ones tell when it was lost.
        let start = if goal.is_strong() { Start::OnEntry } else { goal.rule().start };
        let rule = AlibiRule { start, ..goal.rule().clone() };
        let mut estimate = plant.initial().clone();
        let mut alibis = Vec::from_iter(rule.first(&mut plant, &estimate).map(|alibi| (0, alibi)));
        for (seen, decision) in self.decisions.iter().enumerate() {
            if let Some(event) = seen.checked_sub(1).map(|before| self.observation[before]) {
                estimate = plant.observable_reach(&estimate, event);
                for (_, alibi) in &mut alibis {
                    *alibi = rule.observe(&mut plant, take(alibi), event);
                }
                alibis
                    .extend(rule.start_on_entry(&mut plant, &estimate).map(|alibi| (seen, alibi)));
            }
            estimate = plant.unobservable_reach(&estimate, decision);
            for (_, alibi) in &mut alibis {
                *alibi = rule.decide(&mut plant, take(alibi), decision);
            }
            let new = rule.start_after_decision(&mut plant, estimate.clone(), decision);
            alibis.extend(new.map(|alibi| (seen, alibi)));
            visit(seen, &alibis);
            alibis.retain(|(_, alibi)| {
                !alibi.is_empty() && (*alibi != estimate || !rule.moves_as_estimate())
            });
            if goal.is_strong() {
                // Equal alibis are empty together, and then only the latest is listed.
                alibis.reverse();
                alibis.dedup_by(|earlier, later| earlier.1 == later.1);
                alibis.reverse();
            }
        }
    }

    /// The first instant at which the play breaks a demand in force, and how. Under `nonblocking`
    /// that includes entering a state from which every supervisor blocks or meets a forbidden one.
    pub fn breach(&self, plant: &Plant) -> Option<(usize, Breach)> {
        let avoided = plant.states_to_avoid();
        self.estimates(plant).iter().enumerate().find_map(|(instant, estimate)| {
            let forbidden = estimate
                .iter()
                .find(|&&state| plant.forbidden().has(state))
                .map(|&state| Breach::at(state, Demand::Forbidden));
            let lost = estimate.iter().find(|&&state| avoided.has(state)).map(|&state| Breach {
                lies_ahead: true,
                ..Breach::at(state, Demand::Nonblocking)
            });
            Some((
                instant,
                forbidden
                    .or(lost)
                    .or_else(|| plant.breaches(estimate, &self.decisions[instant]).next())?,
            ))
        })
    }

    /// A shortest run with this observation that ends in a state that `accept`s.
    pub fn run_to(&self, plant: &Plant, accept: impl Fn(StateId) -> bool) -> Option<Run> {
        let mut places = Interner::starting_with(plant.initial().iter().map(|&state| (state, 0)));
        let mut reached_by = vec![None; places.len()];
        let mut done = 0;
        while let Some(&(state, instant)) = places.values().get(done as usize) {
            if instant == self.observation.len() && accept(state) {
                return Some(Run::ending_in(state, trace_back(&reached_by, done)));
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
    /// The run with these steps, which ends in `end` even if there are none.
    pub fn ending_in(end: StateId, steps: Vec<Transition>) -> Self {
        Self { start: steps.first().map_or(end, |step| step.from), steps }
    }

    /// Its state after `count` steps.
    pub fn state_after(&self, count: usize) -> StateId {
        self.steps[..count].last().map_or(self.start, |step| step.to)
    }

    pub fn observation(&self, plant: &Plant) -> Vec<EventId> {
        self.steps
            .iter()
            .map(|step| step.event)
            .filter(|&event| plant.is_observable(event))
            .collect()
    }

    pub fn end(&self) -> StateId {
        self.steps.last().map_or(self.start, |step| step.to)
    }

    pub fn events(&self) -> Vec<EventId> {
        self.steps.iter().map(|step| step.event).collect()
    }
}
