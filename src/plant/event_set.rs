//! Sets of events, of any size.

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::EventId;

/// A bit set that never ends in a zero word, so that equal sets compare and hash alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "Vec<EventId>", into = "Vec<EventId>")]
pub struct EventSet(SmallVec<[u64; 2]>);

impl EventSet {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn contains(&self, event: EventId) -> bool {
        self.word(event.index() / 64) >> (event.0 % 64) & 1 == 1
    }

    pub fn insert(&mut self, event: EventId) {
        let index = event.index() / 64;
        if self.0.len() <= index {
            self.0.resize(index + 1, 0);
        }
        self.0[index] |= 1 << (event.0 % 64);
    }

    pub fn remove(&mut self, event: EventId) {
        if let Some(word) = self.0.get_mut(event.index() / 64) {
            *word &= !(1 << (event.0 % 64));
            self.trim();
        }
    }

    pub fn with(&self, event: EventId) -> Self {
        let mut more = self.clone();
        more.insert(event);
        more
    }

    pub fn toggled(&self, event: EventId) -> Self {
        let mut other = self.with(event);
        if self.contains(event) {
            other.remove(event);
        }
        other
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().enumerate().all(|(index, word)| word & !other.word(index) == 0)
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(one, other)| one & other == 0)
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, self.0.len().max(other.0.len()), |a, b| a | b)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, self.0.len(), |a, b| a & b)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, self.0.len(), |a, b| a & !b)
    }

    /// The events, in rising order.
    pub fn iter(&self) -> impl Iterator<Item = EventId> + '_ {
        self.0.iter().zip(0..).flat_map(|(&word, index): (_, u32)| {
            let nonzero = |rest: u64| (rest != 0).then_some(rest);
            std::iter::successors(nonzero(word), move |rest| nonzero(rest & (rest - 1)))
                .map(move |rest| EventId(index * 64 + rest.trailing_zeros()))
        })
    }

    /// The memory that it takes, for limits.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + if self.0.spilled() { self.0.capacity() * 8 } else { 0 }
    }

    fn word(&self, index: usize) -> u64 {
        self.0.get(index).copied().unwrap_or(0)
    }

    #[inline]
    fn combine(&self, other: &Self, words: usize, op: impl Fn(u64, u64) -> u64) -> Self {
        // Most plants have no more than 64 events.
        if words <= 1 {
            let word = op(self.word(0), other.word(0));
            return Self(SmallVec::from_buf_and_len([word, 0], usize::from(word != 0)));
        }
        let mut set =
            Self((0..words).map(|index| op(self.word(index), other.word(index))).collect());
        set.trim();
        set
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }
}

impl FromIterator<EventId> for EventSet {
    fn from_iter<I: IntoIterator<Item = EventId>>(events: I) -> Self {
        let mut set = Self::default();
        events.into_iter().for_each(|event| set.insert(event));
        set
    }
}

impl From<Vec<EventId>> for EventSet {
    fn from(events: Vec<EventId>) -> Self {
        events.into_iter().collect()
    }
}

impl From<EventSet> for Vec<EventId> {
    fn from(set: EventSet) -> Self {
        set.iter().collect()
    }
}
