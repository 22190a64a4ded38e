//! Questions about one plant under one goal.

use std::collections::BTreeMap;
use std::fmt;

use super::{Online, Plant, SolveError, Supervisor};
use crate::model::{ComposeError, Extent};
use crate::query::named::{Audit, Leak, ObserverState};
use crate::query::{self, Alternatives, Execution, Problem, Request, SolvedBts, SupervisorTable};
use crate::solve::{self, Cost, Demand, Direction, Goal, Limits, Stopped};

/// Answers questions about a plant, and keeps what it has worked out. After a stop at a limit it
/// can be asked again. [`Plant::solver`](crate::Plant::solver) makes one.
///
/// ```
/// use alibi::{Cost, Limits, Options, Plant};
///
/// let (plant, _) = Plant::from_json(include_str!("../../www/examples/two-maximal.json"))?;
/// let (mut solver, limits) = (plant.solver(&"infinite".parse()?), Limits::default());
/// assert_eq!(solver.choices(&Options::default(), &limits)?, [vec!["a"], vec!["b", "c"]]);
///
/// let options = Options::default().keep(["b", "c"]);
/// let supervisor = solver.synthesize(&options, &limits)?.expect("the string can be kept");
/// assert_eq!(supervisor.summary(&limits)?, "Always disable a.");
/// let audit = solver.audit(supervisor.table(), &limits)?;
/// assert_eq!((audit.cost, audit.maximal), (Cost::ZERO, Some(true)));
///
/// let mut online = solver.run(&options, &limits)?.expect("there is a supervisor");
/// assert_eq!(online.enabled(), ["b", "c"]);
/// online.observe("o2", &limits)?;
/// assert!(online.observe("o2", &limits).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Solver(query::Solver);

/// Which of the maximal supervisors of least cost is wanted.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    keep: Vec<Vec<String>>,
    prefer: Vec<String>,
}

/// What the uncontrolled plant gives away.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// `None` when the plant is opaque.
    pub leak: Option<Leak>,
    /// The total charge of its worst run.
    pub cost: Cost,
    /// The demands that it breaks, each with a shortest string that shows it.
    pub unmet: BTreeMap<Demand, Vec<String>>,
}

/// The paper's bipartite transition system or, under a strong goal, the alibi game.
pub struct Bts {
    solver: query::Solver,
    solved: SolvedBts,
}

impl Plant {
    /// Starts to answer questions about the plant under `goal`. Each builds on the work for those
    /// before it.
    pub fn solver(&self, goal: &Goal) -> Solver {
        Solver(query::Solver::new(self.0.with_goal(goal)))
    }

    /// Verifies the plant with every event enabled.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn check(&self, goal: &Goal, limits: &Limits) -> Result<Verdict, Stopped> {
        self.solver(goal).check(limits)
    }

    /// Finds a maximal supervisor of least cost, always the same one. `None` means that every
    /// supervisor costs ∞.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn synthesize(&self, goal: &Goal, limits: &Limits) -> Result<Option<Supervisor>, Stopped> {
        self.solver(goal).synthesize_for(&Default::default(), limits)
    }
}

impl Options {
    /// Adds a string of events that the supervisor must allow. That may raise the least cost.
    pub fn keep(mut self, string: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.keep.push(string.into_iter().map(Into::into).collect());
        self
    }

    /// Breaks ties toward an event. Those given earlier count for more.
    pub fn prefer(mut self, event: &str) -> Self {
        self.prefer.push(event.into());
        self
    }

    fn request(&self, problem: &Problem) -> Result<Request, SolveError> {
        let keep: Result<_, _> = self.keep.iter().map(|string| problem.string(string)).collect();
        let prefer = problem.events(&self.prefer).map_err(SolveError::Input)?;
        Ok(Request { keep: keep.map_err(SolveError::Input)?, prefer, ..Request::default() })
    }
}

/// Every method fails with [`Stopped`] if a limit is reached first. Those that take names fail
/// with [`SolveError::Input`] if the names do not fit the plant.
impl Solver {
    /// A fresh solver for all of the plant, which a system may not be composed to yet.
    fn whole(&self, limits: &Limits) -> Result<query::Solver, Stopped> {
        let own = &self.0.problem;
        let Some(origin) = &own.origin else { return Ok(query::Solver::new(own.clone())) };
        match Problem::of_system(&origin.system, Extent::Whole, limits) {
            Ok(problem) => Ok(query::Solver::new(problem.with_goal(&own.goal))),
            Err(ComposeError::Stopped(stopped)) => Err(stopped),
            Err(ComposeError::Flawed(_)) => unreachable!("the system has been composed before"),
        }
    }

    /// Verifies the plant with every event enabled.
    pub fn check(&mut self, limits: &Limits) -> Result<Verdict, Stopped> {
        let (found, unmet) = (self.0.verify(limits)?, self.0.unmet(limits)?.clone());
        Ok(Verdict {
            leak: found.leak.map(|leak| self.0.problem.named_leak(&leak)),
            cost: found.cost,
            unmet: self.0.problem.named_unmet(&unmet),
        })
    }

