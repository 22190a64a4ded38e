//! An order of the states in which sets have few blocks. The heuristic is ours.

use std::collections::VecDeque;

use crate::plant::{Plant, StateId, StateSet, Transition};

impl Plant {
    /// The reachable part, numbered so that each block of 64 states is a neighbourhood. The states
    /// of an estimate tend to lie near each other, most of all along hidden events.
    pub(in crate::solve) fn numbered_by_neighbourhood(&self) -> Self {
        let (mut numbers, mut order) = (vec![None; self.state_count()], Vec::new());
        let mut seeds: VecDeque<_> = self.initial().iter().copied().collect();
        let mut near = VecDeque::new();
        while let Some(state) = near.pop_front().or_else(|| seeds.pop_front()) {
            if numbers[state.index()].is_some() {
                continue;
            }
            numbers[state.index()] = Some(StateId(order.len() as u32));
            order.push(state);
            for step in self.from(state) {
                match self.is_observable(step.event) {
                    true => near.push_back(step.to),
                    false => near.push_front(step.to),
                }
            }
            if order.len().is_multiple_of(64) {
                seeds.append(&mut near);
            }
        }
        let number = |state: StateId| numbers[state.index()];
        let set = |states: &StateSet| states.iter().copied().filter_map(number).collect();
        let steps = order.iter().flat_map(|&state| self.from(state));
        let steps = steps
            .filter_map(|t| Some(Transition { from: number(t.from)?, to: number(t.to)?, ..*t }));
        let secret = order.iter().map(|&state| self.is_secret(state)).collect();
        let (observable, controllable) = (self.observable().clone(), self.controllable().clone());
        Self::new(set(self.initial()), secret, observable, controllable, steps.collect())
            .with_demands(set(self.marked()), set(self.forbidden()), self.demands())
    }
}
