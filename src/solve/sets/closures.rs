//! UR of each single state of a small plant, with every event enabled, as a dense row of bits.
//!
//! UR of a set is then the OR of its members' rows. That stays in vector registers, where a search
//! along the hidden events would write to memory and branch at every state.

use wide::u64x2;

use super::blocks::{Block, bits_at, ones};
use crate::plant::StateId;
use crate::solve::memory::vec_bytes;

/// One row then fills a cache line, and all of them a first-level cache.
pub const MOST_STATES: usize = 512;

const WORDS: usize = MOST_STATES / 64;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Row([u64x2; WORDS / 2]);

impl Row {
    fn of(set: &[Block]) -> Self {
        let word = |index: usize| bits_at(set, index as u32);
        Self(std::array::from_fn(|pair| u64x2::new([word(2 * pair), word(2 * pair + 1)])))
    }

    fn word(&self, index: u32) -> u64 {
        self.0[index as usize / 2].as_array_ref()[index as usize % 2]
    }

    pub fn write_to(&self, set: &mut Vec<Block>) {
        set.clear();
        let blocks = (0..WORDS as u32).map(|index| Block { index, bits: self.word(index) });
        set.extend(blocks.filter(|block| block.bits != 0));
    }
}

pub struct Closures(Vec<Row>);

impl Closures {
    pub fn new(states: usize, mut reach: impl FnMut(&mut Vec<Block>)) -> Self {
        let row = |state| {
            let mut set = vec![Block::of(StateId(state))];
            reach(&mut set);
            Row::of(&set)
        };
        Self((0..states as u32).map(row).collect())
    }

    /// Adds UR of `states` to `union`.
    #[inline]
    pub fn add(&self, states: impl Iterator<Item = StateId>, union: &mut Row) {
        *union = states.fold(*union, |Row(sum), state| {
            let Row(row) = &self.0[state.index()];
            Row(std::array::from_fn(|pair| sum[pair] | row[pair]))
        });
    }

    pub fn reach(&self, set: &mut Vec<Block>) {
        let mut union = Row::default();
        for &Block { index, bits } in set.iter() {
            // A state that has been reached adds nothing.
            let unreached = ones(bits & !union.word(index));
            self.add(unreached.map(|bit| StateId(index * 64 + bit)), &mut union);
        }
        union.write_to(set);
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.0)
    }
}
