//! The supervisor that the user's constraints single out.
//!
//! It is built whole only if it is small, or for an export. All else follows it lazily.

use std::rc::Rc;

use super::{EXPLANATION_NODES, Session};
use crate::plant::EventSet;
use crate::query::{Constraints, LazySupervisor, PickedDecision, Problem, Request};
use crate::solve::game::{BudgetedNode, Game, Overrides};
use crate::solve::{Findings, Limits, Stopped, Supervisor};
use crate::sorting::SharedSort;

/// How many nodes a supervisor that is built unasked may add to the game.
pub(super) const SMALL_NODES: usize = 15_000;
/// How many steps a reduction that nobody has asked for may take.
const REDUCTION_STEPS: usize = 12_000_000;

/// What has been worked out for the constraints that were last asked about.
#[derive(Default)]
pub(super) struct ChosenCache {
    constraints: Constraints,
    whole: Option<Rc<WholeSupervisor>>,
    /// It stays so after an export, since the page knows the lazy supervisor's numbers.
    is_large: bool,
    /// `Some(None)` if reduction took too long.
    reduced: Option<Option<Rc<Supervisor>>>,
}

pub(super) struct WholeSupervisor {
    /// Without gaps.
    pub supervisor: Result<Supervisor, Lack>,
    /// The user's own table with its own numbers, which normal form would change.
    as_written: Option<Supervisor>,
    /// How many picks apply. The others no longer win, or no longer occur.
    pub picks_taken: usize,
}

impl WholeSupervisor {
    /// The supervisor as the user knows it.
    pub fn shown(&self) -> Option<&Supervisor> {
        let normal = self.supervisor.as_ref().ok()?;
        Some(self.as_written.as_ref().unwrap_or(normal))
    }
}

/// Why there is no supervisor to show.
#[derive(Clone)]
pub(super) enum Lack {
    Impossible,
    Invalid(String),
}

impl Session {
    fn cache(&mut self, constraints: &Constraints) -> &mut ChosenCache {
        if self.cache.constraints != *constraints {
            self.cache = ChosenCache { constraints: constraints.clone(), ..Default::default() };
        }
        &mut self.cache
    }

