//! The supervisor that the user's constraints single out.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Session;
use crate::model::Model;
use crate::plant::EventSet;
use crate::query::{Constraints, PickedDecision, Problem, Request, SupervisorTable};
use crate::solve::game::{BudgetedNode, Game, Overrides};
use crate::solve::{ClosedLoop, Findings, Limits, Stopped, Supervisor};

pub(super) struct Chosen {
    constraints: Constraints,
    /// Without gaps.
    pub supervisor: Result<Supervisor, Lack>,
    /// The user's own table with its own numbers, which normal form would change.
    as_written: Option<Supervisor>,
    /// How many picks apply. The others no longer win, or no longer occur.
    pub picks_taken: usize,
}

impl Chosen {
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
    pub(super) fn chosen(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<Rc<Chosen>, Stopped> {
        if let Some(chosen) =
            self.chosen.clone().filter(|chosen| chosen.constraints == *constraints)
        {
            return Ok(chosen);
        }
        let (supervisor, picks_taken) = if let Some(own) = &constraints.own {
            (self.solver.problem.supervisor(own, limits)?.map_err(Lack::Invalid), 0)
        } else if let Some((_, picked)) = self.overrides(constraints, limits)? {
            let request = Request {
                keep: self.kept(&constraints.keep),
                overrides: picked.decisions,
                ..Request::default()
            };
            let found = self.solver.synthesize(&request, limits)?;
            (found.map(|found| found.supervisor).ok_or(Lack::Impossible), picked.taken)
        } else {
            (Err(Lack::Impossible), 0)
        };
        let as_written =
            constraints.own.as_ref().and_then(|own| self.solver.problem.numbered(own).ok());
        let chosen =
            Chosen { constraints: constraints.clone(), supervisor, as_written, picks_taken };
        Ok(self.chosen.insert(Rc::new(chosen)).clone())
    }

    /// The least cost of allowing the kept strings, if it is finite, and the picks within it.
    pub(super) fn overrides(
        &mut self,
        constraints: &Constraints,
        limits: &Limits,
    ) -> Result<Option<(u64, AppliedPicks)>, Stopped> {
        let (problem, keep) = (self.solver.problem.clone(), self.kept(&constraints.keep));
        let Some(budget) = self.solver.optimum(&keep, limits)?.finite() else { return Ok(None) };
        let mut picks: Vec<_> = constraints.picks.iter().collect();
        picks.sort_by_key(|pick| pick.after.len());
        let mut picked = AppliedPicks::default();
        for pick in picks {
            picked.take(&problem, self.solver.game(&keep), budget, pick, limits)?;
        }
        Ok(Some((budget, picked)))
    }

    /// Audits a supervisor without gaps.
    pub(super) fn audit(
        &mut self,
        supervisor: &Supervisor,
        limits: &Limits,
    ) -> Result<Findings, Stopped> {
        self.solver.audit(&self.normal_form(supervisor, limits)?, limits)
    }

    fn normal_form(&self, supervisor: &Supervisor, limits: &Limits) -> Result<Supervisor, Stopped> {
        Ok(supervisor.normalise(&self.solver.problem.plant, limits)?.expect("it has no gap"))
    }
}

#[derive(Default)]
pub(super) struct AppliedPicks {
    pub decisions: Overrides,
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

/// The chosen supervisor's first decision, in normal form, without building the rest.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FirstDecision(pub Constraints);

impl FirstDecision {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<EventSet>, Stopped> {
        let limits = session.brief(limits);
        if self.0.own.is_some() {
            return Ok(session
                .chosen(&self.0, &limits)?
                .supervisor
                .as_ref()
                .ok()
                .map(|own| own.state(0).enable.clone()));
        }
        let Some((budget, picked)) = session.overrides(&self.0, &limits)? else { return Ok(None) };
        let keep = session.kept(&self.0.keep);
        picked.decision(session.solver.game(&keep), BudgetedNode::first(budget), &limits).map(Some)
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum AutomatonKind {
    Supervisor,
    ClosedLoop,
}

/// The chosen supervisor or its closed loop, as a model.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Automaton(pub Constraints, pub AutomatonKind);

impl Automaton {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<Model>, Stopped> {
        let chosen = session.chosen(&self.0, limits)?;
        let (Some(supervisor), problem) = (chosen.shown(), &session.solver.problem) else {
            return Ok(None);
        };
        Ok(Some(match self.1 {
            AutomatonKind::Supervisor => problem.supervisor_automaton(supervisor),
            AutomatonKind::ClosedLoop => {
                let limits = limits.clone().with_nodes(crate::format::MAX_STATES);
                problem.closed_loop_automaton(&ClosedLoop::new(
                    &problem.plant,
                    supervisor,
                    &limits,
                )?)
            }
        }))
    }
}

/// The whole table of the chosen supervisor.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Tabulate(pub Constraints);

impl Tabulate {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<SupervisorTable>, Stopped> {
        let chosen = session.chosen(&self.0, limits)?;
        Ok(self
            .0
            .own
            .clone()
            .or_else(|| Some(session.solver.problem.table(chosen.supervisor.as_ref().ok()?))))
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
