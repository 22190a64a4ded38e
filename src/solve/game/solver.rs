//! Finds the value of a node while exploring as little as it can.
//!
//! Each node has a lower bound, 0 at first, and stands on the first move that the bounds of its
//! successors do not refute. When every move is refuted the bound rises, and the nodes that relied
//! on it look again. Only what the present moves reach is explored, breadth first. Once that part
//! is closed, its moves achieve its bounds, which are therefore exact.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Game;
use super::arena::NodeId;
use super::moves::Cursor;
use crate::plant::EventSet;
use crate::solve::interner::table_bytes;
use crate::solve::sets::{HiddenId, SetId};
use crate::solve::values::{Alternative, least_values};
use crate::solve::{Cost, Limits, Stopped};

#[derive(Default)]
pub struct Bounds {
    nodes: Vec<Bound>,
    /// Nodes whose move may have been refuted.
    doubted: VecDeque<NodeId>,
    /// For each estimate and guide, the easiest nodes known to be worth ∞. Not under graded goals.
    lost: FxHashMap<(SetId, Option<u32>), Vec<NodeId>>,
    /// All moves of each node whose bound is positive and finite.
    moves: FxHashMap<NodeId, Vec<Move>>,
    /// Rises since bounds were last computed outright.
    rises: usize,
    /// Counts rises and changes of move, so that a pass can tell whether it saw a fixed strategy.
    changes: usize,
    pass: u64,
    heap_bytes: usize,
}

#[derive(Clone)]
struct Bound {
    low: Cost,
    status: Status,
    cursor: Option<Cursor>,
    successors: SmallVec<[NodeId; 4]>,
    dependants: SmallVec<[NodeId; 4]>,
    last_pass: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// Not yet visited, or in doubt.
    Open,
    Standing,
    Exact,
}

/// A move is worth the most of `floor` and of each charge plus the value after it.
struct Move {
    floor: Cost,
    steps: SmallVec<[(Cost, NodeId); 4]>,
}

impl Bounds {
    pub fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Bound>()
            + table_bytes::<[usize; 5]>(self.lost.capacity() + self.moves.capacity())
            + self.heap_bytes
    }

    fn of(&mut self, node: NodeId) -> &mut Bound {
        if self.nodes.len() <= node.index() {
            let unknown = Bound {
                low: Cost::ZERO,
                status: Status::Open,
                cursor: None,
                successors: SmallVec::new(),
                dependants: SmallVec::new(),
                last_pass: 0,
            };
            self.nodes.resize(node.index() + 1, unknown);
        }
        &mut self.nodes[node.index()]
    }

    fn low(&self, node: NodeId) -> Cost {
        self.nodes.get(node.index()).map_or(Cost::ZERO, |bound| bound.low)
    }

    fn worth(&self, candidate: &Move) -> Cost {
        candidate
            .steps
            .iter()
            .map(|&(charge, node)| charge.plus(self.low(node)))
            .fold(candidate.floor, Cost::max)
    }

    fn raise(&mut self, node: NodeId, low: Cost) {
        self.changes += 1;
        let bound = self.of(node);
        bound.low = low;
        bound.cursor = None;
        bound.status = if low == Cost::Infinite { Status::Exact } else { Status::Standing };
        for doubted in std::mem::take(&mut bound.dependants).into_iter().chain([node]) {
            if self.of(doubted).status == Status::Standing {
                self.of(doubted).status = Status::Open;
                self.doubted.push_back(doubted);
            }
        }
        if low == Cost::Infinite {
            self.moves.remove(&node);
        }
    }
}

impl Game {
    /// The least cost to which a supervisor can hold the plant from `node`.
    pub fn value(&mut self, node: NodeId, limits: &Limits) -> Result<Cost, Stopped> {
        self.solve(node, Cost::Infinite, limits)?;
        Ok(self.bounds.low(node))
    }

    /// Whether the value of `node` is at most `budget`.
    pub fn is_within(
        &mut self,
        node: NodeId,
        budget: u64,
        limits: &Limits,
    ) -> Result<bool, Stopped> {
        self.solve(node, Cost::Finite(budget), limits)?;
        Ok(self.bounds.low(node) <= Cost::Finite(budget))
    }

