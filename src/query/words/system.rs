//! The automata of a system, in sentences about its composition.

use super::Words;
use crate::draw::{NameKind, Text};
use crate::model::{Model, Part, Role};
use crate::plant::Transition;
use crate::solve::Run;

impl<T: Text> Words<'_, T> {
    /// The model as the user has it, which may be a system.
    pub(super) fn drawn(&self) -> &Model {
        self.system.map_or(self.model, |it| it.0)
    }

    pub(super) fn automaton(&self, component: usize) -> T {
        T::name((self.show)(&self.drawn().components[component].name), NameKind::Automaton)
    }

    /// A state of one automaton.
    pub(super) fn part(&self, state: usize) -> T {
        T::name((self.show)(&self.drawn().states[state].name), NameKind::State)
    }

    /// The automaton that has that state.
    pub(super) fn owner(&self, state: usize) -> T {
        self.automaton(self.drawn().states[state].component)
    }

    fn parts(&self, composed: usize) -> &[Part] {
        let width = self.drawn().components.len();
        self.system.and_then(|it| it.1.get(composed * width..)?.get(..width)).unwrap_or_default()
    }

    /// The first specification that is in its sink in a composed state.
    pub(super) fn broken(&self, composed: usize) -> Option<usize> {
        let mut parts = self.parts(composed).iter().zip(&self.drawn().components);
        parts.position(|(part, it)| *part == Part::SINK && it.role == Role::Specification)
    }

    /// If a run's last step breaks a specification: the state that this was in, and the step.
    pub(super) fn breaking(&self, run: &Run) -> Option<(usize, Transition)> {
        let step = *run.steps.last()?;
        Some((self.parts(step.from.index())[self.broken(step.to.index())?].state()?, step))
    }
}
