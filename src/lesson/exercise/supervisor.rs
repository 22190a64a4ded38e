//! The task `supervisor`. An answer is audited, so any maximal supervisor of least cost is right.

use serde_json::Value;

use super::plays::{beaten, goal_told, leaking, worst_line};
use super::{Exercise, Fault, words};
use crate::draw::{Phrase, Text, phrase};
use crate::lesson::{Attempt, Drawn, Form, Sheet, Solution};
use crate::model::Model;
use crate::plant::EventId;
use crate::query::{Problem, Request, Solver, SupervisorTable};
use crate::solve::{Audit, Cost, Limits, Run, Stopped, Supervisor, unmet, verify};

/// An author is warned if the solver's supervisor has more states than the first. None is drawn
/// with more than the second.
const MANY_STATES: usize = 8;
const MOST_STATES: usize = 200;

pub struct WriteSupervisor {
    problem: Problem,
    /// Only an answer with a finite cost above 0 needs it.
    optimum: Result<Cost, Stopped>,
}

impl WriteSupervisor {
    pub fn new(problem: Problem, limits: &Limits) -> Self {
        Self { optimum: Solver::new(problem.clone()).optimum(&[], limits), problem }
    }

    /// The state of the student's supervisor after a run.
    fn state_after(&self, table: &SupervisorTable, string: &[EventId]) -> usize {
        string.iter().fold(table.initial, |state, &event| {
            *table.states[state].next.get(self.problem.event_name(event)).unwrap_or(&state)
        })
    }

    fn needless(&self, table: &SupervisorTable, run: &Run) -> Fault {
        let (words, string) = (words(&self.problem), run.events());
        let (&last, before) =
            string.split_last().expect("its last step is the one that is disabled");
        let state = self.state_after(table, before);
        let reason = phrase!(
            "It is safe, but not maximal: S{state} disables {}, and the string {} could still be \
             allowed, along with all that it allows now.",
            words.event(last),
            words.string(&string)
        );
        Fault::shown_by(reason, &self.problem.model, run).at_node(state)
    }

    /// The solver's own supervisor, with few states.
    fn synthesized(&self, limits: &Limits) -> Result<(Supervisor, u64), Fault> {
        let found = Solver::new(self.problem.clone()).synthesize(&Request::default(), limits)?;
        let none = || Fault::Misfit(format!("no supervisor can {}", words(&self.problem).aims()));
        let found = found.ok_or_else(none)?;
        let reduced = found.supervisor.reduce(&self.problem.plant, limits)?;
        if reduced.states.len() > MOST_STATES {
            return Err(Fault::Misfit(format!(
                "the supervisor that Alibi finds has more than {MOST_STATES} states, which is too many to draw"
            )));
        }
        Ok((reduced, found.cost))
    }
}

impl Exercise for WriteSupervisor {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let Problem { goal, plant, .. } = &self.problem;
        let aims = words(&self.problem).aims();
        let least = if goal.is_graded() { ", at the least cost" } else { "" };
        let secret = if plant.has_secret() { goal_told(goal) + " " } else { String::new() };
        Ok(Sheet {
            question: format!("Write a maximal supervisor. It has to {aims}{least}.").into(),
            rules: format!(
                "{secret}On a seen event with no arrow, the supervisor stays in its state."
            )
            .into(),
            hint: "Begin with one state that enables everything, and find a run that goes wrong. \
                   Disable a controllable event on it, as late as you can. If that event is \
                   harmless after other observations, give those a state of their own."
                .into(),
            form: Form::Automaton(Model::clone(&self.problem.model)),
            bts: None,
        })
    }

    fn grade(&self, answer: &Value, limits: &Limits) -> Result<Phrase, Fault> {
        let (problem @ Problem { plant, goal, model, .. }, words) =
            (&self.problem, words(&self.problem));
        let malformed = |cause: String| {
            let reason: Phrase = phrase!("{}.", Phrase::from(cause).capitalised());
            Fault::wrong(reason)
        };
        let table = SupervisorTable::of_json(&answer.to_string());
        let table = table
            .unwrap_or_else(|| Err("the answer is not a supervisor".into()))
            .map_err(malformed)?;
        let supervisor = problem.supervisor(&table, limits)?.map_err(malformed)?;
        if let Some((demand, run)) = unmet(plant, &supervisor, limits)?.first() {
            let fault = Fault::shown_by(words.unmet(*demand, run), model, run);
            return Err(fault.at_node(self.state_after(&table, &run.events())));
        }
        let verified = verify(plant, goal, &supervisor, limits)?;
        match (&verified.leak, verified.cost) {
            (None, _) => {}
            (Some(leak), _) if !goal.is_graded() => {
                return Err(leaking(problem, "It leaks.", leak));
            }
            (Some(_), cost) if cost == Cost::Infinite || cost > self.optimum? => {
                let better = if self.optimum.is_ok_and(|it| it < cost) {
                    ", and another supervisor costs less"
                } else {
                    ""
                };
                let line = worst_line(problem, supervisor, limits);
                return Err(beaten(problem, &format!("It costs {cost}{better}."), line, false));
            }
            (Some(_), _) => {}
        }
        let cost = verified.cost.finite().expect("an infinite cost is wrong");
        match Audit::new(plant, goal, &supervisor).needlessly_disabled(cost, limits)? {
            Some(run) => Err(self.needless(&table, &run)),
            None => Ok(Phrase::default()),
        }
    }

    fn solution(&self, limits: &Limits) -> Result<Solution, Fault> {
        let (problem, words) = (&self.problem, words(&self.problem));
        let (supervisor, cost) = self.synthesized(limits)?;
        let states = supervisor.states.iter().enumerate();
        let nodes = states.clone().map(|(index, state)| Drawn {
            initial: index == 0,
            set: problem.event_names(state.enable.iter()),
            next: (state.next.iter().filter(|arrow| arrow.1 as usize != index))
                .map(|&(event, to)| (problem.event_name(event).into(), to as usize))
                .collect(),
        });
        let decisions =
            states.take(MANY_STATES).map(|(index, state)| match state.enable.is_empty() {
                true => format!("S{index} enables nothing").into(),
                false => phrase!("S{index} enables {}", words.decision(&state.enable)),
            });
        let price =
            if problem.goal.is_graded() { format!(" It costs {cost}.") } else { String::new() };
        let why = phrase!(
            "In this one, {}.{price} Any other maximal one is right too.",
            Phrase::joined(decisions, ", ")
        );
        Ok(Solution { attempt: Attempt::Automaton(nodes.collect()), why })
    }

    fn weakness(&self, limits: &Limits) -> Result<Option<String>, Fault> {
        let plant = &self.problem.plant;
        if plant.active(&plant.reachable()).is_disjoint(plant.controllable()) {
            let weakness = "This task cannot be failed: no controllable event can occur, so every supervisor is right.";
            return Ok(Some(weakness.into()));
        }
        if Solver::new(self.problem.clone()).needs_no_supervisor(limits)? {
            return Ok(Some(
                "The plant needs no supervisor, so enabling everything is right.".into(),
            ));
        }
        let count = self.synthesized(limits)?.0.states.len();
        Ok((count > MANY_STATES).then(|| {
            format!("The supervisor that Alibi finds has {count} states, which is a lot to draw.")
        }))
    }
}
