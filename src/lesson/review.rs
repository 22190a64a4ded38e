//! What an author should know of a task before setting it.

use serde::{Deserialize, Serialize};

use super::Task;
use super::exercise::{self, Fault};
use crate::draw::Phrase;
use crate::model::Model;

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
        review.solution = exercise.solution(&exercise::limits())?.why;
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
