//! What a writer must leave out or rename, and the warnings that say so.

use super::{Target, Written};
use crate::model::names::{Unique, abridged, listed, quoted};
use crate::model::{Event, Model, State};

pub(super) struct Losses<'a> {
    model: &'a Model,
    tool: &'static str,
    warnings: Vec<String>,
}

impl<'a> Losses<'a> {
    /// Starts with what no other tool's format holds.
    pub fn new(model: &'a Model, target: Target) -> Self {
        let mut losses = Self { model, tool: target.tool(), warnings: Vec::new() };
        if let Some(goal) = &model.goal {
            losses.warn(format!("the goal ({goal}) is dropped"));
        }
        if model.transitions.iter().any(|transition| transition.bend.is_some()) {
            losses.warn("the bends of arrows are dropped");
        }
        losses
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// Names the states that lose something, if any do.
    pub fn states(&mut self, loss: &str, mut affected: impl FnMut(&State) -> bool) {
        let names = self.model.states.iter().filter(|state| affected(state));
        self.name(loss, listed(names.map(|state| &state.name)));
    }

    pub fn events(&mut self, loss: &str, affected: impl Fn(usize, &Event) -> bool) {
        let events = self.model.events.iter().enumerate();
        let names = events.filter(|(index, event)| affected(*index, event));
        self.name(loss, listed(names.map(|(_, event)| &event.name)));
    }

    fn name(&mut self, loss: &str, names: String) {
        if !names.is_empty() {
            self.warn(format!("a {} file {loss}: {names}", self.tool));
        }
    }

    pub fn secrets(&mut self) {
        self.states("has no secrets; no longer secret", |state| state.secret);
    }

    pub fn controllability(&mut self) {
        self.events("has no controllability; no longer controllable", |_, event| {
            event.controllable
        });
    }

    pub fn positions(&mut self) {
        if self.model.states.iter().any(|state| state.position.is_some()) {
            self.warn("the positions of states are dropped");
        }
    }

    pub fn later_initial_states(&mut self) {
        let mut seen = 0;
        self.states("has one initial state; no longer initial", |state| {
            seen += usize::from(state.initial);
            state.initial && seen > 1
        });
    }

    pub fn unused_events(&mut self) {
        let used = self.model.used_events();
        self.events("has no events without transitions; dropped", |index, _| !used[index]);
    }

    /// The model's own name, with `_` for each character that the format cannot hold.
    pub fn title(&mut self, allowed: fn(char) -> bool) -> String {
        let name = if self.model.name.is_empty() { "plant" } else { &self.model.name };
        let title = replace(name, allowed);
        if title != name {
            self.warn(format!("the automaton is renamed to {}", quoted(&title)));
        }
        title
    }

    pub fn state_names(&mut self, legal: impl Fn(&str) -> String) -> Vec<String> {
        let names = self.model.states.iter().map(|state| state.name.as_str()).collect();
        self.rename("state", names, legal)
    }

    pub fn event_names(&mut self, legal: impl Fn(&str) -> String) -> Vec<String> {
        let names = self.model.events.iter().map(|event| event.name.as_str()).collect();
        self.rename("event", names, legal)
    }

    /// Distinct legal names. Those that are legal already stay as they are.
    fn rename(
        &mut self,
        noun: &str,
        old: Vec<&str>,
        legal: impl Fn(&str) -> String,
    ) -> Vec<String> {
        let mut new: Vec<String> = old.iter().map(|name| legal(name)).collect();
        let (kept, changed): (Vec<_>, Vec<_>) = (0..old.len()).partition(|&at| old[at] == new[at]);
        if changed.is_empty() {
            return new;
        }
        let mut unique = Unique::default();
        for &at in kept.iter().chain(&changed) {
            new[at] = unique.claim(&new[at]);
        }
        let pairs =
            changed.iter().map(|&at| format!("{} to {}", quoted(old[at]), quoted(&new[at])));
        self.name(&format!("cannot hold some {noun} names; renamed"), abridged(pairs));
        new
    }

    pub fn finish(self, text: String) -> Written {
        Written { text, warnings: self.warnings }
    }
}

/// A name with `_` for each character that is not allowed.
pub(super) fn replace(name: &str, allowed: fn(char) -> bool) -> String {
    name.chars().map(|character| if allowed(character) { character } else { '_' }).collect()
}
