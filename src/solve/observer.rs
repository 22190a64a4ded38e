//! The observer and the reverse observer: the subset construction over observations.
//!
//! Every delayed estimate is the intersection of a state of the one with a state of the other (Yin
//! and Lafortune, "A New Approach for the Verification of Infinite-Step and K-Step Opacity Using
//! Two-Way Observers", 2017).

use std::sync::Arc;

use super::interner::Interner;
use super::memory::vec_bytes;
use super::sets::{HiddenId, SetId, Sets, blocks};
use super::{Limits, Stopped, trace_back};
use crate::plant::{EventId, EventSet, Plant, StateSet};

/// Which way an observer reads the observation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Direction {
    /// A state holds where the plant can be after an observation.
    Forward,
    /// A state holds the reachable states from which an observation can be made. It reads that
    /// observation from its last event to its first.
    Reverse,
}

type Transitions = Box<[(EventId, u32)]>;

/// As much of an observer as has been expanded. State 0 is the initial one.
pub struct Observer {
    plant: Arc<Plant>,
    direction: Direction,
    sets: Sets,
    estimates: Interner<SetId>,
    /// By rising event; `None` until the state has been expanded.
    next: Vec<Option<Transitions>>,
    reached_by: Vec<Option<(u32, EventId)>>,
    transitions: usize,
}

impl Observer {
    /// The initial state alone.
    pub fn start(plant: &Arc<Plant>, direction: Direction) -> Self {
        let observed = match direction {
            Direction::Forward => plant.clone(),
            Direction::Reverse => Arc::new(plant.reachable_reversed()),
        };
        let mut sets = Sets::new(&observed);
        let initial = sets.intern(observed.initial());
        let estimates = Interner::starting_with([sets.reach(initial, HiddenId::OPEN)]);
        Self {
            plant: plant.clone(),
            direction,
            sets,
            estimates,
            next: vec![None],
            reached_by: vec![None],
            transitions: 0,
        }
    }

    /// Expands every state. If none was expanded before, they are numbered breadth first.
    pub fn complete(&mut self, limits: &Limits) -> Result<(), Stopped> {
        self.expand_first(usize::MAX, limits)
    }

    /// Expands the first states, until there are `count` or all have been expanded.
    pub fn expand_first(&mut self, count: usize, limits: &Limits) -> Result<(), Stopped> {
        let mut id = 0;
        while (id as usize) < self.len() && self.len() < count {
            limits.step(self.len(), || self.bytes())?;
            self.expand(id);
            id += 1;
        }
        Ok(())
    }

    /// Expands the states along an observation that the plant can make, and gives the last.
    pub fn follow(&mut self, observation: &[EventId], limits: &Limits) -> Result<u32, Stopped> {
        let mut events = observation.to_vec();
        if self.direction == Direction::Reverse {
            events.reverse();
        }
        events.into_iter().try_fold(0, |id, event| {
            limits.step(self.len(), || self.bytes())?;
            let next = self.expand(id).iter().find(|next| next.0 == event);
            Ok(next.expect("the plant can make the observation").1)
        })
    }

    /// The events on which a state has a transition, whether or not it has been expanded.
    pub fn events_at(&mut self, id: u32) -> EventSet {
        self.sets.active(self.estimates.values()[id as usize]).intersection(self.plant.observable())
    }

    /// The transitions of a state, which adds their targets if they are new.
    pub fn expand(&mut self, id: u32) -> &[(EventId, u32)] {
        if self.next[id as usize].is_none() {
            let events = self.events_at(id);
            let next: Box<[_]> =
                events.iter().map(|event| (event, self.add_target(id, event))).collect();
            self.transitions += next.len();
            self.next[id as usize] = Some(next);
        }
        self.transitions_from(id)
    }

    fn add_target(&mut self, id: u32, event: EventId) -> u32 {
        let entered = self.sets.next(self.estimates.values()[id as usize], event);
        let (target, new) = self.estimates.intern(self.sets.reach(entered, HiddenId::OPEN));
        if new {
            self.next.push(None);
            self.reached_by.push(Some((id, event)));
        }
        target
    }

    pub fn len(&self) -> usize {
        self.estimates.len()
    }

    /// None until the state has been expanded.
    pub fn transitions_from(&self, id: u32) -> &[(EventId, u32)] {
        self.next[id as usize].as_deref().unwrap_or_default()
    }

    pub fn estimate(&self, id: u32) -> StateSet {
        self.sets.states(self.estimates.values()[id as usize])
    }

    /// Whether the state gives a secret away. In the observer, it lies inside the secret, which
    /// breaks current-state opacity. In the reverse observer, its initial states do, which breaks
    /// initial-state opacity.
    pub fn is_revealing(&self, id: u32) -> bool {
        let states = blocks::members(self.sets.blocks(self.estimates.values()[id as usize]));
        let counts =
            |&state: &_| self.direction == Direction::Forward || self.plant.initial().has(state);
        let mut states = states.filter(counts).peekable();
        states.peek().is_some() && states.all(|state| self.plant.is_secret(state))
    }

    /// The state and the event by which a state was first found.
    pub fn reached_by(&self, id: u32) -> Option<(u32, EventId)> {
        self.reached_by[id as usize]
    }

    /// The observation by which the state was first found, in the order in which it is made.
    pub fn observation_of(&self, id: u32) -> Vec<EventId> {
        let mut events = trace_back(&self.reached_by, id);
        if self.direction == Direction::Reverse {
            events.reverse();
        }
        events
    }

    pub fn bytes(&self) -> usize {
        self.sets.bytes()
            + self.estimates.bytes()
            + vec_bytes(&self.next)
            + vec_bytes(&self.reached_by)
            + self.transitions * size_of::<(EventId, u32)>()
            + self.len() * 16
    }
}
