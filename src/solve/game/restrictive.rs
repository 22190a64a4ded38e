//! A second search for values, which assumes the smallest move first. The heuristic is ours.
//!
//! The game assumes the largest move, which a maximal supervisor wants anyway. But that gives the
//! largest estimates, and there may be too many of those to close the search. A value needs only
//! some winning move, and a restrictive one can keep estimates few. Neither order is always better,
//! so on a question that grows very large the two searches take turns.
//!
//! Values do not depend on the order, so it is sound under every demand. It is used for rules that
//! are not graded, in games without a restriction.

use super::Game;
use super::arena::{Alibi, Arena, NodeId, Position, Restriction};
use crate::solve::{Cost, Limits, Stopped};

/// How many nodes a question makes before the first turn, until the second search has answered one.
const PATIENCE: usize = 1 << 17;
/// The same from then on.
const FIRST_TURN: usize = 1 << 6;

pub struct RestrictiveSearch {
    pub patience: usize,
    game: Option<Box<Game>>,
}

impl Default for RestrictiveSearch {
    fn default() -> Self {
        Self { patience: PATIENCE, game: None }
    }
}

impl RestrictiveSearch {
    pub fn bytes(&self) -> usize {
        self.game.as_ref().map_or(0, |game| game.bytes())
    }
}

impl Arena {
    /// The node of this arena that stands for `node` of another on the same plant.
    fn copy(&mut self, other: &Self, node: NodeId) -> NodeId {
        let mut copy = |set| self.sets.intern(&other.sets.states(set));
        let alibis = other.alibis(node).iter();
        let alibis = alibis.map(|alibi| Alibi { states: copy(alibi.states), ..*alibi }).collect();
        let mut position =
            Position { alibis, estimate: copy(other.estimate(node)), base_state: None };
        position.alibis.sort_unstable();
        self.intern(&position)
    }
}

impl Game {
    /// Lets the second search make up to `nodes` more, and says whether it has settled `node`.
    pub(super) fn search_restrictively(
        &mut self,
        node: NodeId,
        nodes: usize,
        limits: &Limits,
    ) -> Result<bool, Stopped> {
        let arena = &self.arena;
        if self.assumes_smallest
            || arena.rule.is_graded()
            || arena.lasting.is_some()
            || arena.sets.hidden_controllable().is_empty()
            || !matches!(arena.restriction, Restriction::Free)
        {
            return Ok(false);
        }
        let limits = limits.beside(self.bytes() - self.restrictive.bytes());
        let second = self.restrictive.game.get_or_insert_with(|| {
            let mut game = Self::on(Arena::new(&arena.plant, &arena.rule, Restriction::Free));
            (game.assumes_smallest, game.sinks.from_size) = (true, usize::MAX);
            Box::new(game)
        });
        let copy = second.arena.copy(arena, node);
        match second.safety_value(copy, &limits.with_nodes(second.arena.len() + nodes)) {
            Ok(Cost::Infinite) => self.bounds.raise(node, Cost::Infinite),
            Ok(_) => self.bounds.make_won(node),
            Err(Stopped::Nodes(_)) => return Ok(false),
            Err(stopped) => return Err(stopped),
        }
        self.restrictive.patience = self.restrictive.patience.min(FIRST_TURN);
        Ok(true)
    }
}
