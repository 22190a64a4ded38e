//! What the next edit applies to.

use std::collections::BTreeSet;

use crate::model::{Model, Transition};

/// All transitions from one state to another. They are drawn, selected and bent as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
}

impl Arrow {
    pub fn of(transition: &Transition) -> Self {
        Self { from: transition.from, to: transition.to }
    }

    pub fn is_loop(self) -> bool {
        self.from == self.to
    }

    /// The arrow's transitions, with their indices in the model.
    pub fn transitions(self, model: &Model) -> impl Iterator<Item = (usize, &Transition)> {
        model.transitions.iter().enumerate().filter(move |(_, other)| Self::of(other) == self)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub states: BTreeSet<usize>,
    pub arrows: BTreeSet<Arrow>,
    /// An automaton of a system, as a whole. Nothing else is selected with it.
    pub component: Option<usize>,
}

impl Selection {
    pub fn of_states(states: impl IntoIterator<Item = usize>) -> Self {
        Self { states: states.into_iter().collect(), ..Self::default() }
    }

    pub fn of_arrow(arrow: Arrow) -> Self {
        Self { arrows: [arrow].into(), ..Self::default() }
    }

    pub fn of_component(component: usize) -> Self {
        Self { component: Some(component), ..Self::default() }
    }

    /// How many items it has.
    pub fn len(&self) -> usize {
        self.states.len() + self.arrows.len() + usize::from(self.component.is_some())
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The automaton that it is, or that its first item lies in.
    pub fn component_in(&self, model: &Model) -> Option<usize> {
        let state = self.states.first().or(self.arrows.first().map(|arrow| &arrow.from));
        self.component.or(state.and_then(|&state| Some(model.states.get(state)?.component)))
    }

    /// The selected state, if nothing else is selected.
    pub fn only_state(&self) -> Option<usize> {
        self.states.first().copied().filter(|_| self.states.len() == 1 && self.arrows.is_empty())
    }

    /// The selected arrow, if nothing else is selected.
    pub fn only_arrow(&self) -> Option<Arrow> {
        self.arrows.first().copied().filter(|_| self.arrows.len() == 1 && self.states.is_empty())
    }

    /// Adds what `other` has and this lacks, and removes what both have.
    pub fn toggled(&self, other: &Self) -> Self {
        Self {
            states: &self.states ^ &other.states,
            arrows: &self.arrows ^ &other.arrows,
            component: None,
        }
    }

    /// Drops what `model` does not have.
    pub(super) fn confine_to(&mut self, model: &Model) {
        self.component.take_if(|component| *component >= model.components.len());
        self.states.retain(|&state| state < model.states.len());
        self.arrows.retain(|arrow| arrow.transitions(model).next().is_some());
    }
}