    /// Where to start looking for a move within `budget`: all earlier ones are known to exceed it.
    pub(super) fn first_candidate(&mut self, node: NodeId, budget: u64) -> Cursor {
        let bound = self.bounds.of(node);
        let known = bound.cursor.clone().filter(|_| Cost::Finite(budget) <= bound.low);
        known.unwrap_or_else(|| self.arena.first_move(node))
    }

    /// Works until the bound of `start` is exact or above `budget`.
    fn solve(&mut self, start: NodeId, budget: Cost, limits: &Limits) -> Result<(), Stopped> {
        let mut quota = 64;
        let answered = |bounds: &mut Bounds| {
            bounds.of(start).status == Status::Exact || bounds.low(start) > budget
        };
        while !answered(&mut self.bounds) {
            self.bounds.pass += 1;
            let (pass, changes) = (self.bounds.pass, self.bounds.changes);
            self.bounds.of(start).last_pass = pass;
            let mut reached = vec![start];
            let (mut done, mut expanded) = (0, 0);
            while let Some(&node) = reached.get(done) {
                done += 1;
                if self.bounds.of(node).status == Status::Open {
                    expanded += 1;
                    self.bounds.doubted.push_back(node);
                    self.resolve_doubts(limits)?;
                    // Start again now and then, so that abandoned nodes are not expanded.
                    if answered(&mut self.bounds)
                        || (self.bounds.changes != changes && expanded > quota)
                    {
                        break;
                    }
                }
                if self.bounds.of(node).status == Status::Exact {
                    continue;
                }
                for successor in self.bounds.of(node).successors.clone() {
                    let bound = self.bounds.of(successor);
                    if bound.status != Status::Exact
                        && std::mem::replace(&mut bound.last_pass, pass) != pass
                    {
                        reached.push(successor);
                    }
                }
            }
            if self.bounds.changes == changes {
                reached.iter().for_each(|&node| self.bounds.of(node).status = Status::Exact);
            }
            quota = 64 + reached.len() / 8;
        }
        Ok(())
    }

    fn resolve_doubts(&mut self, limits: &Limits) -> Result<(), Stopped> {
        while let Some(node) = self.bounds.doubted.pop_front() {
            if self.bounds.of(node).status == Status::Open {
                self.revise(node, limits)?;
            }
            // Bounds that creep round a charged cycle would take as long as the costs are large.
            if self.bounds.rises > 2 * self.bounds.moves.len() + 16 {
                self.settle(limits)?;
            }
        }
        Ok(())
    }

    /// Stands `node` on its first move that is not refuted, or raises its bound.
    fn revise(&mut self, node: NodeId, limits: &Limits) -> Result<(), Stopped> {
        self.step(limits)?;
        if self.is_doomed(node) {
            self.bounds.raise(node, Cost::Infinite);
            return Ok(());
        }
        let (low, required) = (self.bounds.low(node), self.arena.required(node));
        let earlier = self.bounds.of(node).cursor.take();
        self.bounds.changes += usize::from(earlier.is_some());
        let mut cursor = earlier.unwrap_or_else(|| self.arena.first_move(node));
        while let Some(hidden) = self.arena.current_move(node, &mut cursor) {
            let candidate = self.evaluate(node, hidden, &required, low);
            if self.bounds.worth(&candidate) <= low {
                self.stand(node, cursor, &candidate);
                return Ok(());
            }
            self.arena.reject_move(node, &mut cursor, &required, low);
            self.step(limits)?;
        }
        let higher = if self.arena.goal.is_graded() {
            self.cheapest_move(node, &required, limits)?
        } else {
            self.remember_loss(node);
            Cost::Infinite
        };
        self.bounds.raise(node, higher);
        Ok(())
    }

    fn stand(&mut self, node: NodeId, cursor: Cursor, chosen: &Move) {
        self.bounds.heap_bytes += cursor.heap_bytes() + chosen.steps.len() * size_of::<NodeId>();
        for &(_, successor) in &chosen.steps {
            let bound = self.bounds.of(successor);
            if bound.status != Status::Exact {
                bound.dependants.push(node);
            }
        }
        let bound = self.bounds.of(node);
        bound.successors = chosen.steps.iter().map(|&(_, successor)| successor).collect();
        bound.cursor = Some(cursor);
        bound.status = Status::Standing;
    }

