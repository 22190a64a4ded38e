//! Finds the few nogoods that may apply to a node, since every new node asks.
//!
//! A nogood is filed under one state that it needs, with enough about that state's block to be
//! ruled out without being read.

use smallvec::SmallVec;

use super::{Nogood, NogoodId};
use crate::plant::StateId;
use crate::solve::memory::vec_bytes;
use crate::solve::sets::Sets;
use crate::solve::sets::blocks::{self, Block, bits_at, ones};

struct Card {
    id: NogoodId,
    /// Of all the states that it needs.
    signature: u64,
    /// What the estimate must avoid, within the block.
    avoids: u64,
    /// What the first alibi that it asks for must avoid there.
    alibi_avoids: u64,
}

/// The cards under one state, oldest first.
#[derive(Default)]
struct File {
    any_node: Vec<Card>,
    with_alibis: Vec<Card>,
}

#[derive(Default)]
pub(super) struct Index {
    files: Vec<File>,
    /// For each block, the states whose file is not empty.
    filed: Vec<u64>,
    needing_nothing: Vec<NogoodId>,
    cards: usize,
}

impl Index {
    pub fn add(&mut self, id: NogoodId, nogood: &Nogood, sets: &Sets) {
        let length = |state: &StateId| {
            self.files.get(state.index()).map_or(0, |f| f.any_node.len() + f.with_alibis.len())
        };
        let Some(state) = blocks::members(sets.blocks(nogood.needs)).min_by_key(length) else {
            return self.needing_nothing.push(id);
        };
        let Block { index, bits } = Block::of(state);
        self.files.resize_with(self.files.len().max(state.index() + 1), File::default);
        self.filed.resize(self.files.len().div_ceil(64), 0);
        self.filed[index as usize] |= bits;
        let (file, weakness) = (&mut self.files[state.index()], nogood.weaknesses.first());
        let cards = if weakness.is_some() { &mut file.with_alibis } else { &mut file.any_node };
        cards.push(Card {
            id,
            signature: sets.signature(nogood.needs),
            avoids: bits_at(sets.blocks(nogood.avoids), index),
            alibi_avoids: weakness.map_or(0, |weak| bits_at(sets.blocks(weak.avoids), index)),
        });
        self.cards += 1;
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
            let filed = bits & self.filed.get(index as usize)?;
            if filed == 0 {
                continue;
            }
            let alibis: SmallVec<[u64; 6]> =
                alibis.clone().map(|set| bits_at(set, index)).collect();
            let fits = |card: &&Card| (card.signature & absent) | (card.avoids & bits) == 0;
            let is_weak = |card: &&Card| alibis.iter().any(|bits| card.alibi_avoids & bits == 0);
            for file in ones(filed).map(|bit| &self.files[(index * 64 + bit) as usize]) {
                let mut found = since(&file.any_node, first).filter(fits).find(|c| applies(c.id));
                if found.is_none() && !alibis.is_empty() {
                    let cards = since(&file.with_alibis, first);
                    found = cards.filter(fits).filter(is_weak).find(|card| applies(card.id));
                }
                if let Some(card) = found {
                    return Some(card.id);
                }
            }
        }
        None
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.files)
            + vec_bytes(&self.needing_nothing)
            + 2 * self.cards * size_of::<Card>()
    }
}

fn since(cards: &[Card], first: NogoodId) -> std::slice::Iter<'_, Card> {
    let all = first == NogoodId::default();
    cards[if all { 0 } else { cards.partition_point(|card| card.id < first) }..].iter()
}
