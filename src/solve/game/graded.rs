//! How far a bound rises under a graded goal, where there are values between 0 and ∞.

use rustc_hash::FxHashMap;

use super::Game;
use super::arena::NodeId;
use super::solver::Move;
use crate::plant::EventSet;
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::values::{Alternative, least_values};
use crate::solve::{Cost, Limits, Stopped};

/// The nodes whose bound has been positive and finite, with all their moves.
#[derive(Default)]
pub struct Charged {
    moves: FxHashMap<NodeId, Vec<Move>>,
    /// Rises since bounds were last computed outright.
    rises: usize,
    heap_bytes: usize,
}

impl Charged {
    /// Whether bounds keep rising in small steps. Round a charged cycle, that would take time in
    /// proportion to the costs, so they are then computed outright.
    pub fn rises_slowly(&self) -> bool {
        self.rises > 2 * self.moves.len() + 16
    }

    fn replace(&mut self, node: NodeId, moves: Vec<Move>) {
        let bytes = |moves: &Vec<Move>| moves.iter().map(Move::bytes).sum::<usize>();
        self.heap_bytes += bytes(&moves);
        let earlier = if moves.is_empty() {
            self.moves.remove(&node)
        } else {
            self.moves.insert(node, moves)
        };
        self.heap_bytes -= earlier.as_ref().map_or(0, bytes);
    }

    pub fn bytes(&self) -> usize {
        map_bytes(&self.moves) + self.heap_bytes
    }
}

impl Game {
    /// What a move is worth at least.
    fn worth(&self, candidate: &Move) -> Cost {
        let worth = |&(charge, node): &(Cost, NodeId)| charge.plus(self.bounds.low(node));
        let cheapest = candidate.one_of.iter().flat_map(|steps| steps.iter().map(worth).min());
        candidate.steps.iter().map(worth).chain(cheapest).fold(candidate.floor, Cost::max)
    }

    /// What the best move is worth at least, when all exceed the node's bound.
    pub(super) fn cheapest_move(
        &mut self,
        node: NodeId,
        required: &EventSet,
        limits: &Limits,
    ) -> Result<Cost, Stopped> {
        let low = self.bounds.low(node);
        let mut cursor = self.arena.first_move(node);
        let mut moves = Vec::new();
        let mut skipped = Cost::Infinite;
        while let Some(hidden) = cursor.current {
            moves.push(self.evaluate(node, hidden, required, Cost::Infinite).0);
            skipped = skipped.min(self.reject_move(node, &mut cursor, None, required, low));
            limits.step(self.arena.len(), || self.bytes() + vec_bytes(&moves))?;
        }
        moves.push(Move::worth(skipped));
        moves.retain(|candidate| candidate.floor != Cost::Infinite);
        moves.shrink_to_fit();
        let cheapest = moves.iter().map(|candidate| candidate.floor).min();
        self.charged.replace(node, moves);
        self.charged.rises += 1;
        Ok(cheapest.unwrap_or(Cost::Infinite))
    }

    /// Raises all positive bounds at once, as far as they go while the others stay put.
    pub(super) fn settle(&mut self, limits: &Limits) -> Result<(), Stopped> {
        let mut nodes: Vec<NodeId> = self.charged.moves.keys().copied().collect();
        nodes.sort_unstable();
        let (mut alternatives, mut count) = (Vec::new(), nodes.len());
        for (index, node) in nodes.iter().enumerate() {
            for candidate in &self.charged.moves[node] {
                limits.step(0, || self.bytes() + 2 * vec_bytes(&alternatives))?;
                let inside = |&(charge, target): &(Cost, NodeId)| {
                    Some((charge, nodes.binary_search(&target).ok()?))
                };
                let mut steps: Vec<_> = candidate.steps.iter().filter_map(inside).collect();
                // A choice among steps becomes a node of its own.
                for one_of in &candidate.one_of {
                    alternatives.extend(one_of.iter().map(|step| Alternative {
                        node: count,
                        floor: step.0.plus(self.bounds.low(step.1)),
                        steps: inside(step).into_iter().collect(),
                    }));
                    steps.push((Cost::ZERO, count));
                    count += 1;
                }
                alternatives.push(Alternative { node: index, floor: self.worth(candidate), steps });
            }
        }
        let values = least_values(count, &alternatives, &limits.beside(self.bytes()))?;
        for (&node, value) in nodes.iter().zip(values) {
            if value > self.bounds.low(node) {
                self.bounds.raise(node, value);
            }
            if value == Cost::Infinite {
                self.charged.replace(node, Vec::new());
            }
        }
        self.charged.rises = 0;
        Ok(())
    }
}
