//! The states of a generator. Each has an index and perhaps a name, and a file refers to it by
//! either: bare `3` and quoted `"3"` may be different states.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::tokens::{Word, is_number};
use crate::format::MAX_STATES;
use crate::format::builder::Builder;
use crate::model::State;
use crate::model::names::{listed, quoted};

#[derive(Default)]
pub struct States {
    /// A state without a name has an empty one until [`Self::finish`].
    pub list: Vec<State>,
    indices: Vec<u32>,
    by_index: FxHashMap<u32, usize>,
    by_name: FxHashMap<String, usize>,
    highest: u32,
    has_plain_names: bool,
    has_indexed_names: bool,
}

pub fn index(text: &str) -> Result<u32, String> {
    text.trim().parse().map_err(|_| format!("{} is not a state index", quoted(text)))
}

/// The indices of a `<Consecutive>`, refused before they are expanded if they are too many.
pub fn range(first: &str, last: &str) -> Result<RangeInclusive<u32>, String> {
    let (first, last) = (index(first)?, index(last)?);
    match last.checked_sub(first) {
        None => Err(format!("the range from {first} to {last} runs backwards")),
        Some(span) if span as usize >= MAX_STATES => Err(too_many()),
        Some(_) => Ok(first..=last),
    }
}

pub fn too_many() -> String {
    format!("more states than the limit of {MAX_STATES}")
}

fn split_indexed(name: &str) -> Option<(&str, &str)> {
    name.rsplit_once('#').filter(|(_, index)| is_number(index))
}

impl States {
    pub fn add(&mut self, index: u32, name: &str) -> Result<usize, String> {
        let state = self.list.len();
        if state == MAX_STATES {
            return Err(too_many());
        }
        if !name.is_empty() && self.by_name.insert(name.to_owned(), state).is_some() {
            return Err(format!("the state {} is declared twice", quoted(name)));
        }
        if self.by_index.insert(index, state).is_some() {
            return Err(format!("two states have the index {index}"));
        }
        self.highest = self.highest.max(index);
        self.indices.push(index);
        self.list.push(State::new(name));
        Ok(state)
    }

    /// Adds an entry of `<States>`. A plain name has its place in the list as its index.
    pub fn declare(&mut self, word: Word) -> Result<(), String> {
        let text = word.text();
        let (index, name) = match split_indexed(&text) {
            _ if word.is_index() => (index(&text)?, ""),
            _ if text.is_empty() => return Err("the state has an empty name".into()),
            Some((name, number)) => {
                self.has_indexed_names = true;
                (index(number)?, name)
            }
            None => {
                self.has_plain_names = true;
                (self.list.len() as u32 + 1, &*text)
            }
        };
        if self.has_plain_names && self.has_indexed_names {
            return Err("the states mix plain names with names of the form name#index".into());
        }
        self.add(index, name).map(drop)
    }

    pub fn at_index(&self, index: u32) -> Result<usize, String> {
        self.by_index.get(&index).copied().ok_or_else(|| {
            let named = self.by_name.contains_key(&index.to_string());
            let hint =
                if named { "; to mean the state of that name, put it in quotes" } else { "" };
            format!("no state has the index {index}{hint}")
        })
    }

    pub fn find(&self, text: &str, is_index: bool) -> Result<usize, String> {
        if is_index {
            return self.at_index(index(text)?);
        }
        let name = split_indexed(text).map_or(text, |(name, _)| name);
        let missing = || format!("the state {} is not declared", quoted(text));
        self.by_name.get(name).copied().ok_or_else(missing)
    }

    /// Without a list of states, naming one creates it.
    pub fn find_or_add(&mut self, text: &str, is_index: bool) -> Result<usize, String> {
        match (self.find(text, is_index), split_indexed(text)) {
            (Ok(state), _) => Ok(state),
            _ if is_index => self.add(index(text)?, ""),
            _ if text.is_empty() => Err("the state has an empty name".into()),
            (_, Some((name, number))) => self.add(index(number)?, name),
            (_, None) => self.add(self.highest.saturating_add(1), text),
        }
    }

    /// Hands the states over. One without a name is called by its index, after `#` if that is
    /// another state's name.
    pub fn finish(self, builder: &mut Builder) -> Result<(), String> {
        let mut clashes = Vec::new();
        for (mut state, index) in self.list.into_iter().zip(self.indices) {
            if state.name.is_empty() {
                state.name = index.to_string();
                while self.by_name.contains_key(&state.name) {
                    state.name.insert(0, '#');
                }
                clashes.extend(state.name.starts_with('#').then(|| state.name.clone()));
            }
            builder.add_state(state)?;
        }
        if !clashes.is_empty() {
            let names = listed(clashes);
            builder
                .warn(format!("unnamed states whose index is another's name are called {names}"));
        }
        Ok(())
    }
}
