//! From the states and transitions of a composition back to those of the automata.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Part;
use crate::model::{Model, Transition};

pub struct Projection {
    pub system: Rc<Model>,
    pub composed: Rc<Model>,
    /// As in [`super::Composition`].
    pub parts: Rc<Vec<Part>>,
    owners: Vec<Vec<usize>>,
    /// The system's transitions, by source, event and target.
    transitions: FxHashMap<[usize; 3], usize>,
}

impl Projection {
    pub fn new(system: Rc<Model>, composed: Rc<Model>, parts: Rc<Vec<Part>>) -> Self {
        let transitions =
            system.transitions.iter().map(|t| [t.from, t.event, t.to]).zip(0..).collect();
        Self { owners: system.owners(), system, composed, parts, transitions }
    }

    /// One for each component, or none if there is no such composed state.
    pub fn parts(&self, state: usize) -> &[Part] {
        let width = self.system.components.len();
        self.parts.get(state * width..(state + 1) * width).unwrap_or_default()
    }

    /// The system's states that make up a composed state.
    pub fn states(&self, state: usize) -> impl Iterator<Item = usize> {
        self.parts(state).iter().filter_map(|part| part.state())
    }

    /// The components that are in their sinks.
    pub fn sunk(&self, state: usize) -> impl Iterator<Item = usize> {
        self.parts(state).iter().enumerate().filter(|it| *it.1 == Part::SINK).map(|it| it.0)
    }

    /// The components that have an event.
    pub fn owners(&self, event: usize) -> &[usize] {
        &self.owners[event]
    }

    /// The system's transitions that are taken together in a composed one.
    pub fn transitions(&self, step: &Transition) -> impl Iterator<Item = usize> {
        let (from, event, to) = (self.parts(step.from), step.event, self.parts(step.to));
        self.owners[event].iter().filter_map(move |&owner| {
            self.transitions
                .get(&[from.get(owner)?.state()?, event, to.get(owner)?.state()?])
                .copied()
        })
    }
}
