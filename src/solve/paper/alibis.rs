//! The alibi game laid out like the paper's BTS, so that the two can be shown side by side.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Knowledge;
use crate::plant::{EventId, EventSet, Plant, StateSet};
use crate::solve::{Cost, Goal, Limits, Stopped};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Alibis {
    pub estimate: StateSet,
    /// Each with its age. An empty one is a revealed instant.
    pub alibis: BTreeSet<(u32, StateSet)>,
}

impl Alibis {
    /// Keeps only the alibis that can matter.
    fn new(goal: &Goal, estimate: StateSet, alibis: impl Iterator<Item = (u32, StateSet)>) -> Self {
        let all: BTreeSet<_> = alibis
            .filter(|(age, alibi)| *alibi != estimate && goal.charge(*age) != Cost::ZERO)
            .collect();
        let is_redundant = |alibi: &(u32, StateSet)| {
            all.iter().any(|other| {
                other != alibi
                    && other.0 <= alibi.0
                    && other.1.iter().all(|&state| alibi.1.has(state))
            })
        };
        Self {
            alibis: all
                .iter()
                .filter(|alibi| goal.is_graded() || !is_redundant(alibi))
                .cloned()
                .collect(),
            estimate,
        }
    }
}

impl Knowledge for Alibis {
    fn first(plant: &Plant, goal: &Goal) -> Self {
        let alibi = goal.is_initial().then(|| (0, plant.non_secret(plant.initial())));
        Self::new(goal, plant.initial().clone(), alibi.into_iter())
    }

    fn estimate(&self) -> &StateSet {
        &self.estimate
    }

    fn alibis(&self, _: &Plant) -> Vec<(u32, StateSet)> {
        self.alibis.iter().cloned().collect()
    }

    fn decide(
        &self,
        plant: &Plant,
        goal: &Goal,
        decision: &EventSet,
        _: &Limits,
    ) -> Result<Self, Stopped> {
        let estimate = plant.unobservable_reach(&self.estimate, decision);
        let present = (!goal.is_initial()).then(|| (0, plant.non_secret(&estimate)));
        let alibis = self.alibis.iter().chain(&present);
        Ok(Self::new(
            goal,
            estimate,
            alibis.map(|(age, alibi)| (*age, plant.unobservable_reach(alibi, decision))),
        ))
    }

    fn observe(&self, plant: &Plant, goal: &Goal, event: EventId) -> Self {
        let ageing = goal.ageing();
        let kept = self.alibis.iter().filter(|(_, alibi)| ageing == 0 || !alibi.is_empty());
        let moved = kept.map(|(age, alibi)| (age + ageing, plant.observable_reach(alibi, event)));
        Self::new(goal, plant.observable_reach(&self.estimate, event), moved)
    }

    fn cost(&self, _: &Plant, goal: &Goal) -> Cost {
        Cost::total(
            self.alibis
                .iter()
                .filter(|(_, alibi)| alibi.is_empty())
                .map(|&(age, _)| goal.charge(age)),
        )
    }

    fn bytes(&self) -> usize {
        640 + 4
            * (self.estimate.len()
                + self.alibis.iter().map(|(_, alibi)| 12 + alibi.len()).sum::<usize>())
    }
}
