//! Grading against brute force, the reasons, the stored formats, practice and the built-in course.

mod class;
mod course;
mod every_answer;
mod files;
mod practice;
mod reasons;

use serde_json::Value;

use super::{Attempt, Grade, Task, exercise};
use crate::model::Model;

fn grade(model: &Model, task: &Task, answer: &Value) -> Grade {
    exercise::grade(&exercise::set(model, task), &answer.to_string()).0
}

fn solution(model: &Model, task: &Task) -> Option<Attempt> {
    let found = exercise::set(model, task).and_then(|set| set.solution(&exercise::limits()));
    found.ok().map(|solution| solution.attempt)
}

/// Whether the solver's own solution is graded right, by way of an answer file's JSON.
fn passes(model: &Model, task: &Task) -> bool {
    let checked = solution(model, task).map(|attempt| exercise::check(model, task, &attempt));
    checked.is_some_and(|checked| checked.unwrap().grade == Grade::Right)
}

fn example(name: &str) -> Model {
    crate::format::json::read(crate::gallery::example(name).unwrap().file).unwrap().0
}

fn under(goal: &str, model: Model) -> Model {
    Model { goal: Some(goal.parse().unwrap()), ..model }
}
