//! Lessons: their files, their tasks, the grading of answers, and problems for practice.
//!
//! A lesson holds no answers. The solver grades each one, so every right answer is accepted. The
//! serde forms here are for messages to the worker only: the files are read and written in `file`.

mod class;
mod exercise;
mod file;
mod job;
mod practice;
mod review;
mod sheet;
mod task;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize, Serializer};

pub use class::{Class, Grader, Report, Row};
pub use file::{
    LONGEST_TEXT, MAX_LESSON_BYTES, MOST_STEPS, is_answers, is_lesson, is_link, read_lesson,
};
pub use job::{LessonDone, LessonJob, Listed, Opened};
pub use practice::{PRACTICE, PRACTICE_VERSION};
pub use review::Review;
pub use sheet::{Attempt, Checked, Drawn, Form, Grade, Mistake, Sheet, Solution};
pub use task::Task;

use crate::document::View;
use crate::model::Model;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// Whether students are told at once if an answer is right, and may ask for the solution.
    pub feedback: bool,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub text: String,
    /// It holds until a later step has another.
    pub model: Option<Model>,
    pub view: Option<View>,
    pub task: Option<Task>,
    /// The author's own. The solver has one for each task too.
    pub hint: String,
    /// Shown once the task is done.
    pub praise: String,
}

/// Only a step takes a view to the worker.
impl Serialize for View {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl Lesson {
    /// The model in force at a step.
    pub fn model_at(&self, step: usize) -> Option<&Model> {
        self.steps.iter().take(step.saturating_add(1)).rev().find_map(|step| step.model.as_ref())
    }

    /// Each task, with the index of its step and the model that it is about.
    fn tasks(&self) -> impl Iterator<Item = (usize, &Model, &Task)> {
        let steps = self.steps.iter().enumerate();
        steps.filter_map(|(index, step)| Some((index, self.model_at(index)?, step.task.as_ref()?)))
    }
}
