//! The headline, in two steps, so that a leak can be shown before synthesis ends.

use serde::{Deserialize, Serialize};

use super::{AnyAnswer, AnyQuestion, EstimateTrace, Session};
use crate::plant::EventSet;
use crate::query::{Requirement, Solver};
use crate::solve::{Cost, Goal, Leak, Limits, Stopped, Unmet};

/// One more than the page has room for.
const MOST_CHOICES: usize = 7;
/// The verdict does not wait long for what it can do without.
const EXTRA_NODES: usize = 10_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Verify;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Verified {
    pub leak: Option<(Leak, EstimateTrace)>,
    pub reaches_a_secret: bool,
    /// The demands that the plant breaks if nothing is disabled.
    pub unmet: Unmet,
}

impl Verified {
    pub fn needs_no_supervisor(&self) -> bool {
        self.leak.is_none() && self.unmet.is_empty()
    }
}

impl Verify {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Verified, Stopped> {
        let leak = session.solver.leak(limits)?.cloned().map(|leak| {
            let trace = EstimateTrace::new(&session.solver.problem, leak.play.clone(), None);
            (leak, trace)
        });
        let unmet = session.solver.unmet(limits)?.clone();
        Ok(Verified { reaches_a_secret: leak.is_some() || reaches_a_secret(session), leak, unmet })
    }
}

fn reaches_a_secret(session: &Session) -> bool {
    let plant = &session.solver.problem.plant;
    plant.reachable().iter().any(|&state| plant.is_secret(state))
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Solved {
    pub optimum: Cost,
    /// With everything enabled. `None` if a limit stopped that.
    pub open_cost: Option<Cost>,
    /// The maximal first decisions. `None` if they are many, or would take long.
    pub choices: Option<Vec<EventSet>>,
    /// For an opaque plant, a leak under the strong counterpart of its goal.
    pub strong_leak: Option<(Goal, Leak)>,
}

impl Solve {
    pub(super) fn answer(&self, session: &mut Session, limits: &Limits) -> Result<Solved, Stopped> {
        let solver = &mut session.solver;
        let optimum = solver.optimum(&[], limits)?;
        let brief = limits.clone().with_nodes(solver.nodes() + EXTRA_NODES);
        let choices =
            optimum.finite().and_then(|_| solver.first_decisions(&[], MOST_CHOICES, &brief).ok());
        let open_cost = match optimum {
            Cost::Infinite if !solver.problem.model.has_demands() => Some(optimum),
            _ => solver.verify(limits).ok().map(|open| open.cost),
        };
        Ok(Solved {
            optimum,
            open_cost,
            choices: choices.filter(|choices| choices.len() < MOST_CHOICES),
            strong_leak: strong_leak(solver, &brief),
        })
    }
}

/// `None` also if a limit stops the search, since the verdict stands without it.
fn strong_leak(solver: &mut Solver, limits: &Limits) -> Option<(Goal, Leak)> {
    let strong = solver.problem.goal.strengthened().filter(|_| solver.leak(limits) == Ok(None))?;
    let leak = solver.leak_under(&strong, limits).ok()??;
    Some((strong, leak))
}

/// Where no supervisor allows these strings: the least sets of requirements that stand in its way.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Relax(pub Vec<Vec<String>>);

impl Relax {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Vec<Vec<Requirement>>, Stopped> {
        let (keep, brief) = (session.kept(&self.0), session.brief(limits));
        session.solver.relaxations(&keep, &brief)
    }
}

/// The notions of opacity that are compared, each implying those before it.
const HIERARCHY: [&str; 5] = ["current", "k-step:1", "k-step:2", "infinite", "strong"];

/// The plant under ever stronger notions of opacity, and then under its goal if that is another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NotionHierarchy;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct NotionResult {
    pub goal: Goal,
    pub leak: Result<Option<Leak>, Stopped>,
}

impl NotionHierarchy {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Vec<NotionResult>, Stopped> {
        let (solver, limits) =
            (&session.solver, limits.clone().with_nodes(super::EXPLANATION_NODES));
        let mut rows: Vec<NotionResult> = Vec::new();
        for goal in HIERARCHY.iter().rev().flat_map(|text| text.parse()) {
            let is_implied = rows.first().is_some_and(|stronger| stronger.leak == Ok(None));
            let leak = if is_implied { Ok(None) } else { solver.leak_under(&goal, &limits) };
            rows.insert(0, NotionResult { goal, leak });
        }
        let own = &solver.problem.goal;
        if !own.is_graded() && rows.iter().all(|row| row.goal != *own) {
            rows.push(NotionResult { goal: own.clone(), leak: solver.leak_under(own, &limits) });
        }
        Ok(rows)
    }
}

impl Session {
    /// As [`Self::answer`], but `None` for what neither the verdict nor the Leak view asks. A program
    /// that calls only this links none of the other questions' code.
    pub fn answer_first_screen(
        &mut self,
        question: &AnyQuestion,
        limits: &Limits,
    ) -> Result<Option<AnyAnswer>, Stopped> {
        macro_rules! only {
            ($($question:ident),*) => {
                match question {
                    $(AnyQuestion::$question(asked) => Some(AnyAnswer::$question(Box::new(asked.answer(self, limits)?))),)*
                    _ => None,
                }
            };
        }
        Ok(only!(
            Verify,
            Solve,
            Compose,
            Summarise,
            Relax,
            WorstRun,
            ExplainOpacity,
            NotionHierarchy
        ))
    }
}
