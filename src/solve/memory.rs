//! What tables count for against the memory limit.
//!
//! A table that grows holds its old and its new storage at once. One that is nearly full is
//! counted as it will be then, so that the work stops before the limit is passed.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

fn growing(bytes: usize, len: usize, capacity: usize) -> usize {
    if len > capacity - capacity / 32 {
        bytes.saturating_mul(3).min(isize::MAX as usize)
    } else {
        bytes
    }
}

pub fn vec_bytes<T>(vec: &Vec<T>) -> usize {
    growing(vec.capacity() * size_of::<T>(), vec.len(), vec.capacity())
}

pub fn table_bytes<T>(table: &HashTable<T>) -> usize {
    growing(table.allocation_size(), table.len(), table.capacity())
}

pub fn map_bytes<K, V>(map: &FxHashMap<K, V>) -> usize {
    // A bucket has a control byte, and an eighth of the buckets stay free.
    growing(map.capacity() / 7 * 8 * (size_of::<(K, V)>() + 1), map.len(), map.capacity())
}
