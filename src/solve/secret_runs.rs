//! Why an opaque plant is opaque: runs through a secret state, each beside an innocent run with
//! the same observation. The choice of runs is ours.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::interner::Interner;
use super::{Cost, Goal, Limits, Run, Stopped, trace_back};
use crate::plant::{EventId, Plant, StateId, StateSet, Transition};
use crate::sorting::SharedSort;

/// A run goes on for at most this many observations after the secret, to stay easy to read.
const LATER_OBSERVATIONS: u32 = 3;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SecretRun {
    pub run: Run,
    /// How many of its steps precede the secret state.
    pub secret_at: usize,
    /// `None` if the goal is broken on this run.
    pub alibi: Option<InnocentRun>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct InnocentRun {
    pub run: Run,
    /// How many of its steps precede the state that it is in instead.
    pub innocent_at: usize,
    pub avoidance: Avoidance,
}

/// For how long a run keeps out of the secret states, from the most convincing to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Avoidance {
    Throughout,
    /// From this instant to its end.
    Since(usize),
    /// During the whole of the secret instant.
    DuringInstant,
    /// At one moment of that instant.
    AtMoment,
    /// In its first state.
    AtStart,
}

/// The secret states that the goal has to hide.
pub fn secrets_to_hide(plant: &Plant, goal: &Goal) -> StateSet {
    let states = if goal.is_initial() { plant.initial().clone() } else { plant.reachable() };
    states.filter(|state| plant.is_secret(state))
}

/// Up to `most` short runs through `secret`, with distinct observations, each with its alibi.
pub fn secret_runs(
    plant: &Plant,
    goal: &Goal,
    secret: StateId,
    most: usize,
    limits: &Limits,
) -> Result<Vec<SecretRun>, Stopped> {
    let ways = if goal.is_initial() {
        vec![Run { start: secret, steps: Vec::new() }]
    } else {
        shortest_walks(plant, secret, most, limits)?
    };
    let later =
        (1..=LATER_OBSERVATIONS).take_while(|&age| goal.rule().charge(age) != Cost::ZERO).count();
    let endings = continuations(plant, secret, later, most, limits)?;
    let mut pairs: Vec<_> = (0..ways.len())
        .flat_map(|way| (0..endings.len()).map(move |ending| (way, ending)))
        .collect();
    pairs.order_by_key(|&(way, ending)| way + ending);
    let (mut seen, mut runs) = (Interner::default(), Vec::new());
    for (way, ending) in pairs.into_iter().map(|(way, ending)| (&ways[way], &endings[ending])) {
        let run = Run { start: way.start, steps: [&way.steps[..], ending].concat() };
        let (observation, instant) = (run.observation(plant), way.observation(plant).len());
        if runs.len() < most && seen.intern((observation.clone(), instant)).1 {
            let alibi = innocent_run(plant, goal, &observation, instant, limits)?;
            runs.push(SecretRun { run, secret_at: way.steps.len(), alibi });
        }
    }
    Ok(runs)
}

/// The `most` shortest runs to `target`. They use only the `most` shortest runs to each other state.
fn shortest_walks(
    plant: &Plant,
    target: StateId,
    most: usize,
    limits: &Limits,
) -> Result<Vec<Run>, Stopped> {
    let mut ends = plant.initial().to_vec();
    let mut reached_by = vec![None; ends.len()];
    let mut visits = vec![0; plant.state_count()];
    let (mut runs, mut done) = (Vec::new(), 0);
    while let Some(&state) = ends.get(done as usize).filter(|_| runs.len() < most) {
        limits.step(0, || ends.len() * 32)?;
        if state == target {
            runs.push(Run::ending_in(state, trace_back(&reached_by, done)));
        }
        for &step in plant.from(state) {
            if visits[step.to.index()] < most {
                visits[step.to.index()] += 1;
                ends.push(step.to);
                reached_by.push(Some((done, step)));
            }
        }
        done += 1;
    }
    Ok(runs)
}

