//! The lessons, as their files in `www/lessons` have them.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::document::View;
use crate::query::session::Task;

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// The name of the example that it is about.
    pub example: String,
    pub steps: Vec<LessonStep>,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonStep {
    pub text: String,
    pub view: View,
    pub task: Option<Task>,
    /// Shown once the task is done.
    #[serde(default)]
    pub praise: String,
}

/// In the order of their files' names. A test sees to it that none is left out here.
pub fn lessons() -> &'static [Lesson] {
    static ALL: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
        super::LESSONS.iter().filter_map(|(_, text)| serde_json::from_str(text).ok()).collect()
    });
    &ALL
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plant::{EventId, StateId};
    use crate::query::Problem;
    use crate::query::session::{CheckResponse, Question, Response, ResponseKind, Session};
    use crate::solve::{Cost, Limits};

    /// Every response that a small plant allows.
    fn responses(task: &Task, problem: &Problem) -> Vec<Response> {
        let subsets = |count: usize| {
            (0..1u32 << count.min(12))
                .map(move |mask| (0..count as u32).filter(move |bit| mask >> bit & 1 == 1))
        };
        match task.response_kind() {
            ResponseKind::States => subsets(problem.model.states.len())
                .map(|set| Response::States(set.map(StateId).collect()))
                .collect(),
            ResponseKind::Events => subsets(problem.model.events.len())
                .map(|set| Response::Events(set.map(EventId).collect()))
                .collect(),
            _ => (0..100).map(Cost::Finite).chain([Cost::Infinite]).map(Response::Number).collect(),
        }
    }

    #[test]
    fn every_task_can_be_passed_and_failed() {
        for (name, text) in crate::gallery::LESSONS {
            let lesson: Lesson =
                serde_json::from_str(text).unwrap_or_else(|error| panic!("{name}: {error}"));
            let example = crate::gallery::example(&lesson.example)
                .unwrap_or_else(|| panic!("{name}: no such example"));
            let problem = Problem::new(crate::format::json::read(example.file).unwrap().0).unwrap();
            let mut session = Session::new(problem.clone());
            let tasks: Vec<_> = lesson.steps.iter().filter_map(|step| step.task.as_ref()).collect();
            assert!(!tasks.is_empty(), "{name} has no task");
            for task in tasks {
                let passes = |response| {
                    let answer = session.answer(
                        &CheckResponse(task.clone(), response).into_any(),
                        &Limits::default(),
                    );
                    CheckResponse::own_answer(answer.unwrap()).unwrap().is_ok()
                };
                let results: Vec<_> = responses(task, &problem).into_iter().map(passes).collect();
                assert!(results.contains(&true) && results.contains(&false), "{name}: {task:?}");
            }
        }
    }
}
