//! What the chosen supervisor disables: for the verdict's sentence, and the marks on the plant.

use serde::{Deserialize, Serialize};

use super::{EXPLANATION_NODES, Session};
use crate::plant::{EventId, EventSet, Plant};
use crate::query::Constraints;
use crate::solve::{ClosedLoop, Cost, Effect, Limits, Stopped, Summary, Supervisor};

/// How many nodes and estimates the search for a large supervisor's shortest case may take.
const CASE_NODES: usize = 10_000;

/// The answer is `None` if the constraints give no supervisor.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Summarise(pub Constraints);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct SupervisorSummary {
    /// In normal form.
    pub first_decision: EventSet,
    /// `None` for the user's own, which has yet to be audited.
    pub cost: Option<Cost>,
    pub rules: Rules,
    /// `None` if the closed loop is too large to search.
    pub effect: Option<Effect>,
}

/// As much as is known of when it disables what.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Rules {
    Exact(Summary),
    /// A shortest observation after which it prevents something, and all that it prevents then.
    ShortestCase(Vec<EventId>, EventSet),
    Unknown,
}

impl Summarise {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<SupervisorSummary>, Stopped> {
        let Some(mut lazy) = session.chosen_lazily(&self.0, limits)? else { return Ok(None) };
        let (plant, keep) = (session.solver.problem.plant.clone(), session.kept(&self.0.keep));
        let enable = &lazy.state(&mut session.solver, 0, limits)?.enable;
        let first_decision = plant.normal_form(plant.initial(), enable);
        let cost =
            self.0.own.is_none().then(|| session.solver.optimum(&keep, limits)).transpose()?;

        let whole = session.chosen_if_small(&self.0, limits)?;
        let shown = whole.as_ref().and_then(|whole| whole.shown());
        let (exact, effect) = shown.map(|it| describe(&plant, it, limits)).unwrap_or_default();
        let rules = exact.map(Rules::Exact).unwrap_or_else(|| {
            let brief = session.adding(CASE_NODES, limits);
            match lazy.shortest_case(&mut session.solver, &brief) {
                Ok(Some((observation, events))) => Rules::ShortestCase(observation, events),
                Ok(None) => Rules::Exact(Summary::default()),
                Err(_) => Rules::Unknown,
            }
        });
        Ok(Some(SupervisorSummary { first_decision, cost, rules, effect }))
    }
}

/// Each is `None` if the closed loop is too large for it.
pub(super) fn describe(
    plant: &Plant,
    supervisor: &Supervisor,
    limits: &Limits,
) -> (Option<Summary>, Option<Effect>) {
    let brief = limits.clone().with_nodes(EXPLANATION_NODES);
    let Ok(closed_loop) = ClosedLoop::new(plant, supervisor, &brief) else { return (None, None) };
    (
        closed_loop.summary(plant, supervisor, &brief).ok(),
        Some(closed_loop.effect(plant, supervisor)),
    )
}
