//! Finds the few nogoods that may apply to a node, since every new node asks.
//!
//! A nogood is listed under one state that it needs, with enough about that state's block to be
//! ruled out without being read.

use smallvec::SmallVec;

use super::{Nogood, NogoodId};
use crate::plant::StateId;
use crate::solve::memory::vec_bytes;
use crate::solve::sets::Sets;
use crate::solve::sets::blocks::{self, Block, bits_at, ones};

struct Entry {
    id: NogoodId,
    /// Of all the states that it needs.
    signature: u64,
    /// What the estimate must avoid, within the block.
    avoids: u64,
    /// What the first alibi that it asks for must avoid there.
    alibi_avoids: u64,
}

/// The entries under one state, oldest first.
#[derive(Default)]
struct Bucket {
    any_node: Vec<Entry>,
    with_alibis: Vec<Entry>,
}

#[derive(Default)]
pub(super) struct Index {
    buckets: Vec<Bucket>,
    /// For each block, the states whose bucket is not empty.
    occupied: Vec<u64>,
    needing_nothing: Vec<NogoodId>,
    entries: usize,
}

impl Index {
    pub fn add(&mut self, id: NogoodId, nogood: &Nogood, sets: &Sets) {
        let length = |state: &StateId| {
            self.buckets.get(state.index()).map_or(0, |f| f.any_node.len() + f.with_alibis.len())
        };
        let Some(state) = blocks::members(sets.blocks(nogood.needs)).min_by_key(length) else {
            return self.needing_nothing.push(id);
        };
        let Block { index, bits } = Block::of(state);
        self.buckets.resize_with(self.buckets.len().max(state.index() + 1), Bucket::default);
        self.occupied.resize(self.buckets.len().div_ceil(64), 0);
        self.occupied[index as usize] |= bits;
        let (bucket, condition) = (&mut self.buckets[state.index()], nogood.conditions.first());
        let entries =
            if condition.is_some() { &mut bucket.with_alibis } else { &mut bucket.any_node };
        entries.push(Entry {
            id,
            signature: sets.signature(nogood.needs),
            avoids: bits_at(sets.blocks(nogood.avoids), index),
            alibi_avoids: condition
                .map_or(0, |condition| bits_at(sets.blocks(condition.avoids), index)),
        });
        self.entries += 1;
    }

    /// A nogood, from `first` on, that `applies` to the node with this estimate and these alibis.
    pub fn find<'a>(
        &self,
        estimate: &[Block],
        alibis: impl Iterator<Item = &'a [Block]> + Clone,
        first: NogoodId,
        applies: impl Fn(NogoodId) -> bool,
    ) -> Option<NogoodId> {
        if let Some(&id) = self.needing_nothing.iter().find(|&&id| id >= first && applies(id)) {
            return Some(id);
        }
        let absent = !blocks::signature(estimate);
        for &Block { index, bits } in estimate {
            let occupied = bits & self.occupied.get(index as usize)?;
            if occupied == 0 {
                continue;
            }
            let alibis: SmallVec<[u64; 6]> =
                alibis.clone().map(|set| bits_at(set, index)).collect();
            let fits = |entry: &&Entry| (entry.signature & absent) | (entry.avoids & bits) == 0;
            let is_met = |entry: &&Entry| alibis.iter().any(|bits| entry.alibi_avoids & bits == 0);
            for bucket in ones(occupied).map(|bit| &self.buckets[(index * 64 + bit) as usize]) {
                let mut found = since(&bucket.any_node, first).filter(fits).find(|c| applies(c.id));
                if found.is_none() && !alibis.is_empty() {
                    let entries = since(&bucket.with_alibis, first);
                    found = entries.filter(fits).filter(is_met).find(|entry| applies(entry.id));
                }
                if let Some(entry) = found {
                    return Some(entry.id);
                }
            }
        }
        None
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.buckets)
            + vec_bytes(&self.needing_nothing)
            + 2 * self.entries * size_of::<Entry>()
    }
}

fn since(entries: &[Entry], first: NogoodId) -> std::slice::Iter<'_, Entry> {
    let all = first == NogoodId::default();
    entries[if all { 0 } else { entries.partition_point(|entry| entry.id < first) }..].iter()
}
