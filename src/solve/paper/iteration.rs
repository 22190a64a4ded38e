//! Value iteration on the augmented BTS, and the values that it tends to.

use super::{Bipartite, InformationState, PerState};
use crate::solve::values::{Alternative, least_values};
use crate::solve::{Cost, Limits, Stopped};

impl<K: InformationState> Bipartite<K> {
    /// V_0, V_1, … until a round changes nothing. It never ends if some value grows without bound.
    pub fn value_iteration(&self) -> impl Iterator<Item = PerState<Cost>> + '_ {
        let zero =
            PerState { y: vec![Cost::ZERO; self.y_count()], z: vec![Cost::ZERO; self.z_count()] };
        std::iter::successors(Some(zero), |before| {
            let least = |decisions: &Vec<usize>| {
                decisions.iter().map(|&z| before.z[z]).fold(Cost::Infinite, Cost::min)
            };
            let after = PerState {
                y: self.decisions.iter().map(least).collect(),
                z: self.z_values(&before.y),
            };
            (after != *before).then_some(after)
        })
    }

    fn z_values(&self, y_values: &[Cost]) -> Vec<Cost> {
        let worst = |z: usize| {
            self.observations[z].iter().map(|&(_, y)| y_values[y]).fold(Cost::ZERO, Cost::max)
        };
        (0..self.z_count()).map(|z| self.charge(z).plus(worst(z))).collect()
    }

    /// The limit of value iteration. The paper tells unbounded values by a bound on the rounds
    /// that is too large to count to, so they are settled in rising order instead.
    pub fn values(&self, limits: &Limits) -> Result<PerState<Cost>, Stopped> {
        if self.plant.demands().nonblocking {
            let y = self.nonblocking_values(limits)?;
            return Ok(PerState { z: self.z_values(&y), y });
        }
        let mut alternatives = Vec::new();
        for (node, decisions) in self.decisions.iter().enumerate() {
            alternatives.extend(decisions.iter().map(|&z| {
                let steps =
                    self.observations[z].iter().map(|&(_, y)| (self.charge(z), y)).collect();
                Alternative { node, floor: self.charge(z), steps }
            }));
        }
        let y = least_values(self.y_count(), &alternatives, limits)?;
        Ok(PerState { z: self.z_values(&y), y })
    }
}
