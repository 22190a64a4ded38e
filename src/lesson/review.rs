//! What an author should know of a task before setting it.

use serde::{Deserialize, Serialize};

use super::exercise::{self, Fault};
use super::{Attempt, Task};
use crate::draw::{Phrase, Text, phrase};
use crate::model::Model;
use crate::query::Words;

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
        review.solution = phrase!("{}{}", solution.why, arrows(model, task, &solution.attempt));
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
fn arrows(model: &Model, task: &Task, attempt: &Attempt) -> Phrase {
    let Attempt::Automaton(states) = attempt else { return Phrase::default() };
    let name = |state: usize| -> Phrase {
        if *task != Task::Observer {
            return format!("S{state}").into();
        }
        let members = states[state].set.iter().map(|it| Phrase::of_state(it));
        phrase!("{{{}}}", Phrase::joined(members, ", "))
    };
    let words = Words::phrases(model);
    let all = (0..states.len()).flat_map(|from| states[from].next.iter().map(move |it| (from, it)));
    let told = all.map(|(from, (event, to))| -> Phrase {
        phrase!("{} –{}→ {}", name(from), words.event_named(event), name(*to))
    });
    let told: Vec<_> = told.take(MOST_ARROWS + 1).collect();
    match told.len() {
        1..=MOST_ARROWS => phrase!(" Its arrows: {}.", Phrase::joined(told, "; ")),
        _ => Phrase::default(),
    }
}
