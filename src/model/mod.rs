//! A plant, or a system of automata, as people write and draw it: names, flags and positions.
//!
//! File formats, the editor and pictures all work on a [`Model`]. It may be half-drawn; the solver
//! works on the checked and indexed `Plant` made from it, or from its composition.

mod compose;
mod flags;
mod flaw;
pub mod names;
mod role;
mod system;

use serde::{Deserialize, Serialize};

pub use compose::{ComposeError, Composition, Extent, Part, Projection, compose};
pub use flags::{Composed, EventFlag, StateFlag};
pub use flaw::Flaw;
pub use role::Role;
pub use system::Component;

use crate::plant::{self, EventId, StateId};
use crate::solve::{Demands, Goal};

/// Names are non-empty, and unique among events, among components and among the states of one
/// component. Transitions index existing events and states, and stay within a component. The serde
/// form is for messages to the worker only: saved files have types of their own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Model {
    pub name: String,
    pub events: Vec<Event>,
    pub states: Vec<State>,
    pub transitions: Vec<Transition>,
    /// `None` stands for the default goal.
    pub goal: Option<Goal>,
    /// What the closed loop must satisfy, besides the goal and avoiding forbidden states.
    pub require: Demands,
    /// The automata of a system, whose states and transitions are all in the lists above. It is
    /// empty for a lone plant.
    pub components: Vec<Component>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Event {
    pub name: String,
    pub observable: bool,
    pub controllable: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub name: String,
    pub initial: bool,
    pub secret: bool,
    /// Only the demands depend on it; opacity does not.
    pub marked: bool,
    pub forbidden: bool,
    pub position: Option<Point>,
    /// Its place in [`Model::components`], or 0 in a lone plant.
    pub component: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Transition {
    pub from: usize,
    pub event: usize,
    pub to: usize,
    /// The user's bend, shared by all transitions between the same two states: how far the middle
    /// of the arrow lies to the left of straight, or for a loop its direction in radians.
    pub bend: Option<f64>,
}

/// A place in a drawing, in CSS pixels with y downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Event {
    /// An observable, controllable event.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), observable: true, controllable: true }
    }
}

impl State {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// The flags that it has.
    pub fn flags(&self) -> impl Iterator<Item = StateFlag> {
        StateFlag::ALL.into_iter().filter(|flag| flag.of(self))
    }
}

impl Transition {
    pub fn new(from: usize, event: usize, to: usize) -> Self {
        Self { from, event, to, bend: None }
    }

    /// The same transition as the plant has it.
    pub fn step(&self) -> plant::Transition {
        plant::Transition {
            from: StateId(self.from as u32),
            event: EventId(self.event as u32),
            to: StateId(self.to as u32),
        }
    }
}

impl Model {
    pub fn state_named(&self, name: &str) -> Option<usize> {
        self.states.iter().position(|state| state.name == name)
    }

    pub fn event_named(&self, name: &str) -> Option<usize> {
        self.events.iter().position(|event| event.name == name)
    }

    /// Whether a supervisor has more to do than keep a secret.
    pub fn has_demands(&self) -> bool {
        !self.require.is_empty()
            || StateFlag::Forbidden.is_used(self)
            || self.components.iter().any(|component| component.role == Role::Specification)
    }

    /// Whether what [`Model`] promises of names and indices holds. It is for assertions.
    pub fn is_well_formed(&self) -> bool {
        fn are_names<'a>(mut names: impl Iterator<Item = (usize, &'a String)>) -> bool {
            let mut seen = rustc_hash::FxHashSet::default();
            names.all(|(scope, name)| !name.is_empty() && seen.insert((scope, name)))
        }
        let (states, events) = (self.states.len(), self.events.len());
        are_names(self.states.iter().map(|state| (state.component, &state.name)))
            && are_names(self.events.iter().map(|event| (0, &event.name)))
            && are_names(self.components.iter().map(|component| (0, &component.name)))
            && self.states.iter().all(|state| state.component < self.components.len().max(1))
            && self.components.iter().flat_map(|it| &it.blocked).all(|&event| event < events)
            && self.transitions.iter().all(|t| {
                t.from.max(t.to) < states
                    && t.event < events
                    && self.states[t.from].component == self.states[t.to].component
            })
    }

    /// For each event, whether some transition has it.
    pub fn used_events(&self) -> Vec<bool> {
        let mut used = vec![false; self.events.len()];
        for transition in &self.transitions {
            used[transition.event] = true;
        }
        used
    }
}
