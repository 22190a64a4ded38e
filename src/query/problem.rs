//! A model made ready for the solver, and the way between its names and the solver's numbers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::names::quoted;
use crate::model::{Event, Model, Part, State};
use crate::plant::{EventId, EventSet, Plant, StateId, Transition};
use crate::solve::{Goal, feasible_prefix};

/// State and event ids are the model's indices.
#[derive(Clone, Debug)]
pub struct Problem {
    pub model: Arc<Model>,
    pub plant: Arc<Plant>,
    pub goal: Goal,
    /// Where the plant is the composition of a system.
    pub origin: Option<Arc<Origin>>,
    events: FxHashMap<String, EventId>,
}

/// The system that a problem's plant was composed of.
#[derive(Debug)]
pub struct Origin {
    pub system: Model,
    /// For each composed state in turn, one part for each automaton.
    pub parts: Vec<Part>,
}

impl Problem {
    /// For a lone plant.
    pub fn new(model: Model) -> Result<Self, String> {
        if !model.states.iter().any(|state| state.initial) {
            return Err("the plant has no initial state".into());
        }
        if model.require.nonblocking && !model.states.iter().any(|state| state.marked) {
            return Err("nonblocking is demanded, but no state is marked; mark the states in which a job is done, or drop the demand".into());
        }
        Ok(Self::of_composition(model))
    }

    /// For the composition of a system. That may reach no marked state though its automata have
    /// some, and then it blocks.
    pub fn of_composition(model: Model) -> Self {
        debug_assert!(!model.is_system());
        let state = |index: usize| StateId(index as u32);
        let event = |index: usize| EventId(index as u32);
        let events = |flag: fn(&Event) -> bool| -> EventSet {
            (0..model.events.len()).filter(|&index| flag(&model.events[index])).map(event).collect()
        };
        let states = |flag: fn(&State) -> bool| {
            (0..model.states.len()).filter(|&index| flag(&model.states[index])).map(state).collect()
        };
        let transitions = model.transitions.iter().map(|t| Transition {
            from: state(t.from),
            event: event(t.event),
            to: state(t.to),
        });
        let plant = Plant::new(
            states(|state| state.initial),
            model.states.iter().map(|state| state.secret).collect(),
            events(|event| event.observable),
            events(|event| event.controllable),
            transitions.collect(),
        );
        let plant = plant.with_demands(
            states(|state| state.marked),
            states(|state| state.forbidden),
            model.require,
        );
        Self {
            events: model
                .events
                .iter()
                .enumerate()
                .map(|(index, e)| (e.name.clone(), event(index)))
                .collect(),
            goal: model.goal.clone().unwrap_or_default(),
            origin: None,
            plant: Arc::new(plant),
            model: Arc::new(model),
        }
    }

    /// The same plant under another goal.
    pub fn with_goal(&self, goal: &Goal) -> Self {
        let mut problem = Self { goal: goal.clone(), ..self.clone() };
        if self.goal != *goal {
            Arc::make_mut(&mut problem.model).goal = Some(goal.clone());
        }
        problem
    }

    pub fn event(&self, name: &str) -> Result<EventId, String> {
        self.events
            .get(name)
            .copied()
            .ok_or_else(|| format!("the plant has no event {}", quoted(name)))
    }

    pub fn events(&self, names: &[impl AsRef<str>]) -> Result<Vec<EventId>, String> {
        names.iter().map(|name| self.event(name.as_ref())).collect()
    }

    pub fn event_name(&self, event: EventId) -> &str {
        &self.model.events[event.index()].name
    }

    pub fn event_names(&self, events: impl IntoIterator<Item = EventId>) -> Vec<String> {
        events.into_iter().map(|event| self.event_name(event).to_owned()).collect()
    }

    pub fn state_name(&self, state: StateId) -> &str {
        &self.model.states[state.index()].name
    }

    pub fn state_names(&self, states: &[StateId]) -> Vec<String> {
        states.iter().map(|&state| self.state_name(state).to_owned()).collect()
    }

    /// The events of a string that the plant can make.
    pub fn string(&self, names: &[impl AsRef<str>]) -> Result<Vec<EventId>, String> {
        let string = self.events(names)?;
        let feasible = feasible_prefix(&self.plant, &string);
        let Some(&stuck) = string.get(feasible) else { return Ok(string) };
        let place = match feasible {
            0 => "at the start".to_owned(),
            _ => format!(
                "after {}",
                quoted(&self.event_names(string[..feasible].iter().copied()).join(" "))
            ),
        };
        Err(format!("the plant cannot do {} {place}", quoted(self.event_name(stuck))))
    }
}

/// Splits typed text into event names at white space. A name may itself hold spaces: the longest
/// that fits is taken. Failing that, commas separate too. Unknown words stay, to be reported.
pub fn split_string(model: &Model, text: &str) -> Vec<String> {
    let ends_word =
        |rest: &str| rest.chars().next().is_none_or(|next| next.is_whitespace() || next == ',');
    let mut names = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let fitting = model.events.iter().map(|event| event.name.as_str());
        let fitting = fitting.filter(|name| rest.strip_prefix(name).is_some_and(ends_word));
        let word = rest.split(|c: char| c.is_whitespace() || c == ',').next().unwrap_or(rest);
        let name = fitting.max_by_key(|name| name.len()).unwrap_or(word);
        names.extend((!name.is_empty()).then(|| name.to_owned()));
        rest = &rest[name.len()..];
        rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_split_round_names_with_spaces_and_commas() {
        let events = ["open", "open door", "0,1", "0"].map(Event::new).to_vec();
        let model = Model { events, ..Model::default() };
        let names = split_string(&model, " open door open  0,1 0, 0 ,, opener");
        assert_eq!(names, ["open door", "open", "0,1", "0", "0", "opener"]);
    }
}
