//! What a supervisor disables and when, as rules that fit in a sentence. The method is ours.
//!
//! A rule is given only if it is exact: wherever the event could occur in the closed loop, it is
//! prevented if the rule's condition holds, and allowed if not.

use std::collections::{BTreeMap, VecDeque};

use serde::{Deserialize, Serialize};

use super::interner::Interner;
use super::{ClosedLoop, Limits, Stopped, Supervisor, trace_back};
use crate::plant::{EventId, EventSet, Plant, StateId};

/// More conditions than this, or more events or states in one, no longer fit in a line or two.
const MOST_CONDITIONS: usize = 2;
const MOST_EVENTS: usize = 3;
/// With more events that are disabled only sometimes, no rule is looked for.
const MOST_TRIED: usize = 8;

/// A condition on the observation so far, or on the state of a system.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Condition {
    /// It is exactly this.
    Is(Vec<EventId>),
    Lacks(EventId),
    Contains(EventId),
    /// It ends in one of these events, where `None` stands for being empty.
    EndsIn(Vec<Option<EventId>>),
    /// An automaton of the system is in one of these states.
    While(Vec<usize>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The events that are prevented wherever they could occur.
    pub always: EventSet,
    pub rules: Vec<(Condition, EventSet)>,
    /// The other events that are ever prevented.
    pub sometimes: EventSet,
    /// A shortest observation after which one of those is, and all of them that are then.
    pub shortest_case: Option<(Vec<EventId>, EventSet)>,
}

/// How many automata a plant is composed of, and the state of one of them in a state of the plant.
pub type Parts<'a> = (usize, &'a dyn Fn(StateId, usize) -> Option<usize>);

/// The events that occur, and those that are prevented, at some states of the closed loop.
#[derive(Clone, Default)]
struct Usage {
    occurs: EventSet,
    prevented: EventSet,
}

struct Reader<'a> {
    plant: &'a Plant,
    closed_loop: &'a ClosedLoop,
    /// For each state of the closed loop.
    prevented: Vec<EventSet>,
    parts: Parts<'a>,
    limits: &'a Limits,
}

impl ClosedLoop {
    pub fn summary(
        &self,
        plant: &Plant,
        supervisor: &Supervisor,
        parts: Parts,
        limits: &Limits,
    ) -> Result<Summary, Stopped> {
        let prevented = |id| self.prevented(plant, supervisor, id).map(|step| step.event).collect();
        let prevented = (0..self.states.len() as u32).map(prevented).collect();
        let reader = Reader { plant, closed_loop: self, prevented, parts, limits };
        let Usage { occurs, prevented } =
            reader.usage((), |(), _| ())?.remove(&()).unwrap_or_default();
        let (always, sometimes) = (prevented.difference(&occurs), prevented.intersection(&occurs));
        if let Some(rules) = reader.rules(&sometimes)? {
            return Ok(Summary { always, rules, ..Summary::default() });
        }
        let observation = reader.shortest_case(&sometimes);
        let events = reader
            .usage_after(&observation)?
            .remove(&Some(observation.len()))
            .unwrap_or_default()
            .prevented;
        let shortest_case = Some((observation, events.intersection(&sometimes)));
        Ok(Summary { always, rules: Vec::new(), sometimes, shortest_case })
    }
}

