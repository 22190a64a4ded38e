//! Supervisors: whole, or at work.

use std::fmt;

use super::{Plant, SolveError};
use crate::query::{self, Execution, Problem, SupervisorTable};
use crate::solve::{self, ClosedLoop, Demand, Limits, Stopped};

/// A supervisor of a plant. Its states are numbered from 0, where it starts.
#[derive(Clone, Debug)]
pub struct Supervisor {
    pub(super) problem: Problem,
    pub(super) supervisor: solve::Supervisor,
    table: SupervisorTable,
    cost: u64,
}

/// A supervisor that works out each decision when the observation for it arrives.
pub struct Online<'a> {
    pub(super) solver: &'a mut query::Solver,
    pub(super) execution: Execution,
}

impl Supervisor {
    pub(super) fn new(problem: &Problem, supervisor: solve::Supervisor, cost: u64) -> Self {
        Self { problem: problem.clone(), table: problem.table(&supervisor), supervisor, cost }
    }

    /// The total charge of the closed loop's worst run: 0 unless the goal is graded.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.table.states.len()
    }

    /// The controllable events that it enables in `state`, or `None` if it has no such state.
    pub fn enabled(&self, state: usize) -> Option<&[String]> {
        Some(&self.table.states.get(state)?.enable)
    }

    /// Its state after observing `event`. It has one for every observation that can occur.
    pub fn next(&self, state: usize, event: &str) -> Option<usize> {
        self.table.states.get(state)?.next.get(event).copied()
    }

    /// All of it, as a supervisor file has it.
    pub fn table(&self) -> &SupervisorTable {
        &self.table
    }

    /// What it disables and when, in a line or two for people. The wording may change.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn summary(&self, limits: &Limits) -> Result<String, Stopped> {
        let closed_loop = ClosedLoop::new(&self.problem.plant, &self.supervisor, limits)?;
        let summary = self.problem.summary(&self.supervisor, &closed_loop, limits)?;
        Ok(self.problem.words(str::to_owned).summary(&summary))
    }

    /// A shortest string after which the closed loop breaks `demand`, even if that was not asked
    /// for. Where no state is marked, nothing counts as blocking.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn breaks(&self, demand: Demand, limits: &Limits) -> Result<Option<Vec<String>>, Stopped> {
        let run = solve::run_breaking(&self.problem.plant, &self.supervisor, demand, limits)?;
        Ok(run.map(|run| self.problem.event_names(run.events())))
    }

    /// A supervisor with the same closed loop, and often far fewer states.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn reduced(&self, limits: &Limits) -> Result<Self, Stopped> {
        Ok(Self::new(
            &self.problem,
            self.supervisor.reduce(&self.problem.plant, limits)?,
            self.cost,
        ))
    }

    /// The plant under this supervisor, as a plant of its own.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn closed_loop(&self, limits: &Limits) -> Result<Plant, Stopped> {
        let closed_loop = ClosedLoop::new(&self.problem.plant, &self.supervisor, limits)?;
        Ok(Plant(Problem::of_composition(self.problem.closed_loop_automaton(&closed_loop))))
    }
}

impl Online<'_> {
    /// The total charge of the closed loop's worst run.
    pub fn cost(&self) -> u64 {
        self.execution.cost()
    }

    /// The controllable events that are enabled until the next observation.
    pub fn enabled(&self) -> Vec<String> {
        self.solver.problem.event_names(self.execution.decision().iter())
    }

    /// The events that can be observed next.
    pub fn possible(&self) -> Vec<String> {
        self.solver.problem.event_names(self.execution.possible(&self.solver.problem).iter())
    }

    /// Hears an observation, and takes the next decision.
    ///
    /// # Errors
    /// If `event` cannot be observed now, or a limit is reached first. Nothing changes then.
    pub fn observe(&mut self, event: &str, limits: &Limits) -> Result<(), SolveError> {
        self.execution.observe(self.solver, event, limits)?.map_err(SolveError::Input)
    }
}

impl fmt::Debug for Online<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Online").field("enabled", &self.enabled()).finish_non_exhaustive()
    }
}