    /// A maximal supervisor of least cost among those that meet the demands, always the same one.
    /// `None` if every one costs ∞ or breaks a demand.
    pub fn synthesize(
        &mut self,
        options: &Options,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, SolveError> {
        Ok(self.synthesize_for(&options.request(&self.0.problem)?, limits)?)
    }

    pub(super) fn synthesize_for(
        &mut self,
        request: &Request,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, Stopped> {
        let found = self.0.synthesize(request, limits)?;
        Ok(found.map(|found| Supervisor::new(&self.0.problem, found.supervisor, found.cost)))
    }

    /// The first decisions that are maximal among those of least cost.
    pub fn choices(
        &mut self,
        options: &Options,
        limits: &Limits,
    ) -> Result<Vec<Vec<String>>, SolveError> {
        let decisions =
            self.0.first_decisions(&options.request(&self.0.problem)?.keep, usize::MAX, limits)?;
        Ok(decisions.iter().map(|decision| self.0.problem.event_names(decision.iter())).collect())
    }

    /// Up to `most` maximal supervisors of least cost, each allowing a string that none before it
    /// does, and whether together they allow every string that any such supervisor can.
    pub fn several(
        &mut self,
        options: &Options,
        most: usize,
        limits: &Limits,
    ) -> Result<(Vec<Supervisor>, bool), SolveError> {
        let request = options.request(&self.0.problem)?;
        let mut list = Alternatives::new(&request);
        self.0.extend(&mut list, most, limits)?;
        let cost = self.0.optimum(&request.keep, limits)?.finite().unwrap_or_default();
        let members =
            list.members.into_iter().map(|member| Supervisor::new(&self.0.problem, member.1, cost));
        Ok((members.collect(), list.covers == Some(true)))
    }

    /// Puts the supervisor of [`Self::synthesize`] to work without building it, which is far
    /// quicker when it is large. `None` if there is none.
    pub fn run(
        &mut self,
        options: &Options,
        limits: &Limits,
    ) -> Result<Option<Online<'_>>, SolveError> {
        let Some(lazy) = self.0.lazy_supervisor(options.request(&self.0.problem)?, limits)? else {
            return Ok(None);
        };
        Ok(Some(Online {
            execution: Execution::start(&mut self.0, lazy, limits)?,
            solver: &mut self.0,
        }))
    }

    /// What a given supervisor costs, and whether it is maximal.
    pub fn audit(
        &mut self,
        supervisor: &SupervisorTable,
        limits: &Limits,
    ) -> Result<Audit, SolveError> {
        let findings = self.0.audit(&self.numbered(supervisor, limits)?, limits)?;
        Ok(self.0.problem.named_audit(&findings))
    }

    /// A maximal supervisor that allows all that the given one does, and costs no more. `None` if
    /// every such supervisor costs ∞.
    pub fn improve(
        &mut self,
        supervisor: &SupervisorTable,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, SolveError> {
        let better = self.0.improve(&self.numbered(supervisor, limits)?, limits)?;
        Ok(better.map(|better| priced(&self.0, better, limits)).transpose()?)
    }

    fn numbered(
        &self,
        table: &SupervisorTable,
        limits: &Limits,
    ) -> Result<solve::Supervisor, SolveError> {
        self.0.problem.supervisor(table, limits)?.map_err(SolveError::Input)
    }

    /// The states of the observer or of the reverse observer. The first is the initial one.
    pub fn observer(
        &self,
        direction: Direction,
        limits: &Limits,
    ) -> Result<Vec<ObserverState>, Stopped> {
        let solver = self.whole(limits)?;
        Ok(solver.problem.named_observer(&solver.observer(direction, limits)?).collect())
    }

    /// Builds the BTS, which is for study: it grows far faster than what synthesis needs.
    pub fn bts(&self, limits: &Limits) -> Result<Bts, Stopped> {
        let solver = self.whole(limits)?;
        Ok(Bts { solved: solver.bts(limits)?, solver })
    }
}

fn priced(
    solver: &query::Solver,
    supervisor: solve::Supervisor,
    limits: &Limits,
) -> Result<Supervisor, Stopped> {
    let cost = solver.cost_of(&supervisor, limits)?.finite().expect("it was built within a budget");
    Ok(Supervisor::new(&solver.problem, supervisor, cost))
}

impl Bts {
    /// Its counts and its graph, as `alibi bts --json` prints them.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.solved.json(&self.solver.problem))
            .expect("all keys are strings")
    }

    /// The supervisor of the paper's Algorithm 1 or, under a graded goal, Algorithm 2.
    ///
    /// # Errors
    /// If a limit is reached first, or `nonblocking` is demanded, which they do not ensure.
    pub fn walk(&self, limits: &Limits) -> Result<Option<Supervisor>, SolveError> {
        let found = self
            .solver
            .walk(&self.solved, limits)?
            .map_err(|cause| SolveError::Input(cause.into()))?;
        Ok(found.map(|found| priced(&self.solver, found, limits)).transpose()?)
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("goal", &self.0.problem.goal).finish_non_exhaustive()
    }
}

impl fmt::Debug for Bts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bts = &self.solved.bts;
        f.debug_struct("Bts").field("y", &bts.y_count()).field("z", &bts.z_count()).finish()
    }
}
