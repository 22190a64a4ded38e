//! The paper's two synthesis algorithms.

use super::{Bipartite, InformationState, PerState, Pruning};
use crate::solve::interner::Interner;
use crate::solve::{Cost, Limits, Stopped, Supervisor, SupervisorState};

impl<K: InformationState> Bipartite<K> {
    /// The Z-states among `y`'s `allowed` ones whose decision no other allowed one contains.
    pub fn locally_maximal(&self, y: usize, allowed: impl Fn(usize) -> bool) -> Vec<usize> {
        let allowed: Vec<usize> =
            self.decisions[y].iter().copied().filter(|&z| allowed(z)).collect();
        let is_inside =
            |z: usize, other: usize| other != z && self.decision(z).is_subset(self.decision(other));
        allowed
            .iter()
            .copied()
            .filter(|&z| !allowed.iter().any(|&other| is_inside(z, other)))
            .collect()
    }

    /// Algorithm 1: a locally maximal decision at each Y-state of T*. `None` if T* is empty.
    pub fn algorithm_1(
        &self,
        pruning: &Pruning,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, Stopped> {
        pruning.y[0]
            .is_none()
            .then(|| self.walk(0, |z, _| pruning.z[z].is_none(), limits))
            .transpose()
    }

    /// Algorithm 2: likewise, among the decisions whose value is within the budget left. The
    /// budget starts as the optimum; `None` if that is ∞.
    pub fn algorithm_2(
        &self,
        values: &PerState<Cost>,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, Stopped> {
        let allowed = |z: usize, budget| values.z[z] <= Cost::Finite(budget);
        values.y[0].finite().map(|optimum| self.walk(optimum, allowed, limits)).transpose()
    }

    fn walk(
        &self,
        budget: u64,
        allowed: impl Fn(usize, u64) -> bool,
        limits: &Limits,
    ) -> Result<Supervisor, Stopped> {
        let mut memory = Interner::starting_with([(0, budget)]);
        let mut states = Vec::new();
        while let Some(&(y, budget)) = memory.values().get(states.len()) {
            limits.step(memory.len(), || self.bytes + memory.len() * 128)?;
            let z = self.locally_maximal(y, |z| allowed(z, budget))[0];
            let left = budget
                - self.costs[z].finite().expect("an allowed state's cost is within the budget");
            let next =
                self.observations[z].iter().map(|&(event, y)| (event, memory.intern((y, left)).0));
            states.push(SupervisorState { enable: self.decision(z).clone(), next: next.collect() });
        }
        Supervisor { states }.minimise(limits)
    }
}
