//! Grading the answer files of a class. No file can affect the grades of another.

mod choice;
mod csv;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

pub use choice::Class;

use super::exercise::{self, Exercise, Fault};
use super::file::{lesson_id, read_answers};
use super::{Grade, Lesson};
use crate::model::names::{counted, quoted};

/// A lesson, with what its tasks need worked out once.
pub struct Grader {
    title: String,
    id: String,
    steps: usize,
    tasks: Vec<SetTask>,
}

struct SetTask {
    step: usize,
    name: &'static str,
    exercise: Result<Box<dyn Exercise>, Fault>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub title: String,
    /// The index of each step that has a task, with the task's name.
    pub tasks: Vec<(usize, String)>,
    pub rows: Vec<Row>,
}

/// What became of one answer file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub file: String,
    pub student: String,
    /// For each step. `None` where there is no task or no answer.
    pub grades: Vec<Option<Grade>>,
    /// Why the file was not graded.
    pub error: Option<String>,
    pub warnings: Vec<String>,
}

impl Row {
    pub fn score(&self) -> usize {
        self.grades.iter().filter(|grade| matches!(grade, Some(Grade::Right))).count()
    }

    /// Each answer that is neither right nor wrong: the index of its step, and why.
    pub fn ungraded(&self) -> impl Iterator<Item = (usize, &str)> {
        self.grades.iter().enumerate().filter_map(|(step, grade)| match grade {
            Some(Grade::Ungraded(cause)) => Some((step, cause.as_str())),
            _ => None,
        })
    }

    /// All that the lecturer should know of the file, beyond its grades.
    pub fn notes(&self) -> Vec<String> {
        let error = self.error.iter().map(|cause| format!("not graded: {cause}"));
        let ungraded = self
            .ungraded()
            .map(|(step, cause)| format!("step {} is not graded: {cause}", step + 1));
        error.chain(ungraded).chain(self.warnings.iter().cloned()).collect()
    }
}

impl Grader {
    pub fn new(lesson: &Lesson) -> Self {
        let tasks = lesson.tasks().map(|(step, model, task)| SetTask {
            step,
            name: task.name(),
            exercise: exercise::set(model, task),
        });
        Self {
            title: lesson.title.clone(),
            id: lesson_id(lesson),
            steps: lesson.steps.len(),
            tasks: tasks.collect(),
        }
    }

    /// Each task that does not fit its plant: the index of its step, and why.
    pub fn misfits(&self) -> impl Iterator<Item = (usize, &str)> {
        self.tasks.iter().filter_map(|task| match &task.exercise {
            Err(Fault::Misfit(cause)) => Some((task.step, cause.as_str())),
            _ => None,
        })
    }

    /// Grades a file, given its bytes or why it could not be loaded.
    pub fn row(&self, file: String, bytes: Result<Vec<u8>, String>) -> Row {
        let mut row = Row { file, grades: vec![None; self.steps], ..Row::default() };
        row.error = bytes.and_then(|bytes| self.fill(&mut row, &bytes)).err();
        row
    }

    fn fill(&self, row: &mut Row, bytes: &[u8]) -> Result<(), String> {
        let mut file = read_answers(bytes)?;
        row.student = file.student;
        self.check_lesson(file.title.as_deref(), file.id.as_deref())?;
        if file.answers.iter().skip(self.steps).any(Option::is_some) {
            return Err(format!(
                "it is for another lesson: it has {}, and this lesson has {}",
                counted(file.answers.len(), "answer"),
                counted(self.steps, "step")
            ));
        }
        row.warnings = file.warnings;
        for task in &self.tasks {
            let answer = file.answers.get_mut(task.step).and_then(Option::take);
            row.grades[task.step] = answer.map(|it| exercise::grade(&task.exercise, &it).0);
        }
        let stray = file.answers.iter().position(Option::is_some);
        row.warnings.extend(
            stray.map(|step| format!("step {} has no task, so its answer is ignored", step + 1)),
        );
        Ok(())
    }

    fn check_lesson(&self, title: Option<&str>, id: Option<&str>) -> Result<(), String> {
        let other_title = title.filter(|&title| title != self.title);
        if id.map_or(other_title.is_none(), |id| id == self.id) {
            return Ok(());
        }
        Err(match (other_title, title) {
            (Some(title), _) => format!("it is for another lesson, {}", quoted(title)),
            (None, Some(_)) => {
                "it is for another lesson of the same title, whose tasks or plants differ".into()
            }
            (None, None) => "it is for another lesson".into(),
        })
    }

    pub fn report(&self, mut rows: Vec<Row>) -> Report {
        let mut counts = FxHashMap::<String, usize>::default();
        let name = |row: &Row| {
            Some(row.student.trim().to_lowercase())
                .filter(|it| !it.is_empty() && row.error.is_none())
        };
        rows.iter().filter_map(name).for_each(|name| *counts.entry(name).or_default() += 1);
        for row in &mut rows {
            let count = name(row).map(|name| counts[&name]).filter(|&count| count > 1);
            row.warnings
                .extend(count.map(|count| format!("{count} files have this student's name")));
        }
        let tasks = self.tasks.iter().map(|task| (task.step, task.name.into())).collect();
        Report { title: self.title.clone(), tasks, rows }
    }
}
