//! Work other than solving that is too slow for the page's own thread.

use serde::{Deserialize, Serialize};

use super::{FileChore, FileDone};
use crate::draw::{self, Direction, Graph, Picture};
use crate::model::{Model, Point};

#[derive(Serialize, Deserialize)]
pub enum Chore {
    Layout(Graph, Direction),
    Tidy(Model),
    Arrange(Model),
    File(FileChore),
}

#[derive(Serialize, Deserialize)]
pub enum Done {
    Picture(Picture),
    Positions(Vec<Point>),
    File(Result<FileDone, String>),
}

impl Chore {
    pub(super) fn run(self) -> Done {
        match self {
            Self::File(chore) => Done::File(chore.run()),
            Self::Layout(graph, direction) => Done::Picture(draw::layout(&graph, direction)),
            Self::Tidy(model) => Done::Positions(draw::tidy(&model)),
            Self::Arrange(model) => Done::Positions(draw::arrange(&model)),
        }
    }
}