impl Reader<'_> {
    /// A rule for each of `events`, if a few conditions serve them all.
    fn rules(&self, events: &EventSet) -> Result<Option<Vec<(Condition, EventSet)>>, Stopped> {
        let mut rules: Vec<(Condition, EventSet)> = Vec::new();
        for event in events.iter() {
            let condition = if events.len() > MOST_TRIED { None } else { self.condition(event)? };
            let Some(condition) = condition else { return Ok(None) };
            match rules.iter().position(|rule| rule.0 == condition) {
                Some(place) => rules[place].1.insert(event),
                None if rules.len() == MOST_CONDITIONS => return Ok(None),
                None => rules.push((condition, EventSet::from_iter([event]))),
            }
        }
        Ok(Some(rules))
    }

    fn condition(&self, event: EventId) -> Result<Option<Condition>, Stopped> {
        let case = self.shortest_case(&EventSet::from_iter([event]));
        if separating(&self.usage_after(&case)?, event) == Some(vec![Some(case.len())]) {
            return Ok(Some(Condition::Is(case)));
        }
        if let Some(states) = self.deciding_states(event)? {
            return Ok(Some(Condition::While(states)));
        }
        let last = separating(&self.usage(None, |_, seen| Some(seen))?, event);
        if let Some(last) = last.filter(|last| last.len() <= MOST_EVENTS) {
            return Ok(Some(Condition::EndsIn(last)));
        }
        for seen in self.plant.observable().iter().take(4 * MOST_TRIED) {
            match separating(&self.usage(false, |before, next| before || next == seen)?, event)
                .as_deref()
            {
                Some([true]) => return Ok(Some(Condition::Contains(seen))),
                Some([false]) => return Ok(Some(Condition::Lacks(seen))),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The fewest states of one automaton that tell where `event` is prevented, if a few do.
    fn deciding_states(&self, event: EventId) -> Result<Option<Vec<usize>>, Stopped> {
        let ((count, part), mut best) = (self.parts, None::<Vec<usize>>);
        for component in 0..count {
            let mut usage = BTreeMap::<_, Usage>::new();
            for (&(state, _), id) in self.closed_loop.states.iter().zip(0..) {
                self.limits.step(0, || 0)?;
                let own = usage.entry(part(state, component)).or_default();
                if self.prevented[id as usize].contains(event) {
                    own.prevented.insert(event);
                } else if self.closed_loop.from(id).iter().any(|step| step.1 == event) {
                    own.occurs.insert(event);
                }
            }
            let states = separating(&usage, event).and_then(|it| it.into_iter().collect());
            let most = best.as_ref().map_or(MOST_EVENTS, |best| best.len() - 1);
            best = states.filter(|states: &Vec<_>| states.len() <= most).or(best);
        }
        Ok(best)
    }

    /// The usage by how much of `observation` has been seen, or `None` once another has been.
    fn usage_after(
        &self,
        observation: &[EventId],
    ) -> Result<BTreeMap<Option<usize>, Usage>, Stopped> {
        self.usage(Some(0), |count, seen| {
            count.filter(|&count| observation.get(count) == Some(&seen)).map(|count| count + 1)
        })
    }

    /// The usage by the state of an automaton that reads the observation.
    fn usage<T: Copy + Ord + std::hash::Hash>(
        &self,
        first: T,
        next: impl Fn(T, EventId) -> T,
    ) -> Result<BTreeMap<T, Usage>, Stopped> {
        let mut places =
            Interner::starting_with((0..self.plant.initial().len() as u32).map(|id| (id, first)));
        let mut all = BTreeMap::<T, Usage>::new();
        let mut done = 0;
        while let Some(&(id, state)) = places.values().get(done) {
            self.limits.step(places.len(), || places.bytes())?;
            let usage = all.entry(state).or_default();
            usage.prevented = usage.prevented.union(&self.prevented[id as usize]);
            for &(_, event, to) in self.closed_loop.from(id) {
                usage.occurs.insert(event);
                places.intern((
                    to,
                    if self.plant.is_observable(event) { next(state, event) } else { state },
                ));
            }
            done += 1;
        }
        Ok(all)
    }

    /// A shortest observation after which one of `events` is prevented. There must be one.
    fn shortest_case(&self, events: &EventSet) -> Vec<EventId> {
        let mut queue: VecDeque<_> =
            (0..self.plant.initial().len() as u32).map(|id| (id, None)).collect();
        let mut is_reached = vec![false; self.prevented.len()];
        let mut reached_by = vec![None; self.prevented.len()];
        while let Some((id, origin)) = queue.pop_front() {
            if std::mem::replace(&mut is_reached[id as usize], true) {
                continue;
            }
            reached_by[id as usize] = origin;
            if !self.prevented[id as usize].is_disjoint(events) {
                let mut string = trace_back(&reached_by, id);
                string.retain(|&event| self.plant.is_observable(event));
                return string;
            }
            for &(_, event, to) in self.closed_loop.from(id) {
                match self.plant.is_observable(event) {
                    true => queue.push_back((to, Some((id, event)))),
                    false => queue.push_front((to, Some((id, event)))),
                }
            }
        }
        unreachable!("the events are prevented somewhere")
    }
}

/// The states at which `event` is prevented, unless it also occurs at one of them.
fn separating<T: Copy>(usage: &BTreeMap<T, Usage>, event: EventId) -> Option<Vec<T>> {
    let preventing = usage.iter().filter(|(_, usage)| usage.prevented.contains(event));
    preventing.map(|(&state, usage)| (!usage.occurs.contains(event)).then_some(state)).collect()
}
