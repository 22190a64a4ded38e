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
    table: HashTable<u32>,
}

impl<T> Default for SliceInterner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], table: HashTable::new() }
    }
}

impl<T: Copy + Hash + Eq> SliceInterner<T> {
    /// The slice's number, and whether it is new.
    pub fn intern(&mut self, slice: &[T]) -> (u32, bool) {
        let hash = FxBuildHasher.hash_one(slice);
        if let Some(&id) = self.table.find(hash, |&id| self.get(id) == slice) {
            return (id, false);
        }
        let id = self.len() as u32;
        let Self { items, bounds, table } = self;
        items.extend_from_slice(slice);
        bounds.push(items.len());
        table.insert_unique(hash, id, |&id| {
            FxBuildHasher.hash_one(&items[bounds[id as usize]..bounds[id as usize + 1]])
        });
        (id, true)
    }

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
