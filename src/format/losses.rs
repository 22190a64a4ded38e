//! Fitting a model to a format, and the warnings that say what changes and what to do about it.

use super::extra_states::{self, START};
use super::{Target, Written, naming};
use crate::model::names::{abridged, listed, quoted};
use crate::model::{Event, Model, Role, State};

const NAME_AGAIN: &str = "Name them again where you open it, or use .json or .wmod";

pub(super) struct Losses {
    /// The model as it is to be written, with names that the format can hold.
    pub model: Model,
    target: Target,
    warnings: Vec<String>,
}

impl Losses {
    /// Starts with the names, and with what only the model file holds.
    pub fn new(model: &Model, target: Target) -> Self {
        let mut losses = Self { model: model.clone(), target, warnings: Vec::new() };
        let states = losses.model.states.iter_mut().map(|state| &mut state.name);
        let states = rename(states, naming::state_names(model, target));
        losses.name("cannot hold some state names; renamed", states, "");
        let events = losses.model.events.iter_mut().map(|event| &mut event.name);
        let events = rename(events, naming::event_names(model, target));
        let advice = "Export both the plant and its supervisor from Alibi, so that the names agree; \
                      an event whose names differ is not controlled";
        losses.name("cannot hold some event names; renamed", events, advice);
        if let Some(goal) = &model.goal {
            losses.warn(format!("the goal ({goal}) is dropped; only .json keeps it"));
        }
        let demands = model.require;
        if !demands.is_empty() && target != Target::Text {
            losses.warn(format!("the demands ({demands}) are dropped; .json and .txt keep them"));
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
    pub fn states(&mut self, loss: &str, advice: &str, affected: impl Fn(&State) -> bool) {
        let states = self.model.states.iter().filter(|state| affected(state));
        let name = |state: &State| match self.model.is_system() {
            true => format!("{}:{}", self.model.components[state.component].name, state.name),
            false => state.name.clone(),
        };
        self.name(loss, listed(states.map(name)), advice);
    }

    pub fn events(&mut self, loss: &str, advice: &str, affected: impl Fn(usize, &Event) -> bool) {
        let events = self.model.events.iter().enumerate();
        let events = events.filter(|(index, event)| affected(*index, event));
        self.name(loss, listed(events.map(|(_, event)| &event.name)), advice);
    }

    pub fn name(&mut self, loss: &str, names: String, advice: &str) {
        if !names.is_empty() {
            let (tool, stop) = (self.target.tool(), if advice.is_empty() { "" } else { ". " });
            self.warn(format!("a {tool} file {loss}: {names}{stop}{advice}"));
        }
    }

    /// For a format that has neither secret nor forbidden states.
    pub fn secret_and_forbidden_states(&mut self) {
        self.states("has no secrets; no longer secret", NAME_AGAIN, |state| state.secret);
        self.forbidden_states();
    }

    pub fn forbidden_states(&mut self) {
        let loss = "has no forbidden states; no longer forbidden";
        self.states(loss, NAME_AGAIN, |state| state.forbidden);
    }

    pub fn controllability(&mut self) {
        let loss = "has no controllability; no longer controllable";
        self.events(loss, "Use another format for synthesis", |_, event| event.controllable);
    }

    pub fn positions(&mut self) {
        if self.model.states.iter().any(|state| state.position.is_some()) {
            self.warn("the positions of states are dropped");
        }
    }

    /// For a tool that keeps one initial state. This adds a state, so it follows the other losses.
    pub fn one_initial_state(&mut self) {
        if self.model.states.iter().filter(|state| state.initial).count() > 1 {
            let loss =
                format!("has one initial state, so the new state \"{START}\" moves unseen to");
            let advice = "Count it as secret; only initial-state opacity then changes";
            self.states(&loss, advice, |state| state.initial);
            extra_states::add_start(&mut self.model);
        }
    }

    /// For a format without an alphabet. Composition leaves an event free unless some transition
    /// has it, and whatever is not a plant exists to restrict one. This may add a state.
    pub fn unused_events(&mut self, role: Role) {
        let used = self.model.used_events();
        if role == Role::Plant {
            let loss = "has no events without transitions; dropped";
            let advice = "They are then free in a composition, so if this is to restrict another \
                          automaton, use .gen or .wmod";
            self.events(loss, advice, |index, _| !used[index]);
        } else if used.contains(&false) {
            let state = quoted(&extra_states::add_blocked(&mut self.model));
            let loss = format!(
                "has no alphabet, so the unreachable state {state} has a loop for each event that \
                 is never enabled"
            );
            let advice = "Do not trim that state before composing, or they become free";
            self.events(&loss, advice, |index, _| !used[index]);
        }
    }

    /// For a format that holds several automata: the model's own name and each automaton, with
    /// names as `legal` spells them. A lone one has the given role.
    pub fn parts(&mut self, role: Role, legal: fn(&str) -> String) -> (String, Vec<(Model, Role)>) {
        let is_system = self.model.is_system();
        let unnamed = if is_system { "system" } else { role.noun() };
        let name = if self.model.name.is_empty() { unnamed } else { &self.model.name };
        let title = legal(name);
        if title != name {
            let noun = if is_system { "system" } else { "automaton" };
            self.warn(format!("the {noun} is renamed to {}", quoted(&title)));
        }
        if !is_system {
            return (title.clone(), vec![(Model { name: title, ..self.model.clone() }, role)]);
        }
        let owners = self.model.owners();
        let loss = "lists events by automaton; those that none has are lost";
        self.events(loss, "", |index, _| owners[index].is_empty());
        let mut parts = self.model.parts();
        let titles = naming::distinct(parts.iter().map(|(part, _)| part.name.as_str()), legal);
        let changes = rename(parts.iter_mut().map(|(part, _)| &mut part.name), titles);
        self.name("cannot hold some names of automata; renamed", changes, "");
        (title, parts)
    }

    pub fn finish(self, text: String) -> Written {
        Written { text, warnings: self.warnings }
    }
}

/// Gives each name its new spelling, and lists those that change.
fn rename<'a>(names: impl Iterator<Item = &'a mut String>, new: Vec<String>) -> String {
    let mut changes = Vec::new();
    for (name, new) in names.zip(new).filter(|(old, new)| *old != new) {
        changes.push(format!("{} to {}", quoted(name), quoted(&new)));
        *name = new;
    }
    abridged(changes)
}
