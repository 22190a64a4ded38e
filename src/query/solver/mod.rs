//! The one way in to the solver. The library, the command line and the page all ask a [`Solver`].

mod alternatives;
mod online;
mod relaxation;

pub use alternatives::Alternatives;
pub use online::{Execution, LazySupervisor};
pub use relaxation::Requirement;

use super::Problem;
use crate::plant::{Breach, EventId, EventSet, StateId};
use crate::solve::game::{BudgetedNode, Game, NodeId, Overrides, Restriction};
use crate::solve::paper::{Bts, PerState, Pruning};
use crate::solve::{
    Audit, Cost, Demand, Direction, Findings, Goal, Leak, Limits, Observer, Run, SecretRun,
    Stopped, Supervisor, Supremal, Unmet, Verification, cost_of_leaking, prefix_tree, run_breaking,
    secret_runs, shortest_leak, unmet, verify,
};

/// Smaller plants are left to the game, which most other questions need anyway.
const SUPREMAL_FROM: usize = 1 << 10;

/// A problem, and all that has been worked out about it. Nothing is lost when a limit stops the
/// work, so any question can be asked again.
pub struct Solver {
    pub problem: Problem,
    /// The shortest leak of the uncontrolled plant, once it has been verified.
    leak: Option<Option<Leak>>,
    open_cost: Option<Cost>,
    open_unmet: Option<Unmet>,
    /// The short way to a supervisor, once it is known whether there is one.
    supremal: Option<Option<Supremal>>,
    free: Option<Game>,
    /// The game for the strings that were last asked to be kept.
    keeping: Option<(Vec<Vec<EventId>>, Game)>,
    /// The audit of the supervisor that was last asked about.
    audit: Option<Audit>,
}

/// Which of the maximal supervisors of least cost is wanted.
#[derive(Clone, Default)]
pub struct Request {
    /// Strings of the plant that it must allow.
    pub keep: Vec<Vec<EventId>>,
    /// Ties are broken toward these events, the earlier ones first.
    pub prefer: Vec<EventId>,
    /// Winning decisions to take in any case. With them, it may not be maximal.
    pub overrides: Overrides,
}

pub struct Synthesized {
    pub cost: u64,
    /// Minimised.
    pub supervisor: Supervisor,
}

/// The whole BTS, pruned and valued.
pub struct SolvedBts {
    pub bts: Bts,
    pub pruning: Pruning,
    /// For each Z-state, the demand that it is lost to.
    pub breaches: Vec<Option<Breach>>,
    pub values: PerState<Cost>,
}

impl Solver {
    pub fn new(problem: Problem) -> Self {
        Self {
            problem,
            leak: None,
            open_cost: None,
            open_unmet: None,
            supremal: None,
            free: None,
            keeping: None,
            audit: None,
        }
    }

    /// The supervisor that enables everything.
    pub fn permissive(&self) -> Supervisor {
        Supervisor::permissive(&self.problem.plant)
    }

    /// A shortest leak of the uncontrolled plant.
    pub fn leak(&mut self, limits: &Limits) -> Result<Option<&Leak>, Stopped> {
        if self.leak.is_none() {
            self.leak = Some(self.leak_under(&self.problem.goal, limits)?);
        }
        Ok(self.leak.as_ref().and_then(Option::as_ref))
    }

    /// The same under any goal.
    pub fn leak_under(&self, goal: &Goal, limits: &Limits) -> Result<Option<Leak>, Stopped> {
        match &self.leak {
            Some(known) if *goal == self.problem.goal => Ok(known.clone()),
            _ => shortest_leak(&self.problem.plant, goal, &self.permissive(), limits),
        }
    }

    /// The uncontrolled plant's shortest leak, and the cost of its worst run.
    pub fn verify(&mut self, limits: &Limits) -> Result<Verification, Stopped> {
        let leak = self.leak(limits)?.cloned();
        let Problem { plant, goal, .. } = &self.problem;
        let cost = match self.open_cost {
            Some(known) => known,
            None if leak.is_none() => Cost::ZERO,
            None => cost_of_leaking(plant, goal, &self.permissive(), limits)?,
        };
        Ok(Verification { leak, cost: *self.open_cost.insert(cost) })
    }

