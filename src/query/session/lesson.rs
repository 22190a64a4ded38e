//! The tasks of lessons. A lesson holds no answers: the solver works them out.

use serde::{Deserialize, Serialize};

use super::{CounterPlay, Decisions, Session};
use crate::draw::pretty;
use crate::plant::{EventSet, StateSet};
use crate::query::Words;
use crate::solve::game::NodeId;
use crate::solve::{Cost, Limits, Play, Stopped};

/// As a lesson's file has it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum Task {
    /// Name the delayed estimate of an instant, with everything enabled.
    Estimate { observation: Vec<String>, instant: usize },
    /// Name a first decision that wins, contains `with` and, if asked, is maximal.
    Decision {
        #[serde(default)]
        with: Vec<String>,
        #[serde(default)]
        maximal: bool,
    },
    /// Count the Z-states of T*.
    KeptZStates,
    /// Give the cost with everything enabled.
    OpenCost,
    /// Give the least cost once this first decision is taken.
    CostAfter(Vec<String>),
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

impl CheckResponse {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Feedback, Stopped> {
        let (problem, limits) = (session.solver.problem.clone(), &session.brief(limits));
        let (names, response) = match &self.0 {
            Task::Estimate { observation: names, .. }
            | Task::Decision { with: names, .. }
            | Task::CostAfter(names) => (&names[..], &self.1),
            Task::KeptZStates | Task::OpenCost => (&[][..], &self.1),
        };
        let Ok(events) = problem.events(names) else { return Ok(Err(CHANGED.into())) };
        let right = match (&self.0, response) {
            (Task::Estimate { instant, .. }, Response::States(given)) => {
                let everything = problem.plant.controllable();
                let play = Play {
                    decisions: vec![everything.clone(); events.len() + 1],
                    observation: events,
                };
                let estimates =
                    play.delayed_estimates(&problem.plant, &problem.goal, play.observation.len());
                return Ok(estimates
                    .get(*instant)
                    .map_or(Err(CHANGED.into()), |right| check_estimate(session, right, given)));
            }
            (Task::Decision { maximal, .. }, Response::Events(given)) => {
                return check_decision(session, &events.into(), *maximal, given, limits);
            }
            (Task::KeptZStates, _) => {
                Cost::Finite(session.solver.bts(limits)?.pruning.kept().1 as u64)
            }
            (Task::OpenCost, _) => session.solver.verify(limits)?.cost,
            (Task::CostAfter(_), _) => {
                session.solver.game(&[]).decision_value(NodeId::START, &events.into(), limits)?
            }
            _ => return Ok(Err(CHANGED.into())),
        };
        Ok(match response {
            Response::Number(given) if *given == right => Ok(()),
            Response::Number(given) if *given < right => Err(format!("It is more than {given}.")),
            Response::Number(given) => Err(format!("It is less than {given}.")),
            _ => Err(CHANGED.into()),
        })
    }
}

const CHANGED: &str =
    "The task does not fit this plant. Start the lesson again to get its plant back.";

fn check_estimate(session: &Session, right: &StateSet, given: &StateSet) -> Feedback {
    let words = Words::new(&session.solver.problem.model, pretty);
    match given.iter().find(|&&state| !right.has(state)) {
        Some(&extra) => Err(format!(
            "No run with that observation is in {} at that instant.",
            words.state(extra)
        )),
        None if given != right => {
            Err("A run with that observation can be somewhere else too.".into())
        }
        None => Ok(()),
    }
}

fn check_decision(
    session: &mut Session,
    with: &EventSet,
    must_be_maximal: bool,
    given: &EventSet,
    limits: &Limits,
) -> Result<Feedback, Stopped> {
    let problem = session.solver.problem.clone();
    let words = Words::new(&problem.model, pretty);
    if !with.is_subset(given) {
        return Ok(Err(format!("It has to contain {}.", words.decision(with))));
    }
    let decision = problem.plant.normal_form(problem.plant.initial(), given);
    let found = Decisions { path: Vec::new(), keep: Vec::new(), including: Some(decision.clone()) }
        .answer(session, limits)?;
    Ok(match found.choices.iter().find(|choice| choice.decision == decision) {
        Some(choice) if choice.maximal || (choice.wins && !must_be_maximal) => Ok(()),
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
