//! The headline, in two steps, so that a leak can be shown before synthesis ends.

use serde::{Deserialize, Serialize};

use super::{Session, Story};
use crate::plant::{EventSet, Plant};
use crate::solve::{Cost, Goal, Interner, Leak, Limits, Stopped, cost_of_leaking, shortest_leak};

/// One more than the page has room for.
const MOST_CHOICES: usize = 7;
/// The verdict does not wait long for the choices, which it can do without.
const CHOICE_NODES: usize = 10_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Verify;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Verified {
    pub leak: Option<(Leak, Story)>,
    pub reaches_a_secret: bool,
}

impl Verify {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Verified, Stopped> {
        let leak = session.leak(limits)?.map(|leak| {
            let story = Story::new(&session.problem, leak.play.clone(), None);
            (leak, story)
        });
        Ok(Verified {
            reaches_a_secret: leak.is_some() || reaches_a_secret(&session.problem.plant),
            leak,
        })
    }
}

fn reaches_a_secret(plant: &Plant) -> bool {
    let mut states = Interner::starting_with(plant.initial().iter().copied());
    let mut done = 0;
    while let Some(&state) = states.values().get(done) {
        for step in plant.from(state) {
            states.intern(step.to);
        }
        done += 1;
    }
    states.values().iter().any(|&state| plant.is_secret(state))
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub optimum: Cost,
    /// With everything enabled. `None` if a limit stopped that.
    pub open_cost: Option<Cost>,
    /// The maximal first decisions. `None` if they are many, or would take long.
    pub choices: Option<Vec<EventSet>>,
}

impl Solve {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Verdict, Stopped> {
        let leaks = session.leak(limits)?.is_some();
        let synthesis = session.synthesis(&[]);
        let optimum = synthesis.optimum(limits)?;
        let brief = limits.clone().with_nodes(synthesis.game.arena.len() + CHOICE_NODES);
        let choices = optimum
            .finite()
            .and_then(|optimum| synthesis.choices(optimum, MOST_CHOICES, &brief).ok());
        let open_cost = match optimum {
            _ if !leaks => Some(Cost::ZERO),
            Cost::Infinite => Some(optimum),
            Cost::Finite(_) => cost_of_leaking(
                &session.problem.plant,
                &session.problem.goal,
                &session.open(),
                limits,
            )
            .ok(),
        };
        Ok(Verdict {
            optimum,
            open_cost,
            choices: choices.filter(|choices| choices.len() < MOST_CHOICES),
        })
    }
}

/// The plant under ever stronger notions of opacity.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Ladder;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Rung {
    pub goal: Goal,
    pub leak: Result<Option<Leak>, Stopped>,
}

impl Ladder {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Vec<Rung>, Stopped> {
        let (open, limits) = (session.open(), limits.clone().with_nodes(super::EXPLANATION_NODES));
        let mut rungs: Vec<Rung> = Vec::new();
        for goal in [Goal::default(), Goal::k_step(2), Goal::k_step(1), Goal::k_step(0)] {
            let leak = match &session.verified {
                // Each notion implies the weaker ones.
                _ if rungs.first().is_some_and(|stronger| stronger.leak == Ok(None)) => Ok(None),
                Some(known) if goal == session.problem.goal => Ok(known.clone()),
                _ => shortest_leak(&session.problem.plant, &goal, &open, &limits),
            };
            rungs.insert(0, Rung { goal, leak });
        }
        Ok(rungs)
    }
}
