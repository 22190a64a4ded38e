//! Finds the value of a node while exploring as little as it can.
//!
//! Each node has a lower bound, 0 at first, and assumes the first move that the bounds of its
//! successors do not refute. When every move is refuted the bound rises, and the nodes that relied
//! on it are revised. Only what the assumed moves reach is explored, breadth first. Once that part
//! is closed, its moves achieve its bounds, which are therefore exact.
//!
//! This is a local fixed-point algorithm in the manner of Liu and Smolka ("Simple Linear-Time
//! Algorithms for Minimal Fixed Points", 1998). The costs and the order of exploration are ours.

use smallvec::SmallVec;

use super::Game;
use super::arena::{NodeId, Outcome, Step};
use super::bounds::{Bounds, Status};
use super::nogoods::Cause;
use crate::plant::EventSet;
use crate::solve::sets::HiddenId;
use crate::solve::{Cost, Limits, Stopped};

/// Steps of which a move needs one, each with its charge.
pub type OneOf = SmallVec<[(Cost, NodeId); 2]>;

/// A move is worth the most of `floor` and of each charge plus the value after it.
pub struct Move {
    pub floor: Cost,
    pub steps: SmallVec<[(Cost, NodeId); 4]>,
    /// Of each of these lists, only the cheapest step counts.
    pub one_of: Vec<OneOf>,
}

impl Move {
    pub fn worth(floor: Cost) -> Self {
        Self { floor, steps: SmallVec::new(), one_of: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + 2 * size_of_val(&self.one_of[..])
            + if self.steps.spilled() { 2 * size_of_val(&self.steps[..]) } else { 0 }
    }
}

impl Game {
    /// The least cost to which a supervisor that meets the demands can hold the plant from `node`.
    pub fn value(&mut self, node: NodeId, limits: &Limits) -> Result<Cost, Stopped> {
        if self.arena.demands.nonblocking {
            return self.nonblocking_value(node, limits);
        }
        self.safety_value(node, limits)
    }

    /// The same for a supervisor that may block.
    pub(super) fn safety_value(&mut self, node: NodeId, limits: &Limits) -> Result<Cost, Stopped> {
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
        let is_safe = self.bounds.low(node) <= Cost::Finite(budget);
        Ok(is_safe
            && (!self.arena.demands.nonblocking
                || self.value(node, limits)? <= Cost::Finite(budget)))
    }

