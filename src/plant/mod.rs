//! The automaton, indexed for the solver. It knows no goal, file or drawing.

mod breach;
mod demand;
mod event_set;
mod reach;

use serde::{Deserialize, Serialize};

pub use breach::Breach;
pub use demand::{Demand, Demands};
pub use event_set::EventSet;
pub use reach::StateSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StateId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct EventId(pub u32);

impl StateId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl EventId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Transition {
    pub from: StateId,
    pub event: EventId,
    pub to: StateId,
}

/// A finite automaton with secret states, possibly nondeterministic, and what is demanded of it.
#[derive(Clone, Debug)]
pub struct Plant {
    initial: StateSet,
    secret: Vec<bool>,
    marked: StateSet,
    /// Whether there are marked states beyond those that the plant holds.
    has_unreached_marks: bool,
    forbidden: StateSet,
    demands: Demands,
    observable: EventSet,
    controllable: EventSet,
    /// Sorted, so that the transitions of state `x` are those from `starts[x]` to `starts[x + 1]`.
    transitions: Vec<Transition>,
    starts: Vec<usize>,
}

/// For each state and one more, how many transitions leave the states before it.
fn starts(transitions: &[Transition], states: usize) -> Vec<usize> {
    let mut starts = vec![0; states + 1];
    for transition in transitions {
        starts[transition.from.index() + 1] += 1;
    }
    for state in 0..states {
        starts[state + 1] += starts[state];
    }
    starts
}

/// A counting sort by source leaves only each state's few transitions to be compared.
fn sorted(mut transitions: Vec<Transition>, states: usize) -> Vec<Transition> {
    if !transitions.is_sorted_by_key(|transition| transition.from) {
        let mut places = starts(&transitions, states);
        for transition in transitions.clone() {
            let place = &mut places[transition.from.index()];
            transitions[*place] = transition;
            *place += 1;
        }
    }
    transitions.chunk_by_mut(|a, b| a.from == b.from).for_each(<[_]>::sort_unstable);
    transitions
}

impl Plant {
    /// `secret` has one entry for each state.
    pub fn new(
        initial: StateSet,
        secret: Vec<bool>,
        observable: EventSet,
        controllable: EventSet,
        transitions: Vec<Transition>,
    ) -> Self {
        debug_assert!(transitions.iter().all(|t| t.from.index().max(t.to.index()) < secret.len()));
        let mut transitions = sorted(transitions, secret.len());
        transitions.dedup();
        let starts = starts(&transitions, secret.len());
        let (marked, forbidden, demands) = Default::default();
        Self {
            initial,
            secret,
            marked,
            has_unreached_marks: false,
            forbidden,
            demands,
            observable,
            controllable,
            transitions,
            starts,
        }
    }

    pub fn with_demands(self, marked: StateSet, forbidden: StateSet, demands: Demands) -> Self {
        Self { marked, forbidden, demands, ..self }
    }

    /// For a composition that reaches no marked state, though its automata have some.
    pub fn with_unreached_marks(self) -> Self {
        Self { has_unreached_marks: true, ..self }
    }

    pub fn without_secrets(self) -> Self {
        Self { secret: vec![false; self.secret.len()], ..self }
    }

    /// The same plant with every transition reversed.
    pub fn reversed(&self) -> Self {
        let reversed = self.transitions.iter().map(|&t| Transition { from: t.to, to: t.from, ..t });
        let (observable, controllable) = (self.observable.clone(), self.controllable.clone());
        Self::new(
            self.initial.clone(),
            self.secret.clone(),
            observable,
            controllable,
            reversed.collect(),
        )
    }

    /// The reachable part with every transition reversed, and all its states initial.
    pub fn reachable_reversed(&self) -> Self {
        let reachable = self.reachable();
        let transitions = reachable.iter().flat_map(|&state| self.from(state));
        let reversed = transitions.map(|&t| Transition { from: t.to, to: t.from, ..t }).collect();
        let Self { secret, observable, controllable, .. } = self.clone();
        Self::new(reachable, secret, observable, controllable, reversed)
    }

    pub fn state_count(&self) -> usize {
        self.secret.len()
    }

    /// The memory that its tables take, for limits.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.transitions[..]) + size_of_val(&self.starts[..]) + self.secret.len()
    }

    pub fn initial(&self) -> &StateSet {
        &self.initial
    }

    pub fn is_secret(&self, state: StateId) -> bool {
        self.secret[state.index()]
    }

    pub fn has_secret(&self) -> bool {
        self.secret.contains(&true)
    }

    pub fn marked(&self) -> &StateSet {
        &self.marked
    }

    /// Whether the plant has a job to finish, so that a closed loop can block.
    pub fn has_marks(&self) -> bool {
        self.has_unreached_marks || !self.marked.is_empty()
    }

    pub fn forbidden(&self) -> &StateSet {
        &self.forbidden
    }

    pub fn demands(&self) -> Demands {
        self.demands
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    pub fn observable(&self) -> &EventSet {
        &self.observable
    }

    pub fn controllable(&self) -> &EventSet {
        &self.controllable
    }

    pub fn is_observable(&self, event: EventId) -> bool {
        self.observable.contains(event)
    }

    /// Whether `event` may occur under `decision`. Uncontrollable events always may.
    pub fn is_enabled(&self, event: EventId, decision: &EventSet) -> bool {
        !self.controllable.contains(event) || decision.contains(event)
    }

    /// The transitions that leave `state`, by event.
    pub fn from(&self, state: StateId) -> &[Transition] {
        &self.transitions[self.starts[state.index()]..self.starts[state.index() + 1]]
    }

    /// The transitions that leave `state` and may occur under `decision`.
    pub fn enabled_from<'a>(
        &'a self,
        state: StateId,
        decision: &'a EventSet,
    ) -> impl Iterator<Item = Transition> + 'a {
        self.from(state).iter().copied().filter(|t| self.is_enabled(t.event, decision))
    }

    /// The transitions that leave `state` unseen under `decision`.
    pub fn hidden_from<'a>(
        &'a self,
        state: StateId,
        decision: &'a EventSet,
    ) -> impl Iterator<Item = Transition> + 'a {
        self.enabled_from(state, decision).filter(|t| !self.is_observable(t.event))
    }

    /// Where one `event` leads from `state`.
    pub fn targets(&self, state: StateId, event: EventId) -> impl Iterator<Item = StateId> + '_ {
        let from = self.from(state);
        let first = from.partition_point(|t| t.event < event);
        from[first..].iter().take_while(move |t| t.event == event).map(|t| t.to)
    }
}