/// Up to `most` ways on from `start`, each with another observation of `length` events, or of
/// fewer if no event can follow it.
fn continuations(
    plant: &Plant,
    start: StateId,
    length: usize,
    most: usize,
    limits: &Limits,
) -> Result<Vec<Vec<Transition>>, Stopped> {
    let mut found = Vec::new();
    let mut pending = vec![(Vec::new(), StateSet::from_iter([start]))];
    while let Some((observation, entered)) = pending.pop().filter(|_| found.len() < most) {
        let states = plant.unobservable_reach(&entered, plant.controllable());
        let events: Vec<_> =
            plant.active(&states).intersection(plant.observable()).iter().take(most).collect();
        if observation.len() == length || events.is_empty() {
            let search = Search { plant, observation: &observation, limits };
            found.extend(search.run(&[start], |_, _| true, |_, _| true)?.map(|(run, _)| run.steps));
            continue;
        }
        let after = |&event: &EventId| {
            ([&observation[..], &[event]].concat(), plant.observable_reach(&states, event))
        };
        pending.extend(events.iter().rev().map(after));
    }
    Ok(found)
}

/// The most convincing run with this observation that the goal accepts as an alibi of `instant`.
fn innocent_run(
    plant: &Plant,
    goal: &Goal,
    observation: &[EventId],
    instant: usize,
    limits: &Limits,
) -> Result<Option<InnocentRun>, Stopped> {
    let first_counted = goal
        .rule()
        .horizon()
        .map_or(0, |ages| (observation.len() + 1).saturating_sub(ages as usize));
    let accepted: &[_] = if goal.is_strong() {
        &[Avoidance::Throughout, Avoidance::Since(first_counted)]
    } else if goal.is_initial() {
        &[Avoidance::Throughout, Avoidance::AtStart]
    } else {
        &[Avoidance::Throughout, Avoidance::DuringInstant, Avoidance::AtMoment]
    };
    let search = Search { plant, observation, limits };
    let starts =
        if goal.is_initial() { plant.non_secret(plant.initial()) } else { plant.initial().clone() };
    for &avoidance in accepted {
        let must_avoid = |at: usize| match avoidance {
            Avoidance::Throughout => true,
            Avoidance::Since(first) => at >= first,
            Avoidance::DuringInstant => at == instant,
            Avoidance::AtMoment | Avoidance::AtStart => false,
        };
        let may_enter = |state, at| !(must_avoid(at) && plant.is_secret(state));
        let is_innocent = |state, at| at == instant && !plant.is_secret(state);
        if let Some((run, innocent_at)) = search.run(&starts, may_enter, is_innocent)? {
            return Ok(Some(InnocentRun { run, innocent_at, avoidance }));
        }
    }
    Ok(None)
}

/// A breadth-first search for runs with one observation, with every event enabled.
struct Search<'a> {
    plant: &'a Plant,
    observation: &'a [EventId],
    limits: &'a Limits,
}

impl Search<'_> {
    /// A shortest run that stays where it `may_enter` and passes a state that is `wanted`, with
    /// the number of steps before the first such state. Both tests also get the instant.
    fn run(
        &self,
        starts: &[StateId],
        may_enter: impl Fn(StateId, usize) -> bool,
        wanted: impl Fn(StateId, usize) -> bool,
    ) -> Result<Option<(Run, usize)>, Stopped> {
        let (mut places, mut reached_by, mut queue) =
            (Interner::default(), Vec::new(), VecDeque::new());
        queue.extend(starts.iter().map(|&state| (state, 0, None, 0, None)));
        while let Some((state, instant, passed, length, origin)) = queue.pop_front() {
            self.limits.step(places.len(), || 4 * places.bytes() + queue.capacity() * 64)?;
            let passed: Option<usize> = passed.or(wanted(state, instant).then_some(length));
            if !may_enter(state, instant) {
                continue;
            }
            let (id, true) = places.intern((state, instant, passed.is_some())) else { continue };
            reached_by.push(origin);
            if let Some(passed) = passed.filter(|_| instant == self.observation.len()) {
                return Ok(Some((Run::ending_in(state, trace_back(&reached_by, id)), passed)));
            }
            for &step in self.plant.from(state) {
                let seen = self.plant.is_observable(step.event);
                if !seen || self.observation.get(instant) == Some(&step.event) {
                    queue.push_back((
                        step.to,
                        instant + usize::from(seen),
                        passed,
                        length + 1,
                        Some((id, step)),
                    ));
                }
            }
        }
        Ok(None)
    }
}
