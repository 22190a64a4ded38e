//! Builds a supervisor in the *relaxed game*, which drops the alibis that last. The reduction is ours.
//!
//! Nodes often differ only in alibis that no observation will empty. Without those there are about as
//! many nodes as estimates. Dropping an alibi only helps the supervisor, so a decision that loses in
//! the relaxed game loses in the real one. If the dropped alibis also survive the hidden events that
//! the supervisor disables, each decision that it takes wins in the real game. It has then chosen as
//! the real game would. If they do not, the game is played again, and they must survive those moves.
//!
//! Sound for every rule that is not graded, with forbidden states and with `live`, since those do not
//! depend on alibis. It is not used under `nonblocking`, whose supervisor remembers nodes.

use std::sync::Arc;

use super::arena::{Arena, NodeId, Restriction};
use super::lasting::Lasting;
use super::unfold::Unfolding;
use super::{Game, Overrides};
use crate::plant::EventId;
use crate::solve::sets::HiddenId;
use crate::solve::{Limits, Start, Stopped, Supervisor};

/// Smaller plants have sets of a few blocks in any order, and UR by rows of bits.
const FROM_STATES: usize = 513;
/// After this many games, the real one is left to do the work.
const MOST_ROUNDS: usize = 8;
/// How many nodes are made between two looks at the sinks.
const SLICE: usize = 256;

impl Game {
    /// Whether the relaxed game is sound here and promises to be faster.
    pub(super) fn should_relax(&self) -> bool {
        let arena = &self.arena;
        arena.plant.state_count() >= FROM_STATES
            && matches!(arena.restriction, Restriction::Free)
            && !arena.rule.is_graded()
            && !arena.demands.nonblocking
    }

    /// What [`Self::supervisor`] gives, unless the attempt is given up. That happens where there are
    /// sinks, which save more. The first node must win.
    pub(super) fn relaxed_supervisor(
        &self,
        prefer: &[EventId],
        limits: &Limits,
    ) -> Result<Option<Supervisor>, Stopped> {
        let inner = limits.beside(self.bytes());
        // A supervisor names no state, so they can be numbered to make sets short.
        let plant = Arc::new(self.arena.plant.numbered_by_neighbourhood());
        let mut arena = Arena::new(&plant, &self.arena.rule, Restriction::Free);
        // A lone alibi that lasts makes a sink, and those are looked for anyway.
        arena.lasting = (arena.rule.start != Start::Once).then(|| Lasting::new(inner.clone()));
        for _ in 0..MOST_ROUNDS {
            let (mut game, mut unfolding) = (Self::on(arena), Unfolding::new(0));
            game.value(NodeId::START, &inner)?;
            while !unfolding.is_complete() && !game.sinks.found_any {
                let until = game.arena.len() + SLICE;
                game.unfold(&mut unfolding, until, prefer, &Overrides::default(), &inner)?;
            }
            limits.step(game.arena.len(), || self.bytes() + game.bytes())?;
            if game.sinks.found_any {
                break;
            }
            if game.dropped_alibis_survive(&unfolding) {
                let unfolded = game.with_sinks(unfolding, true);
                drop(game);
                return unfolded.minimise(&inner.beside(unfolded.bytes())).map(Some);
            }
            arena = game.arena;
            arena.forget_nodes();
        }
        Ok(None)
    }

    fn dropped_alibis_survive(&mut self, unfolding: &Unfolding) -> bool {
        let mut moves = Vec::new();
        for (at, state) in unfolding.pairs() {
            let prevented = self.arena.prevented(at.node, &state.enable);
            let hidden = prevented.intersection(self.arena.sets.hidden_controllable());
            moves.push((self.arena.estimate(at.node), self.arena.sets.disabling(hidden)));
        }
        moves.retain(|&(_, hidden)| hidden != HiddenId::OPEN);
        let Arena { plant, rule, sets, lasting, .. } = &mut self.arena;
        lasting.as_mut().is_none_or(|lasting| lasting.require(plant, rule, sets, &moves))
    }
}
