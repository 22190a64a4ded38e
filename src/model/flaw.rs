//! What keeps a system from being composed.

use rustc_hash::FxHashMap;

use super::names::quoted;
use super::{Model, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NoInitial {
        component: usize,
    },
    /// Two initial states of a specification or a monitor.
    TwoInitial([usize; 2]),
    /// Two transitions of a specification or a monitor, with one source and one event.
    TwoMoves([usize; 2]),
}

impl Flaw {
    /// The first flaw of a system.
    pub fn find(model: &Model) -> Option<Self> {
        let is_plant = |state: usize| model.role_of(model.states[state].component) == Role::Plant;
        for (component, states) in model.states_by_component().into_iter().enumerate() {
            let mut initial = states.into_iter().filter(|&state| model.states[state].initial);
            match (initial.next(), initial.next()) {
                (None, _) => return Some(Self::NoInitial { component }),
                (Some(a), Some(b)) if !is_plant(a) => return Some(Self::TwoInitial([a, b])),
                _ => {}
            }
        }
        let mut moves = FxHashMap::default();
        let mut others = model.transitions.iter().enumerate().filter(|(_, t)| !is_plant(t.from));
        others.find_map(|(index, t)| {
            let first = *moves.entry((t.from, t.event)).or_insert(index);
            (model.transitions[first].to != t.to).then_some(Self::TwoMoves([first, index]))
        })
    }

    /// Names the automaton and the place.
    pub fn message(self, model: &Model) -> String {
        let name = |state: usize| quoted(&model.states[state].name);
        let owner = |state: usize| model.components[model.states[state].component].described();
        match self {
            Self::NoInitial { component } => {
                let owner = model.components.get(component).map(|it| it.described());
                format!("{} has no initial state", owner.as_deref().unwrap_or("the plant"))
            }
            Self::TwoInitial([a, b]) => format!(
                "{} must be deterministic, but both {} and {} are initial",
                owner(a),
                name(a),
                name(b)
            ),
            Self::TwoMoves(moves) => {
                let [a, b] = moves.map(|index| model.transitions[index]);
                format!(
                    "{} must be deterministic, but in state {} the event {} leads both to {} and to {}",
                    owner(a.from),
                    name(a.from),
                    quoted(&model.events[a.event].name),
                    name(a.to),
                    name(b.to)
                )
            }
        }
    }
}
