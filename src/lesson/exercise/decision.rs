//! The task `decision`.

use serde_json::Value;

use super::plays::{beaten_either_way, goal_told};
use super::{Exercise, Fault, answer, words};
use crate::draw::{Phrase, phrase};
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::model::names::quoted;
use crate::plant::EventSet;
use crate::query::{Problem, Solver};
use crate::solve::game::{BudgetedNode, Game, Restriction};
use crate::solve::paper::normal_decisions;
use crate::solve::{Cost, Limits};

pub struct GiveDecision {
    problem: Problem,
    with: EventSet,
    maximal: bool,
    optimum: Cost,
}

/// The controllable events that a task names.
pub fn named_decision(problem: &Problem, names: &[String]) -> Result<EventSet, Fault> {
    let events = EventSet::from(problem.events(names).map_err(Fault::Misfit)?);
    match events.difference(problem.plant.controllable()).iter().next() {
        None => Ok(events),
        Some(event) => Err(Fault::Misfit(format!(
            "{} is uncontrollable, so no decision lists it",
            quoted(problem.event_name(event))
        ))),
    }
}

enum Merit {
    Loses,
    /// It wins, and so does this larger decision.
    Within(EventSet),
    Right,
}

impl GiveDecision {
    pub fn new(
        problem: Problem,
        with: &[String],
        maximal: bool,
        limits: &Limits,
    ) -> Result<Self, Fault> {
        let with = named_decision(&problem, with)?;
        let optimum = Solver::new(problem.clone()).optimum(&[], limits)?;
        Ok(Self { problem, with, maximal, optimum })
    }

    fn game(&self) -> Game {
        Game::new(&self.problem.plant, &self.problem.goal, Restriction::Free)
    }

    fn normal_form(&self, decision: &EventSet) -> EventSet {
        self.problem.plant.normal_form(self.problem.plant.initial(), decision)
    }

    fn merit(&self, game: &mut Game, decision: &EventSet, limits: &Limits) -> Result<Merit, Fault> {
        let Some(at) = self.optimum.finite().map(BudgetedNode::first) else {
            return Ok(Merit::Loses);
        };
        if !game.wins(at, decision, limits)? {
            return Ok(Merit::Loses);
        }
        let larger = if self.maximal { game.decision_with(at, decision, limits)? } else { None };
        let larger = larger.map(|it| self.normal_form(&it)).filter(|it| it != decision);
        Ok(larger.map_or(Merit::Right, Merit::Within))
    }

    /// The first decision that has the events asked for and is right, or that is not.
    fn find(&self, right: bool, limits: &Limits) -> Result<Option<EventSet>, Fault> {
        let (plant, mut game) = (&self.problem.plant, self.game());
        for decision in normal_decisions(plant, plant.initial()) {
            limits.check(0, game.bytes())?;
            let decision = decision.union(&self.with);
            let merit = self.merit(&mut game, &self.normal_form(&decision), limits)?;
            if matches!(merit, Merit::Right) == right {
                return Ok(Some(decision));
            }
        }
        Ok(None)
    }
}

impl Exercise for GiveDecision {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let (problem, words) = (&self.problem, words(&self.problem));
        let kind = if self.maximal { "maximal " } else { "" };
        let question = match self.with.is_empty() {
            true => format!("Give a {kind}first decision that wins.").into(),
            false => phrase!(
                "Give a {kind}first decision that wins and contains {}.",
                words.decision(&self.with)
            ),
        };
        let least = if problem.goal.is_graded() { ", at the least cost" } else { "" };
        let maximal = if self.maximal { " It is maximal if no larger one wins." } else { "" };
        let rules = format!(
            "Tick the events to enable. A decision wins if the supervisor can still {}{least}.{maximal}",
            words.aims()
        );
        let hint = format!(
            "Follow the runs that a decision allows. Enabling an event can open a run to the \
             secret, and it can also open the innocent run that hides it. {}",
            goal_told(&problem.goal)
        );
        let events = problem.plant.controllable().iter();
        let form = Form::Ticks(
            events.map(|it| (problem.event_name(it).into(), words.event(it))).collect(),
        );
        Ok(Sheet { question, rules: rules.into(), hint: hint.into(), form, bts: None })
    }

    fn grade(&self, answer: &Value, limits: &Limits) -> Result<Phrase, Fault> {
        let (problem, words) = (&self.problem, words(&self.problem));
        let given = EventSet::from(answer::events(problem, answer)?);
        let wrong = |reason: Phrase| Err(Fault::wrong(reason));
        if let Some(event) = given.difference(problem.plant.controllable()).iter().next() {
            return wrong(phrase!(
                "{} is uncontrollable, so no decision lists it.",
                words.event(event)
            ));
        }
        if !self.with.is_subset(&given) {
            return wrong(phrase!("It has to contain {}.", words.decision(&self.with)));
        }
        let (decision, mut game) = (self.normal_form(&given), self.game());
        match self.merit(&mut game, &decision, limits)? {
            Merit::Right if decision == given => Ok(Phrase::default()),
            Merit::Right => Ok(phrase!(
                "Nothing in {} can occur before the next observation, so this is the decision {}.",
                words.decision(&given.difference(&decision)),
                words.decision(&decision)
            )),
            Merit::Within(larger) => wrong(phrase!(
                "That wins, but it is not maximal: it could also enable {}.",
                words.decision(&larger.difference(&decision))
            )),
            Merit::Loses => {
                let opening = match self.optimum {
                    Cost::Finite(_) if problem.goal.is_graded() => {
                        "That costs more than it must, whatever is enabled later."
                    }
                    _ => "That loses, whatever is enabled later.",
                };
                Err(beaten_either_way(problem, opening, &mut game, decision, limits))
            }
        }
    }

    fn solution(&self, limits: &Limits) -> Result<Solution, Fault> {
        let words = words(&self.problem);
        let Some(budget) = self.optimum.finite() else {
            return Err(Fault::Misfit(format!("no supervisor can {}", words.aims())));
        };
        // The solver's own choice spares most plants the walk through all decisions.
        let own = self.game().decision_with(BudgetedNode::first(budget), &self.with, limits)?;
        let found = match own.map(|it| self.normal_form(&it)).filter(|it| self.with.is_subset(it)) {
            None => self.find(true, limits)?,
            own => own,
        };
        let none = || Fault::Misfit("no first decision with those events wins".into());
        let decision = found.ok_or_else(none)?;
        Ok(Solution {
            attempt: Attempt::Names(self.problem.event_names(decision.iter())),
            why: phrase!("{} wins, and no larger decision does.", words.decision(&decision)),
        })
    }

    fn weakness(&self, limits: &Limits) -> Result<Option<String>, Fault> {
        let which = if self.with.is_empty() { "" } else { " with those events" };
        let weakness = format!("This task cannot be failed: every first decision{which} is right.");
        Ok(self.find(false, limits)?.is_none().then_some(weakness))
    }
}
