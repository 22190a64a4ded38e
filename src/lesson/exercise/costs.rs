//! The tasks `open-cost` and `cost-after`.

use serde_json::Value;

use super::decision::named_decision;
use super::plays::{Line, goal_told, line_after, worst_line};
use super::{Exercise, Fault, answer, words};
use crate::draw::{Phrase, phrase};
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::plant::EventSet;
use crate::query::{Problem, Solver};
use crate::solve::game::NodeId;
use crate::solve::{Cost, Limits};

pub struct GiveCost {
    problem: Problem,
    /// The first decision, or `None` if everything stays enabled.
    first: Option<EventSet>,
    cost: Cost,
    /// A play that attains the cost.
    line: Line,
}

impl GiveCost {
    pub fn open(problem: Problem, limits: &Limits) -> Result<Self, Fault> {
        let mut solver = Solver::new(problem.clone());
        let cost = solver.verify(limits)?.cost;
        let line = worst_line(&problem, solver.permissive(), limits)?;
        Ok(Self { problem, first: None, cost, line })
    }

    pub fn after(problem: Problem, first: &[String], limits: &Limits) -> Result<Self, Fault> {
        let first = named_decision(&problem, first)?;
        let mut solver = Solver::new(problem.clone());
        let cost = solver.game(&[]).decision_value(NodeId::START, &first, limits)?;
        let line = line_after(solver.game(&[]), first.clone(), limits)?;
        Ok(Self { problem, first: Some(first), cost, line })
    }

    /// The play to look at, without its cost.
    fn play(&self) -> Phrase {
        match (&self.first, &self.line.play.observation[..]) {
            (Some(_), _) => phrase!(
                "With both sides at their best, it goes: {}.",
                self.line.moves(&self.problem)
            ),
            (None, []) => "Look at what the intruder knows before it sees anything.".into(),
            (None, seen) => {
                let more = if self.line.repeats { ", and can go on like that" } else { "" };
                phrase!("A worst run shows {}{more}.", words(&self.problem).string(seen))
            }
        }
    }
}

impl Exercise for GiveCost {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let question = match &self.first {
            None => "What does the worst run cost, with everything enabled?".into(),
            Some(first) => phrase!(
                "The first decision is {}. What is the least cost to which the supervisor can then hold every run?",
                words(&self.problem).decision(first)
            ),
        };
        let goal = &self.problem.goal;
        let price = if goal.is_graded() { "" } else { " That costs ∞." };
        Ok(Sheet {
            question,
            rules: format!("{}{price}", goal_told(goal)).into(),
            hint: "Find each observation after which the intruder is sure of a secret state, and \
                   count how many observations late that is. A run pays once for each such moment."
                .into(),
            form: Form::Number,
            bts: None,
        })
    }

    fn grade(&self, answer: &Value, _: &Limits) -> Result<Phrase, Fault> {
        let given = answer::number(answer)?;
        let reason: Phrase = match given.cmp(&self.cost) {
            std::cmp::Ordering::Equal => return Ok(Phrase::default()),
            _ if self.cost == Cost::ZERO => {
                "It is less. Is there any observation that makes the intruder sure in time to be charged?".into()
            }
            std::cmp::Ordering::Less => {
                phrase!("The plant can force more than {given}. {} Add up all that is revealed on the way.", self.play())
            }
            std::cmp::Ordering::Greater => {
                phrase!("It need not cost {given}. {} Count how late the intruder becomes sure.", self.play())
            }
        };
        Err(self.line.shows(&self.problem, reason))
    }

    fn solution(&self, _: &Limits) -> Result<Solution, Fault> {
        let (cost, damage) = (self.cost, self.line.damage(&self.problem, self.first.is_some()));
        let why = match cost {
            Cost::ZERO => "It is 0: nothing need be revealed in time to be charged.".into(),
            _ if self.first.is_none() => phrase!("It is {cost}. {}", damage),
            _ => phrase!("It is {cost}. {} {}", self.play(), damage),
        };
        Ok(Solution { attempt: Attempt::Number(cost), why })
    }
}