    /// The whole of it, however large.
    pub(super) fn chosen(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<Rc<WholeSupervisor>, Stopped> {
        if let Some(whole) = &self.cache(constraints).whole {
            return Ok(whole.clone());
        }
        let whole = Rc::new(self.build(constraints, limits)?);
        Ok(self.cache.whole.insert(whole).clone())
    }

    /// The whole of it, unless that would keep the user waiting.
    pub(super) fn chosen_if_small(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<Option<Rc<WholeSupervisor>>, Stopped> {
        if self.cache(constraints).is_large {
            return Ok(None);
        }
        if constraints.own.is_some() || self.cache.whole.is_some() {
            return self.chosen(constraints, limits).map(Some);
        }
        self.request(constraints, limits)?;
        let whole = self.chosen(constraints, &self.adding(SMALL_NODES, limits)).ok();
        self.cache.is_large = whole.is_none();
        Ok(whole)
    }

    /// The reduction of `whole`, which the constraints give, however long it takes.
    pub(super) fn reduced(
        &mut self,
        constraints: &Constraints,
        whole: &Supervisor,
        limits: &Limits,
    ) -> Result<Rc<Supervisor>, Stopped> {
        if let Some(Some(reduced)) = &self.cache(constraints).reduced {
            return Ok(reduced.clone());
        }
        let reduced = Rc::new(whole.reduce(&self.solver.problem.plant, limits)?);
        self.cache.reduced = Some(Some(reduced.clone()));
        Ok(reduced)
    }

    /// Its reduction, unless that would keep the user waiting.
    pub(super) fn reduced_if_small(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<Option<Rc<Supervisor>>, Stopped> {
        let Some(whole) = self.chosen_if_small(constraints, limits)? else { return Ok(None) };
        let brief = limits.clone().within_steps(REDUCTION_STEPS).with_nodes(EXPLANATION_NODES);
        let reduce = || whole.shown()?.reduce(&self.solver.problem.plant, &brief).ok().map(Rc::new);
        Ok(self.cache.reduced.get_or_insert_with(reduce).clone())
    }

    /// Under `nonblocking`, no decision is known before all are.
    pub(super) fn can_be_lazy(&self) -> bool {
        !self.solver.problem.plant.demands().nonblocking
    }

    /// A new one for each question, since another game may have replaced the one that it follows.
    pub(super) fn chosen_lazily(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<Option<LazySupervisor>, Stopped> {
        let small = self.chosen_if_small(constraints, limits)?;
        if small.is_some() || !self.can_be_lazy() {
            let whole = self.chosen(constraints, limits)?;
            // No question reads its cost.
            return Ok(whole.shown().map(|shown| LazySupervisor::whole(0, shown.clone())));
        }
        let Some((request, _)) = self.request(constraints, limits)? else { return Ok(None) };
        self.solver.lazy_supervisor(request, limits)
    }

    pub(super) fn build(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<WholeSupervisor, Stopped> {
        let (supervisor, picks_taken) = if let Some(own) = &constraints.own {
            (self.solver.problem.supervisor(own, limits)?.map_err(Lack::Invalid), 0)
        } else if let Some((request, taken)) = self.request(constraints, limits)? {
            let found = self.solver.synthesize(&request, limits)?;
            (found.map(|found| found.supervisor).ok_or(Lack::Impossible), taken)
        } else {
            (Err(Lack::Impossible), 0)
        };
        let as_written =
            constraints.own.as_ref().and_then(|own| self.solver.problem.numbered(own).ok());
        Ok(WholeSupervisor { supervisor, as_written, picks_taken })
    }

    /// What to ask the solver for, and how many picks apply. `None` if no supervisor allows the
    /// kept strings.
    pub(super) fn request(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<Option<(Request, usize)>, Stopped> {
        let (problem, keep) = (self.solver.problem.clone(), self.kept(&constraints.keep));
        let Some(budget) = self.solver.optimum(&keep, limits)?.finite() else { return Ok(None) };
        let mut picks: Vec<_> = constraints.picks.iter().collect();
        picks.order_by_key(|pick| pick.after.len());
        let mut picked = AppliedPicks::default();
        for pick in picks {
            picked.take(&problem, self.solver.game(&keep), budget, pick, limits)?;
        }
        Ok(Some((
            Request { keep, overrides: picked.decisions, ..Request::default() },
            picked.taken,
        )))
    }

    /// Audits a supervisor without gaps.
    pub(super) fn audit(
        &mut self,
        supervisor: &Supervisor,
        limits: &Limits,
    ) -> Result<Findings, Stopped> {
        self.solver.audit(&self.normal_form(supervisor, limits)?, limits)
    }

    pub(super) fn normal_form(
        &self,
        supervisor: &Supervisor,
        limits: &Limits,
    ) -> Result<Supervisor, Stopped> {
        Ok(supervisor.normalise(&self.solver.problem.plant, limits)?.expect("it has no gap"))
    }
}

#[derive(Default)]
struct AppliedPicks {
    decisions: Overrides,
    taken: usize,
}

impl AppliedPicks {
    fn decision(
        &self,
        game: &mut Game,
        at: BudgetedNode,
        limits: &Limits,
    ) -> Result<EventSet, Stopped> {
        self.decisions.get(&at).cloned().map_or_else(|| game.best_decision(at, &[], limits), Ok)
    }

    fn take(
        &mut self,
        problem: &Problem,
        game: &mut Game,
        budget: u64,
        pick: &PickedDecision,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let (Ok(after), Ok(enable)) = (problem.events(&pick.after), problem.events(&pick.enable))
        else {
            return Ok(());
        };
        let mut at = BudgetedNode::first(budget);
        for event in after {
            let decision = self.decision(game, at, limits)?;
            match game.successors(at, &decision).into_iter().find(|next| next.0 == event) {
                Some((_, next)) => at = next,
                None => return Ok(()),
            }
        }
        let enable = EventSet::from(enable);
        let decision = game.arena.active_controllable(at.node, &enable).intersection(&enable);
        if game.wins(at, &decision, limits)? {
            self.decisions.insert(at, decision);
            self.taken += 1;
        }
        Ok(())
    }
}
