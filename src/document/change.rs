//! Changes to a model that keep its names unique and its indices valid.

use rustc_hash::FxHashSet;

use super::{Arrow, Selection};
use crate::model::{Event, Model, Point, State, Transition};

/// An end of a new arrow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    State(usize),
    /// A state to be made there.
    New(Point),
}

/// Why an edit was not made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("A name cannot be empty.")]
    EmptyName,
    #[error("There is already a state named “{0}”.")]
    StateTaken(String),
    #[error("There is already an event named “{0}”.")]
    EventTaken(String),
    #[error("There is already an automaton named “{0}”.")]
    AutomatonTaken(String),
    #[error(
        "An arrow stays within one automaton. Two automata move together on events of the same name."
    )]
    BetweenAutomata,
    #[error(
        "This automaton has an arrow for “{0}”, so it already blocks that wherever it has none."
    )]
    NotBlocked(String),
    #[error("An arrow needs at least one event.")]
    NoEvent,
    #[error("That is no longer part of the plant.")]
    Gone,
    #[error("The task is about this plant, so it cannot be changed.")]
    Locked,
}

/// The first of `candidates` that is not taken.
pub fn unused<'a>(
    taken: impl Iterator<Item = &'a str>,
    mut candidates: impl Iterator<Item = String>,
) -> String {
    let taken: FxHashSet<&str> = taken.collect();
    candidates.find(|name| !taken.contains(name.as_str())).unwrap_or_default()
}

/// The names that follow in the series of `name`: `q3` after `q2`, and `idle2` after `idle`.
pub fn successors(name: &str) -> impl Iterator<Item = String> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let last: u32 = name[stem.len()..].parse().unwrap_or(1);
    (u64::from(last) + 1..).map(move |number| format!("{stem}{number}"))
}

/// The first state of an automaton is initial.
pub fn add_state(model: &mut Model, at: Point, component: usize) -> usize {
    let own = model.states.iter().filter(|state| state.component == component);
    let names = own.map(|state| state.name.as_str());
    let last = names.clone().next_back();
    let name = match last.filter(|name| name.ends_with(|c: char| c.is_ascii_digit())) {
        Some(last) => unused(names, successors(last)),
        None => unused(names, (0usize..).map(|number| number.to_string())),
    };
    let initial = last.is_none();
    model.states.push(State { initial, position: Some(at), component, ..State::new(name) });
    model.states.len() - 1
}

fn check_ends(model: &Model, Arrow { from, to }: Arrow) -> Result<(), Refusal> {
    let (from, to) = model.states.get(from).zip(model.states.get(to)).ok_or(Refusal::Gone)?;
    if from.component == to.component { Ok(()) } else { Err(Refusal::BetweenAutomata) }
}

/// New ends go into `component`.
pub fn add_arrow(
    model: &mut Model,
    from: End,
    to: End,
    component: usize,
) -> Result<Arrow, Refusal> {
    let mut state_at = |end| match end {
        End::State(state) if state < model.states.len() => Ok(state),
        End::State(_) => Err(Refusal::Gone),
        End::New(at) => Ok(add_state(model, at, component)),
    };
    let arrow = Arrow { from: state_at(from)?, to: state_at(to)? };
    check_ends(model, arrow)?;
    let letters = ('a'..='z').map(String::from).chain((1usize..).map(|n| format!("e{n}")));
    let name = unused(model.events.iter().map(|event| event.name.as_str()), letters);
    model.events.push(Event::new(name));
    let bend = bend_of(model, arrow);
    let transition = Transition::new(arrow.from, model.events.len() - 1, arrow.to);
    model.transitions.push(Transition { bend, ..transition });
    Ok(arrow)
}

pub fn rename_state(model: &mut Model, state: usize, name: String) -> Result<(), Refusal> {
    if name.is_empty() {
        return Err(Refusal::EmptyName);
    }
    let component = model.states.get(state).ok_or(Refusal::Gone)?.component;
    let mut others = model.states.iter().enumerate().filter(|it| it.0 != state);
    if others.any(|(_, other)| other.component == component && other.name == name) {
        return Err(Refusal::StateTaken(name));
    }
    model.states[state].name = name;
    Ok(())
}

/// Returns the old name.
pub fn rename_event(model: &mut Model, event: usize, name: &str) -> Result<String, Refusal> {
    if name.is_empty() {
        return Err(Refusal::EmptyName);
    }
    if model.event_named(name).is_some_and(|other| other != event) {
        return Err(Refusal::EventTaken(name.to_owned()));
    }
    let event = model.events.get_mut(event).ok_or(Refusal::Gone)?;
    Ok(std::mem::replace(&mut event.name, name.to_owned()))
}

fn bend_of(model: &Model, arrow: Arrow) -> Option<f64> {
    arrow.transitions(model).find_map(|(_, transition)| transition.bend)
}

