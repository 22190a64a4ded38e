//! Lower bounds on the values in a [`Graph`], settled in rising order as in `solve::values`.
//!
//! At each level, the nodes that can stay within it are a greatest fixed point. A step that is
//! charged must lead to a node that was settled lower, so circling is possible only for free.

use super::coreach::{Coreach, Found};
use super::graph::Graph;
use super::level::Level;
use crate::plant::Plant;
use crate::solve::game::arena::Arena;
use crate::solve::{Cost, Limits, Stopped};

pub struct Bounds {
    /// By node of the graph.
    pub values: Vec<Cost>,
    /// The nodes whose moves that are not open were counted on.
    pub relied_on: Vec<u32>,
}

pub fn lower_bounds(
    graph: &mut Graph,
    reached: &[u32],
    arena: &Arena,
    reversed: &Plant,
    found: &mut Found,
    limits: &Limits,
) -> Result<Bounds, Stopped> {
    let mut bounds =
        Bounds { values: vec![Cost::Infinite; graph.nodes.len()], relied_on: Vec::new() };
    let (exact, mut open): (Vec<u32>, Vec<u32>) =
        reached.iter().partition(|&&id| graph.nodes[id as usize].is_exact);
    exact.iter().for_each(|&id| bounds.values[id as usize] = graph.nodes[id as usize].low);
    let mut level = Cost::ZERO;
    while level != Cost::Infinite {
        if arena.rule.is_graded() {
            // What was found at one level says nothing of another.
            *found = Found::default();
        }
        let mut search = Level::new(graph, arena, level, &bounds.values, &open);
        bounds.relied_on.extend(search.shrink(&open, reversed, found, limits)?);
        let Level { is_candidate, is_viable, moves, .. } = search;
        if !arena.rule.is_graded() {
            moves
                .iter()
                .for_each(|&own| graph.moves[own as usize].is_lost = !is_viable[own as usize]);
        }
        open.iter()
            .filter(|&&id| is_candidate[id as usize])
            .for_each(|&id| bounds.values[id as usize] = level);
        open.retain(|&id| !is_candidate[id as usize]);
        level = next_level(graph, &open, &bounds.values, level);
    }
    bounds.relied_on.sort_unstable();
    bounds.relied_on.dedup();
    Ok(bounds)
}

/// The least level above `level` at which one more node, move or step becomes affordable.
fn next_level(graph: &Graph, open: &[u32], values: &[Cost], level: Cost) -> Cost {
    let moves =
        || open.iter().flat_map(|&id| graph.moves_of(id)).map(|own| &graph.moves[own as usize]);
    let steps = moves()
        .flat_map(|own| &own.steps)
        .map(|step| step.charge.plus(values[step.target as usize]));
    let lows = open.iter().map(|&id| graph.nodes[id as usize].low);
    let all = lows.chain(moves().map(|own| own.charge)).chain(steps);
    all.filter(|&cost| cost > level).min().unwrap_or(Cost::Infinite)
}

impl Level<'_> {
    /// Takes away moves and nodes until the rest is closed and nonblocking, and returns the nodes
    /// whose moves that are not open this relies on.
    fn shrink(
        &mut self,
        open: &[u32],
        reversed: &Plant,
        found: &mut Found,
        limits: &Limits,
    ) -> Result<Vec<u32>, Stopped> {
        let mut failed: Vec<u32> =
            self.moves.iter().copied().filter(|&own| !self.is_affordable(own)).collect();
        open.iter().for_each(|&id| self.drop_if_lost(id, &mut failed));
        loop {
            while let Some(own) = failed.pop() {
                limits.step(0, || 0)?;
                if std::mem::take(&mut self.is_viable[own as usize]) {
                    found.note_lost_move();
                    self.drop_if_lost(self.graph.moves[own as usize].node, &mut failed);
                }
            }
            let mut coreach = Coreach::new(self, reversed, std::mem::take(found), limits)?;
            *found = coreach.found.clone();
            let mut relied_on = coreach.count_on_more_moves(limits)?;
            failed = coreach.blocking_moves();
            if failed.is_empty() {
                relied_on
                    .extend(open.iter().filter(|&&id| {
                        self.is_candidate[id as usize] && !self.has_viable_move(id)
                    }));
                if !relied_on.is_empty() || !found.is_stale {
                    return Ok(relied_on);
                }
                *found = Found::default();
            }
        }
    }
}
