//! Places for nodes that have none. All but [`place_missing`] and [`separate`] is too slow for the page's thread.

mod flow;
mod gather;
mod grid;
mod layers;
pub(super) mod pack;
mod place;
mod plant;
mod stress;
mod system;

use serde::{Deserialize, Serialize};

use super::{Graph, Picture, route};
use crate::model::{Model, Point};
pub use grid::grid;
pub use system::Separation;
use system::by_frame;

/// The page shows a model with more states or transitions than this as a table.
const MOST_DRAWN: (usize, usize) = (500, 2000);

pub fn is_drawable(model: &Model) -> bool {
    model.states.len().max(model.components.len()) <= MOST_DRAWN.0
        && model.transitions.len() <= MOST_DRAWN.1
}

/// The way in which a layered graph grows from its initial node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    /// Whichever way fits a landscape pane better.
    #[default]
    Auto,
    Right,
    Down,
}

/// Draws a graph. A game, which has square nodes, is layered by distance from its initial node;
/// anything else is drawn as plants are, and keeps the positions that it has.
pub fn layout(graph: &Graph, direction: Direction) -> Picture {
    let layered = if graph.is_game() { flow::draw(graph, direction) } else { None };
    layered.unwrap_or_else(|| route(&graph.clone().with_positions(&positions(graph))))
}

/// A new position for every state.
pub fn tidy(model: &Model) -> Vec<Point> {
    by_frame(&Graph::of_model(model), plant::positions, Separation::Rows)
}

/// A position for every state, keeping the arrangement of those that have one. Other tools draw
/// smaller states, so an arrangement that is too tight for ours is enlarged.
pub fn arrange(model: &Model) -> Vec<Point> {
    by_frame(&Graph::of_model(model), positions, Separation::Rows)
}

/// A position for every state: its own, or else a free one near its neighbours.
pub fn place_missing(model: &Model) -> Vec<Point> {
    separate(model, Separation::Around(0))
}

/// The same, with that remedy for automata whose frames overlap.
pub fn separate(model: &Model, how: Separation) -> Vec<Point> {
    let fill =
        |graph: &Graph| place::fill(graph, graph.nodes.iter().map(|it| it.position).collect());
    by_frame(&Graph::of_model(model), fill, how)
}

fn positions(graph: &Graph) -> Vec<Point> {
    let given: Vec<_> = graph.nodes.iter().map(|node| node.position).collect();
    let mut places = given.iter().flatten();
    let first = places.next();
    // Some tools write one position for every state when they know none.
    if places.all(|place| Some(place) == first) && given.len() > 1 || first.is_none() {
        return plant::positions(graph);
    }
    place::fill(graph, place::loosened(graph, given))
}

/// How large a picture of this size can be shown in a landscape pane.
fn fit(size: Point) -> f64 {
    (1.55 / size.x).min(1.0 / size.y)
}

/// Whether two segments, each given by its ends, cross.
pub(super) fn segments_cross(a: &[Point], b: &[Point]) -> bool {
    let parts = |line: &[Point], ends: &[Point]| {
        let side = |point: Point| (point - line[0]).dot((line[1] - line[0]).left());
        side(ends[0]) * side(ends[1]) < 0.0
    };
    parts(a, b) && parts(b, a)
}

/// Each node's distance from the initial nodes, or else from the first node that leads to it.
fn depths(graph: &Graph) -> Vec<usize> {
    let count = graph.nodes.len();
    let mut successors = vec![Vec::new(); count];
    graph.edges.iter().for_each(|edge| successors[edge.from].push(edge.to));
    let initial: Vec<_> = (0..count).filter(|&node| graph.nodes[node].initial).collect();
    let mut depths = vec![usize::MAX; count];
    spread(&successors, &initial, &mut depths);
    for node in 0..count {
        if depths[node] == usize::MAX {
            spread(&successors, &[node], &mut depths);
        }
    }
    depths
}

/// Breadth-first search through the nodes whose depth is `usize::MAX`. Returns them as it met them.
fn spread(next: &[Vec<usize>], roots: &[usize], depths: &mut [usize]) -> Vec<usize> {
    let mut order = roots.to_vec();
    roots.iter().for_each(|&root| depths[root] = 0);
    let mut done = 0;
    while let Some(&node) = order.get(done) {
        done += 1;
        for &other in &next[node] {
            if depths[other] == usize::MAX {
                depths[other] = depths[node] + 1;
                order.push(other);
            }
        }
    }
    order
}
