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

/// Numbers slices, which lie end to end in one vector.
pub struct SliceInterner<T> {
    items: Vec<T>,
    bounds: Vec<usize>,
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

impl<T> Default for SliceInterner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], table: HashTable::new() }
    }
}

impl<T: Copy + Hash + Eq> SliceInterner<T> {
    /// The slice's number, and whether it is new.
    pub fn intern(&mut self, slice: &[T]) -> (u32, bool) {
        let new = Entry { id: self.len() as u32, hash: FxBuildHasher.hash_one(slice) as u32 };
        let is_it = |old: &Entry| old.hash == new.hash && self.get(old.id) == slice;
        if let Some(old) = self.table.find(new.wide_hash(), is_it) {
            return (old.id, false);
        }
        self.table.insert_unique(new.wide_hash(), new, Entry::wide_hash);
        (self.push(slice), true)
    }

    /// Numbers a slice that will never be looked up.
    pub fn push(&mut self, slice: &[T]) -> u32 {
        self.items.extend_from_slice(slice);
        self.bounds.push(self.items.len());
        self.len() as u32 - 1
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[T] {
        &self.items[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.items) + vec_bytes(&self.bounds) + table_bytes(&self.table)
    }
}
