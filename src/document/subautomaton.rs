//! Copying part of a plant, and pasting it into one.

use rustc_hash::FxHashSet;

use super::{Arrow, Selection, change};
use crate::model::{Model, Point, State, Transition};

/// The selected states and the ends of the selected arrows, with the transitions among them.
pub fn subautomaton(model: &Model, selection: &Selection) -> Model {
    let mut kept = selection.states.clone();
    kept.extend(selection.arrows.iter().flat_map(|arrow| [arrow.from, arrow.to]));
    let mut subautomaton =
        Model { name: String::new(), goal: None, require: Default::default(), ..model.clone() };
    subautomaton.transitions.retain(|transition| {
        selection.arrows.contains(&Arrow::of(transition))
            || [transition.from, transition.to].iter().all(|end| selection.states.contains(end))
    });
    let rest = (0..model.states.len()).filter(|state| !kept.contains(state));
    change::delete(&mut subautomaton, &Selection::of_states(rest));
    let used: FxHashSet<usize> = subautomaton.transitions.iter().map(|used| used.event).collect();
    change::remove_events(&mut subautomaton, |event| !used.contains(&event));
    subautomaton
}

/// States are always new, and are renamed where they must be. Events of the same name are shared.
pub(super) fn paste(model: &mut Model, subautomaton: &Model, shift: Point) -> Selection {
    let first = model.states.len();
    let had_initial = model.states.iter().any(|state| state.initial);
    let old: FxHashSet<String> = model.states.iter().map(|state| state.name.clone()).collect();
    let mut taken = old.clone();
    taken.extend(subautomaton.states.iter().map(|state| state.name.clone()));
    for state in &subautomaton.states {
        let mut free = change::successors(&state.name);
        let renamed =
            old.contains(&state.name).then(|| free.find(|name| taken.insert(name.clone())));
        let name = renamed.flatten().unwrap_or_else(|| state.name.clone());
        let position = state.position.map(|at| Point { x: at.x + shift.x, y: at.y + shift.y });
        let initial = state.initial && !had_initial;
        model.states.push(State { name, position, initial, ..state.clone() });
    }
    let events: Vec<usize> = (subautomaton.events.iter())
        .map(|event| {
            model.event_named(&event.name).unwrap_or_else(|| {
                model.events.push(event.clone());
                model.events.len() - 1
            })
        })
        .collect();
    model.transitions.extend(subautomaton.transitions.iter().map(|transition| Transition {
        from: first + transition.from,
        event: events[transition.event],
        to: first + transition.to,
        bend: transition.bend,
    }));
    Selection::of_states(first..model.states.len())
}
