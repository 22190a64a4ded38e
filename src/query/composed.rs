//! From a system to the problem that is solved for it.

use std::sync::Arc;

use super::problem::Origin;
use super::{Problem, Words};
use crate::model::{ComposeError, Composition, Extent, Model, Role, compose};
use crate::plant::StateId;
use crate::solve::{ClosedLoop, Limits, Stopped, Summary, Supervisor};

/// A composition of up to this many states is built whole even where less would do, so that a run
/// past a forbidden state names the state of every automaton.
const SMALL: usize = 10_000;

impl Problem {
    /// For a system, which is composed to at least the given extent.
    pub fn of_system(
        system: &Model,
        extent: Extent,
        limits: &Limits,
    ) -> Result<Self, ComposeError> {
        if system.require.nonblocking && !has_marks(system) {
            let cause = "nonblocking is demanded, but no state is marked in a plant or a \
                         specification; mark the states in which a job is done, or drop the demand";
            return Err(ComposeError::Flawed(cause.into()));
        }
        Ok(Self::with_origin(system.clone(), at_least(system, extent, limits)?))
    }

    pub fn with_origin(system: Model, Composition { model, parts }: Composition) -> Self {
        let mut problem = Self::of_composition(model);
        if problem.plant.marked().is_empty() && has_marks(&system) {
            problem.plant = Arc::new(Arc::unwrap_or_clone(problem.plant).with_unreached_marks());
        }
        problem.origin = Some(Arc::new(Origin { system, parts }));
        problem
    }

    /// What a supervisor disables and when, given its closed loop.
    pub fn summary(
        &self,
        supervisor: &Supervisor,
        closed_loop: &ClosedLoop,
        limits: &Limits,
    ) -> Result<Summary, Stopped> {
        let origin = self.origin.as_deref();
        let count = origin.map_or(0, |it| it.system.components.len());
        let part = |state: StateId, component: usize| {
            origin?.parts[state.index() * count + component].state()
        };
        closed_loop.summary(&self.plant, supervisor, (count, &part), limits)
    }

    /// `show` makes a name fit for its medium.
    pub fn words(&self, show: fn(&str) -> String) -> Words<'_> {
        let words = Words::new(&self.model, show);
        match &self.origin {
            Some(origin) => words.of_parts(&origin.system, &origin.parts),
            None => words,
        }
    }
}

fn has_marks(system: &Model) -> bool {
    system.states.iter().any(|it| it.marked && system.role_of(it.component) != Role::Monitor)
}

fn at_least(system: &Model, extent: Extent, limits: &Limits) -> Result<Composition, ComposeError> {
    let has_forbidden = system.components.iter().any(|it| it.role == Role::Specification)
        || system.states.iter().any(|state| state.forbidden);
    let least = compose(system, extent, limits)?;
    if extent == Extent::Whole || !has_forbidden || least.model.states.len() > SMALL {
        return Ok(least);
    }
    match compose(system, Extent::Whole, &limits.clone().with_nodes(SMALL)) {
        Err(ComposeError::Stopped(Stopped::Nodes(_) | Stopped::Memory(_))) => Ok(least),
        whole => whole,
    }
}
