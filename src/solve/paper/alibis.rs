//! The alibi game laid out like the paper's BTS, so that the two can be shown side by side.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::InformationState;
use crate::plant::{EventId, EventSet, Plant, StateSet};
use crate::solve::{AlibiRule, Cost, Goal, Limits, Stopped};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Alibis {
    pub estimate: StateSet,
    /// Each with its age. An empty one is a revealed instant.
    pub alibis: BTreeSet<(u32, StateSet)>,
}

impl Alibis {
    /// Keeps only the alibis that can matter.
    fn new(
        rule: &AlibiRule,
        estimate: StateSet,
        alibis: impl IntoIterator<Item = (u32, StateSet)>,
    ) -> Self {
        let all: BTreeSet<_> = alibis
            .into_iter()
            .filter(|(age, alibi)| !rule.drops(*age, *alibi == estimate))
            .collect();
        let is_redundant = |alibi: &(u32, StateSet)| {
            all.iter().any(|other| {
                other != alibi
                    && rule.subsumes(other.0, alibi.0)
                    && other.1.iter().all(|&state| alibi.1.has(state))
            })
        };
        Self {
            alibis: all.iter().filter(|alibi| !is_redundant(alibi)).cloned().collect(),
            estimate,
        }
    }
}

impl InformationState for Alibis {
    fn first(mut plant: &Plant, goal: &Goal) -> Self {
        let (rule, estimate) = (goal.rule(), plant.initial().clone());
        let alibi = rule.first(&mut plant, &estimate);
        Self::new(rule, estimate, alibi.map(|alibi| (0, alibi)))
    }

    fn estimate(&self) -> &StateSet {
        &self.estimate
    }

    fn alibis(&self, _: &Plant) -> Vec<(u32, StateSet)> {
        self.alibis.iter().cloned().collect()
    }

    fn decide(
        &self,
        mut plant: &Plant,
        goal: &Goal,
        decision: &EventSet,
        _: &Limits,
    ) -> Result<Self, Stopped> {
        let (rule, estimate) = (goal.rule(), plant.unobservable_reach(&self.estimate, decision));
        let new = rule.start_after_decision(&mut plant, estimate.clone(), decision);
        let moved = self
            .alibis
            .iter()
            .map(|(age, alibi)| (*age, rule.decide(&mut plant, alibi.clone(), decision)));
        Ok(Self::new(rule, estimate, moved.chain(new.map(|alibi| (0, alibi)))))
    }

    fn observe(&self, mut plant: &Plant, goal: &Goal, event: EventId) -> Self {
        let (rule, estimate) = (goal.rule(), plant.observable_reach(&self.estimate, event));
        let (ageing, new) = (rule.ageing(), rule.start_on_entry(&mut plant, &estimate));
        let kept = self.alibis.iter().filter(|(_, alibi)| ageing == 0 || !alibi.is_empty());
        let moved =
            kept.map(|(age, alibi)| (age + ageing, rule.observe(&mut plant, alibi.clone(), event)));
        Self::new(rule, estimate, moved.chain(new.map(|alibi| (0, alibi))))
    }

    fn cost(&self, _: &Plant, goal: &Goal) -> Cost {
        Cost::total(
            self.alibis
                .iter()
                .filter(|(_, alibi)| alibi.is_empty())
                .map(|&(age, _)| goal.rule().charge(age)),
        )
    }

    fn bytes(&self) -> usize {
        640 + 4
            * (self.estimate.len()
                + self.alibis.iter().map(|(_, alibi)| 12 + alibi.len()).sum::<usize>())
    }
}
