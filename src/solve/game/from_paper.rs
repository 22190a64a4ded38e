//! Values of the paper's states, without the rest of its BTS.

use super::Game;
use super::arena::{Alibi, Position, Restriction};
use crate::solve::paper::InformationState;
use crate::solve::{Cost, Limits, Stopped};

impl Game {
    /// The value of a Y-state, in a game without a restriction.
    pub fn y_value(&mut self, y: &impl InformationState, limits: &Limits) -> Result<Cost, Stopped> {
        let arena = &mut self.arena;
        debug_assert!(matches!(arena.restriction, Restriction::Free));
        let alibis = y
            .alibis(&arena.plant)
            .into_iter()
            .map(|(age, states)| Alibi { states: arena.sets.intern(&states), age });
        let mut position = Position {
            alibis: alibis.collect(),
            estimate: arena.sets.intern(y.estimate()),
            base_state: None,
        };
        // The paper charges revealed members at the next Z-state, whatever the decision.
        let pending = arena.collect(&mut position);
        if pending == Cost::Infinite {
            return Ok(pending);
        }
        let node = arena.intern(&position);
        Ok(pending.plus(self.value(node, limits)?))
    }
}
