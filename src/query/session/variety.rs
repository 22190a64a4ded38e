//! Other maximal supervisors, one at a time, and how two differ.
//!
//! Each candidate changes one decision of a supervisor found before and completes the rest. A
//! change to a decision that is not maximal can give a maximal supervisor too, so those are tried
//! afterwards and audited. The list is never known to be complete.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::Session;
use crate::plant::EventSet;
use crate::query::{Constraints, PickedDecision};
use crate::solve::paper::normal_decisions;
use crate::solve::{Limits, Run, Stopped, Supervisor, allowed_only_by};

/// Candidates tried for each answer, states varied in each supervisor, and decisions tried at each.
const CANDIDATES: usize = 400;
const STATES: usize = 64;
const DECISIONS: usize = 32;
const SHOWN_STRINGS: usize = 4;

/// The supervisor with this number in the list, counted from 0, if one more can be found.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NextMaximal {
    pub keep: Vec<Vec<String>>,
    pub number: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Maximal {
    pub picks: Vec<PickedDecision>,
    pub state_count: usize,
    pub forbids: Vec<Run>,
}

pub(super) struct Listing {
    keep: Vec<Vec<String>>,
    found: Vec<(Maximal, Supervisor)>,
    varied: usize,
    /// Changes to maximal decisions, and then to smaller ones.
    candidates: [VecDeque<Vec<PickedDecision>>; 2],
}

impl NextMaximal {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<Maximal>, Stopped> {
        let fresh = || Listing {
            keep: self.keep.clone(),
            found: Vec::new(),
            varied: 0,
            candidates: [[Vec::new()].into(), VecDeque::new()],
        };
        let mut listing = session
            .listing
            .take()
            .filter(|listing| listing.keep == self.keep)
            .unwrap_or_else(fresh);
        while listing.found.len() <= self.number && listing.find_another(session, limits)? {}
        let found = listing.found.get(self.number).map(|(maximal, _)| maximal.clone());
        session.listing = Some(listing);
        Ok(found)
    }
}

impl Listing {
    fn constraints(&self, picks: Vec<PickedDecision>) -> Constraints {
        Constraints { picks, keep: self.keep.clone(), own: None }
    }

    fn find_another(&mut self, session: &mut Session, limits: &Limits) -> Result<bool, Stopped> {
        while self.varied < self.found.len() {
            self.vary(session, self.constraints(self.found[self.varied].0.picks.clone()), limits)?;
            self.varied += 1;
        }
        for _ in 0..CANDIDATES {
            let Some(picks) = self.candidates.iter_mut().find_map(VecDeque::pop_front) else {
                break;
            };
            let Ok(supervisor) =
                session.chosen(&self.constraints(picks.clone()), limits)?.supervisor.clone()
            else {
                break;
            };
            let is_new = self.found.iter().all(|(_, other)| *other != supervisor);
            if is_new && (picks.is_empty() || session.audit(&supervisor, limits)?.is_maximal()) {
                let forbids = allowed_only_by(
                    &session.solver.problem.plant,
                    &session.solver.permissive(),
                    &[&supervisor],
                    SHOWN_STRINGS,
                    limits,
                )?;
                self.found.push((
                    Maximal { picks, state_count: supervisor.states.len(), forbids },
                    supervisor,
                ));
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn vary(
        &mut self,
        session: &mut Session,
        constraints: Constraints,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let Some((request, _)) = session.request(&constraints, limits)? else { return Ok(()) };
        let budget = session.solver.optimum(&request.keep, limits)?.finite().unwrap_or(0);
        let (problem, keep) = (session.solver.problem.clone(), session.kept(&self.keep));
        let game = session.solver.game(&keep);
        let (unfolded, nodes) = game.unfold(budget, &[], &request.overrides, limits)?;
        for (id, &at) in (0..).zip(&nodes).take(STATES) {
            let observation = unfolded.observation_to(id);
            let decisions = unfolded.decisions_along(&observation).expect("it leads there");
            let path: Vec<_> = decisions.into_iter().zip(observation).collect();
            let taking =
                |decision: &EventSet| constraints.taking(&problem.model, &path, decision).picks;
            let current = &unfolded.state(id).enable;
            let maximal = game.maximal_decisions(at, DECISIONS, limits)?;
            self.candidates[0]
                .extend(maximal.iter().filter(|&decision| decision != current).map(taking));
            let entered = game.arena.sets.states(game.arena.estimate(at.node));
            for decision in normal_decisions(&problem.plant, &entered).take(DECISIONS) {
                if decision != *current
                    && !maximal.contains(&decision)
                    && game.wins(at, &decision, limits)?
                {
                    self.candidates[1].push_back(taking(&decision));
                }
            }
        }
        Ok(())
    }
}

/// The shortest strings that only the first allows, and those that only the second does.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compare(pub [Constraints; 2]);

impl Compare {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Result<[Vec<Run>; 2], String>, Stopped> {
        let (first, second) =
            (session.chosen(&self.0[0], limits)?, session.chosen(&self.0[1], limits)?);
        let (Ok(first), Ok(second)) = (&first.supervisor, &second.supervisor) else {
            return Ok(Err("one of the two is no supervisor of this plant".into()));
        };
        let only = |wider, other| {
            allowed_only_by(&session.solver.problem.plant, wider, &[other], SHOWN_STRINGS, limits)
        };
        Ok(Ok([only(first, second)?, only(second, first)?]))
    }
}
