//! Starting a session on a system, and handing the page its composition.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Session;
use crate::model::{ComposeError, Extent, Model, Part, compose};
use crate::query::Problem;
use crate::solve::{Limits, Stopped};

/// A composition is held by the session, the solver's plant, a message and the page.
const COPIES: usize = 4;

impl Session {
    /// For a lone plant or a system, within a limit of so many MiB.
    pub fn open(model: Model, memory_mib: usize, limits: &Limits) -> Result<Self, ComposeError> {
        if !model.is_system() {
            return Problem::new(model).map(Self::new).map_err(ComposeError::Flawed);
        }
        match compose(
            &model,
            Extent::Verification,
            &limits.clone().with_memory(memory_mib / COPIES),
        ) {
            Ok(composition) => Ok(Self::new(Problem::with_origin(model, composition))),
            Err(ComposeError::Stopped(Stopped::Memory(_))) => {
                Err(Stopped::Memory(memory_mib).into())
            }
            Err(error) => Err(error),
        }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compose;

/// As in [`crate::model::Composition`]. All other answers about the system speak of this model.
#[derive(Serialize, Deserialize)]
pub struct ComposedPlant {
    pub model: Rc<Model>,
    pub parts: Rc<Vec<Part>>,
}

impl Compose {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        _: &Limits,
    ) -> Result<ComposedPlant, Stopped> {
        let Problem { model, origin, .. } = &session.solver.problem;
        let parts = origin.as_ref().map(|origin| origin.parts.clone()).unwrap_or_default();
        Ok(ComposedPlant { model: Rc::new(Model::clone(model)), parts: Rc::new(parts) })
    }
}
