//! The size of an automaton.

use serde::Serialize;

use crate::format::Automaton;
use crate::model::{Event, Model, Role, StateFlag};

/// The size of an automaton, as `alibi info` gives it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// The automaton's name, which no other in its file has.
    pub name: String,
    /// What its file says that it is for: `plant`, `specification`, `monitor`, `property` or
    /// `supervisor`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<&'static str>,
    /// All its states.
    pub states: usize,
    /// All its events, without the one that is made up for lambda moves.
    pub events: usize,
    /// All its transitions.
    pub transitions: usize,
    /// Its initial states.
    pub initial: usize,
    /// Its secret states.
    pub secret: usize,
    /// Its marked states.
    pub marked: usize,
    /// Its forbidden states.
    pub forbidden: usize,
    /// Its unobservable events.
    pub unobservable: usize,
    /// Its controllable events.
    pub controllable: usize,
    /// Its transitions without an event, which JFLAP calls lambda moves and IDES epsilon moves.
    pub lambda: usize,
}

impl Counts {
    pub(crate) fn of(Automaton { model, role, lambda, .. }: &Automaton) -> Self {
        Self::new(model, *role, *lambda)
    }

    pub(crate) fn new(model: &Model, role: Option<Role>, lambda: Option<usize>) -> Self {
        // A new flag fails to compile here, until it has a public field.
        let [initial, secret, marked, forbidden] =
            StateFlag::ALL.map(|flag| model.states.iter().filter(|state| flag.of(state)).count());
        let events = |has: fn(&Event) -> bool| {
            let events = model.events.iter().enumerate();
            events.filter(|&(index, event)| Some(index) != lambda && has(event)).count()
        };
        Self {
            name: model.name.clone(),
            role: role.map(Role::noun),
            states: model.states.len(),
            events: events(|_| true),
            transitions: model.transitions.len(),
            initial,
            secret,
            marked,
            forbidden,
            unobservable: events(|event| !event.observable),
            controllable: events(|event| event.controllable),
            lambda: model.transitions.iter().filter(|t| Some(t.event) == lambda).count(),
        }
    }

    /// In the order of [`StateFlag::ALL`].
    pub(crate) fn flagged_states(&self) -> [usize; StateFlag::ALL.len()] {
        [self.initial, self.secret, self.marked, self.forbidden]
    }
}
