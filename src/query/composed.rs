//! From a system to the problem that is solved for it, for the command line and the library.

use crate::model::names::Unique;
use crate::model::{ComposeError, Extent, Model, Role, State, compose};
use crate::solve::{Limits, Stopped};

/// A composition of up to this many states is built whole even where less would do, so that a run
/// past a forbidden state names the state of every automaton.
const SMALL: usize = 10_000;

/// The composition of a system, to at least the given extent.
pub fn composed(system: &Model, extent: Extent, limits: &Limits) -> Result<Model, ComposeError> {
    let has_forbidden = system.components.iter().any(|it| it.role == Role::Specification)
        || system.states.iter().any(|state| state.forbidden);
    if extent != Extent::Whole && has_forbidden {
        match compose(system, Extent::Whole, &limits.clone().with_nodes(SMALL)) {
            Err(ComposeError::Stopped(Stopped::Nodes(_) | Stopped::Memory(_))) => {}
            whole => return Ok(whole?.model),
        }
    }
    Ok(compose(system, extent, limits)?.model)
}

/// If the automata mark states but never reach them together, the composition blocks from the
/// start. An unreachable marked state tells that from a plant in which nothing is marked.
pub fn keep_marking(system: &Model, composition: &mut Model) {
    let marks = |state: &State| state.marked && system.role_of(state.component) != Role::Monitor;
    if system.states.iter().any(marks) && !composition.states.iter().any(|state| state.marked) {
        let mut unique = Unique::default();
        composition.states.iter().for_each(|state| drop(unique.claim(&state.name)));
        composition.states.push(State { marked: true, ..State::new(unique.claim("marked")) });
    }
}
