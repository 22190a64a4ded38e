//! The questions that need the whole of the chosen supervisor, however long that takes.

use serde::{Deserialize, Serialize};

use super::Session;
use crate::model::Model;
use crate::query::{Constraints, SupervisorTable};
use crate::solve::{ClosedLoop, Limits, Stopped, Supervisor};

/// Two supervisors with the same closed loop.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    Reduced,
    /// As it was synthesized or written.
    Full,
}

/// The answer is `None` if the constraints give no supervisor.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Export {
    pub constraints: Constraints,
    pub form: Form,
    pub kind: ExportKind,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum ExportKind {
    Table,
    Automaton,
    ClosedLoop,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Exported {
    Table(SupervisorTable),
    Model(Model),
}

impl Export {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<Exported>, Stopped> {
        let whole = session.chosen(&self.constraints, limits)?;
        let Some(full) = whole.shown() else { return Ok(None) };
        let reduced = match self.form {
            Form::Reduced => Some(session.reduced(&self.constraints, full, limits)?),
            Form::Full => None,
        };
        let (supervisor, problem): (&Supervisor, _) =
            (reduced.as_deref().unwrap_or(full), &session.solver.problem);
        Ok(Some(match self.kind {
            ExportKind::Table => {
                let own = self.constraints.own.clone().filter(|_| self.form == Form::Full);
                Exported::Table(own.unwrap_or_else(|| problem.table(supervisor)))
            }
            ExportKind::Automaton => Exported::Model(problem.supervisor_automaton(supervisor)),
            ExportKind::ClosedLoop => {
                let limits = limits.clone().with_nodes(crate::format::MAX_STATES);
                let closed_loop = ClosedLoop::new(&problem.plant, supervisor, &limits)?;
                Exported::Model(problem.closed_loop_automaton(&closed_loop))
            }
        }))
    }
}

/// A maximal supervisor that allows all that the chosen one does.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Improve(pub Constraints);

impl Improve {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<SupervisorTable>, Stopped> {
        let Ok(supervisor) = &session.chosen(&self.0, limits)?.supervisor else { return Ok(None) };
        let better = session.solver.improve(&session.normal_form(supervisor, limits)?, limits)?;
        Ok(better.map(|better| session.solver.problem.table(&better)))
    }
}
