//! What a plant that is being drawn still lacks.

use crate::document::{Arrow, Selection};
use crate::draw::{Phrase, phrase};
use crate::model::{Flaw, Model, Role};

#[derive(Clone, PartialEq)]
pub enum Hint {
    Empty,
    /// It cannot be composed. The sentence says why, and the selection shows where.
    Flawed(Phrase, Selection),
    NoInitial,
    NoMarked,
    NoSecret,
}

impl Hint {
    pub fn text(&self) -> Phrase {
        match self {
            Self::Empty => "Double-click the canvas to add a state, or open an example.".into(),
            Self::Flawed(sentence, _) => sentence.clone(),
            Self::NoInitial => "Where does the plant start? Select a state and make it initial.".into(),
            Self::NoMarked => "When is the job done? Select a state and make it marked (M), or untick nonblocking under Goal.".into(),
            Self::NoSecret => "What is there to hide? Select a state and make it secret.".into(),
        }
    }
}

/// What keeps a system from being composed.
pub fn flaw(model: &Model) -> Option<Hint> {
    let flaw = model.is_system().then(|| Flaw::find(model))??;
    let state = |state: usize| Phrase::of_state(&model.states[state].name);
    let owner = |state: usize| {
        let component = &model.components[model.states[state].component];
        let role = component.role.noun();
        phrase!("The {role} {}", Phrase::of_automaton(&component.name))
    };
    Some(match flaw {
        Flaw::NoInitial { component } => {
            let name = Phrase::of_automaton(&model.components[component].name);
            let sentence =
                phrase!("Where does {} start? Select one of its states and make it initial.", name);
            Hint::Flawed(sentence, Selection::of_component(component))
        }
        Flaw::TwoInitial([a, b]) => {
            let sentence = phrase!(
                "{} must be deterministic, but both {} and {} are initial.",
                owner(a),
                state(a),
                state(b)
            );
            Hint::Flawed(sentence, Selection::of_states([a, b]))
        }
        Flaw::TwoMoves(moves) => {
            let [a, b] = moves.map(|index| model.transitions[index]);
            let sentence = phrase!(
                "{} must be deterministic, but from {} the event {} leads both to {} and to {}.",
                owner(a.from),
                state(a.from),
                Phrase::of_event(&model.events[a.event]),
                state(a.to),
                state(b.to)
            );
            let arrows = [Arrow::of(&a), Arrow::of(&b)].into();
            Hint::Flawed(sentence, Selection { arrows, ..Selection::default() })
        }
    })
}

/// What else keeps a plant or a system from being solved.
pub fn lack(model: &Model) -> Option<Hint> {
    let mut marked = model.states.iter().filter(|state| state.marked);
    if model.states.is_empty() {
        Some(Hint::Empty)
    } else if !model.states.iter().any(|state| state.initial) {
        Some(Hint::NoInitial)
    } else if model.require.nonblocking
        && marked.all(|it| model.role_of(it.component) == Role::Monitor)
    {
        Some(Hint::NoMarked)
    } else if !has_secret(model) && !model.has_demands() && !is_closed_loop(model) {
        Some(Hint::NoSecret)
    } else {
        None
    }
}

pub fn has_secret(model: &Model) -> bool {
    model.states.iter().any(|state| state.secret)
}

/// A closed loop is finished, though its supervisor may have cut off every secret state. It is
/// known by names such as `idle|S0`, whose bar a format may have replaced, so that a reload or a
/// link gives the same verdict.
fn is_closed_loop(model: &Model) -> bool {
    let is_pair = |name: &str| {
        let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let state = stem.strip_suffix('S').filter(|_| stem.len() < name.len());
        state.is_some_and(|state| state.ends_with(['|', '_', ':']))
    };
    model.states.iter().filter(|state| state.initial).all(|state| is_pair(&state.name))
}