    /// The game in which the `keep` strings must be allowed.
    pub fn game(&mut self, keep: &[Vec<EventId>]) -> &mut Game {
        let Problem { plant, goal, .. } = &self.problem;
        if keep.is_empty() {
            return self.free.get_or_insert_with(|| Game::new(plant, goal, Restriction::Free));
        }
        self.keeping.take_if(|(kept, _)| kept != keep);
        let new = || {
            (keep.to_vec(), Game::new(plant, goal, Restriction::AtLeast(prefix_tree(plant, keep))))
        };
        &mut self.keeping.get_or_insert_with(new).1
    }

    /// The size of the largest game so far, for limits on what a question may add to it.
    pub fn nodes(&self) -> usize {
        let games = self.free.iter().chain(self.keeping.iter().map(|(_, game)| game));
        games.map(|game| game.arena.len()).max().unwrap_or(0)
    }

    /// The demands that the uncontrolled plant breaks.
    pub fn unmet(&mut self, limits: &Limits) -> Result<&Unmet, Stopped> {
        let known = self.open_unmet.take().map(Ok);
        let found =
            known.unwrap_or_else(|| unmet(&self.problem.plant, &self.permissive(), limits))?;
        Ok(self.open_unmet.insert(found))
    }

    /// A shortest run after which a supervisor without gaps breaks `demand`, even if that was not
    /// asked for.
    pub fn run_breaking(
        &self,
        supervisor: &Supervisor,
        demand: Demand,
        limits: &Limits,
    ) -> Result<Option<Run>, Stopped> {
        run_breaking(&self.problem.plant, supervisor, demand, limits)
    }

    /// Whether the plant is fine as it stands. Verification finds that out far faster than the game.
    pub fn needs_no_supervisor(&mut self, limits: &Limits) -> Result<bool, Stopped> {
        Ok(self.unmet(limits)?.is_empty() && self.leak(limits)?.is_none())
    }

    fn supremal(&mut self, limits: &Limits) -> Result<Option<&Supremal>, Stopped> {
        let Problem { plant, goal, .. } = &self.problem;
        if self.supremal.is_none() && plant.state_count() >= SUPREMAL_FROM {
            self.supremal = Some(Supremal::new(plant, goal.rule(), limits)?);
        }
        Ok(self.supremal.as_ref().and_then(Option::as_ref))
    }

    /// The least cost of a supervisor that meets the demands and allows the `keep` strings.
    pub fn optimum(&mut self, keep: &[Vec<EventId>], limits: &Limits) -> Result<Cost, Stopped> {
        let plant = self.problem.plant.clone();
        if keep.is_empty()
            && let Some(supremal) = self.supremal(limits)?
        {
            return Ok(supremal.cost(&plant));
        }
        if self.needs_no_supervisor(limits)? {
            return Ok(Cost::ZERO);
        }
        self.game(keep).value(NodeId::START, limits)
    }

    /// A supervisor of least cost, or `None` if every one costs ∞.
    pub fn synthesize(
        &mut self,
        request: &Request,
        limits: &Limits,
    ) -> Result<Option<Synthesized>, Stopped> {
        let Request { keep, prefer, overrides } = request;
        let Some(cost) = self.optimum(keep, limits)?.finite() else { return Ok(None) };
        let plant = self.problem.plant.clone();
        // It is the only maximal supervisor, so nothing is left to prefer.
        if keep.is_empty()
            && overrides.is_empty()
            && let Some(supremal) = self.supremal(limits)?
            && let Some(supervisor) = supremal.supervisor(&plant, limits)?
        {
            return Ok(Some(Synthesized { cost, supervisor }));
        }
        let supervisor = if self.needs_no_supervisor(limits)? && overrides.is_empty() {
            self.permissive()
        } else {
            // The game may not have been needed for the cost.
            self.game(keep).value(NodeId::START, limits)?;
            self.game(keep).supervisor(cost, prefer, overrides, limits)?
        };
        Ok(Some(Synthesized { cost, supervisor }))
    }

