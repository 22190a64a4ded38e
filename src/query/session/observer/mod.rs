//! The observer and the reverse observer as the page shows them: whole if they are small, and
//! otherwise as far as they have been opened.

mod picture;
mod table;

use serde::{Deserialize, Serialize};

use super::diagram::MOST_STEPPED;
use super::{EXPLANATION_NODES, Session};
use crate::plant::{EventId, StateSet};
use crate::query::Solver;
use crate::solve::{Direction, Leak, Limits, Observer, Stopped};
pub use picture::Discovery;
pub use table::{BuildTwoWayTable, Cell, TwoWayTable};

/// How far an observer is built to count its states, in states and in MiB.
const COUNTED: (usize, usize) = (5000, 16);
/// How many states of a large observer are built at first, beyond the ways to its leaks.
const SURROUNDINGS: usize = 40;
/// The most plant states that the estimates may hold in all. They are all sent to the page.
const WEIGHT: usize = 4_000_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BuildObserver {
    pub direction: Direction,
    /// For one that is not whole: the states that were opened, in order.
    pub opened: Vec<u32>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct ObserverDiagram {
    pub direction: Direction,
    /// The first is the initial one.
    pub states: Vec<ObserverState>,
    pub size: ObserverSize,
    /// Whether it has all states and transitions.
    pub is_whole: bool,
    /// The revealing state that the shortest observation leads to.
    pub revealing: Search<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ObserverSize {
    Exactly { states: usize, revealing: usize },
    AtLeast(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Search<T> {
    Found(T),
    /// There is none.
    Exhausted,
    /// A limit was reached, which says nothing of the plant.
    Stopped,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct ObserverState {
    pub estimate: StateSet,
    pub is_revealing: bool,
    pub next: Vec<(EventId, usize)>,
    /// How many transitions it has, if it has not been expanded.
    pub more: usize,
    /// The state and the event by which it was first found.
    pub found_by: Option<(usize, EventId)>,
}

impl<T> Search<T> {
    pub fn found(self) -> Option<T> {
        if let Self::Found(found) = self { Some(found) } else { None }
    }

    fn map<U>(self, change: impl FnOnce(T) -> U) -> Search<U> {
        match self {
            Self::Found(found) => Search::Found(change(found)),
            Self::Exhausted => Search::Exhausted,
            Self::Stopped => Search::Stopped,
        }
    }
}

impl BuildObserver {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<ObserverDiagram, Stopped> {
        let hindsight = leak(&session.solver, "infinite", limits);
        let mut built = Built::new(&session.solver, self.direction, &hindsight, limits)?;
        for &state in &self.opened {
            if (state as usize) < built.observer.len() {
                built.observer.expand(state);
            }
        }
        built.diagram()
    }
}

fn leak(solver: &Solver, goal: &str, limits: &Limits) -> Search<Leak> {
    let goal = goal.parse().expect("it names a goal");
    match solver.leak_under(&goal, &limits.clone().with_nodes(EXPLANATION_NODES)) {
        Ok(leak) => leak.map_or(Search::Exhausted, Search::Found),
        Err(_) => Search::Stopped,
    }
}

/// An observer with its telling part expanded. The graph and the table number its states alike.
struct Built {
    observer: Observer,
    direction: Direction,
    size: ObserverSize,
    is_whole: bool,
    revealing: Search<usize>,
    /// Its state in the cell of the two-way table that the infinite-step leak reveals.
    in_leak: Option<usize>,
}

impl Built {
    fn new(
        solver: &Solver,
        direction: Direction,
        hindsight: &Search<Leak>,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let mut observer = Observer::start(&solver.problem.plant, direction);
        let counted =
            observer.complete(&limits.clone().with_nodes(COUNTED.0).with_memory(COUNTED.1));
        let mut all_revealing = (0..observer.len()).filter(|&id| observer.is_revealing(id as u32));
        let nearest = all_revealing.next();
        let size = match counted {
            Ok(()) => {
                let revealing = nearest.iter().count() + all_revealing.count();
                ObserverSize::Exactly { states: observer.len(), revealing }
            }
            Err(Stopped::Time) => return Err(Stopped::Time),
            Err(_) => ObserverSize::AtLeast(observer.len()),
        };
        let observation = match (nearest, counted, direction) {
            (Some(id), ..) => Search::Found(observer.observation_of(id as u32)),
            (None, Ok(()), _) => Search::Exhausted,
            (.., Direction::Forward) => {
                leak(solver, "current", limits).map(|it| it.play.observation)
            }
            (.., Direction::Reverse) => {
                leak(solver, "initial", limits).map(|it| it.play.observation)
            }
        };
        let is_whole = counted.is_ok() && observer.len() <= MOST_STEPPED;
        if !is_whole {
            observer = Observer::start(&solver.problem.plant, direction);
            observer.expand_first(SURROUNDINGS, limits)?;
        }
        let revealing = match observation {
            Search::Found(events) => Search::Found(observer.follow(&events, limits)? as usize),
            other => other.map(|_| 0),
        };
        let in_leak = match hindsight {
            Search::Found(leak) => {
                let (before, after) = leak.play.observation.split_at(leak.instant);
                let events = if direction == Direction::Forward { before } else { after };
                Some(observer.follow(events, limits)? as usize)
            }
            _ => None,
        };
        Ok(Self { observer, direction, size, is_whole, revealing, in_leak })
    }

    fn diagram(mut self) -> Result<ObserverDiagram, Stopped> {
        let (mut states, mut weight) = (Vec::new(), 0);
        for id in 0..self.observer.len() as u32 {
            let (estimate, next) = (self.observer.estimate(id), self.observer.transitions_from(id));
            let next: Vec<_> = next.iter().map(|&(event, to)| (event, to as usize)).collect();
            weight += estimate.len();
            if weight > WEIGHT {
                return Err(Stopped::Nodes(states.len()));
            }
            states.push(ObserverState {
                estimate,
                is_revealing: self.observer.is_revealing(id),
                more: self.observer.events_at(id).len() - next.len(),
                next,
                found_by: self.observer.reached_by(id).map(|(from, event)| (from as usize, event)),
            });
        }
        let Self { direction, size, is_whole, revealing, .. } = self;
        Ok(ObserverDiagram { direction, states, size, is_whole, revealing })
    }
}

impl ObserverDiagram {
    /// "O3", or in the reverse observer "R3".
    pub fn name(&self, state: usize) -> String {
        format!("{}{state}", if self.direction == Direction::Forward { 'O' } else { 'R' })
    }

    /// The states from the initial one to this one.
    pub fn way(&self, state: usize) -> Vec<usize> {
        let before = |&state: &usize| self.states[state].found_by.map(|(from, _)| from);
        let mut way: Vec<_> = std::iter::successors(Some(state), before).collect();
        way.reverse();
        way
    }

    /// An observation that gives a state, in the order in which it is made.
    pub fn observation(&self, state: usize) -> Vec<EventId> {
        let found = self.way(state).into_iter().filter_map(|state| self.states[state].found_by);
        let mut events: Vec<_> = found.map(|(_, event)| event).collect();
        if self.direction == Direction::Reverse {
            events.reverse();
        }
        events
    }
}
