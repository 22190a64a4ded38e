//! The refutations of a node's moves, and the nogood that they add up to.

use smallvec::SmallVec;

use super::{AlibiCondition, Nogood};
use crate::plant::EventSet;
use crate::solve::sets::{SetId, Sets};

/// Every decision that contains `enabled` and none of `disabled` is worth ∞, at every node that
/// meets the rest, which reads as in a [`Nogood`].
pub struct Refutation {
    pub(super) enabled: EventSet,
    pub(super) disabled: EventSet,
    pub(super) needs: SetId,
    pub(super) avoids: SetId,
    /// Each with the place, among the node's alibis, of the one that has it.
    pub(super) conditions: SmallVec<[(usize, AlibiCondition); 1]>,
    pub(super) base_state: Option<u32>,
}

#[derive(Default)]
pub struct Proof {
    refutations: Vec<Refutation>,
    /// Whether some move was left without a refutation.
    is_incomplete: bool,
}

impl Refutation {
    fn culprits(&self) -> EventSet {
        self.enabled.union(&self.disabled)
    }
}

impl Proof {
    /// Notes why a move was left, and returns the events that are to blame.
    pub fn add(&mut self, refutation: Option<Refutation>) -> Option<EventSet> {
        self.is_incomplete |= refutation.is_none();
        self.refutations.push(refutation?);
        self.refutations.last().map(Refutation::culprits)
    }

    /// The events to blame, if a move with these choices is refuted already.
    pub fn culprits(&self, enabled: &EventSet, disabled: &EventSet) -> Option<EventSet> {
        let covers =
            |r: &&Refutation| r.enabled.is_subset(enabled) && r.disabled.is_subset(disabled);
        self.refutations.iter().find(covers).map(Refutation::culprits)
    }

    /// Where all refutations hold, and they cover all decisions, no decision wins.
    pub(super) fn conclude(self, sets: &mut Sets) -> Option<Nogood> {
        if self.is_incomplete {
            return None;
        }
        let all = || self.refutations.iter();
        let mut conditions: Vec<_> = all().flat_map(|r| r.conditions.iter().copied()).collect();
        conditions.sort_by_key(|&(alibi, _)| alibi);
        let merge = |same_alibi: &[(usize, AlibiCondition)]| AlibiCondition {
            avoids: sets.union(same_alibi.iter().map(|(_, condition)| condition.avoids)),
            oldest: same_alibi
                .iter()
                .fold(u32::MAX, |age, (_, condition)| age.min(condition.oldest)),
        };
        Some(Nogood {
            conditions: conditions.chunk_by(|a, b| a.0 == b.0).map(merge).collect(),
            needs: sets.union(all().map(|r| r.needs)),
            avoids: sets.union(all().map(|r| r.avoids)),
            base_state: all().find_map(|r| r.base_state),
        })
    }

    pub fn bytes(&self) -> usize {
        self.refutations.capacity() * size_of::<Refutation>()
    }
}
