//! The task `opaque`.

use serde_json::Value;

use super::plays::{goal_told, leak_told, leaking};
use super::{Exercise, Fault, words};
use crate::draw::{Phrase, phrase};
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::query::{Problem, Solver};
use crate::solve::{Leak, Limits, Run, secret_runs, secrets_to_hide};

pub struct SayIfOpaque {
    problem: Problem,
    leak: Option<Leak>,
}

impl SayIfOpaque {
    pub fn new(problem: Problem, limits: &Limits) -> Result<Self, Fault> {
        let leak = Solver::new(problem.clone()).leak(limits)?.cloned();
        Ok(Self { problem, leak })
    }

    /// Why the plant is opaque, with an innocent run that shows it.
    fn alibi(&self, limits: &Limits) -> (Phrase, Option<Run>) {
        let (Problem { plant, goal, .. }, words) = (&self.problem, words(&self.problem));
        let Some(&secret) = secrets_to_hide(plant, goal).first() else {
            let verb = if goal.is_initial() { "starts in" } else { "reaches" };
            return (format!("No run {verb} a secret state, so nothing can leak.").into(), None);
        };
        // The example is not needed for the grade, so a stop only leaves it out.
        let example = secret_runs(plant, goal, secret, 1, limits).ok().and_then(|mut it| it.pop());
        let general = "Each run through a secret state looks like an innocent one";
        match example.and_then(|it| Some((it.run, it.alibi?))) {
            Some((run, alibi)) if alibi.run == run => {
                let why = phrase!(
                    "Each secret has an alibi. The run {} is its own: the instant in which it passes {} also holds {}, which is innocent.",
                    words.run(&run),
                    words.state(secret),
                    words.state(run.state_after(alibi.innocent_at))
                );
                (why, Some(run))
            }
            Some((run, alibi)) => {
                let (secret, innocent) = (words.run(&run), words.run(&alibi.run));
                (
                    phrase!("{general}: {}, for instance, looks like {}.", secret, innocent),
                    Some(alibi.run),
                )
            }
            None => (format!("{general}.").into(), None),
        }
    }
}

impl Exercise for SayIfOpaque {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let question = match self.problem.goal.is_graded() {
            true => "Is the plant opaque, so that no run costs anything?".into(),
            false => format!("Is the plant {}?", self.problem.goal.property()),
        };
        Ok(Sheet {
            question: question.into(),
            rules: goal_told(&self.problem.goal).into(),
            hint:
                "Take a run through a secret state, and write down what the intruder sees of it. \
                   Is there an innocent run that shows the same? Try each way in and on."
                    .into(),
            form: Form::YesNo,
            bts: None,
        })
    }

    fn grade(&self, answer: &Value, limits: &Limits) -> Result<Phrase, Fault> {
        match (answer.as_bool(), &self.leak) {
            (None, _) => Err(Fault::wrong("The answer must be true or false.")),
            (Some(true), Some(leak)) => Err(leaking(&self.problem, "It leaks.", leak)),
            (Some(false), None) => Err(match self.alibi(limits) {
                (why, Some(run)) => Fault::shown_by(why, &self.problem.model, &run),
                (why, None) => Fault::wrong(why),
            }),
            _ => Ok(Phrase::default()),
        }
    }

    fn solution(&self, limits: &Limits) -> Result<Solution, Fault> {
        let why = match &self.leak {
            Some(leak) => phrase!("It leaks. {}", leak_told(&self.problem, leak)),
            None => phrase!("It is opaque. {}", self.alibi(limits).0),
        };
        Ok(Solution { attempt: Attempt::Bool(self.leak.is_none()), why })
    }
}
