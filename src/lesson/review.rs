//! What an author should know of a task before setting it.

use serde::{Deserialize, Serialize};

use super::exercise::{self, Fault};
use super::{Attempt, Task};
use crate::draw::{Phrase, phrase, pretty};
use crate::model::Model;

const MOST_ARROWS: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Review {
    /// What students will be asked. It is empty if the task does not fit its plant.
    pub question: Phrase,
    /// The reason for one right answer.
    pub solution: Phrase,
    /// That it cannot be passed, cannot be failed, or is too large.
    pub warning: Option<String>,
}

pub fn review(model: &Model, task: &Task) -> Review {
    let mut review = Review::default();
    let mut examine = || {
        let exercise = exercise::set(model, task)?;
        review.question = exercise.sheet()?.question;
        let solution = exercise.solution(&exercise::limits())?;
        review.solution = phrase!("{}{}", solution.why, arrows(task, &solution.attempt).into());
        exercise.weakness(&exercise::limits())
    };
    let warning = examine().unwrap_or_else(|fault| {
        Some(match fault {
            Fault::Stopped(_) => format!(
                "Alibi cannot tell whether this task can be passed: {}.",
                fault.into_words()
            ),
            _ => format!("This task cannot be passed: {}.", fault.into_words()),
        })
    });
    Review { warning, ..review }
}

/// A student sees a solution drawn, and an author reads it.
fn arrows(task: &Task, attempt: &Attempt) -> String {
    let Attempt::Automaton(states) = attempt else { return String::new() };
    let name = |state: usize| match task {
        Task::Observer => {
            let members: Vec<_> = states[state].set.iter().map(|it| pretty(it)).collect();
            format!("{{{}}}", members.join(", "))
        }
        _ => format!("S{state}"),
    };
    let all = (0..states.len()).flat_map(|from| states[from].next.iter().map(move |it| (from, it)));
    let told =
        all.map(|(from, (event, to))| format!("{} –{}→ {}", name(from), pretty(event), name(*to)));
    let told: Vec<_> = told.take(MOST_ARROWS + 1).collect();
    match told.len() {
        1..=MOST_ARROWS => format!(" Its arrows: {}.", told.join("; ")),
        _ => String::new(),
    }
}
