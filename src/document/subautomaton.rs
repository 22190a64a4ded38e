//! Copying part of a plant, and pasting it into one.

use rustc_hash::FxHashSet;

use super::{Arrow, Selection, change, system};
use crate::model::{Model, Point, State, Transition};

/// The selected states and the ends of the selected arrows, with the transitions among them. It is
/// a system if they lie in several automata.
pub fn subautomaton(model: &Model, selection: &Selection) -> Model {
    if let Some(states) =
        selection.component.and_then(|it| model.states_by_component().into_iter().nth(it))
    {
        return subautomaton(model, &Selection::of_states(states));
    }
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
    let touched: FxHashSet<usize> = subautomaton.states.iter().map(|it| it.component).collect();
    system::remove(&mut subautomaton, &|component| !touched.contains(&component));
    if touched.len() == 1 {
        subautomaton.components.clear();
    }
    let used: FxHashSet<usize> = subautomaton.transitions.iter().map(|used| used.event).collect();
    change::remove_events(&mut subautomaton, |event| !used.contains(&event));
    subautomaton
}

/// States are always new, and are renamed where they must be. Events of the same name are shared.
pub(super) fn paste(
    model: &mut Model,
    subautomaton: &Model,
    shift: Point,
    selected: Option<usize>,
) -> Selection {
    let first = model.states.len();
    if subautomaton.is_system() {
        system::promote(model);
        let parts = subautomaton.parts();
        let flags = model.events.clone();
        model.add_parts(&Vec::from_iter(parts.iter().map(|(part, role)| (part, *role))));
        model.events.splice(..flags.len(), flags);
        for state in &mut model.states[first..] {
            state.position = state.position.map(|at| at + shift);
        }
        return Selection::of_states(first..model.states.len());
    }
    let place = subautomaton.states.iter().find_map(|state| state.position).unwrap_or_default();
    let component = selected.unwrap_or_else(|| system::component_at(model, place + shift));
    let own = model.states.iter().filter(|state| state.component == component);
    let had_initial = own.clone().any(|state| state.initial);
    let old: FxHashSet<String> = own.map(|state| state.name.clone()).collect();
    let mut taken = old.clone();
    taken.extend(subautomaton.states.iter().map(|state| state.name.clone()));
    for state in &subautomaton.states {
        let mut free = change::successors(&state.name);
        let renamed =
            old.contains(&state.name).then(|| free.find(|name| taken.insert(name.clone())));
        let name = renamed.flatten().unwrap_or_else(|| state.name.clone());
        let position = state.position.map(|at| Point { x: at.x + shift.x, y: at.y + shift.y });
        let initial = state.initial && !had_initial;
        model.states.push(State { name, position, initial, component, ..state.clone() });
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
