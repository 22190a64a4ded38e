//! Information states, and how decisions and observations change them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::InformationState;
use crate::plant::{EventId, EventSet, Plant, StateId, StateSet};
use crate::solve::{Cost, Goal, Limits, Stopped};

/// The paper's (C, D).
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Information {
    pub estimate: StateSet,
    pub members: BTreeSet<Member>,
}

/// What is known of one past instant.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Member {
    /// Observations since then; always 0 under goals that keep no ages.
    pub age: u32,
    /// Each (state then, state now), sorted.
    pub pairs: Vec<(StateId, StateId)>,
}

impl Member {
    fn identity(states: &StateSet) -> Self {
        Self { age: 0, pairs: states.iter().map(|&state| (state, state)).collect() }
    }

    /// For each state then, the pairs that it is in once their second members have moved.
    fn moving<'a>(
        &'a self,
        successors: impl Fn(&[StateId]) -> StateSet + 'a,
    ) -> impl Iterator<Item = Vec<(StateId, StateId)>> + 'a {
        self.pairs.chunk_by(|a, b| a.0 == b.0).map(move |group| {
            let now: Vec<_> = group.iter().map(|pair| pair.1).collect();
            successors(&now).iter().map(|&state| (group[0].0, state)).collect()
        })
    }

    /// The delayed estimate of its instant.
    pub fn delayed_estimate(&self) -> StateSet {
        self.pairs.iter().map(|pair| pair.0).collect()
    }

    /// Where the runs that were not secret then can be now.
    fn alibi(&self, plant: &Plant) -> StateSet {
        self.pairs.iter().filter(|pair| !plant.is_secret(pair.0)).map(|pair| pair.1).collect()
    }

    fn is_revealed(&self, plant: &Plant) -> bool {
        self.pairs.iter().all(|pair| plant.is_secret(pair.0))
    }
}

impl InformationState for Information {
    fn first(plant: &Plant, goal: &Goal) -> Self {
        debug_assert!(!goal.is_strong(), "the paper's pairs do not apply to a strong goal");
        let members = goal.is_initial().then(|| Member::identity(plant.initial()));
        Self { estimate: plant.initial().clone(), members: members.into_iter().collect() }
    }

    fn estimate(&self) -> &StateSet {
        &self.estimate
    }

    fn alibis(&self, plant: &Plant) -> Vec<(u32, StateSet)> {
        self.members.iter().map(|member| (member.age, member.alibi(plant))).collect()
    }

    fn decide(
        &self,
        plant: &Plant,
        goal: &Goal,
        decision: &EventSet,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let reach = |states: &[StateId]| plant.unobservable_reach(states, decision);
        let estimate = reach(&self.estimate);
        let matters = !goal.is_initial() && estimate.iter().any(|&state| plant.is_secret(state));
        let present = matters.then(|| Member::identity(&estimate));
        let mut members = BTreeSet::new();
        for member in self.members.iter().chain(&present) {
            // The pairs of one member can be the square of the plant.
            let mut pairs = Vec::new();
            for group in member.moving(reach) {
                pairs.extend(group);
                limits.step(0, || 2 * size_of_val(&pairs[..]))?;
            }
            members.insert(Member { age: member.age, pairs });
        }
        Ok(Self { estimate, members })
    }

    fn observe(&self, plant: &Plant, goal: &Goal, event: EventId) -> Self {
        let next = |states: &[StateId]| plant.observable_reach(states, event);
        let moved =
            |member: &Member, age| Member { age, pairs: member.moving(next).flatten().collect() };
        let kept = self.members.iter().filter_map(|member| match goal.rule().horizon() {
            None => Some(moved(member, 0)),
            Some(length) if member.is_revealed(plant) || member.age + 1 >= length => None,
            Some(_) => Some(moved(member, member.age + 1)),
        });
        Self { estimate: next(&self.estimate), members: kept.collect() }
    }

    fn cost(&self, plant: &Plant, goal: &Goal) -> Cost {
        let revealed = self.members.iter().filter(|member| member.is_revealed(plant));
        Cost::total(revealed.map(|member| goal.rule().charge(member.age)))
    }

    fn bytes(&self) -> usize {
        let members = self.members.iter().map(|member| 48 + member.pairs.capacity() * 8);
        640 + self.estimate.len() * 4 + members.sum::<usize>()
    }
}
