//! Changes to the automata of a system, and keeping their drawings apart.

#[cfg(test)]
mod tests;

use super::Selection;
use super::change::{self, Refusal};
use crate::draw::{self, Graph, Picture, Separation};
use crate::model::{Component, Model, Point, Role, State, StateFlag};

/// How far a new automaton's first state is from the others' frames, which leaves room to draw.
const ROOM: Point = Point::new(130.0, 110.0);

fn is_drawn(model: &Model) -> bool {
    draw::is_drawable(model) && model.states.iter().all(|state| state.position.is_some())
}

fn picture(model: &Model) -> Picture {
    if is_drawn(model) { draw::route(&Graph::of_model(model)) } else { Picture::default() }
}

/// The component that a state drawn at this place belongs to.
pub fn component_at(model: &Model, at: Point) -> usize {
    if model.is_system() { picture(model).frame_near(at) } else { 0 }
}

/// Restores what a document promises of a system after any edit.
pub fn settle(model: &mut Model, how: Separation) {
    model.normalise();
    if model.is_system() && is_drawn(model) {
        let places = draw::separate(model, how);
        model.states.iter_mut().zip(places).for_each(|(state, at)| state.position = Some(at));
    }
}

fn unused_name(model: &Model, wanted: &str) -> String {
    let names = [wanted.to_owned()].into_iter().chain(change::successors(wanted));
    change::unused(model.components.iter().map(|it| it.name.as_str()), names)
}

/// Makes a lone plant the first component. The document's name is not the automaton's.
pub fn promote(model: &mut Model) {
    if model.components.is_empty() && !model.states.is_empty() {
        model.components.push(Component::new("Plant1", Role::Plant));
    }
}

/// A place for one more automaton: beside a drawing that is tall, and else under it.
fn free_corner(model: &Model) -> Point {
    let bounds = picture(model).bounds();
    match bounds.width() < 1.5 * bounds.height() {
        true => Point::new(bounds.max.x + ROOM.x, bounds.min.y + ROOM.y * 0.7),
        false => Point::new(bounds.min.x + ROOM.x * 0.7, bounds.max.y + ROOM.y),
    }
}

/// Adds an automaton with an initial state, and returns its index.
pub fn add(model: &mut Model, role: Role) -> usize {
    let Point { x, y } = free_corner(model);
    promote(model);
    let stem = match role {
        Role::Specification => "Spec1",
        Role::Monitor => "Monitor1",
        _ => "Plant1",
    };
    let component = model.components.len();
    model.components.push(Component::new(unused_name(model, stem), role));
    let position = Some(Point::new(x.round(), y.round()));
    model.states.push(State { initial: true, position, component, ..State::new("0") });
    component
}

/// Adds a copy that shares all events with the original, and returns its index.
pub fn duplicate(model: &mut Model, component: usize) -> Result<usize, Refusal> {
    let (mut copy, role) = model.parts().into_iter().nth(component).ok_or(Refusal::Gone)?;
    copy.name = unused_name(model, &copy.name);
    model.add_parts(&[(&copy, role)]);
    Ok(model.components.len() - 1)
}

pub fn rename(model: &mut Model, component: usize, name: String) -> Result<(), Refusal> {
    if name.is_empty() {
        return Err(Refusal::EmptyName);
    }
    let mut others = model.components.iter().enumerate().filter(|it| it.0 != component);
    if others.any(|(_, other)| other.name == name) {
        return Err(Refusal::AutomatonTaken(name));
    }
    model.components.get_mut(component).ok_or(Refusal::Gone)?.name = name;
    Ok(())
}

pub fn set_blocked(model: &mut Model, component: usize, names: &[String]) -> Result<(), Refusal> {
    let mut own = model.transitions.iter().filter(|t| model.states[t.from].component == component);
    if let Some(used) = own.find(|t| names.contains(&model.events[t.event].name)) {
        return Err(Refusal::NotBlocked(model.events[used.event].name.clone()));
    }
    let blocked = names.iter().map(|name| change::event_called(model, name)).collect();
    let component = model.components.get_mut(component).ok_or(Refusal::Gone)?;
    let old = std::mem::replace(&mut component.blocked, blocked);
    change::forget_orphans(model, old);
    Ok(())
}

/// Removes automata with their states.
pub fn remove(model: &mut Model, is_removed: &dyn Fn(usize) -> bool) {
    let states = (0..model.states.len()).filter(|&state| is_removed(model.states[state].component));
    let states = Selection::of_states(states);
    change::delete(model, &states);
    let gone = model.components.iter().enumerate().filter(|it| is_removed(it.0));
    let blocked = gone.flat_map(|(_, component)| component.blocked.clone()).collect();
    let renumbered = change::remove_where(&mut model.components, is_removed);
    for state in &mut model.states {
        state.component = renumbered.get(state.component).copied().flatten().unwrap_or(0);
    }
    change::forget_orphans(model, blocked);
}

/// Leaves nothing forbidden. A specification becomes a monitor, which keeps its drawing and its secrets.
pub fn allow_everything(model: &mut Model) {
    model.states.iter_mut().for_each(|state| StateFlag::Forbidden.set(state, false));
    let specifications = model.components.iter_mut().filter(|it| it.role == Role::Specification);
    specifications.for_each(|component| component.role = Role::Monitor);
}