    /// The move with this hidden part and no observable event that it can do without. It is cut
    /// short once it is seen to exceed `enough`.
    fn evaluate(
        &mut self,
        node: NodeId,
        hidden: HiddenId,
        required: &EventSet,
        enough: Cost,
    ) -> Move {
        let mut candidate = Move { floor: Cost::Infinite, steps: SmallVec::new() };
        if !self.arena.admits(node, hidden, required) {
            return candidate;
        }
        let outcome = self.arena.decide(node, hidden);
        candidate.floor = outcome.charge;
        for event in self.arena.plant.observations(&outcome.active, required).iter() {
            if candidate.floor > enough || candidate.floor == Cost::Infinite {
                break;
            }
            let step = self.arena.observe(&outcome, event);
            let charge = outcome.charge.plus(step.charge);
            if charge != Cost::Infinite
                && self.bounds.of(step.node).status == Status::Open
                && self.is_doomed(step.node)
            {
                self.bounds.raise(step.node, Cost::Infinite);
            }
            candidate.floor = candidate.floor.max(charge.plus(self.bounds.low(step.node)));
            candidate.steps.push((charge, step.node));
        }
        candidate
    }

    /// What the best move is worth at least, when all exceed the node's bound.
    fn cheapest_move(
        &mut self,
        node: NodeId,
        required: &EventSet,
        limits: &Limits,
    ) -> Result<Cost, Stopped> {
        let low = self.bounds.low(node);
        let mut cursor = self.arena.first_move(node);
        let mut moves = Vec::new();
        let mut skipped = Cost::Infinite;
        while let Some(hidden) = self.arena.current_move(node, &mut cursor) {
            moves.push(self.evaluate(node, hidden, required, Cost::Infinite));
            skipped = skipped.min(self.arena.reject_move(node, &mut cursor, required, low));
            limits.step(self.arena.len(), || self.bytes() + moves.len() * size_of::<Move>())?;
        }
        moves.push(Move { floor: skipped, steps: SmallVec::new() });
        moves.retain(|candidate| candidate.floor != Cost::Infinite);
        let cheapest = moves.iter().map(|candidate| self.bounds.worth(candidate)).min();
        let bytes = moves.capacity() * size_of::<Move>();
        if self.bounds.moves.insert(node, moves).is_none() {
            self.bounds.heap_bytes += bytes;
        }
        self.bounds.rises += 1;
        Ok(cheapest.unwrap_or(Cost::Infinite))
    }

    /// Raises all positive bounds at once, as far as they go while the others stay put.
    fn settle(&mut self, limits: &Limits) -> Result<(), Stopped> {
        let mut nodes: Vec<NodeId> = self.bounds.moves.keys().copied().collect();
        nodes.sort_unstable();
        let mut alternatives = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            for candidate in &self.bounds.moves[node] {
                let inside = |&(charge, target): &(Cost, NodeId)| {
                    Some((charge, nodes.binary_search(&target).ok()?))
                };
                let steps = candidate.steps.iter().filter_map(inside).collect();
                alternatives.push(Alternative {
                    node: index,
                    floor: self.bounds.worth(candidate),
                    steps,
                });
            }
        }
        for (&node, value) in nodes.iter().zip(least_values(nodes.len(), &alternatives, limits)?) {
            if value > self.bounds.low(node) {
                self.bounds.raise(node, value);
            }
        }
        self.bounds.rises = 0;
        Ok(())
    }

    /// Whether each alibi of `easy` is subsumed by one of `hard`, which has the same estimate.
    fn is_easier(&self, easy: NodeId, hard: NodeId) -> bool {
        let hard = self.arena.alibis(hard);
        self.arena
            .alibis(easy)
            .iter()
            .all(|alibi| hard.iter().any(|weaker| self.arena.subsumes(weaker, alibi)))
    }

    fn is_doomed(&self, node: NodeId) -> bool {
        let lost = self.bounds.lost.get(&(self.arena.estimate(node), self.arena.guide(node)));
        lost.is_some_and(|lost| lost.iter().any(|&easy| self.is_easier(easy, node)))
    }

    fn remember_loss(&mut self, node: NodeId) {
        let key = (self.arena.estimate(node), self.arena.guide(node));
        let mut lost = self.bounds.lost.remove(&key).unwrap_or_default();
        lost.retain(|&hard| !self.is_easier(node, hard));
        lost.push(node);
        self.bounds.lost.insert(key, lost);
    }
}
