//! All that the Supervisor view says of the chosen supervisor.

use serde::{Deserialize, Serialize};

use super::chosen::{Lack, WholeSupervisor};
use super::{EstimateTrace, Path, Session};
use crate::plant::{EventSet, StateSet};
use crate::query::{Constraints, Problem, SupervisorTable};
use crate::solve::game::{NodeId, Opponent};
use crate::solve::{
    ClosedLoop, Cost, Findings, Interner, Limits, Play, Run, Stopped, Supervisor, allowed_only_by,
    trace_back,
};

/// No page shows more states than this; the export has them all.
const SHOWN_STATES: usize = 200;
const SHOWN_STRINGS: usize = 4;
/// How far to look for a way to each of the shown states.
const SEARCHED_ESTIMATES: usize = 5000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Report(pub Constraints);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Supervision {
    pub supervised: Result<Supervised, Missing>,
    /// For each kept string, why the plant cannot make it, if so. Such a string is ignored.
    pub unmade: Vec<Option<String>>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Missing {
    /// Every supervisor that allows the kept strings costs ∞. This play beats the best defence.
    Impossible(Option<Box<EstimateTrace>>),
    /// The user's own table does not fit the plant.
    Invalid(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Supervised {
    /// The first states only, if there are very many.
    pub table: SupervisorTable,
    pub state_count: usize,
    /// For each state of `table`; `None` for one that was not reached.
    pub rows: Vec<Option<Row>>,
    pub findings: Findings,
    pub picks_taken: usize,
    /// The shortest strings that it forbids. `None`, here and below, if a limit stopped the search.
    pub forbids: Option<Vec<Run>>,
    /// Runs after which it leaves the plant nothing to do.
    pub stops: Option<Vec<Run>>,
}

/// A state of the supervisor, where it is first reached.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub path: Path,
    pub decision: EventSet,
    pub estimate: StateSet,
    pub disabled: EventSet,
    /// The charges on the way.
    pub spent: Cost,
}

impl Report {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Supervision, Stopped> {
        let chosen = session.chosen(&self.0, limits)?;
        let supervised = match &chosen.supervisor {
            Ok(supervisor) => Ok(self.describe(session, supervisor, &chosen, limits)?),
            Err(Lack::Invalid(cause)) => Err(Missing::Invalid(cause.clone())),
            Err(Lack::Impossible) => {
                Err(Missing::Impossible(self.defeat(session, limits).ok().map(Box::new)))
            }
        };
        Ok(Supervision {
            supervised,
            unmade: self
                .0
                .keep
                .iter()
                .map(|string| session.solver.problem.string(string).err())
                .collect(),
        })
    }

    fn defeat(&self, session: &mut Session, limits: &Limits) -> Result<EstimateTrace, Stopped> {
        let (keep, limits) = (session.kept(&self.0.keep), session.brief(limits));
        let (game, mut opponent) = (session.solver.game(&keep), Opponent::default());
        let play = Play::starting_with(opponent.defence(game, NodeId::START, &limits)?);
        let line = opponent.continue_play(game, play, NodeId::START, &limits)?;
        Ok(EstimateTrace::new(&session.solver.problem, line.play, line.repeats_from))
    }

    fn describe(
        &self,
        session: &mut Session,
        supervisor: &Supervisor,
        chosen: &WholeSupervisor,
        limits: &Limits,
    ) -> Result<Supervised, Stopped> {
        let (shown, picks_taken) = (chosen.shown().unwrap_or(supervisor), chosen.picks_taken);
        let findings = if self.0.own.is_some() || picks_taken > 0 {
            session.audit(supervisor, limits)?
        } else {
            let keep = session.kept(&self.0.keep);
            Findings {
                cost: session.solver.optimum(&keep, limits)?,
                leak: None,
                unmet: Vec::new(),
                needless: None,
            }
        };
        let (problem, brief) =
            (&session.solver.problem, limits.clone().with_nodes(super::EXPLANATION_NODES));
        let first =
            Supervisor { states: shown.states.iter().take(SHOWN_STATES).cloned().collect() };
        let closed_loop = ClosedLoop::new(&problem.plant, shown, &brief).ok();
        Ok(Supervised {
            table: problem.table(&first),
            state_count: shown.states.len(),
            rows: rows(problem, shown, first.states.len()),
            findings,
            picks_taken,
            forbids: allowed_only_by(
                &problem.plant,
                &session.solver.permissive(),
                &[shown],
                SHOWN_STRINGS,
                &brief,
            )
            .ok(),
            stops: closed_loop
                .map(|closed_loop| closed_loop.stops(&problem.plant, shown, SHOWN_STRINGS)),
        })
    }
}

fn rows(problem: &Problem, supervisor: &Supervisor, count: usize) -> Vec<Option<Row>> {
    let plant = &problem.plant;
    let mut rows = vec![None; count];
    let mut pairs = Interner::starting_with([(0, plant.initial().clone())]);
    let mut reached_by = vec![None];
    for done in 0..SEARCHED_ESTIMATES {
        let Some((id, entered)) =
            pairs.values().get(done).filter(|_| rows.contains(&None)).cloned()
        else {
            break;
        };
        let state = supervisor.state(id);
        let estimate = plant.unobservable_reach(&entered, &state.enable);
        let active = plant.active(&estimate);
        let decision = state.enable.intersection(&active);
        for event in plant.observations(&active, &decision).iter() {
            let next = state.after(event).expect("it has no gap");
            if pairs.intern((next, plant.observable_reach(&estimate, event))).1 {
                reached_by.push(Some((done as u32, (decision.clone(), event))));
            }
        }
        if let Some(row @ None) = rows.get_mut(id as usize) {
            let path = trace_back(&reached_by, done as u32);
            let revelations =
                Play::along(&path, decision.clone()).revelations(plant, &problem.goal);
            let spent = Cost::total(
                revelations.iter().filter(|r| r.instant < path.len()).map(|r| r.charge),
            );
            let disabled = plant.disabled(&active, &decision);
            *row = Some(Row { path, decision, estimate, disabled, spent });
        }
    }
    rows
}