    /// Works until the bound of `start` is exact or above `budget`.
    fn solve(&mut self, start: NodeId, budget: Cost, limits: &Limits) -> Result<(), Stopped> {
        let (size, mut turn, mut quota) = (self.arena.len(), self.restrictive.patience, 64);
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
                    self.bounds.worklist.push_back(node);
                    self.empty_worklist(limits)?;
                    if self.arena.len() - size > turn && !answered(&mut self.bounds) {
                        if self.search_restrictively(start, turn, limits)? {
                            return Ok(());
                        }
                        turn = 2 * turn + 1;
                    }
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
                for index in 0..self.bounds.of(node).successors.len() {
                    let successor = self.bounds.of(node).successors[index];
                    let bound = self.bounds.of(successor);
                    if bound.status != Status::Exact
                        && std::mem::replace(&mut bound.last_pass, pass) != pass
                    {
                        reached.push(successor);
                    }
                }
            }
            if self.bounds.changes == changes {
                reached.iter().for_each(|&node| self.bounds.confirm(node));
            }
            quota = 64 + reached.len() / 8;
        }
        Ok(())
    }

    fn empty_worklist(&mut self, limits: &Limits) -> Result<(), Stopped> {
        while let Some(node) = self.bounds.worklist.pop_front() {
            self.look_for_sinks(limits)?;
            if self.bounds.of(node).status == Status::Open {
                self.revise(node, limits)?;
            }
            if self.charged.rises_slowly() {
                self.settle(limits)?;
            }
        }
        Ok(())
    }

    /// Makes `node` assume its first move that is not refuted, or raises its bound.
    fn revise(&mut self, node: NodeId, limits: &Limits) -> Result<(), Stopped> {
        self.step(limits)?;
        if self.apply_nogoods(node) {
            return Ok(());
        }
        let (low, required) = (self.bounds.low(node), self.arena.required(node));
        let earlier = self.bounds.take_cursor(node);
        self.bounds.changes += usize::from(earlier.is_some());
        let mut cursor = earlier.unwrap_or_else(|| match self.assumes_smallest {
            true => self.arena.smallest_move(node),
            false => self.arena.first_move(node),
        });
        while let Some(hidden) = cursor.current {
            let (candidate, cause) = self.evaluate(node, hidden, &required, low);
            if candidate.floor <= low {
                let chosen = candidate.one_of.iter().filter_map(|steps| steps.last());
                let successors =
                    candidate.steps.iter().chain(chosen).map(|&(_, successor)| successor);
                self.bounds.assume(node, cursor, successors.collect());
                return Ok(());
            }
            self.reject_move(node, &mut cursor, cause, &required, low);
            limits.step(self.arena.len(), || self.bytes() + cursor.heap_bytes())?;
        }
        let higher = if self.arena.rule.is_graded() {
            self.cheapest_move(node, &required, limits)?
        } else {
            self.bounds.of(node).nogood =
                cursor.into_proof().and_then(|proof| self.nogoods.learn(proof));
            Cost::Infinite
        };
        self.bounds.raise(node, higher);
        Ok(())
    }

    /// The move with this hidden part and no observable event that it can do without, its `floor`
    /// being what it is now known to be worth. It is cut short once that exceeds `enough`.
    pub(super) fn evaluate(
        &mut self,
        node: NodeId,
        hidden: HiddenId,
        required: &EventSet,
        enough: Cost,
    ) -> (Move, Option<Cause>) {
        if !self.arena.admits(node, hidden, required) {
            return (Move::worth(Cost::Infinite), Some(Cause::Restriction));
        }
        let outcome = self.arena.decide(node, hidden);
        let mut candidate = Move::worth(outcome.charge);
        if outcome.charge == Cost::Infinite {
            return (candidate, Some(self.cause_at_once(&outcome)));
        }
        for event in self.arena.plant.observations(&outcome.active, required).iter() {
            if candidate.floor > enough {
                break;
            }
            let step = self.arena.observe(&outcome, event);
            let charge = outcome.charge.plus(step.charge);
            if charge != Cost::Infinite {
                self.apply_nogoods(step.node);
            }
            candidate.floor = candidate.floor.max(charge.plus(self.bounds.low(step.node)));
            if candidate.floor == Cost::Infinite {
                return (candidate, self.cause(step));
            }
            candidate.steps.push((charge, step.node));
        }
        if self.arena.demands.live {
            self.keep_live(&mut candidate, &outcome, (hidden, required), enough);
        }
        (candidate, None)
    }

    /// Why a decision is charged before any observation.
    pub(super) fn cause_at_once(&self, outcome: &Outcome) -> Cause {
        if self.arena.holds_avoided(outcome.position.estimate) {
            Cause::Avoided(None)
        } else {
            Cause::AtOnce
        }
    }

    /// Why `step` is worth ∞, if it is and that is known.
    pub(super) fn cause(&mut self, step: Step) -> Option<Cause> {
        match step.charge {
            Cost::Infinite if self.arena.holds_avoided(self.arena.estimate(step.node)) => {
                Some(Cause::Avoided(Some(step.event)))
            }
            Cost::Infinite => Some(Cause::Reveals(step.event)),
            _ => Some(Cause::LeadsTo(step.event, self.bounds.of(step.node).nogood?)),
        }
    }

    /// Tries the nogoods that are new to `node`, and says whether one shows that it is lost.
    pub(super) fn apply_nogoods(&mut self, node: NodeId) -> bool {
        let bound = self.bounds.of(node);
        if bound.status == Status::Exact {
            return false;
        }
        let first = std::mem::replace(&mut bound.nogoods_tried, self.nogoods.end());
        bound.nogood = self.nogoods.matching(&self.arena, node, first);
        let lost = bound.nogood.is_some();
        if lost {
            self.bounds.raise(node, Cost::Infinite);
        }
        lost
    }
}
