//! Collects an automaton item by item, and upholds what a [`Model`] promises.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Automaton, MAX_STATES};
use crate::model::names::{Unique, abridged, counted, quoted};
use crate::model::{Component, Event, Model, Point, State, Transition};

/// Coordinates beyond this are mistakes, and would wreck a drawing's arithmetic.
const FARTHEST: f64 = 1e9;

/// How a file refers to its states, or to its events: by name or by id.
pub(super) struct Keys {
    noun: &'static str,
    indices: FxHashMap<Box<str>, usize>,
    /// How many were added before the keys were last forgotten.
    earlier: usize,
}

impl Keys {
    fn new(noun: &'static str) -> Self {
        Self { noun, indices: FxHashMap::default(), earlier: 0 }
    }

    fn add(&mut self, key: &str) -> Result<usize, String> {
        let (noun, index) = (self.noun, self.earlier + self.indices.len());
        if key.is_empty() {
            return Err(format!("the {noun} has an empty name"));
        }
        if index == MAX_STATES {
            return Err(format!("more {noun}s than the limit of {MAX_STATES}"));
        }
        match self.indices.insert(key.into(), index) {
            Some(_) => Err(format!("the {noun} {} is declared twice", quoted(key))),
            None => Ok(index),
        }
    }

    pub fn get(&self, key: &str) -> Option<usize> {
        self.indices.get(key).copied()
    }

    pub fn find(&self, key: &str) -> Result<usize, String> {
        self.get(key).ok_or_else(|| format!("the {} {} is not declared", self.noun, quoted(key)))
    }

    /// For a format whose names are often numbers too, so that the error must say which is meant.
    pub fn find_id(&self, id: &str) -> Result<usize, String> {
        self.get(id).ok_or_else(|| format!("no {} has the id {}", self.noun, quoted(id)))
    }
}

pub(super) struct Builder {
    pub model: Model,
    pub states: Keys,
    pub events: Keys,
    components: Keys,
    pub warnings: Vec<String>,
    /// Whether some key is an id, so that names may clash.
    has_ids: bool,
    triples: FxHashSet<[u32; 3]>,
    repeats: usize,
}

impl Builder {
    pub fn new(name: &str) -> Self {
        Self {
            model: Model { name: name.to_owned(), ..Model::default() },
            states: Keys::new("state"),
            events: Keys::new("event"),
            components: Keys::new("automaton"),
            warnings: Vec::new(),
            has_ids: false,
            triples: FxHashSet::default(),
            repeats: 0,
        }
    }

    /// Starts an automaton of a system. The states that follow are its own.
    pub fn add_component(&mut self, component: Component) -> Result<(), String> {
        self.components.add(&component.name)?;
        self.model.components.push(component);
        self.states = Keys { earlier: self.model.states.len(), ..Keys::new(self.states.noun) };
        Ok(())
    }

    /// Adds a state that the file refers to by its name.
    pub fn add_state(&mut self, state: State) -> Result<usize, String> {
        let index = self.states.add(&state.name)?;
        let component = self.model.components.len().saturating_sub(1);
        self.model.states.push(State { component, ..state });
        Ok(index)
    }

    pub fn add_event(&mut self, event: Event) -> Result<usize, String> {
        let index = self.events.add(&event.name)?;
        self.model.events.push(event);
        Ok(index)
    }

    /// Adds a state that the file refers to by an id, which also serves when it has no name.
    pub fn add_state_with_id(&mut self, id: &str, mut state: State) -> Result<usize, String> {
        let index = self.states.add(id)?;
        if state.name.is_empty() {
            state.name = id.to_owned();
        }
        self.has_ids = true;
        self.model.states.push(state);
        Ok(index)
    }

    pub fn add_event_with_id(&mut self, id: &str, mut event: Event) -> Result<usize, String> {
        let index = self.events.add(id)?;
        if event.name.is_empty() {
            event.name = id.to_owned();
        }
        self.has_ids = true;
        self.model.events.push(event);
        Ok(index)
    }

    pub fn add_transition(&mut self, transition: Transition) {
        let Transition { from, event, to, .. } = transition;
        debug_assert!(from.max(event).max(to) < MAX_STATES, "an index must fit in 32 bits");
        if self.triples.insert([from, event, to].map(|index| index as u32)) {
            self.model.transitions.push(transition);
        } else {
            self.repeats += 1;
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub fn finish(mut self) -> Automaton {
        if self.repeats > 0 {
            self.warn(format!("{} dropped", counted(self.repeats, "repeated transition")));
        }
        if self.has_ids {
            let states = self.model.states.iter_mut().map(|state| &mut state.name).collect();
            self.warnings.extend(rename_namesakes(states, "states"));
            let events = self.model.events.iter_mut().map(|event| &mut event.name).collect();
            self.warnings.extend(rename_namesakes(events, "events"));
        }
        Automaton { model: self.model, warnings: self.warnings, ..Automaton::default() }
    }
}

fn rename_namesakes(names: Vec<&mut String>, nouns: &str) -> Option<String> {
    let mut distinct: Vec<String> = names.iter().map(|name| (*name).clone()).collect();
    Unique::default().distinct(&mut distinct);
    let mut changes = Vec::new();
    for (name, new) in names.into_iter().zip(&mut distinct).filter(|(old, new)| old != new) {
        changes.push(format!("{} to {}", quoted(name), quoted(new)));
        *name = take(new);
    }
    (!changes.is_empty())
        .then(|| format!("{nouns} that share a name were renamed: {}", abridged(changes)))
}

pub(super) fn coordinate(text: &str) -> Result<f64, String> {
    match text.trim().parse::<f64>() {
        Ok(number) if number.abs() <= FARTHEST => Ok(number),
        _ => Err(format!("{} is not a number between -1e9 and 1e9", quoted(text))),
    }
}

pub(super) fn point(x: &str, y: &str) -> Result<Point, String> {
    Ok(Point { x: coordinate(x)?, y: coordinate(y)? })
}
