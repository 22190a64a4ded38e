//! What the page asks about lessons. It all runs in the background worker.

use serde::{Deserialize, Serialize};

use super::exercise::{self, Fault};
use super::file::{self, read_lesson};
use super::{Attempt, Checked, Class, Lesson, Report, Review, Sheet, Solution, Task};
use super::{practice, review};
use crate::model::Model;
use crate::model::names::quoted;

/// The stem and the text of each file in `www/lessons`, in order of name.
pub(super) const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum LessonJob {
    Catalogue,
    BuiltIn(String),
    /// The text of a lesson file.
    Read(String),
    /// The fragment of a lesson's link.
    Link(String),
    Practice {
        version: u32,
        kind: String,
        level: u32,
        seed: u32,
    },
    Write(Lesson),
    Sheet(Model, Task),
    /// It fails if the attempt cannot be read as an answer at all.
    Check(Model, Task, Attempt),
    Solve(Model, Task),
    Review(Model, Task),
    /// With one answer for each step, as [`Checked`] has it.
    WriteAnswers {
        title: String,
        id: String,
        student: String,
        answers: Vec<Option<String>>,
    },
    Grade(Class),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum LessonDone {
    Catalogue(Vec<Listed>),
    Opened(Opened),
    Sheet(Sheet),
    Checked(Checked),
    Solution(Solution),
    Review(Review),
    Text(String),
    Report {
        report: Report,
        csv: String,
        /// Where the lesson came from.
        source: String,
    },
}

/// A built-in lesson.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Listed {
    /// Its name in `?lesson=`.
    pub name: String,
    pub title: String,
    pub summary: String,
    pub id: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    pub lesson: Lesson,
    /// It changes with the tasks and their plants, and not with the wording or the drawing.
    pub id: String,
    /// The text of its file, with every model in full.
    pub file: String,
    /// The fragment of its link, without the `#`.
    pub link: String,
    pub warnings: Vec<String>,
}

impl Opened {
    fn new((lesson, warnings): (Lesson, Vec<String>)) -> Self {
        let file = file::write_lesson(&lesson);
        Self { id: file::lesson_id(&lesson), link: file::pack(&file), file, lesson, warnings }
    }
}

impl LessonJob {
    pub fn run(self) -> Result<LessonDone, String> {
        let opened = |read| LessonDone::Opened(Opened::new(read));
        Ok(match self {
            Self::Catalogue => LessonDone::Catalogue(catalogue()?),
            Self::BuiltIn(name) => opened(read_lesson(built_in(&name)?)?),
            Self::Read(text) => opened(read_lesson(&text)?),
            Self::Link(fragment) => opened(read_lesson(&file::unpack(&fragment)?)?),
            Self::Practice { version, kind, level, seed } => {
                opened((practice::lesson(version, &kind, level, seed)?, Vec::new()))
            }
            // Reading it back refuses now what a student's page would refuse later.
            Self::Write(lesson) => opened(read_lesson(&file::write_lesson(&lesson))?),
            Self::Sheet(model, task) => {
                let sheet = exercise::set(&model, &task).and_then(|set| set.sheet());
                LessonDone::Sheet(sheet.map_err(Fault::into_words)?)
            }
            Self::Check(model, task, attempt) => {
                LessonDone::Checked(exercise::check(&model, &task, &attempt)?)
            }
            Self::Solve(model, task) => {
                let set = exercise::set(&model, &task);
                let solution = set.and_then(|set| set.solution(&exercise::limits()));
                LessonDone::Solution(solution.map_err(Fault::into_words)?)
            }
            Self::Review(model, task) => LessonDone::Review(review::review(&model, &task)),
            Self::WriteAnswers { title, id, student, answers } => {
                LessonDone::Text(file::write_answers(&title, &id, &student, &answers))
            }
            Self::Grade(class) => {
                let (report, source) = class.grade(BUILT_IN)?;
                LessonDone::Report { csv: report.csv(), report, source }
            }
        })
    }
}

/// A lesson's name without the number that gives its place in the course.
fn unnumbered(name: &str) -> &str {
    let numbered = name.split_once('-').filter(|(number, _)| number.parse::<u32>().is_ok());
    numbered.map_or(name, |(_, rest)| rest)
}

fn built_in(name: &str) -> Result<&'static str, String> {
    let found = BUILT_IN.iter().find(|file| unnumbered(file.0) == unnumbered(name));
    found.map(|file| file.1).ok_or_else(|| format!("there is no lesson named {}", quoted(name)))
}

fn catalogue() -> Result<Vec<Listed>, String> {
    let listed = |&(stem, text): &(&str, &str)| {
        let (lesson, _) = read_lesson(text).map_err(|cause| format!("{stem}: {cause}"))?;
        let (name, id) = (unnumbered(stem).into(), file::lesson_id(&lesson));
        Ok(Listed { name, id, title: lesson.title, summary: lesson.summary })
    };
    BUILT_IN.iter().map(listed).collect()
}
