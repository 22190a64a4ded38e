//! From decisions to a supervisor, by following them from the first node.

use rustc_hash::FxHashMap;

use super::{BudgetedNode, Game, Overrides, Plan};
use crate::plant::{EventId, EventSet};
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::{Limits, Stopped, Supervisor, SupervisorState};

/// A supervisor that needs fewer nodes is built without a look at the relaxed game.
const SMALL: usize = 1 << 9;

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

/// A supervisor under construction, with the budgeted node that each of its states stands for.
pub(super) struct Unfolding {
    nodes: Numbering,
    supervisor: Supervisor,
    bytes: usize,
}

impl Unfolding {
    pub fn new(budget: u64) -> Self {
        let nodes = Numbering::starting_with(BudgetedNode::first(budget));
        Self { nodes, supervisor: Supervisor { states: Vec::new() }, bytes: 0 }
    }

    pub fn is_complete(&self) -> bool {
        self.supervisor.states.len() == self.nodes.all.len()
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&BudgetedNode, &SupervisorState)> {
        self.nodes.all.iter().zip(&self.supervisor.states)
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

    /// Goes on with the best decision at each node, bar `overrides`, while the game has fewer than
    /// `until` nodes.
    pub(super) fn unfold(
        &mut self,
        unfolding: &mut Unfolding,
        until: usize,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let Unfolding { nodes, supervisor: Supervisor { states }, bytes } = unfolding;
        while let Some(&at) = nodes.all.get(states.len()) {
            self.held = nodes.bytes() + vec_bytes(states) + *bytes;
            limits.step(self.arena.len().max(nodes.all.len()), || self.bytes())?;
            if self.arena.len() >= until {
                break;
            }
            self.look_for_sinks(limits)?;
            let state = if overrides.is_empty() && self.bounds.of(at.node).is_sink {
                SupervisorState::permissive_sink(&self.arena.plant, states.len() as u32)
            } else {
                let Plan { decision: enable, next } = self.plan(at, prefer, overrides, limits)?;
                let next = next.iter().map(|&(event, at)| (event, nodes.number(at)));
                SupervisorState { enable, next: next.collect() }
            };
            *bytes += state.bytes();
            states.push(state);
        }
        Ok(())
    }

    /// The supervisor that takes the best decision at each node, bar `overrides`, minimised. One that
    /// disables nothing has a single state. The budget must cover the game's value.
    pub fn supervisor(
        &mut self,
        budget: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<Supervisor, Stopped> {
        let mut build = || {
            let mut unfolding = Unfolding::new(budget);
            // The relaxed game starts afresh, so it repays only if most of the work is still to come.
            let until = SMALL.max(2 * self.arena.len());
            if overrides.is_empty() && self.should_relax() {
                self.unfold(&mut unfolding, until, prefer, overrides, limits)?;
                if !unfolding.is_complete()
                    && !self.sinks.found_any
                    && let Some(found) = self.relaxed_supervisor(prefer, limits)?
                {
                    return Ok(found);
                }
            }
            self.unfold(&mut unfolding, usize::MAX, prefer, overrides, limits)?;
            self.held = 0;
            let greedy = (&unfolding.supervisor, &unfolding.nodes.all[..]);
            let unfolded = if self.arena.demands.nonblocking
                && let Some(unblocked) = self.unblocked(greedy, prefer, overrides, limits)?
            {
                unblocked
            } else {
                self.with_sinks(unfolding, overrides.is_empty())
            };
            unfolded.minimise(&limits.beside(self.bytes() + unfolded.bytes()))
        };
        let built = build();
        self.held = 0;
        built
    }

    /// The supervisor that takes the best decision everywhere, whether or not that blocks.
    #[cfg(test)]
    pub fn greedy(&mut self, budget: u64, limits: &Limits) -> Result<Supervisor, Stopped> {
        let mut unfolding = Unfolding::new(budget);
        self.unfold(&mut unfolding, usize::MAX, &[], &Overrides::default(), limits)?;
        Ok(unfolding.supervisor)
    }

    /// The complete supervisor. With `sinks`, each node that is a permissive sink gets such a state.
    pub(super) fn with_sinks(&mut self, unfolding: Unfolding, sinks: bool) -> Supervisor {
        let Unfolding { nodes, mut supervisor, .. } = unfolding;
        let mut disables = false;
        for ((state, at), id) in supervisor.states.iter_mut().zip(nodes.all).zip(0..) {
            // It may have been found to be a sink only after it was unfolded.
            if sinks && self.bounds.of(at.node).is_sink {
                *state = SupervisorState::permissive_sink(&self.arena.plant, id);
            }
            disables = disables || !self.arena.prevented(at.node, &state.enable).is_empty();
        }
        if disables { supervisor } else { Supervisor::permissive(&self.arena.plant) }
    }
}
