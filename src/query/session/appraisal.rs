//! How good the chosen supervisor is, and what it gives up; or why there is none.

use serde::{Deserialize, Serialize};

use super::chosen::{Lack, SMALL_NODES};
use super::{EXPLANATION_NODES, EstimateTrace, Session};
use crate::plant::EventId;
use crate::query::Constraints;
use crate::solve::game::{NodeId, Opponent};
use crate::solve::{Findings, Limits, Play, Run, Stopped, allowed_only_by};

const SHOWN_STRINGS: usize = 3;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Appraise(pub Constraints);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Appraisal {
    pub merits: Result<Merits, NoSupervisor>,
    /// For each kept string, why the plant cannot make it, if so. Such a string is ignored.
    pub unmade: Vec<Option<String>>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum NoSupervisor {
    /// Every supervisor that allows the kept strings costs ∞. This play beats the best defence.
    Impossible(Option<Box<EstimateTrace>>),
    /// The user's own table does not fit the plant.
    Invalid(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Merits {
    pub findings: Findings,
    /// `false` if it takes the user's decisions and is too large to audit.
    pub is_maximality_known: bool,
    pub picks_taken: usize,
    /// The shortest strings that it forbids. `None` if it is too large to search.
    pub forbids: Option<Vec<Run>>,
}

impl Appraise {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Appraisal, Stopped> {
        let merits = self.merits(session, limits)?;
        let unmade = self.0.keep.iter().map(|string| session.solver.problem.string(string).err());
        Ok(Appraisal { merits, unmade: unmade.collect() })
    }

    fn merits(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Result<Merits, NoSupervisor>, Stopped> {
        let (whole, keep) = (session.chosen_if_small(&self.0, limits)?, session.kept(&self.0.keep));
        let supervisor = match whole.as_ref().map(|whole| &whole.supervisor) {
            Some(Err(Lack::Invalid(cause))) => {
                return Ok(Err(NoSupervisor::Invalid(cause.clone())));
            }
            Some(Err(Lack::Impossible)) => {
                let defeat = session.defeat(&keep, limits).ok().map(Box::new);
                return Ok(Err(NoSupervisor::Impossible(defeat)));
            }
            Some(Ok(supervisor)) => Some(supervisor),
            None => None,
        };
        let picks_taken = match &whole {
            Some(whole) => whole.picks_taken,
            None => session.request(&self.0, limits)?.map_or(0, |(_, taken)| taken),
        };
        let needs_audit = self.0.own.is_some() || picks_taken > 0;
        let findings = match supervisor.filter(|_| needs_audit) {
            Some(supervisor) => session.audit(supervisor, limits)?,
            None => Findings {
                cost: session.solver.optimum(&keep, limits)?,
                leak: None,
                unmet: Default::default(),
                needless: None,
            },
        };
        let (plant, open) = (&session.solver.problem.plant, session.solver.permissive());
        let brief = limits.clone().with_nodes(EXPLANATION_NODES);
        Ok(Ok(Merits {
            findings,
            is_maximality_known: supervisor.is_some() || !needs_audit,
            picks_taken,
            forbids: supervisor
                .and_then(|it| allowed_only_by(plant, &open, &[it], SHOWN_STRINGS, &brief).ok()),
        }))
    }
}

impl Session {
    /// The play that beats the best defence among those that allow the `keep` strings.
    pub(super) fn defeat(
        &mut self,
        keep: &[Vec<EventId>],
        limits: &Limits,
    ) -> Result<EstimateTrace, Stopped> {
        let limits = self.brief(limits);
        let (game, mut opponent) = (self.solver.game(keep), Opponent::default());
        let play = Play::starting_with(opponent.defence(game, NodeId::START, &limits)?);
        let line = opponent.continue_play(game, play, NodeId::START, &limits)?;
        Ok(EstimateTrace::new(&self.solver.problem, line.play, line.repeats_from))
    }
}

/// The answer is `None` if one of the two is no supervisor, or is too large.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compare {
    pub chosen: Constraints,
    pub other: Constraints,
}

/// The shortest strings that only one of the two allows.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    pub gained: Vec<Run>,
    pub given_up: Vec<Run>,
}

impl Compare {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<Difference>, Stopped> {
        let difference = session.chosen_if_small(&self.chosen, limits)?.and_then(|chosen| {
            let chosen = chosen.supervisor.as_ref().ok()?;
            let other = session.build(&self.other, &session.adding(SMALL_NODES, limits)).ok()?;
            let (other, plant) = (other.supervisor.ok()?, &session.solver.problem.plant);
            let brief = limits.clone().with_nodes(EXPLANATION_NODES);
            let only = |one, not| allowed_only_by(plant, one, &[not], SHOWN_STRINGS, &brief).ok();
            Some(Difference { gained: only(chosen, &other)?, given_up: only(&other, chosen)? })
        });
        Ok(difference)
    }
}
