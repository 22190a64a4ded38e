//! Stores each value once and numbers it, in order of first sight.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::memory::{table_bytes, vec_bytes};

/// Numbers whole values. Walking the numbers upwards while adding is a breadth-first search.
pub struct Interner<T> {
    values: Vec<T>,
    table: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), table: HashTable::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    pub fn starting_with(values: impl IntoIterator<Item = T>) -> Self {
        let mut interner = Self::default();
        for value in values {
            interner.intern(value);
        }
        interner
    }

    /// The value's number, and whether it is new.
    pub fn intern(&mut self, value: T) -> (u32, bool) {
        let Self { values, table } = self;
        let hash = FxBuildHasher.hash_one(&value);
        if let Some(&id) = table.find(hash, |&id| values[id as usize] == value) {
            return (id, false);
        }
        let id = values.len() as u32;
        values.push(value);
        table.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(&values[id as usize]));
        (id, true)
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Its own memory, without what the values point to.
    pub fn bytes(&self) -> usize {
        vec_bytes(&self.values) + table_bytes(&self.table)
    }
}

/// Numbers slices, which lie end to end in one vector. Each may have a `head` of another type.
pub struct SliceInterner<T, H = ()> {
    items: Vec<T>,
    /// Each slice's head, and where its items end.
    heads: Vec<(H, usize)>,
    table: HashTable<Entry>,
}

/// With its hash at hand, the table grows without reading the slices, which are out of cache.
#[derive(Clone, Copy)]
struct Entry {
    id: u32,
    hash: u32,
}

impl Entry {
    /// The table reads both ends of a hash.
    fn wide_hash(&self) -> u64 {
        u64::from(self.hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

impl<T, H> Default for SliceInterner<T, H> {
    fn default() -> Self {
        Self { items: Vec::new(), heads: Vec::new(), table: HashTable::new() }
    }
}

impl<T: Copy + Hash + Eq, H: Copy + Hash + Eq> SliceInterner<T, H> {
    /// The slice's number, and whether it is new.
    pub fn intern(&mut self, head: H, slice: &[T]) -> (u32, bool) {
        let hash = FxBuildHasher.hash_one((head, slice)) as u32;
        let new = Entry { id: self.len() as u32, hash };
        let is_it = |old: &Entry| {
            old.hash == hash && self.head(old.id) == head && self.get(old.id) == slice
        };
        if let Some(old) = self.table.find(new.wide_hash(), is_it) {
            return (old.id, false);
        }
        self.table.insert_unique(new.wide_hash(), new, Entry::wide_hash);
        (self.push(head, slice), true)
    }

    /// Numbers a slice that will never be looked up.
    pub fn push(&mut self, head: H, slice: &[T]) -> u32 {
        self.items.extend_from_slice(slice);
        self.heads.push((head, self.items.len()));
        self.len() as u32 - 1
    }

    #[inline]
    pub fn head(&self, id: u32) -> H {
        self.heads[id as usize].0
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[T] {
        let start = id.checked_sub(1).map_or(0, |before| self.heads[before as usize].1);
        &self.items[start..self.heads[id as usize].1]
    }

    pub fn len(&self) -> usize {
        self.heads.len()
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.items) + vec_bytes(&self.heads) + table_bytes(&self.table)
    }
}
