//! The values of nodes under `nonblocking`.
//!
//! The winning region is the greatest part of the game that is closed, and in which every pair of
//! a move and a state of its estimate can reach a marked state (Yin and Lafortune, "Synthesis of
//! Maximally Permissive Supervisors for Partially-Observed Discrete-Event Systems", 2016). Finding
//! it on the fly, and under costs, is ours.
//!
//! Each node opens its moves one after another, and only those that are safe. While it has more,
//! it is taken to win as cheaply as a supervisor that may block does. That gives lower bounds on
//! all values. Where they rely on a move that is not open, more are opened. Where they rely on
//! none, they are exact.

mod coreach;
mod graph;
mod level;
mod lower_bounds;
mod supervisor;
mod ways;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Game, NodeId};
use crate::plant::Plant;
use crate::solve::memory::map_bytes;
use crate::solve::{Cost, Limits, Stopped};
use graph::Graph;

#[derive(Default)]
pub struct Values {
    exact: FxHashMap<NodeId, Cost>,
    reversed: Option<Arc<Plant>>,
}

impl Values {
    pub fn bytes(&self) -> usize {
        map_bytes(&self.exact)
    }
}

impl Game {
    pub(super) fn nonblocking_value(
        &mut self,
        node: NodeId,
        limits: &Limits,
    ) -> Result<Cost, Stopped> {
        if let Some(known) = self.known_value(node, limits)? {
            return Ok(known);
        }
        let held = self.held;
        let solved = self.solve_nonblocking(node, limits);
        self.held = held;
        solved.map(|()| self.nonblocking.exact[&node])
    }

    /// The value of a node, if it needs no look at blocking or has had one.
    fn known_value(&mut self, node: NodeId, limits: &Limits) -> Result<Option<Cost>, Stopped> {
        if let Some(&known) = self.nonblocking.exact.get(&node) {
            return Ok(Some(known));
        }
        let safety = self.safety_value(node, limits)?;
        Ok((safety == Cost::Infinite || self.bounds.of(node).is_sink).then_some(safety))
    }

    fn solve_nonblocking(&mut self, root: NodeId, limits: &Limits) -> Result<(), Stopped> {
        let plant = &self.arena.plant;
        let reversed =
            self.nonblocking.reversed.get_or_insert_with(|| Arc::new(plant.reversed())).clone();
        let (mut graph, mut found) = (Graph::new(self, root, limits)?, Default::default());
        loop {
            let reached = graph.explore(self, limits)?;
            let bounds = lower_bounds::lower_bounds(
                &mut graph,
                &reached,
                &self.arena,
                &reversed,
                &mut found,
                &limits.beside(self.bytes()),
            )?;
            let is_exact = bounds.relied_on.is_empty();
            for &id in &reached {
                let value = bounds.values[id as usize];
                graph.raise(id, value);
                if is_exact || value == Cost::Infinite {
                    self.nonblocking.exact.insert(graph.nodes[id as usize].node, value);
                }
            }
            if self.nonblocking.exact.contains_key(&root) {
                return Ok(());
            }
            for id in bounds.relied_on {
                graph.open_more(self, id, limits)?;
            }
        }
    }
}
