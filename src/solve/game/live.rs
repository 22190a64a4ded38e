//! The demand `live` in the on-the-fly solver. The method is ours.
//!
//! Without it, a move enables no observable event that it can do without. With it, each state that
//! would be stopped needs one of its observable events, and the cheapest one counts.

use super::Game;
use super::arena::Outcome;
use super::solver::{Move, OneOf};
use crate::plant::EventSet;
use crate::solve::Cost;
use crate::solve::sets::{HiddenId, blocks};

impl Game {
    /// Adds to `candidate` what keeping the plant going takes. Each list ends in the step that the
    /// move relies on: the first that is worth at most `enough`, if that is finite.
    pub(super) fn keep_live(
        &mut self,
        candidate: &mut Move,
        outcome: &Outcome,
        (hidden, required): (HiddenId, &EventSet),
        enough: Cost,
    ) {
        let plant = self.arena.plant.clone();
        let decision = self
            .arena
            .sets
            .hidden_controllable()
            .difference(self.arena.sets.disabled(hidden))
            .union(required);
        let states = blocks::members(self.arena.sets.blocks(outcome.position.estimate));
        let stopped = states.filter(|&state| plant.is_stopped(state, &decision));
        let mut needs: Vec<_> =
            stopped.map(|state| plant.active(&[state]).intersection(plant.observable())).collect();
        needs.sort_unstable();
        needs.dedup();
        for events in needs {
            if candidate.floor > enough {
                return;
            }
            let (mut steps, mut least) = (OneOf::new(), Cost::Infinite);
            for event in events.iter() {
                let step = self.arena.observe(outcome, event);
                let charge = outcome.charge.plus(step.charge);
                if charge != Cost::Infinite {
                    self.apply_nogoods(step.node);
                }
                least = least.min(charge.plus(self.bounds.low(step.node)));
                steps.push((charge, step.node));
                if least <= enough && enough != Cost::Infinite {
                    break;
                }
            }
            candidate.floor = candidate.floor.max(least);
            candidate.one_of.push(steps);
        }
    }
}
