//! Supervisors: automata over observations whose states are decisions.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::interner::Interner;
use super::sets::Sets;
use super::{Limits, Stopped};
use crate::plant::{EventId, EventSet, Plant};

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
    pub fn after(&self, event: EventId) -> Option<u32> {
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
        let next = plant.observable().iter().map(|event| (event, 0)).collect();
        Self { states: vec![SupervisorState { enable: plant.controllable().clone(), next }] }
    }

    pub fn is_permissive(&self, plant: &Plant) -> bool {
        self.states.iter().all(|state| {
            state.enable == *plant.controllable() && state.next.len() == plant.observable().len()
        })
    }

    pub fn state(&self, id: u32) -> &SupervisorState {
        &self.states[id as usize]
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

    /// A shortest observation that leads to `target`.
    pub fn observation_to(&self, target: u32) -> Vec<EventId> {
        let mut reached_by = vec![None; self.states.len()];
        let mut order = vec![0];
        let mut done = 0;
        while let Some(&from) = order.get(done).filter(|&&from| from != target) {
            done += 1;
            for &(event, to) in &self.state(from).next {
                if to != 0 && reached_by[to as usize].is_none() {
                    reached_by[to as usize] = Some((from, event));
                    order.push(to);
                }
            }
        }
        trace_back(&reached_by, target)
    }

    /// The same closed loop, with one state for each pair of a state and an estimate. Decisions
    /// are then in normal form, and `next` has exactly the observations that can occur.
    pub fn normalise(
        &self,
        plant: &Arc<Plant>,
        limits: &Limits,
    ) -> Result<Result<Self, Gap>, Stopped> {
        let mut sets = Sets::new(plant);
        let mut pairs = Interner::starting_with([(0, sets.intern(plant.initial()))]);
        let (mut states, mut reached_by, mut bytes) = (Vec::new(), vec![None], 0);
        while let Some(&(id, estimate)) = pairs.values().get(states.len()) {
            limits.step(pairs.len(), || sets.bytes() + pairs.bytes() + bytes)?;
            let (state, from) = (self.state(id), states.len() as u32);
            let hidden = sets.hidden_part(&state.enable);
            let estimate = sets.reach(estimate, hidden);
            let active = sets.active(estimate).clone();
            let mut next = Vec::new();
            for event in plant.observations(&active, &state.enable).iter() {
                let Some(target) = state.after(event) else {
                    let observation = [trace_back(&reached_by, from), vec![event]].concat();
                    return Ok(Err(Gap { state: id, observation }));
                };
                let (pair, new) = pairs.intern((target, sets.next(estimate, event)));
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
