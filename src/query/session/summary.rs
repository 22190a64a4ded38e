//! What the chosen supervisor does: for the verdict's sentence, and the marks on the plant.

use serde::{Deserialize, Serialize};

use super::{EXPLANATION_NODES, Session};
use crate::plant::{Demand, EventId, EventSet};
use crate::query::{Constraints, LazySupervisor, Problem, Solver};
use crate::solve::{
    ClosedLoop, Cost, Effect, Interner, Limits, Run, Stopped, Summary, Supervisor, trace_back,
};

/// How many nodes and estimates the search for a large supervisor's shortest case may take.
const CASE_NODES: usize = 10_000;
/// How many states of a large closed loop are searched for a stop.
const STOP_STATES: usize = 1000;
const SHOWN_STOPS: usize = 3;

/// The answer is `None` if the constraints give no supervisor.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Summarise(pub Constraints);

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SupervisorSummary {
    /// `None` for the user's own, which has yet to be audited.
    pub cost: Option<Cost>,
    pub rules: Rules,
    /// In normal form. `None`, here and below, if the supervisor is too large to find out.
    pub first_decision: Option<EventSet>,
    pub effect: Option<Effect>,
    /// The shortest runs after which it stops the plant, demanded or not.
    pub stops: Option<Vec<Run>>,
    /// A shortest run after which no marked state can be reached, if there is one.
    pub blocks: Option<Vec<Run>>,
}

/// As much as is known of when it disables what.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Rules {
    Exact(Summary),
    /// A shortest observation after which it prevents something, and all that it prevents then.
    ShortestCase(Vec<EventId>, EventSet),
    #[default]
    Unknown,
}

impl Summarise {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<SupervisorSummary>, Stopped> {
        let (plant, keep) = (session.solver.problem.plant.clone(), session.kept(&self.0.keep));
        let whole = session.chosen_if_small(&self.0, limits)?;
        let cost =
            self.0.own.is_none().then(|| session.solver.optimum(&keep, limits)).transpose()?;
        // What is demanded of a synthesized supervisor holds, however large it is.
        let is_met = |demand| cost.is_some() && plant.demands().has(demand);
        let mut found = SupervisorSummary {
            cost,
            stops: (is_met(Demand::Live) || is_met(Demand::Nonblocking)).then(Vec::new),
            blocks: (is_met(Demand::Nonblocking) || !plant.has_marks()).then(Vec::new),
            ..SupervisorSummary::default()
        };
        if whole.is_none() && !session.can_be_lazy() {
            return Ok(Some(found));
        }
        let Some(mut lazy) = session.chosen_lazily(&self.0, limits)? else { return Ok(None) };
        let enable = &lazy.state(&mut session.solver, 0, limits)?.enable;
        found.first_decision = Some(plant.normal_form(plant.initial(), enable));

        let brief = limits.clone().with_nodes(EXPLANATION_NODES);
        if let Some(shown) = whole.as_ref().and_then(|whole| whole.shown())
            && let Ok(closed_loop) = ClosedLoop::new(&plant, shown, &brief)
        {
            (found.rules, found.effect) =
                describe(&session.solver.problem, shown, &closed_loop, limits);
            found.stops = Some(closed_loop.stops(&plant, shown, SHOWN_STOPS));
            let blocks = session.solver.run_breaking(shown, Demand::Nonblocking, &brief);
            found.blocks = blocks.ok().map(Vec::from_iter);
        }
        let (brief, solver) = (session.adding(CASE_NODES, limits), &mut session.solver);
        if found.rules == Rules::Unknown {
            found.rules = match lazy.shortest_case(solver, &brief) {
                Ok(Some((observation, events))) => Rules::ShortestCase(observation, events),
                Ok(None) => Rules::Exact(Summary::default()),
                Err(_) => Rules::Unknown,
            };
        }
        found.stops = found.stops.or_else(|| first_stop(&mut lazy, solver, &brief));
        Ok(Some(found))
    }
}

pub(super) fn describe(
    problem: &Problem,
    supervisor: &Supervisor,
    closed_loop: &ClosedLoop,
    limits: &Limits,
) -> (Rules, Option<Effect>) {
    let summary =
        problem.summary(supervisor, closed_loop, &limits.clone().with_nodes(EXPLANATION_NODES));
    (
        summary.map_or(Rules::Unknown, Rules::Exact),
        Some(closed_loop.effect(&problem.plant, supervisor)),
    )
}

/// A shortest run after which it stops the plant, if there is one. `None` if the search gave up.
pub(super) fn first_stop(
    supervisor: &mut LazySupervisor,
    solver: &mut Solver,
    limits: &Limits,
) -> Option<Vec<Run>> {
    let plant = solver.problem.plant.clone();
    let mut pairs = Interner::starting_with(plant.initial().iter().map(|&state| (state, 0)));
    let mut reached_by = vec![None; pairs.len()];
    for done in 0..STOP_STATES as u32 {
        let Some(&(at, id)) = pairs.values().get(done as usize) else { return Some(Vec::new()) };
        let state = supervisor.state(solver, id, limits).ok()?;
        if plant.is_stopped(at, &state.enable) {
            return Some(vec![Run::ending_in(at, trace_back(&reached_by, done))]);
        }
        for step in plant.enabled_from(at, &state.enable) {
            if pairs.intern((step.to, state.after(step.event).unwrap_or(id))).1 {
                reached_by.push(Some((done, step)));
            }
        }
    }
    None
}
