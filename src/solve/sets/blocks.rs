//! Sets of states as sparse bit sets: as quick as dense ones on a small plant, and no larger than
//! their contents on a huge one.

use crate::plant::StateId;

/// The members of a set among 64 consecutive states. A set is a slice of these, by rising index
/// and with none empty, so equal sets are equal slices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C, packed(4))]
pub struct Block {
    pub index: u32,
    pub bits: u64,
}

impl Block {
    pub fn of(state: StateId) -> Self {
        Self { index: state.0 / 64, bits: 1 << (state.0 % 64) }
    }
}

/// The positions of the ones in `word`, rising.
pub fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(position)
    })
}

pub fn members(set: &[Block]) -> impl Iterator<Item = StateId> + '_ {
    set.iter().flat_map(|&block| ones(block.bits).map(move |bit| StateId(block.index * 64 + bit)))
}

/// The first member that is not below `from`.
pub fn first_from(set: &[Block], from: StateId) -> Option<StateId> {
    let Block { index, bits } = Block::of(from);
    set[set.partition_point(|block| block.index < index)..].iter().find_map(|block| {
        let below = if block.index == index { bits - 1 } else { 0 };
        Some(StateId(block.index * 64 + ones(block.bits & !below).next()?))
    })
}

pub fn size(set: &[Block]) -> u32 {
    set.iter().map(|block| block.bits.count_ones()).sum()
}

/// All blocks laid over each other. A subset's signature is a subset, which refutes most
/// inclusions at once.
pub fn signature(set: &[Block]) -> u64 {
    set.iter().fold(0, |bits, block| bits | block.bits.rotate_left(block.index.wrapping_mul(23)))
}

/// Looks up blocks of a set, for indices that never fall.
struct Reader<'a>(&'a [Block]);

impl Reader<'_> {
    fn bits(&mut self, index: u32) -> u64 {
        while let [first, rest @ ..] = self.0 {
            if first.index >= index {
                return if first.index == index { first.bits } else { 0 };
            }
            self.0 = rest;
        }
        0
    }
}

pub fn bits_at(set: &[Block], index: u32) -> u64 {
    set.binary_search_by_key(&index, |block| block.index).map_or(0, |place| set[place].bits)
}

pub fn is_subset(small: &[Block], large: &[Block]) -> bool {
    let mut large = Reader(large);
    small.iter().all(|block| block.bits & !large.bits(block.index) == 0)
}

/// The first state that is in both sets.
pub fn common(one: &[Block], other: &[Block]) -> Option<StateId> {
    let mut other = Reader(other);
    one.iter().find_map(|block| {
        let bit = ones(block.bits & other.bits(block.index)).next()?;
        Some(StateId(block.index * 64 + bit))
    })
}

pub fn intersection(one: &[Block], other: &[Block]) -> Vec<Block> {
    let mut other = Reader(other);
    let both =
        one.iter().map(|&block| Block { bits: block.bits & other.bits(block.index), ..block });
    both.filter(|block| block.bits != 0).collect()
}

pub fn subtract(set: &mut Vec<Block>, other: &[Block]) {
    let mut other = Reader(other);
    set.retain_mut(|block| {
        block.bits &= !other.bits(block.index);
        block.bits != 0
    });
}

/// A set under construction. It is dense, with a second level that says which words are in use.
pub struct Builder {
    words: Vec<u64>,
    used: Vec<u64>,
}

impl Builder {
    pub fn new(states: usize) -> Self {
        Self { words: vec![0; states.div_ceil(64)], used: vec![0; states.div_ceil(64 * 64)] }
    }

    /// Adds a block, and returns those of its bits that are new.
    #[inline]
    pub fn add(&mut self, Block { index, bits }: Block) -> u64 {
        debug_assert!(bits != 0);
        let word = &mut self.words[index as usize];
        let new = bits & !*word;
        *word |= bits;
        self.used[index as usize / 64] |= 1 << (index % 64);
        new
    }

    #[inline]
    pub fn add_states(&mut self, states: impl Iterator<Item = StateId>) {
        for state in states {
            self.add(Block::of(state));
        }
    }

    pub fn add_all(&mut self, set: &[Block]) {
        for &block in set {
            self.add(block);
        }
    }

    /// Hands over the blocks in order, and is empty again.
    #[inline]
    pub fn drain(&mut self, mut take: impl FnMut(Block)) {
        for (used, group) in self.used.iter_mut().zip(0u32..) {
            for index in ones(std::mem::take(used)).map(|bit| group * 64 + bit) {
                take(Block { index, bits: std::mem::take(&mut self.words[index as usize]) });
            }
        }
    }

    /// Replaces `set` by what has been added.
    pub fn finish(&mut self, set: &mut Vec<Block>) {
        set.clear();
        self.drain(|block| set.push(block));
    }
}
