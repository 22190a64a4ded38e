//! A composition, its states and the steps of its construction, in words.

use crate::draw::{Phrase, Text, phrase};
use crate::model::names::counted;
use crate::model::{Part, Projection, Role};
use crate::plant::{EventId, StateId};
use crate::query::Words;
use crate::ui::views::parts::signs_in_names;

/// A sentence names no more automata than this.
const NAMED: usize = 8;

fn listed(mut items: Vec<Phrase>, separator: &str) -> Phrase {
    if items.len() > NAMED + 1 {
        let more = items.drain(NAMED..).count();
        items.push(format!("and {more} more").into());
    }
    Phrase::joined(items, separator)
}

fn name(projection: &Projection, component: usize) -> Phrase {
    Phrase::of_automaton(&projection.system.components[component].name)
}

pub fn result(projection: &Projection) -> Phrase {
    let (model, count) = (&projection.composed, projection.system.components.len());
    let order = listed((0..count).map(|component| name(projection, component)).collect(), ", ");
    let notes = signs_in_names(projection, 0..model.states.len());
    let (states, transitions) =
        (counted(model.states.len(), "state"), counted(model.transitions.len(), "transition"));
    phrase!(
        "Together the automata reach {states}, with {transitions}. Each name lists the states of {}.{notes}",
        order
    )
}

pub fn state(projection: &Projection, words: Words<Phrase>, state: usize) -> Phrase {
    let places = projection.parts(state).iter().enumerate().map(|(component, &part)| {
        let name = name(projection, component);
        match part.state() {
            Some(own) => {
                phrase!("{} is in {}", name, Phrase::of_state(&projection.system.states[own].name))
            }
            None if part != Part::SINK => phrase!("{} no longer matters", name),
            None if projection.system.role_of(component) == Role::Monitor => {
                phrase!("{} has stopped watching", name)
            }
            None => phrase!("{} is broken", name),
        }
    });
    let ending = if projection.composed.states[state].forbidden { " It is forbidden." } else { "" };
    phrase!(
        "In {}, {}.{ending}",
        words.state(StateId(state as u32)),
        listed(places.collect(), ", ")
    )
}

/// The last of the first `found` transitions.
pub fn step(projection: &Projection, words: Words<Phrase>, found: usize) -> Phrase {
    let composed = |state: usize| words.state(StateId(state as u32));
    let Some((step, earlier)) = projection.composed.transitions[..found].split_last() else {
        return phrase!("Each automaton starts in its initial state: {}.", composed(0));
    };
    let (before, after) = (projection.parts(step.from), projection.parts(step.to));
    let own = |state: usize| Phrase::of_state(&projection.system.states[state].name);
    let moves = projection.owners(step.event).iter().filter_map(|&owner| {
        let (name, from) = (name(projection, owner), own(before[owner].state()?));
        match after[owner].state() {
            Some(to) => Some(phrase!("{} goes to {}", name, own(to))),
            None if after[owner] == Part::SINK => {
                Some(phrase!("{} has no such arrow in {}", name, from))
            }
            None => None,
        }
    });
    let mut moves: Vec<_> = moves.collect();
    if moves.is_empty() {
        moves.push("nothing changes".into());
    }
    let target = &projection.composed.states[step.to];
    let ending = match target.initial || earlier.iter().any(|it| it.to == step.to) {
        true => " again",
        false if target.forbidden => ", which is forbidden",
        false => ", a new state",
    };
    phrase!(
        "On {} from {}, {}. That gives {}{ending}.",
        words.event(EventId(step.event as u32)),
        composed(step.from),
        listed(moves, " and "),
        composed(step.to)
    )
}
