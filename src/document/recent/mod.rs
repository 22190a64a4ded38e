//! Recent plants, in a key-value store that other tabs write to as well.
//!
//! Each plant has a key of its own. A tab only ever replaces what it last read or wrote there;
//! when it finds something else, it moves to a new key, and both versions are kept.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Document, View, link};
use crate::format::json::{NEWEST_VERSION, version_for};
use crate::sorting::SharedSort;

pub const KEY_PREFIX: &str = "alibi.plant.";
/// How many plants are kept that were opened and never changed. Changed ones are all kept.
const MOST_UNEDITED: usize = 5;

/// The browser's storage, with a clock.
pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), Full>;
    fn remove(&self, key: &str);
    /// Milliseconds since 1970.
    fn now(&self) -> u64;
    /// Text that no other call returns, in any tab.
    fn unique(&self) -> String;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Full;

/// A stored plant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// That of its model file. An older Alibi neither opens nor discards a version that it lacks.
    version: u32,
    pub saved: u64,
    pub edited: bool,
    pub name: String,
    pub states: usize,
    /// Kept outside the link, so that equal links mean equal work whatever the view.
    view: String,
    link: String,
}

pub struct RecentDocuments<S> {
    storage: S,
    /// For each opening of the history: its key, and what this tab last saw there.
    slots: BTreeMap<u32, (String, Entry)>,
}

impl<S: Storage> RecentDocuments<S> {
    pub fn new(storage: S) -> Self {
        Self { storage, slots: BTreeMap::new() }
    }

    /// Every key, newest first, with its entry unless that cannot be read.
    pub fn list(&self) -> Vec<(String, Option<Entry>)> {
        let keys = self.storage.keys().into_iter().filter(|key| key.starts_with(KEY_PREFIX));
        let mut list: Vec<_> = keys.map(|key| (key.clone(), self.entry(&key).ok())).collect();
        list.order_by_key(|(_, entry)| std::cmp::Reverse(entry.as_ref().map(|entry| entry.saved)));
        list
    }

    /// The key under which an opening is kept.
    pub fn key(&self, opening: u32) -> Option<&str> {
        self.slots.get(&opening).map(|(key, _)| key.as_str())
    }

    /// Reads a plant, or says why it cannot. What cannot be read is left as it is.
    pub fn load(&self, key: &str) -> Result<Document, String> {
        let entry = self.entry(key)?;
        let document = link::unpack(&entry.link).map_err(|error| error.to_string())?;
        Ok(Document { view: View::restored(&entry.view), ..document })
    }

    /// Says that an opening is the plant loaded from `key`, so that its changes go there.
    pub fn resume(&mut self, opening: u32, key: &str) {
        if let Ok(entry) = self.entry(key) {
            self.slots.insert(opening, (key.into(), entry));
        }
    }

    pub fn remove(&self, key: &str) {
        self.storage.remove(key);
    }

    pub fn save(&mut self, opening: u32, document: &Document, edited: bool) -> Result<(), Full> {
        let entry = Entry {
            version: version_for(&document.model),
            saved: self.storage.now(),
            edited,
            name: document.model.name.clone(),
            states: document.model.states.len(),
            view: document.view.saved(),
            link: link::pack(&Document { view: View::default(), ..document.clone() }),
        };
        self.put(opening, entry)
    }

    /// Saves this tab's version of an opening again, if another tab has written over it.
    pub fn defend(&mut self, opening: u32) -> Option<Result<(), Full>> {
        let (key, ours) = self.slots.get(&opening)?.clone();
        self.is_taken(&key, &ours).then(|| self.put(opening, ours))
    }

    fn entry(&self, key: &str) -> Result<Entry, String> {
        let text = self.storage.get(key).ok_or("it has been deleted")?;
        match serde_json::from_str(&text) {
            Ok(entry @ Entry { version: 1..=NEWEST_VERSION, .. }) => Ok(entry),
            _ => Err("it is damaged, or a newer Alibi wrote it".into()),
        }
    }

    fn is_taken(&self, key: &str, ours: &Entry) -> bool {
        self.storage.get(key).is_some() && !self.entry(key).is_ok_and(|now| now.link == ours.link)
    }

    fn put(&mut self, opening: u32, mut entry: Entry) -> Result<(), Full> {
        entry.edited |= self.slots.get(&opening).is_some_and(|(_, ours)| ours.edited);
        let own = self.slots.get(&opening).filter(|(key, ours)| !self.is_taken(key, ours)).cloned();
        let is_new = own.is_none();
        let key = match own.or_else(|| self.twin(&entry)) {
            Some((key, before)) => {
                entry.edited |= before.edited;
                key
            }
            None => format!("{KEY_PREFIX}{}", self.storage.unique()),
        };
        let text = serde_json::to_string(&entry).unwrap_or_default();
        self.storage.set(&key, &text).or_else(|Full| {
            self.keep_unedited(0, &key);
            self.storage.set(&key, &text)
        })?;
        if is_new {
            self.keep_unedited(MOST_UNEDITED - 1, &key);
        }
        self.slots.insert(opening, (key, entry));
        Ok(())
    }

    /// An entry that already holds the same work, whose key can be reused.
    fn twin(&self, entry: &Entry) -> Option<(String, Entry)> {
        self.readable().find(|(_, other)| other.link == entry.link)
    }

    fn readable(&self) -> impl Iterator<Item = (String, Entry)> {
        self.list().into_iter().filter_map(|(key, entry)| Some((key, entry?)))
    }

    fn keep_unedited(&self, count: usize, besides: &str) {
        let unedited = self.readable().filter(|(key, entry)| !entry.edited && key != besides);
        unedited.skip(count).for_each(|(key, _)| self.storage.remove(&key));
    }
}
