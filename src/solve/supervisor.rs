//! Supervisors: automata over observations whose states are decisions.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::interner::Interner;
use super::sets::{SetId, Sets};
use super::{Limits, Stopped};
use crate::plant::{EventId, EventSet, Plant};

/// Below this many nodes, supervisors are in normal form throughout. From there on they may end in
/// a *permissive sink*: one state that enables everything for ever, whatever the estimate.
pub const LARGE: usize = 1 << 12;

/// State 0 is the initial one.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Supervisor {
    pub states: Vec<SupervisorState>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SupervisorState {
    /// Controllable events only.
    pub enable: EventSet,
    /// By rising event.
    pub next: Vec<(EventId, u32)>,
}

/// An observation that the closed loop can make, whose last event the supervisor has no move for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub state: u32,
    pub observation: Vec<EventId>,
}

impl SupervisorState {
    /// State `id`, which enables everything for ever.
    pub fn permissive_sink(plant: &Plant, id: u32) -> Self {
        let next = plant.observable().iter().map(|event| (event, id)).collect();
        Self { enable: plant.controllable().clone(), next }
    }

    pub fn after(&self, event: EventId) -> Option<u32> {
        debug_assert!(self.next.len() > 8 || self.next.is_sorted());
        let found = self.next.binary_search_by_key(&event, |&(event, _)| event);
        found.ok().map(|index| self.next[index].1)
    }

    pub fn bytes(&self) -> usize {
        self.enable.bytes() + 40 + self.next.capacity() * size_of::<(EventId, u32)>()
    }
}

impl Supervisor {
    /// The one state that enables everything: the uncontrolled plant.
    pub fn permissive(plant: &Plant) -> Self {
        Self { states: vec![SupervisorState::permissive_sink(plant, 0)] }
    }

    pub fn is_permissive(&self, plant: &Plant) -> bool {
        self.states.iter().all(|state| {
            state.enable == *plant.controllable() && state.next.len() == plant.observable().len()
        })
    }

    /// Whether it enables everything from this state on, by staying in it.
    pub fn is_permissive_sink(&self, plant: &Plant, id: u32) -> bool {
        let SupervisorState { enable, next } = self.state(id);
        enable == plant.controllable()
            && next.iter().all(|&(_, target)| target == id)
            && next.len() == plant.observable().len()
    }

    pub fn bytes(&self) -> usize {
        self.states.iter().map(SupervisorState::bytes).sum()
    }

    pub fn state(&self, id: u32) -> &SupervisorState {
        &self.states[id as usize]
    }

    /// Its state after `event`, if it allows that.
    pub fn follow(&self, plant: &Plant, id: u32, event: EventId) -> Option<u32> {
        let state = self.state(id);
        match (plant.is_enabled(event, &state.enable), plant.is_observable(event)) {
            (false, _) => None,
            (true, true) => state.after(event),
            (true, false) => Some(id),
        }
    }

    /// The decisions issued along `observation`: one more than it has events.
    pub fn decisions_along(&self, observation: &[EventId]) -> Option<Vec<EventSet>> {
        let mut state = self.state(0);
        let mut decisions = vec![state.enable.clone()];
        for &event in observation {
            state = self.state(state.after(event)?);
            decisions.push(state.enable.clone());
        }
        Some(decisions)
    }

    /// Whether it has a move for each observation that can occur, as far as a short search shows.
    /// It is for debug assertions.
    pub fn has_no_gap(&self, plant: &Arc<Plant>) -> bool {
        let brief = Limits::default().with_nodes(64);
        !matches!(self.pair_with_estimates(plant, |_| false, &brief), Ok(Err(_)))
    }

    /// The same closed loop, with one state for each pair of a state and an estimate. Decisions
    /// are then in normal form, and `next` has exactly the observations that can occur. Where the
    /// estimates are many, a permissive sink stays as it is.
    pub fn normalise(
        &self,
        plant: &Arc<Plant>,
        limits: &Limits,
    ) -> Result<Result<Self, Gap>, Stopped> {
        let is_sink: Vec<_> =
            (0..self.states.len() as u32).map(|id| self.is_permissive_sink(plant, id)).collect();
        if is_sink.contains(&true) {
            let brief = limits.clone().with_nodes(LARGE);
            match self.pair_with_estimates(plant, |_| false, &brief) {
                Err(Stopped::Nodes(_)) => {}
                done => return done,
            }
        }
        self.pair_with_estimates(plant, |id| is_sink[id as usize], limits)
    }

    fn pair_with_estimates(
        &self,
        plant: &Arc<Plant>,
        stays: impl Fn(u32) -> bool,
        limits: &Limits,
    ) -> Result<Result<Self, Gap>, Stopped> {
        let mut sets = Sets::new(plant);
        let mut pairs = Interner::starting_with([(0, sets.intern(plant.initial()))]);
        let (mut states, mut reached_by, mut bytes) = (Vec::new(), vec![None], 0);
        while let Some(&(id, estimate)) = pairs.values().get(states.len()) {
            limits.step(pairs.len(), || sets.bytes() + pairs.bytes() + bytes)?;
            let (state, from) = (self.state(id), states.len() as u32);
            if stays(id) {
                states.push(SupervisorState::permissive_sink(plant, from));
                continue;
            }
            let hidden = sets.hidden_part(&state.enable);
            let estimate = sets.reach(estimate, hidden);
            let active = sets.active(estimate).clone();
            let mut next = Vec::new();
            for event in plant.observations(&active, &state.enable).iter() {
                let Some(target) = state.after(event) else {
                    let observation = [trace_back(&reached_by, from), vec![event]].concat();
                    return Ok(Err(Gap { state: id, observation }));
                };
                let entered = if stays(target) { SetId::EMPTY } else { sets.next(estimate, event) };
                let (pair, new) = pairs.intern((target, entered));
                if new {
                    reached_by.push(Some((from, event)));
                }
                next.push((event, pair));
            }
            let state = SupervisorState { enable: state.enable.intersection(&active), next };
            bytes += state.bytes();
            states.push(state);
        }
        Ok(Ok(Self { states }))
    }
}

/// The labels on the way from a root of a search tree to `node`.
pub fn trace_back<T: Clone>(reached_by: &[Option<(u32, T)>], mut node: u32) -> Vec<T> {
    let mut labels = Vec::new();
    while let Some((parent, label)) = &reached_by[node as usize] {
        labels.push(label.clone());
        node = *parent;
    }
    labels.reverse();
    labels
}
