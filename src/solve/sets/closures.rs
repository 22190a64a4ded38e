//! UR of each single state of a small plant, with every event enabled, as a dense row of bits.
//!
//! UR of a set is then the OR of its members' rows. That stays in vector registers, where a search
//! along the hidden events would write to memory and branch at every state.

use super::blocks::{Block, ones};
use crate::plant::StateId;
use crate::solve::memory::vec_bytes;

/// One row then fills a cache line, and all of them a first-level cache.
pub const MOST_STATES: usize = 512;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Row([u64; MOST_STATES / 64]);

impl Row {
    pub fn write_to(&self, set: &mut Vec<Block>) {
        set.clear();
        let blocks = self.0.iter().zip(0..).map(|(&bits, index)| Block { index, bits });
        set.extend(blocks.filter(|block| block.bits != 0));
    }
}

pub struct Closures(Vec<Row>);

impl Closures {
    pub fn new(states: usize, mut reach: impl FnMut(&mut Vec<Block>)) -> Self {
        let mut set = Vec::new();
        let row = |state| {
            let mut row = Row::default();
            set.push(Block::of(StateId(state)));
            reach(&mut set);
            set.drain(..).for_each(|block| row.0[block.index as usize] = block.bits);
            row
        };
        Self((0..states as u32).map(row).collect())
    }

    /// Adds UR of `states` to `union`. Inlined, the compiler would split the row into single words.
    #[inline(never)]
    pub fn add(&self, states: impl Iterator<Item = StateId>, union: &mut Row) {
        let mut words = union.0;
        for state in states {
            let Row(row) = &self.0[state.index()];
            words = std::array::from_fn(|word| words[word] | row[word]);
        }
        union.0 = words;
    }

    pub fn reach(&self, set: &mut Vec<Block>) {
        let mut union = Row::default();
        for &Block { index, bits } in set.iter() {
            // A state that has been reached adds nothing.
            let unreached = ones(bits & !union.0[index as usize]);
            self.add(unreached.map(|bit| StateId(index * 64 + bit)), &mut union);
        }
        union.write_to(set);
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.0)
    }
}
