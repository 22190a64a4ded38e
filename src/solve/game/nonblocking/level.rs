//! The nodes and moves that may be worth one level.

use super::graph::{Graph, Step};
use crate::solve::Cost;
use crate::solve::game::arena::Arena;

pub struct Level<'a> {
    pub graph: &'a Graph,
    pub arena: &'a Arena,
    level: Cost,
    /// ∞ for the nodes that have not been settled.
    values: &'a [Cost],
    /// The nodes and the moves that may yet be worth the level.
    pub is_candidate: Vec<bool>,
    pub is_viable: Vec<bool>,
    pub moves: Vec<u32>,
}

impl<'a> Level<'a> {
    pub fn new(
        graph: &'a Graph,
        arena: &'a Arena,
        level: Cost,
        values: &'a [Cost],
        open: &[u32],
    ) -> Self {
        let (mut is_candidate, mut is_viable) =
            (vec![false; graph.nodes.len()], vec![false; graph.moves.len()]);
        let mut moves = Vec::new();
        for &id in open.iter().filter(|&&id| graph.nodes[id as usize].low <= level) {
            is_candidate[id as usize] = true;
            moves.extend(graph.moves_of(id));
        }
        moves.iter().for_each(|&own| is_viable[own as usize] = true);
        Self { graph, arena, level, values, is_candidate, is_viable, moves }
    }

    /// Whether the step leads within the level to a node that has been settled.
    pub fn is_exit(&self, step: &Step) -> bool {
        step.charge.plus(self.values[step.target as usize]) <= self.level
    }

    pub fn is_enabled(&self, step: &Step) -> bool {
        self.is_exit(step) || (step.charge == Cost::ZERO && self.is_candidate[step.target as usize])
    }

    /// Whether a move is within the level, and live if that is demanded.
    pub fn is_affordable(&self, own: u32) -> bool {
        let own = &self.graph.moves[own as usize];
        let is_live = || {
            let enabled =
                own.steps.iter().filter(|step| self.is_enabled(step)).map(|step| step.event);
            !self.arena.breaks_demand(own.estimate, &own.decision.union(&enabled.collect()))
        };
        own.charge <= self.level
            && own.steps.iter().all(|step| step.can_be_disabled || self.is_enabled(step))
            && (!self.arena.demands.live
                || own.steps.iter().all(|step| self.is_enabled(step))
                || is_live())
    }

    pub fn has_viable_move(&self, id: u32) -> bool {
        self.graph.nodes[id as usize].moves.iter().any(|&own| self.is_viable[own as usize])
    }

    pub fn drop_if_lost(&mut self, id: u32, failed: &mut Vec<u32>) {
        let node = &self.graph.nodes[id as usize];
        if self.is_candidate[id as usize] && !node.has_more() && !self.has_viable_move(id) {
            self.is_candidate[id as usize] = false;
            let users = node.incoming.iter().map(|&(own, _)| own);
            failed.extend(
                users.filter(|&own| self.is_viable[own as usize] && !self.is_affordable(own)),
            );
        }
    }
}
