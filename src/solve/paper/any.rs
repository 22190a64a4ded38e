//! The information state that suits a goal.

use serde::{Deserialize, Serialize};

use super::{Alibis, Information, InformationState};
use crate::plant::{EventId, EventSet, Plant, StateSet};
use crate::solve::{Cost, Goal, Limits, Stopped};

/// The paper's pairs, or under a strong goal, to which they do not apply, the alibis.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum AnyInformation {
    Pairs(Information),
    Alibis(Alibis),
}

impl InformationState for AnyInformation {
    fn first(plant: &Plant, goal: &Goal) -> Self {
        if goal.is_strong() {
            Self::Alibis(Alibis::first(plant, goal))
        } else {
            Self::Pairs(Information::first(plant, goal))
        }
    }

    fn estimate(&self) -> &StateSet {
        match self {
            Self::Pairs(pairs) => pairs.estimate(),
            Self::Alibis(alibis) => alibis.estimate(),
        }
    }

    fn alibis(&self, plant: &Plant) -> Vec<(u32, StateSet)> {
        match self {
            Self::Pairs(pairs) => pairs.alibis(plant),
            Self::Alibis(alibis) => alibis.alibis(plant),
        }
    }

    fn decide(
        &self,
        plant: &Plant,
        goal: &Goal,
        decision: &EventSet,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        match self {
            Self::Pairs(pairs) => pairs.decide(plant, goal, decision, limits).map(Self::Pairs),
            Self::Alibis(alibis) => alibis.decide(plant, goal, decision, limits).map(Self::Alibis),
        }
    }

    fn observe(&self, plant: &Plant, goal: &Goal, event: EventId) -> Self {
        match self {
            Self::Pairs(pairs) => Self::Pairs(pairs.observe(plant, goal, event)),
            Self::Alibis(alibis) => Self::Alibis(alibis.observe(plant, goal, event)),
        }
    }

    fn cost(&self, plant: &Plant, goal: &Goal) -> Cost {
        match self {
            Self::Pairs(pairs) => pairs.cost(plant, goal),
            Self::Alibis(alibis) => alibis.cost(plant, goal),
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Pairs(pairs) => pairs.bytes(),
            Self::Alibis(alibis) => alibis.bytes(),
        }
    }
}
