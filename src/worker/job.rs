//! Work other than solving that is too slow for the page's own thread.

use serde::{Deserialize, Serialize};

use super::{FileDone, FileJob};
use crate::draw::{self, Cut, Excerpt, PartialGraph};
use crate::lesson::{LessonDone, LessonJob};
use crate::model::{Model, Point};

#[derive(Serialize, Deserialize)]
pub enum BackgroundJob {
    Cut(Box<(PartialGraph, Cut)>),
    Tidy(Model),
    Arrange(Model),
    File(FileJob),
    Lesson(LessonJob),
}

#[derive(Serialize, Deserialize)]
pub enum Done {
    Excerpt(Excerpt),
    Positions(Vec<Point>),
    File(Result<FileDone, String>),
    Lesson(Box<Result<LessonDone, String>>),
}

impl BackgroundJob {
    pub(super) fn run(self) -> Done {
        match self {
            Self::File(job) => Done::File(job.run()),
            Self::Lesson(job) => Done::Lesson(Box::new(job.run())),
            Self::Cut(task) => Done::Excerpt(task.0.cut(&task.1)),
            Self::Tidy(model) => Done::Positions(draw::tidy(&model)),
            Self::Arrange(model) => Done::Positions(draw::arrange(&model)),
        }
    }
}
