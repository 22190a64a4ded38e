//! The tasks of lessons. A lesson holds no answers: the solver works them out.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::{CounterPlay, Decisions, Session};
use crate::draw::pretty;
use crate::plant::{EventSet, StateSet};
use crate::query::Words;
use crate::solve::game::NodeId;
use crate::solve::{Cost, Limits, Play, Stopped};

/// Makes [`Task`]. An entry gives the task's name in a lesson's file, what the file adds to it,
/// the kind of response, and the function that checks one.
macro_rules! tasks {
    ($($(#[$doc:meta])* $name:ident $(($data:ident: $type:ty))? -> $kind:ident, $check:ident;)*) => {
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        pub enum Task {
            $($(#[$doc])* $name $(($type))?,)*
        }

        impl Task {
            pub fn response_kind(&self) -> ResponseKind {
                match self {
                    $(Self::$name { .. } => ResponseKind::$kind,)*
                }
            }

            fn check(&self, session: &mut Session, response: &Response, limits: &Limits) -> Checked {
                match (self, response) {
                    $((Self::$name $(($data))?, Response::$kind(given)) => {
                        $check(session, $($data,)? given, limits)
                    })*
                    _ => Ok(Err(CHANGED.into())),
                }
            }
        }
    };
}

tasks! {
    /// Name the delayed estimate of an instant, with everything enabled.
    Estimate(task: EstimateTask) -> States, check_estimate;
    /// Name a first decision that wins.
    Decision(task: DecisionTask) -> Events, check_decision;
    /// Count the Z-states of T*.
    KeptZStates -> Number, check_kept_z_states;
    /// Give the cost with everything enabled.
    OpenCost -> Number, check_open_cost;
    /// Give the least cost once this first decision is taken.
    CostAfter(decision: Vec<String>) -> Number, check_cost_after;
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EstimateTask {
    observation: Vec<String>,
    instant: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DecisionTask {
    /// Events that the decision must contain.
    with: Vec<String>,
    maximal: bool,
}

/// Which [`Response`] a task takes. The page has one form for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ResponseKind {
    States,
    Events,
    Number,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    States(StateSet),
    Events(EventSet),
    Number(Cost),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CheckResponse(pub Task, pub Response);

/// `Err` says what is wrong with the response, without giving the answer away.
pub type Feedback = Result<(), String>;

type Checked = Result<Feedback, Stopped>;

impl CheckResponse {
    pub(super) fn answer(&self, session: &mut Session, limits: &Limits) -> Checked {
        let limits = session.brief(limits);
        self.0.check(session, &self.1, &limits)
    }
}

const CHANGED: &str =
    "The task does not fit this plant. Start the lesson again to get its plant back.";

fn compare(given: &Cost, right: Cost) -> Checked {
    Ok(match given.cmp(&right) {
        Ordering::Equal => Ok(()),
        Ordering::Less => Err(format!("It is more than {given}.")),
        Ordering::Greater => Err(format!("It is less than {given}.")),
    })
}

fn check_kept_z_states(session: &mut Session, given: &Cost, limits: &Limits) -> Checked {
    compare(given, Cost::Finite(session.solver.bts(limits)?.pruning.kept().1 as u64))
}

fn check_open_cost(session: &mut Session, given: &Cost, limits: &Limits) -> Checked {
    compare(given, session.solver.verify(limits)?.cost)
}

fn check_cost_after(
    session: &mut Session,
    decision: &[String],
    given: &Cost,
    limits: &Limits,
) -> Checked {
    let Ok(events) = session.solver.problem.events(decision) else {
        return Ok(Err(CHANGED.into()));
    };
    compare(given, session.solver.game(&[]).decision_value(NodeId::START, &events.into(), limits)?)
}

fn check_estimate(
    session: &mut Session,
    task: &EstimateTask,
    given: &StateSet,
    _: &Limits,
) -> Checked {
    let problem = &session.solver.problem;
    let Ok(observation) = problem.events(&task.observation) else { return Ok(Err(CHANGED.into())) };
    let seen = observation.len();
    let play =
        Play { decisions: vec![problem.plant.controllable().clone(); seen + 1], observation };
    let estimates = play.delayed_estimates(&problem.plant, &problem.goal, seen);
    let Some(right) = estimates.get(task.instant) else { return Ok(Err(CHANGED.into())) };
    Ok(match given.iter().find(|&&state| !right.has(state)) {
        Some(&extra) => Err(format!(
            "No run with that observation is in {} at that instant.",
            Words::new(&problem.model, pretty).state(extra)
        )),
        None if given != right => {
            Err("A run with that observation can be somewhere else too.".into())
        }
        None => Ok(()),
    })
}

fn check_decision(
    session: &mut Session,
    task: &DecisionTask,
    given: &EventSet,
    limits: &Limits,
) -> Checked {
    let problem = session.solver.problem.clone();
    let Ok(with) = problem.events(&task.with).map(EventSet::from) else {
        return Ok(Err(CHANGED.into()));
    };
    let words = Words::new(&problem.model, pretty);
    if !with.is_subset(given) {
        return Ok(Err(format!("It has to contain {}.", words.decision(&with))));
    }
    let decision = problem.plant.normal_form(problem.plant.initial(), given);
    let found = Decisions { path: Vec::new(), keep: Vec::new(), including: Some(decision.clone()) }
        .answer(session, limits)?;
    Ok(match found.choices.iter().find(|choice| choice.decision == decision) {
        Some(choice) if choice.maximal || (choice.wins && !task.maximal) => Ok(()),
        Some(choice) if choice.wins => {
            Err("That wins, but so does a decision that enables more.".into())
        }
        _ => {
            let trace = CounterPlay { path: Vec::new(), keep: Vec::new(), decision }
                .answer(session, limits)?;
            Err(format!(
                "That loses: the plant gives itself away {}.",
                words.after(&trace.play.observation)
            ))
        }
    })
}
