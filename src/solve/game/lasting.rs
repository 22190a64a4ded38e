//! Finds the alibis that *last*: no observations empty them while all hidden events stay enabled.
//!
//! It is a test of language inclusion with antichains (De Wulf, Doyen, Henzinger and Raskin, 2006).
//! The pairs that have passed are closed under observations, up to smaller alibis. That is sound for
//! every rule, since alibis only grow with the set that they come from. Ages are ignored, which can
//! only make a test fail.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::plant::Plant;
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::sets::{HiddenId, SetId, Sets};
use crate::solve::{AlibiRule, Limits};

/// Tests that fail may visit this many pairs in all for each state of the plant, and
/// [`FAILURE_SHARE`] more for each pair that has passed.
const HEAD_START: usize = 32;
const FAILURE_SHARE: usize = 4;

/// An estimate and an alibi, before a decision.
pub type Pair = (SetId, SetId);

#[derive(Clone, Copy)]
struct Entry {
    pair: Pair,
    /// The one before it with the same estimate.
    earlier: Option<u32>,
    /// The one that led to it, or itself at the start of a test.
    parent: u32,
}

pub struct Lasting {
    /// The pairs that have passed, followed by those of the test under way.
    entries: Vec<Entry>,
    /// By estimate, its last entry.
    latest: Vec<Option<u32>>,
    /// Those that have failed or were given up. They are not tried again.
    failed: FxHashMap<Pair, ()>,
    /// The moves that an alibi must also survive at an estimate.
    moves: FxHashMap<SetId, SmallVec<[HiddenId; 2]>>,
    wasted: usize,
    /// A test that reaches them is given up, and the game then meets them itself.
    limits: Limits,
}

impl Lasting {
    pub fn new(limits: Limits) -> Self {
        let (entries, latest, failed, moves) = Default::default();
        Self { entries, latest, failed, moves, wasted: 0, limits }
    }

    pub fn lasts(&mut self, plant: &Plant, rule: &AlibiRule, sets: &mut Sets, pair: Pair) -> bool {
        let first = self.entries.len();
        let lasts = self.visit(rule, sets, pair, first) && self.close(plant, rule, sets, first);
        if !lasts {
            self.failed.insert(pair, ());
            self.wasted += self.entries.len() - first;
            for entry in self.entries.drain(first..).rev() {
                self.latest[entry.pair.0.index()] = entry.earlier;
            }
        }
        lasts
    }

    /// Makes alibis survive these moves too, and says whether all that have passed do. If not, they
    /// are forgotten.
    pub fn require(
        &mut self,
        plant: &Plant,
        rule: &AlibiRule,
        sets: &mut Sets,
        moves: &[(SetId, HiddenId)],
    ) -> bool {
        for &(estimate, hidden) in moves {
            let known = self.moves.entry(estimate).or_default();
            if !known.contains(&hidden) {
                known.push(hidden);
            }
        }
        let passed = self.entries.len();
        let holds = (0..passed).all(|id| {
            !self.moves.contains_key(&self.entries[id].pair.0) || self.expand(plant, rule, sets, id)
        }) && self.close(plant, rule, sets, passed);
        if !holds {
            self.entries.clear();
            self.latest.clear();
        }
        holds
    }

    /// Expands the entries from `first` on, breadth first, and says whether all pass.
    fn close(&mut self, plant: &Plant, rule: &AlibiRule, sets: &mut Sets, first: usize) -> bool {
        let allowance = HEAD_START.saturating_mul(plant.state_count()) + FAILURE_SHARE * first;
        let end = first + allowance.saturating_sub(self.wasted);
        let mut id = first;
        while id < self.entries.len() {
            if id >= end || self.limits.step(id, || sets.bytes() + self.bytes()).is_err() {
                return false;
            }
            if !self.expand(plant, rule, sets, id) {
                while id >= first && self.failed.insert(self.entries[id].pair, ()).is_none() {
                    id = self.entries[id].parent as usize;
                }
                return false;
            }
            id += 1;
        }
        true
    }

    fn expand(&mut self, plant: &Plant, rule: &AlibiRule, sets: &mut Sets, id: usize) -> bool {
        let (estimate, alibi) = self.entries[id].pair;
        let others = self.moves.get(&estimate).cloned().unwrap_or_default();
        [HiddenId::OPEN].into_iter().chain(others).all(|hidden| {
            let (estimate, alibi) =
                (sets.reach(estimate, hidden), rule.decide(sets, alibi, &hidden));
            (alibi == estimate && rule.moves_as_estimate())
                || sets.active(estimate).intersection(plant.observable()).iter().all(|event| {
                    let pair = (sets.next(estimate, event), rule.observe(sets, alibi, event));
                    self.visit(rule, sets, pair, id)
                })
        })
    }

    /// Adds an entry unless the pair is covered. It is false if the pair is known to fail.
    fn visit(&mut self, rule: &AlibiRule, sets: &Sets, pair: Pair, parent: usize) -> bool {
        let (estimate, alibi) = pair;
        if alibi == estimate && rule.moves_as_estimate() {
            return true;
        }
        if alibi == SetId::EMPTY || self.failed.contains_key(&pair) {
            return false;
        }
        self.latest.resize(self.latest.len().max(estimate.index() + 1), None);
        let earlier = self.latest[estimate.index()];
        let mut same = std::iter::successors(earlier, |&id| self.entries[id as usize].earlier);
        if !same.any(|id| sets.is_subset(self.entries[id as usize].pair.1, alibi)) {
            self.latest[estimate.index()] = Some(self.entries.len() as u32);
            self.entries.push(Entry { pair, earlier, parent: parent as u32 });
        }
        true
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.entries)
            + vec_bytes(&self.latest)
            + map_bytes(&self.failed)
            + map_bytes(&self.moves)
    }
}