    /// The first decisions that are maximal among those of least cost, or `most` of them. There
    /// are none if that cost is ∞.
    pub fn first_decisions(
        &mut self,
        keep: &[Vec<EventId>],
        most: usize,
        limits: &Limits,
    ) -> Result<Vec<EventSet>, Stopped> {
        let Some(cost) = self.optimum(keep, limits)?.finite() else { return Ok(Vec::new()) };
        if self.needs_no_supervisor(limits)? {
            let plant = &self.problem.plant;
            return Ok(vec![plant.normal_form(plant.initial(), plant.controllable())]);
        }
        self.game(keep).maximal_decisions(BudgetedNode::first(cost), most, limits)
    }

    /// What a supervisor without gaps costs.
    pub fn cost_of(&self, supervisor: &Supervisor, limits: &Limits) -> Result<Cost, Stopped> {
        Ok(verify(&self.problem.plant, &self.problem.goal, supervisor, limits)?.cost)
    }

    /// What a supervisor in normal form costs, and whether it is maximal.
    pub fn audit(&mut self, supervisor: &Supervisor, limits: &Limits) -> Result<Findings, Stopped> {
        self.audit_of(supervisor).findings(limits)
    }

    /// A maximal supervisor that allows all that one in normal form does.
    pub fn improve(
        &mut self,
        supervisor: &Supervisor,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, Stopped> {
        self.audit_of(supervisor).improvement(limits)
    }

    fn audit_of(&mut self, supervisor: &Supervisor) -> &mut Audit {
        let Problem { plant, goal, .. } = &self.problem;
        self.audit.take_if(|audit| audit.supervisor() != supervisor);
        self.audit.get_or_insert_with(|| Audit::new(plant, goal, supervisor))
    }

    /// The paper's construction or, under a strong goal, the alibi game laid out like it.
    pub fn bts(&self, limits: &Limits) -> Result<SolvedBts, Stopped> {
        let bts = Bts::total(&self.problem.plant, &self.problem.goal, limits)?;
        let (pruning, breaches) = bts.prune_with_breaches();
        // Revealing states are not removed under a graded goal, so its rounds say nothing of blocking.
        let breaches = if self.problem.goal.is_graded() { bts.breaches.clone() } else { breaches };
        Ok(SolvedBts { pruning, breaches, values: bts.values(limits)?, bts })
    }

    /// The supervisor of the paper's Algorithm 1 or, under a graded goal, Algorithm 2. Under
    /// `nonblocking` they could block, so it is refused.
    pub fn walk(
        &self,
        solved: &SolvedBts,
        limits: &Limits,
    ) -> Result<Result<Option<Supervisor>, &'static str>, Stopped> {
        if self.problem.plant.demands().nonblocking {
            return Ok(Err(
                "the paper's algorithms can give a supervisor that blocks; synthesize one instead",
            ));
        }
        let found = match self.problem.goal.is_graded() {
            true => solved.bts.algorithm_2(&solved.values, limits),
            false => solved.bts.algorithm_1(&solved.pruning, limits),
        };
        found.map(Ok)
    }

    /// The whole observer, numbered breadth first.
    pub fn observer(&self, direction: Direction, limits: &Limits) -> Result<Observer, Stopped> {
        let mut observer = Observer::start(&self.problem.plant, direction);
        observer.complete(limits)?;
        Ok(observer)
    }

    /// Up to `most` runs through a secret state, each with its alibi.
    pub fn secret_runs(
        &self,
        secret: StateId,
        most: usize,
        limits: &Limits,
    ) -> Result<Vec<SecretRun>, Stopped> {
        secret_runs(&self.problem.plant, &self.problem.goal, secret, most, limits)
    }
}
