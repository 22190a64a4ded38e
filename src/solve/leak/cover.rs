//! The antichain: what the search has seen, and so need not follow again.
//!
//! A witness with a macrostate is *covered* by the same witness seen no later with a subset of that
//! macrostate, and no older: whatever empties the larger set empties the smaller. That is sound for
//! every rule, since alibis only grow with the set that they come from.
//!
//! Looking for subsets costs time, and missing one costs only a repeat. So equal sets are always
//! found, but each witness is compared with its smallest few sets only. That number grows with the
//! search, so that in the end every antichain fits.

use rustc_hash::FxHashMap;

use super::invariant::History;
use crate::plant::StateId;
use crate::solve::interner::SliceInterner;
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::sets::blocks::{self, Block};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct MacrostateId(u32);

/// What witnesses are compared within.
#[derive(Clone, Copy)]
pub struct Context {
    pub supervisor: u32,
    pub macrostate: MacrostateId,
    pub age: u32,
    pub history: History,
}

struct Seen {
    context: Context,
    witnesses: std::ops::Range<usize>,
    /// The one before it with the same supervisor state and macrostate.
    earlier: Option<u32>,
}

#[derive(Clone, Copy)]
struct Small {
    signature: u64,
    /// Its members in the witness's block, for sets so large that the signature is full.
    nearby: u64,
    size: u32,
    seen: u32,
}

#[derive(Default)]
pub struct Cover {
    macrostates: SliceInterner<Block>,
    seen: Vec<Seen>,
    witnesses: Vec<Block>,
    latest: FxHashMap<(u32, MacrostateId), u32>,
    /// For each supervisor state and witness, by rising size.
    smallest: FxHashMap<(u32, StateId), Vec<Small>>,
    small_count: usize,
}

impl Cover {
    pub fn intern(&mut self, states: &[Block]) -> MacrostateId {
        MacrostateId(self.macrostates.intern((), states).0)
    }

    pub fn macrostate(&self, id: MacrostateId) -> &[Block] {
        self.macrostates.get(id.0)
    }

    pub fn len(&self) -> usize {
        self.seen.len()
    }

    pub fn get(&self, id: u32) -> (Context, &[Block]) {
        let seen = &self.seen[id as usize];
        (seen.context, &self.witnesses[seen.witnesses.clone()])
    }

    /// Removes the witnesses that were seen with the very same macrostate.
    pub fn drop_repeats(&self, context: Context, witnesses: &mut Vec<Block>) {
        let mut earlier = self.latest.get(&(context.supervisor, context.macrostate)).copied();
        while let Some(id) = earlier.filter(|_| !witnesses.is_empty()) {
            if self.get(id).0.age <= context.age {
                blocks::subtract(witnesses, self.get(id).1);
            }
            earlier = self.seen[id as usize].earlier;
        }
    }

    /// Removes the witnesses that are covered and records the others, if any are left.
    pub fn admit(&mut self, context: Context, witnesses: &mut Vec<Block>) -> bool {
        self.drop_repeats(context, witnesses);
        let macrostate = self.macrostate(context.macrostate);
        let (signature, size) = (blocks::signature(macrostate), blocks::size(macrostate));
        let new = Small { signature, nearby: 0, size, seen: self.seen.len() as u32 };
        let mut from = StateId(0);
        while let Some(witness) = blocks::first_from(witnesses, from) {
            if let Some(id) = self.covering(context, witness, new) {
                blocks::subtract(witnesses, self.get(id).1);
            }
            from = StateId(witness.0 + 1);
        }
        if !witnesses.is_empty() {
            self.record(context, witnesses, new);
        }
        !witnesses.is_empty()
    }

    fn covering(&self, context: Context, witness: StateId, new: Small) -> Option<u32> {
        let smallest = self.smallest.get(&(context.supervisor, witness))?;
        let nearby = self.nearby(context, witness);
        let covers = |small: &&Small| {
            (small.signature & !new.signature) | (small.nearby & !nearby) == 0 && {
                let other = self.seen[small.seen as usize].context;
                let [fewer, more] = [other, context].map(|c| self.macrostate(c.macrostate));
                other.age <= context.age && blocks::is_subset(fewer, more)
            }
        };
        Some(smallest.iter().take_while(|small| small.size < new.size).find(covers)?.seen)
    }

    fn nearby(&self, context: Context, witness: StateId) -> u64 {
        blocks::bits_at(self.macrostate(context.macrostate), Block::of(witness).index)
    }

    fn record(&mut self, context: Context, witnesses: &[Block], new: Small) {
        let room = 8 + self.seen.len().isqrt() / 2;
        for witness in blocks::members(witnesses) {
            let new = Small { nearby: self.nearby(context, witness), ..new };
            let smallest = self.smallest.entry((context.supervisor, witness)).or_default();
            let place = smallest.partition_point(|small| small.size <= new.size);
            if place < room {
                self.small_count -= smallest.capacity();
                smallest.truncate(room - 1);
                smallest.insert(place, new);
                self.small_count += smallest.capacity();
            }
        }
        let start = self.witnesses.len();
        self.witnesses.extend_from_slice(witnesses);
        let earlier = self.latest.insert((context.supervisor, context.macrostate), new.seen);
        self.seen.push(Seen { context, witnesses: start..self.witnesses.len(), earlier });
    }

    /// Forgets all but the first `len` that were admitted.
    pub fn truncate(&mut self, len: usize) {
        for Seen { context, witnesses, earlier } in self.seen.drain(len..).rev() {
            let key = (context.supervisor, context.macrostate);
            match earlier {
                Some(earlier) => self.latest.insert(key, earlier),
                None => self.latest.remove(&key),
            };
            for witness in blocks::members(&self.witnesses[witnesses.clone()]) {
                let smallest = self.smallest.entry((context.supervisor, witness)).or_default();
                smallest.retain(|small| (small.seen as usize) < len);
            }
            self.witnesses.truncate(witnesses.start);
        }
    }

    pub fn bytes(&self) -> usize {
        self.macrostates.bytes()
            + vec_bytes(&self.seen)
            + vec_bytes(&self.witnesses)
            + map_bytes(&self.latest)
            + map_bytes(&self.smallest)
            + (self.small_count + self.smallest.len()) * size_of::<Small>()
    }
}
