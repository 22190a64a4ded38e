//! From decisions to a supervisor, by following them from the first turn.

use rustc_hash::FxHashMap;

use super::{Game, Overrides, Turn};
use crate::plant::{EventId, EventSet};
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::{Limits, Stopped, Supervisor, SupervisorState};

/// Numbers turns in order of first sight. Those with the whole budget, which under most goals are
/// all, need no hashing.
struct Turns {
    all: Vec<Turn>,
    by_node: Vec<Option<u32>>,
    after_charges: FxHashMap<Turn, u32>,
}

impl Turns {
    fn starting_with(first: Turn) -> Self {
        let mut by_node = vec![None; first.node.index()];
        by_node.push(Some(0));
        Self { all: vec![first], by_node, after_charges: FxHashMap::default() }
    }

    fn number(&mut self, turn: Turn) -> u32 {
        let next = self.all.len() as u32;
        let number = if turn.budget == self.all[0].budget {
            self.by_node.resize(self.by_node.len().max(turn.node.index() + 1), None);
            *self.by_node[turn.node.index()].get_or_insert(next)
        } else {
            *self.after_charges.entry(turn).or_insert(next)
        };
        if number == next {
            self.all.push(turn);
        }
        number
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.all) + vec_bytes(&self.by_node) + map_bytes(&self.after_charges)
    }
}

impl Game {
    /// The turns that follow a winning decision.
    pub fn next_turns(&mut self, turn: Turn, decision: &EventSet) -> Vec<(EventId, Turn)> {
        let outcome = self.arena.take(turn.node, decision);
        let steps = self.arena.steps(&outcome, decision).into_iter();
        steps
            .map(|step| (step.event, turn.after(&outcome, step).expect("the decision wins")))
            .collect()
    }

    /// The supervisor that takes the best decision at each turn, bar `overrides`, with the turn
    /// that each of its states stands for. The budget must cover the game's value.
    pub fn unfold(
        &mut self,
        budget: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<(Supervisor, Vec<Turn>), Stopped> {
        let unfolded = self.follow_turns(budget, prefer, overrides, limits);
        self.held = 0;
        unfolded
    }

    fn follow_turns(
        &mut self,
        budget: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<(Supervisor, Vec<Turn>), Stopped> {
        let mut turns = Turns::starting_with(Turn::first(budget));
        let (mut states, mut bytes) = (Vec::new(), 0);
        while let Some(&turn) = turns.all.get(states.len()) {
            self.held = turns.bytes() + vec_bytes(&states) + bytes;
            limits.step(self.arena.len().max(turns.all.len()), || self.bytes())?;
            self.look_for_letting_go(limits)?;
            let state = if overrides.is_empty() && self.bounds.of(turn.node).lets_go {
                SupervisorState::letting_go(&self.arena.plant, states.len() as u32)
            } else {
                let (enable, next) = match overrides.get(&turn) {
                    Some(decision) => (decision.clone(), self.next_turns(turn, decision).into()),
                    None => self.best_plan(turn, prefer, limits).map(|p| (p.decision, p.next))?,
                };
                let next = next.iter().map(|&(event, turn)| (event, turns.number(turn)));
                SupervisorState { enable, next: next.collect() }
            };
            bytes += state.bytes();
            states.push(state);
        }
        Ok((Supervisor { states }, turns.all))
    }

    /// [`Self::unfold`], minimised. One that disables nothing has a single state.
    pub fn supervisor(
        &mut self,
        budget: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<Supervisor, Stopped> {
        let (mut unfolded, turns) = self.unfold(budget, prefer, overrides, limits)?;
        let (mut held, mut disables) = (self.bytes() + vec_bytes(&unfolded.states), false);
        for ((state, turn), id) in unfolded.states.iter_mut().zip(turns).zip(0..) {
            // It may have been found to let go only after it was unfolded.
            if overrides.is_empty() && self.bounds.of(turn.node).lets_go {
                *state = SupervisorState::letting_go(&self.arena.plant, id);
            }
            disables =
                disables || !self.arena.at_stake(turn.node, &state.enable).is_subset(&state.enable);
            held += state.bytes();
        }
        if !disables {
            return Ok(Supervisor::permissive(&self.arena.plant));
        }
        unfolded.minimise(&limits.beside(held))
    }
}
