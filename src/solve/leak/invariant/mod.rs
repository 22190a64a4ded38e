//! Proves that large sets of states never become empty, without visiting all that they lead to.
//! The reduction is ours.
//!
//! A *safe invariant* is a family of sets of non-secret states, none empty, in which the innocent
//! runs from each member reach all of some member after each observation. With everything enabled,
//! an alibi that contains a member is never empty, and an estimate that does starts only such
//! alibis. That is sound for every rule, since the members are moved by the rule.
//!
//! Large estimates tend to depend on the last few observations only. So the family has one member
//! for each word of some length, which holds what sets have in common after that word. Failing to
//! find a family proves nothing, and costs a bounded share of the caller's work.

mod family;
#[cfg(test)]
mod tests;

use crate::plant::{EventId, Plant, StateId};
use crate::solve::AlibiRule;
use crate::solve::sets::Images;
use crate::solve::sets::blocks::{self, Block};
use family::{Closing, Family, image};

/// Work that may be spent before the caller has done any.
const HEAD_START: u64 = 1 << 12;
/// The most work in one call, so that limits are looked at in time.
const SLICE: u64 = 1 << 10;
const MOST_NARROWING: u64 = 1 << 18;
/// The most blocks in a family.
const LARGEST: usize = 1 << 20;

/// The last observations before a set, as digits. It only says which member to compare with.
#[derive(Clone, Copy, Default)]
pub struct History(u32);

pub struct SafeInvariant {
    rule: AlibiRule,
    /// The observable events that have a transition.
    events: Vec<EventId>,
    /// All non-secret states.
    everything: Vec<Block>,
    /// Histories are below this power of the number of events, once the oldest digit is dropped.
    histories: u32,
    stage: Stage,
    /// Work that has covered no set.
    wasted: u64,
}

enum Stage {
    /// Shrinking the set of all states by the worst observation, for some more rounds. That shows
    /// how small sets get, and rules out most plants at once.
    Probing(Vec<Block>, u32),
    Seeking(Family),
    Found(Family),
    RuledOut,
}

impl SafeInvariant {
    pub fn new(plant: &Plant, rule: &AlibiRule, images: &mut Images) -> Self {
        let mut everything =
            images.set_of((0..plant.state_count() as u32).map(StateId).map(Block::of));
        let events: Vec<_> = images.observations(&everything).iter().collect();
        images.drop_secret(&mut everything);
        let base = events.len().max(2) as u32;
        let stage = if events.is_empty() {
            Stage::RuledOut
        } else {
            Stage::Probing(everything.clone(), 32)
        };
        Self {
            rule: rule.clone(),
            events,
            everything,
            histories: base.pow(u32::MAX.ilog(base) - 1),
            stage,
            wasted: 0,
        }
    }

    #[inline]
    pub fn after(&self, history: History, event: EventId) -> History {
        if self.is_ruled_out() {
            return history;
        }
        let digit = self.events.partition_point(|&other| other < event) as u32;
        History(history.0 % self.histories * self.events.len() as u32 + digit)
    }

    pub fn is_ruled_out(&self) -> bool {
        matches!(self.stage, Stage::RuledOut)
    }

    /// Whether `set` is found to contain a member.
    pub fn covers(&mut self, images: &mut Images, history: History, set: &[Block]) -> bool {
        let before = images.work;
        // At most half of all work is wasted.
        let may_work = (HEAD_START + before) / 2 > self.wasted;
        if let Stage::Found(family) = &mut self.stage {
            let word = history.0 as usize % family.len();
            if blocks::is_subset(family.member(word), set)
                || (may_work
                    && family.narrow(images, &self.events, word, set, before + MOST_NARROWING))
            {
                return true;
            }
        } else if may_work {
            let stage = std::mem::replace(&mut self.stage, Stage::RuledOut);
            self.stage = self.advance(stage, images);
        }
        self.wasted += images.work - before;
        false
    }

    fn advance(&self, stage: Stage, images: &mut Images) -> Stage {
        match stage {
            Stage::Probing(set, 0) => self.seek(1, blocks::size(&set).div_ceil(2)),
            Stage::Probing(set, rounds) => {
                let after = self.events.iter().map(|&event| image(&self.rule, images, &set, event));
                match after.min_by_key(|set| blocks::size(set)).filter(|set| !set.is_empty()) {
                    Some(set) => Stage::Probing(set, rounds - 1),
                    None => Stage::RuledOut,
                }
            }
            Stage::Seeking(mut family) => {
                let until = images.work + SLICE;
                match family.close(images, &self.events, until, |_, _| {}) {
                    Closing::Unfinished => Stage::Seeking(family),
                    Closing::Closed => Stage::Found(family),
                    Closing::Collapsed if self.events.len() == 1 => Stage::RuledOut,
                    Closing::Collapsed => self.seek(
                        family.len().saturating_mul(self.events.len().saturating_pow(2)),
                        family.floor,
                    ),
                }
            }
            settled => settled,
        }
    }

    fn seek(&self, words: usize, floor: u32) -> Stage {
        if words.saturating_mul(self.everything.len() + 4) > LARGEST {
            return Stage::RuledOut;
        }
        Stage::Seeking(Family::new(&self.rule, words, &self.everything, floor))
    }

    pub fn bytes(&self) -> usize {
        match &self.stage {
            Stage::Seeking(family) | Stage::Found(family) => {
                family.len() * (self.everything.len() + 4) * size_of::<Block>()
            }
            _ => 0,
        }
    }
}