fn events_of(model: &Model, arrow: Arrow) -> Vec<usize> {
    arrow.transitions(model).map(|(_, transition)| transition.event).collect()
}

/// The event of that name, which is made if there is none.
pub fn event_called(model: &mut Model, name: &str) -> usize {
    model.event_named(name).unwrap_or_else(|| {
        model.events.push(Event::new(name));
        model.events.len() - 1
    })
}

pub fn relabel(model: &mut Model, arrow: Arrow, names: &[String]) -> Result<(), Refusal> {
    if names.is_empty() {
        return Err(Refusal::NoEvent);
    }
    if names.iter().any(String::is_empty) {
        return Err(Refusal::EmptyName);
    }
    let (place, _) = arrow.transitions(model).next().ok_or(Refusal::Gone)?;
    let (old, bend) = (events_of(model, arrow), bend_of(model, arrow));
    let mut new = Vec::new();
    for name in names {
        let event = event_called(model, name);
        if !new.contains(&event) {
            new.push(event);
        }
    }
    if new != old {
        model.transitions.retain(|transition| Arrow::of(transition) != arrow);
        let transition = |event| Transition { from: arrow.from, event, to: arrow.to, bend };
        model.transitions.splice(place..place, new.into_iter().map(transition));
        forget_orphans(model, old);
    }
    Ok(())
}

pub fn reconnect(model: &mut Model, arrow: Arrow, to: Arrow) -> Result<(), Refusal> {
    arrow.transitions(model).next().ok_or(Refusal::Gone)?;
    check_ends(model, to)?;
    if arrow != to {
        let (there, bend) = (events_of(model, to), bend_of(model, to));
        model.transitions.retain(|old| Arrow::of(old) != arrow || !there.contains(&old.event));
        for moved in model.transitions.iter_mut().filter(|old| Arrow::of(old) == arrow) {
            (moved.from, moved.to, moved.bend) = (to.from, to.to, bend);
        }
    }
    Ok(())
}

pub fn bend(model: &mut Model, arrow: Arrow, bend: Option<f64>) {
    for transition in model.transitions.iter_mut().filter(|other| Arrow::of(other) == arrow) {
        transition.bend = bend;
    }
}

pub fn arrange(model: &mut Model, arranged: &Model) -> Result<(), Refusal> {
    if model.states.len() != arranged.states.len()
        || model.transitions.len() != arranged.transitions.len()
    {
        return Err(Refusal::Gone);
    }
    for (state, placed) in model.states.iter_mut().zip(&arranged.states) {
        state.position = placed.position;
    }
    for (transition, bent) in model.transitions.iter_mut().zip(&arranged.transitions) {
        transition.bend = bent.bend;
    }
    Ok(())
}

pub fn delete(model: &mut Model, deleted: &Selection) {
    let renumbered = remove_where(&mut model.states, |state| deleted.states.contains(&state));
    let mut bereft = Vec::new();
    model.transitions.retain_mut(|transition| {
        match (renumbered[transition.from], renumbered[transition.to]) {
            (Some(from), Some(to)) if !deleted.arrows.contains(&Arrow::of(transition)) => {
                (transition.from, transition.to) = (from, to);
                true
            }
            _ => {
                bereft.push(transition.event);
                false
            }
        }
    });
    forget_orphans(model, bereft);
}

pub fn remove_events(model: &mut Model, is_deleted: impl Fn(usize) -> bool) {
    let renumbered = remove_where(&mut model.events, is_deleted);
    model.transitions.retain_mut(|transition| {
        renumbered[transition.event].map(|event| transition.event = event).is_some()
    });
    for component in &mut model.components {
        component.blocked =
            component.blocked.iter().filter_map(|&event| renumbered[event]).collect();
    }
}

/// Removes those of `suspects` that no automaton has, unless the user has set their flags.
pub fn forget_orphans(model: &mut Model, suspects: Vec<usize>) {
    let mut orphan = vec![false; model.events.len()];
    for event in suspects {
        orphan[event] = model.events[event].observable && model.events[event].controllable;
    }
    let blocked = model.components.iter().flat_map(|component| component.blocked.iter().copied());
    for event in model.transitions.iter().map(|transition| transition.event).chain(blocked) {
        orphan[event] = false;
    }
    remove_events(model, |event| orphan[event]);
}

/// Removes items by index, and returns the new index of each old one.
pub fn remove_where<T>(
    items: &mut Vec<T>,
    is_deleted: impl Fn(usize) -> bool,
) -> Vec<Option<usize>> {
    let mut kept = 0..;
    let renumbered: Vec<_> =
        (0..items.len()).map(|index| if is_deleted(index) { None } else { kept.next() }).collect();
    let mut fates = renumbered.iter();
    items.retain(|_| fates.next().is_some_and(Option::is_some));
    renumbered
}
