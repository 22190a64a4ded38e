//! Why the plant is opaque: runs through the secret, and their alibis.

use serde::{Deserialize, Serialize};

use super::Session;
use crate::plant::{StateId, StateSet};
use crate::solve::{Limits, SecretRun, Stopped, secrets_to_hide};

const MOST_RUNS: usize = 6;

/// About this secret state or, without one, the first.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ExplainOpacity(pub Option<StateId>);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct OpacityExplained {
    /// The secret states that the goal has to hide. Without any, there are no runs.
    pub secrets: StateSet,
    pub runs: Vec<SecretRun>,
}

impl ExplainOpacity {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<OpacityExplained, Stopped> {
        let solver = &session.solver;
        let secrets = secrets_to_hide(&solver.problem.plant, &solver.problem.goal);
        let secret = self.0.filter(|&state| secrets.has(state)).or(secrets.first().copied());
        let runs =
            secret.map(|secret| solver.secret_runs(secret, MOST_RUNS, limits)).transpose()?;
        Ok(OpacityExplained { secrets, runs: runs.unwrap_or_default() })
    }
}
