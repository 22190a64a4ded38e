//! What every picture must satisfy, on seeded random graphs.

mod excerpts;
mod exports;
mod layouts;
mod routes;
mod viewports;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Graph, Picture};
use crate::model::{Event, Model, Point, State, Transition};

/// `PROPTEST_CASES` asks for a longer run.
fn seeded(cases: u32) -> ProptestConfig {
    let usual = ProptestConfig::default();
    let cases = std::env::var_os("PROPTEST_CASES").map_or(cases, |_| usual.cases);
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..usual }
}

/// A plant with no positions, whose events are a, b, c and d: one of each kind.
fn plant(states: usize, transitions: &[(usize, usize, usize)]) -> Model {
    let event = |(kind, name): (usize, &str)| Event {
        name: name.into(),
        observable: kind & 1 == 0,
        controllable: kind & 2 != 0,
    };
    let state = |index: usize| State { initial: index == 0, ..State::new(index.to_string()) };
    let mut transitions = transitions.to_vec();
    transitions.sort_unstable();
    transitions.dedup();
    Model {
        events: ["a", "b", "c", "d"].into_iter().enumerate().map(event).collect(),
        states: (0..states).map(state).collect(),
        transitions: transitions
            .iter()
            .map(|&(from, on, to)| Transition::new(from, on, to))
            .collect(),
        ..Model::default()
    }
}

/// Plants of up to `most` states and twice as many transitions, often in several parts.
fn plants(most: usize) -> impl Strategy<Value = Model> {
    (1..=most).prop_flat_map(|states| {
        vec((0..states, 0..4_usize, 0..states), 0..=2 * states)
            .prop_map(move |transitions| plant(states, &transitions))
    })
}

/// On a grid, where states line up and so get in the way of arrows.
fn on_grid(mut model: Model, columns: usize, pitch: f64) -> Model {
    for (index, state) in model.states.iter_mut().enumerate() {
        state.position =
            Some(Point::new((index % columns) as f64, (index / columns) as f64) * pitch);
    }
    model
}

impl Picture {
    /// All that covers something which it must not, or fails to meet what it must.
    pub fn collisions(&self, graph: &Graph) -> Vec<String> {
        let mut found = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            if self.nodes[..index].iter().any(|other| other.gap_to(node.rect().grown(-7.0)) < 0.0) {
                found.push(format!("node {index} covers another"));
            }
        }
        for (index, (edge, placed)) in graph.edges.iter().zip(&self.edges).enumerate() {
            let mut note = |is_so: bool, what: &str| {
                found.extend(is_so.then(|| format!("{} to {}: {what}", edge.from, edge.to)));
            };
            let meets = |node: usize, point| self.nodes[node].distance(point).abs() < 2.0;
            note(!meets(edge.from, placed.arrow.start()), "starts off its node");
            note(!meets(edge.to, placed.arrow.tip()), "ends off its node");
            for node in &self.nodes {
                note(placed.arrow.points().any(|at| node.distance(at) < -1.0), "crosses a node");
                note(node.gap_to(placed.label) < 0.0, "its label covers a node");
            }
            for other in &self.edges[..index] {
                note(other.label.intersects(placed.label), "its label covers another");
            }
        }
        found
    }
}
