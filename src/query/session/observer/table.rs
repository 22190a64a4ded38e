//! The two-way table: a row for each state of the observer, a column for each of the reverse
//! observer, and in each cell their intersection, which is a delayed estimate.

use serde::{Deserialize, Serialize};

use super::{Built, ObserverDiagram, Search, leak};
use crate::draw::{Graph, Node, Phrase, Picture, Shape, Tone, grid};
use crate::plant::StateSet;
use crate::query::Words;
use crate::query::session::Session;
use crate::query::session::labels::{self, SMALL_PRINT};
use crate::solve::{Direction, Limits, Stopped};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BuildTwoWayTable {
    /// The least numbers of rows and of columns, where the observers have that many states.
    pub least: [usize; 2],
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct TwoWayTable {
    pub rows: ObserverDiagram,
    pub columns: ObserverDiagram,
    /// The revealing cell that the shortest observation gives.
    pub revealing: Search<Cell>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

impl BuildTwoWayTable {
    pub(in crate::query::session) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<TwoWayTable, Stopped> {
        let hindsight = leak(&session.solver, "infinite", limits);
        let build = |direction, least| {
            let mut built = Built::new(&session.solver, direction, &hindsight, limits)?;
            built.observer.expand_first(least, limits)?;
            Ok((built.in_leak.unwrap_or(0), built.diagram()?))
        };
        let (row, rows) = build(Direction::Forward, self.least[0])?;
        let (column, columns) = build(Direction::Reverse, self.least[1])?;
        Ok(TwoWayTable { rows, columns, revealing: hindsight.map(|_| Cell { row, column }) })
    }
}

impl TwoWayTable {
    /// Empty if no run makes the row's observation and then the column's.
    pub fn estimate(&self, Cell { row, column }: Cell) -> StateSet {
        let later = &self.columns.states[column].estimate;
        self.rows.states[row].estimate.filter(|state| later.has(state))
    }

    pub fn is_revealing(&self, words: Words<Phrase>, cell: Cell) -> bool {
        let estimate = self.estimate(cell);
        !estimate.is_empty() && estimate.iter().all(|it| words.model.states[it.index()].secret)
    }

    /// So many rows and columns, in rising order: the first ones, and those of the revealing cell.
    pub fn telling(&self, counts: [usize; 2]) -> [Vec<usize>; 2] {
        let cell = self.revealing.found().unwrap_or(Cell { row: 0, column: 0 });
        let first = |diagram: &ObserverDiagram, wanted: usize, count: usize| {
            let others = (0..diagram.states.len()).filter(|&state| state != wanted);
            let mut states: Vec<_> = [wanted].into_iter().chain(others).take(count).collect();
            states.sort_unstable();
            states
        };
        [first(&self.rows, cell.row, counts[0]), first(&self.columns, cell.column, counts[1])]
    }

    /// What a cell or a heading shows of its states.
    pub fn text(words: Words<Phrase>, states: &StateSet) -> Phrase {
        labels::set(words, states, SMALL_PRINT)
    }

    /// These rows and columns as a picture, for export.
    pub fn picture(
        &self,
        words: Words<Phrase>,
        rows: &[usize],
        columns: &[usize],
    ) -> (Graph, Picture) {
        let heading = |diagram: &ObserverDiagram, state: usize| Node {
            lines: vec![
                diagram.name(state).into(),
                Self::text(words, &diagram.states[state].estimate),
            ],
            shape: Shape::Rounded,
            ..Node::default()
        };
        let cell = |cell: Cell| Node {
            lines: vec![Self::text(words, &self.estimate(cell))],
            shape: Shape::Square,
            tone: match self.is_revealing(words, cell) {
                true => Tone::Revealing,
                false if self.estimate(cell).is_empty() => Tone::Faded,
                false => Tone::Plain,
            },
            ..Node::default()
        };
        let mut nodes = vec![Node { tone: Tone::Absent, ..Node::default() }];
        nodes.extend(columns.iter().map(|&column| heading(&self.columns, column)));
        for &row in rows {
            nodes.push(heading(&self.rows, row));
            nodes.extend(columns.iter().map(|&column| cell(Cell { row, column })));
        }
        let graph = Graph { nodes, ..Graph::default() };
        let picture = grid(&graph, columns.len() + 1);
        (graph, picture)
    }
}
