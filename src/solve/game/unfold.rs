//! From decisions to a supervisor, by following them from the first node.

use rustc_hash::FxHashMap;

use super::{BudgetedNode, Game, Overrides, Plan};
use crate::plant::{EventId, EventSet};
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::{Limits, Stopped, Supervisor, SupervisorState};

/// Numbers budgeted nodes in order of first sight. Those with the whole budget, which under most goals are
/// all, need no hashing.
struct Numbering {
    all: Vec<BudgetedNode>,
    by_node: Vec<Option<u32>>,
    after_charges: FxHashMap<BudgetedNode, u32>,
}

impl Numbering {
    fn starting_with(first: BudgetedNode) -> Self {
        let mut by_node = vec![None; first.node.index()];
        by_node.push(Some(0));
        Self { all: vec![first], by_node, after_charges: FxHashMap::default() }
    }

    fn number(&mut self, at: BudgetedNode) -> u32 {
        let next = self.all.len() as u32;
        let number = if at.budget == self.all[0].budget {
            self.by_node.resize(self.by_node.len().max(at.node.index() + 1), None);
            *self.by_node[at.node.index()].get_or_insert(next)
        } else {
            *self.after_charges.entry(at).or_insert(next)
        };
        if number == next {
            self.all.push(at);
        }
        number
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.all) + vec_bytes(&self.by_node) + map_bytes(&self.after_charges)
    }
}

impl Game {
    /// The budgeted nodes that follow a winning decision.
    pub fn successors(
        &mut self,
        at: BudgetedNode,
        decision: &EventSet,
    ) -> Vec<(EventId, BudgetedNode)> {
        let outcome = self.arena.take(at.node, decision);
        let steps = self.arena.steps(&outcome, decision).into_iter();
        steps
            .map(|step| (step.event, at.after(&outcome, step).expect("the decision wins")))
            .collect()
    }

    /// The override at a budgeted node that can be won, or else a maximal decision.
    pub fn plan(
        &mut self,
        at: BudgetedNode,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<Plan, Stopped> {
        match overrides.get(&at) {
            Some(decision) => {
                Ok(Plan { decision: decision.clone(), next: self.successors(at, decision).into() })
            }
            None => self.best_plan(at, prefer, limits),
        }
    }

    /// The supervisor that takes the best decision at each node, bar `overrides`, with the budgeted
    /// node that each of its states stands for. The budget must cover the game's value.
    pub fn unfold(
        &mut self,
        budget: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<(Supervisor, Vec<BudgetedNode>), Stopped> {
        let unfolded = self.follow_decisions(budget, prefer, overrides, limits);
        self.held = 0;
        unfolded
    }

    fn follow_decisions(
        &mut self,
        budget: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<(Supervisor, Vec<BudgetedNode>), Stopped> {
        let mut nodes = Numbering::starting_with(BudgetedNode::first(budget));
        let (mut states, mut bytes) = (Vec::new(), 0);
        while let Some(&at) = nodes.all.get(states.len()) {
            self.held = nodes.bytes() + vec_bytes(&states) + bytes;
            limits.step(self.arena.len().max(nodes.all.len()), || self.bytes())?;
            self.look_for_sinks(limits)?;
            let state = if overrides.is_empty() && self.bounds.of(at.node).is_sink {
                SupervisorState::permissive_sink(&self.arena.plant, states.len() as u32)
            } else {
                let Plan { decision: enable, next } = self.plan(at, prefer, overrides, limits)?;
                let next = next.iter().map(|&(event, at)| (event, nodes.number(at)));
                SupervisorState { enable, next: next.collect() }
            };
            bytes += state.bytes();
            states.push(state);
        }
        Ok((Supervisor { states }, nodes.all))
    }

    /// [`Self::unfold`], minimised. One that disables nothing has a single state.
    pub fn supervisor(
        &mut self,
        budget: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<Supervisor, Stopped> {
        let (mut unfolded, nodes) = self.unfold(budget, prefer, overrides, limits)?;
        if self.arena.demands.nonblocking
            && let Some(unblocked) =
                self.unblocked((&unfolded, &nodes), prefer, overrides, limits)?
        {
            return unblocked.minimise(&limits.beside(self.bytes() + unblocked.bytes()));
        }
        let (mut held, mut disables) = (self.bytes() + vec_bytes(&unfolded.states), false);
        for ((state, at), id) in unfolded.states.iter_mut().zip(nodes).zip(0..) {
            // It may have been found to be a sink only after it was unfolded.
            if overrides.is_empty() && self.bounds.of(at.node).is_sink {
                *state = SupervisorState::permissive_sink(&self.arena.plant, id);
            }
            disables = disables
                || !self.arena.active_controllable(at.node, &state.enable).is_subset(&state.enable);
            held += state.bytes();
        }
        if !disables {
            return Ok(Supervisor::permissive(&self.arena.plant));
        }
        unfolded.minimise(&limits.beside(held))
    }
}
