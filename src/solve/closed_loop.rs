//! The plant under a supervisor: what it can still do, and what it no longer can.

use super::interner::Interner;
use super::supervisor::trace_back;
use super::{Limits, Run, Stopped, Supervisor};
use crate::plant::{EventId, Plant, StateId, Transition};

/// The reachable product of a plant and a supervisor without gaps.
pub struct ClosedLoop {
    /// Breadth first, so the initial ones lead.
    pub states: Vec<(StateId, u32)>,
    pub transitions: Vec<(u32, EventId, u32)>,
    reached_by: Vec<Option<(u32, Transition)>>,
}

/// The supervisor's state after `step`, if it allows it.
fn follow(plant: &Plant, supervisor: &Supervisor, state: u32, step: Transition) -> Option<u32> {
    if !plant.is_enabled(step.event, &supervisor.state(state).enable) {
        None
    } else if plant.is_observable(step.event) {
        supervisor.state(state).after(step.event)
    } else {
        Some(state)
    }
}

impl ClosedLoop {
    pub fn new(plant: &Plant, supervisor: &Supervisor, limits: &Limits) -> Result<Self, Stopped> {
        let mut states = Interner::starting_with(plant.initial().iter().map(|&state| (state, 0)));
        let mut reached_by = vec![None; states.len()];
        let mut transitions = Vec::new();
        let mut done = 0;
        while let Some(&(state, memory)) = states.values().get(done as usize) {
            limits.step(states.len(), || 3 * states.bytes() + transitions.capacity() * 12)?;
            for &step in plant.from(state) {
                let Some(memory) = follow(plant, supervisor, memory, step) else { continue };
                let (target, new) = states.intern((step.to, memory));
                if new {
                    reached_by.push(Some((done, step)));
                }
                transitions.push((done, step.event, target));
            }
            done += 1;
        }
        Ok(Self { states: states.values().to_vec(), transitions, reached_by })
    }

    /// Shortest runs to the plant states at which the supervisor disables all that could happen.
    pub fn stops(&self, plant: &Plant, supervisor: &Supervisor, most: usize) -> Vec<Run> {
        let mut seen = Interner::default();
        let stuck = self.states.iter().zip(0..).filter(|&(&(state, memory), _)| {
            !plant.from(state).is_empty()
                && plant.enabled_from(state, &supervisor.state(memory).enable).next().is_none()
                && seen.intern(state).1
        });
        stuck
            .take(most)
            .map(|(&(state, _), id)| Run::ending_in(state, trace_back(&self.reached_by, id)))
            .collect()
    }
}

/// The shortest runs, with distinct strings, whose last step `wider` allows and `other` does not.
/// There are none exactly when `other` allows all that `wider` does.
pub fn allowed_only_by(
    plant: &Plant,
    wider: &Supervisor,
    other: &Supervisor,
    most: usize,
    limits: &Limits,
) -> Result<Vec<Run>, Stopped> {
    let mut triples = Interner::starting_with(plant.initial().iter().map(|&state| (state, 0, 0)));
    let mut reached_by = vec![None; triples.len()];
    let (mut runs, mut strings) = (Vec::new(), Interner::default());
    let mut done = 0;
    while let Some(&(state, first, second)) =
        triples.values().get(done as usize).filter(|_| runs.len() < most)
    {
        limits.step(triples.len(), || 3 * triples.bytes())?;
        for &step in plant.from(state) {
            let Some(first) = follow(plant, wider, first, step) else { continue };
            if let Some(second) = follow(plant, other, second, step) {
                if triples.intern((step.to, first, second)).1 {
                    reached_by.push(Some((done, step)));
                }
                continue;
            }
            let mut run = Run::ending_in(state, trace_back(&reached_by, done));
            run.steps.push(step);
            if strings.intern(run.events()).1 {
                runs.push(run);
            }
        }
        done += 1;
    }
    runs.truncate(most);
    Ok(runs)
}
