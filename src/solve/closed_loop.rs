//! The plant under a supervisor: what it can still do, and what it no longer can.

use serde::{Deserialize, Serialize};

use super::interner::Interner;
use super::memory::vec_bytes;
use super::supervisor::trace_back;
use super::{Limits, Run, Stopped, Supervisor};
use crate::plant::{EventId, Plant, StateId, StateSet, Transition};

/// The reachable product of a plant and a supervisor without gaps.
pub struct ClosedLoop {
    /// Breadth first, so the initial ones lead.
    pub states: Vec<(StateId, u32)>,
    /// By rising source.
    pub transitions: Vec<(u32, EventId, u32)>,
    starts: Vec<usize>,
    reached_by: Vec<Option<(u32, Transition)>>,
}

/// What a supervisor does to the plant's transitions and states. Each list is sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Effect {
    /// Their source is reached, but they never occur.
    pub always_prevented: Vec<Transition>,
    pub sometimes_prevented: Vec<Transition>,
    /// The plant alone reaches them, and the closed loop does not.
    pub no_longer_reached: StateSet,
}

impl ClosedLoop {
    pub fn new(plant: &Plant, supervisor: &Supervisor, limits: &Limits) -> Result<Self, Stopped> {
        Self::until(plant, supervisor, |_| false, limits)
    }

    /// The closed loop up to its first state that is `wanted`.
    pub(super) fn until(
        plant: &Plant,
        supervisor: &Supervisor,
        wanted: impl Fn((StateId, u32)) -> bool,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let mut states = Interner::starting_with(plant.initial().iter().map(|&state| (state, 0)));
        let mut reached_by = vec![None; states.len()];
        let (mut transitions, mut starts) = (Vec::new(), vec![0]);
        let mut done = 0;
        while let Some(&(state, memory)) =
            states.values().get(done as usize).filter(|&&pair| !wanted(pair))
        {
            limits.step(states.len(), || 4 * states.bytes() + vec_bytes(&transitions))?;
            for &step in plant.from(state) {
                let Some(memory) = supervisor.follow(plant, memory, step.event) else { continue };
                let (target, new) = states.intern((step.to, memory));
                if new {
                    reached_by.push(Some((done, step)));
                }
                transitions.push((done, step.event, target));
            }
            starts.push(transitions.len());
            done += 1;
        }
        Ok(Self { states: states.values().to_vec(), transitions, starts, reached_by })
    }

    pub fn from(&self, id: u32) -> &[(u32, EventId, u32)] {
        &self.transitions[self.starts[id as usize]..self.starts[id as usize + 1]]
    }

    /// The plant's transitions that the supervisor prevents at a state of the closed loop.
    pub fn prevented<'a>(
        &self,
        plant: &'a Plant,
        supervisor: &'a Supervisor,
        id: u32,
    ) -> impl Iterator<Item = Transition> + use<'a> {
        let (state, memory) = self.states[id as usize];
        let enable = &supervisor.state(memory).enable;
        plant.from(state).iter().copied().filter(move |step| !plant.is_enabled(step.event, enable))
    }

    /// A shortest run to a state of the closed loop.
    pub fn run_to(&self, id: u32) -> Run {
        Run::ending_in(self.states[id as usize].0, trace_back(&self.reached_by, id))
    }

    /// For each state, whether a marked state can be reached from it.
    pub fn coreachable(&self, plant: &Plant) -> Vec<bool> {
        let mut incoming: Vec<_> =
            self.transitions.iter().map(|&(from, _, to)| (to, from)).collect();
        incoming.sort_unstable();
        let mut can_finish = vec![false; self.states.len()];
        let mut pending: Vec<_> = (0..)
            .zip(&self.states)
            .filter(|(_, pair)| plant.marked().has(pair.0))
            .map(|(id, _)| id)
            .collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut can_finish[id as usize], true) {
                let edges = incoming[incoming.partition_point(|edge| edge.0 < id)..].iter();
                pending.extend(edges.take_while(|edge| edge.0 == id).map(|edge| edge.1));
            }
        }
        can_finish
    }

    pub fn effect(&self, plant: &Plant, supervisor: &Supervisor) -> Effect {
        let mut visits = vec![0usize; plant.state_count()];
        let mut prevented = std::collections::BTreeMap::<_, usize>::new();
        for (&(state, _), id) in self.states.iter().zip(0..) {
            visits[state.index()] += 1;
            self.prevented(plant, supervisor, id)
                .for_each(|step| *prevented.entry(step).or_default() += 1);
        }
        let (always_prevented, sometimes_prevented) =
            prevented.keys().partition(|step| prevented[step] == visits[step.from.index()]);
        Effect {
            always_prevented,
            sometimes_prevented,
            no_longer_reached: plant.reachable().filter(|state| visits[state.index()] == 0),
        }
    }

    /// Shortest runs to the plant states at which the supervisor disables all that could happen.
    pub fn stops(&self, plant: &Plant, supervisor: &Supervisor, most: usize) -> Vec<Run> {
        let mut seen = Interner::default();
        let stuck = self.states.iter().zip(0..).filter(|&(&(state, memory), _)| {
            plant.is_stopped(state, &supervisor.state(memory).enable) && seen.intern(state).1
        });
        stuck.take(most).map(|(_, id)| self.run_to(id)).collect()
    }
}
