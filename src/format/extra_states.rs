//! States that are added to say what a format cannot: several initial states, and blocked events.

use crate::model::names::Unique;
use crate::model::{Event, Model, State, Transition};

/// The one initial state that stands for several, and the start of its events' names.
pub(super) const START: &str = "alibi_start";
/// The unreachable state whose loops put blocked events into an automaton's alphabet.
pub const BLOCKED_STATE: &str = "alibi_blocked";

/// Makes a new state the only initial one, with a hidden, uncontrollable move to each former one.
///
/// The new state is secret, so that it gives no secret initial state an alibi. Each move has its
/// own event, so that a deterministic automaton stays so.
pub(super) fn add_start(model: &mut Model) {
    let (start, mut moves) = (model.states.len(), 0);
    for (to, state) in model.states.iter_mut().enumerate().filter(|(_, state)| state.initial) {
        state.initial = false;
        moves += 1;
        model.transitions.push(Transition::new(start, model.events.len(), to));
        let name = format!("{START}_{moves}");
        model.events.push(Event { name, observable: false, controllable: false });
    }
    model.states.push(State { initial: true, secret: true, ..State::new(START) });
}

/// Undoes [`add_start`], if the model has such a state and its moves are all on start events.
/// Returns, for each former event, whether it remains.
pub(super) fn remove_start(
    model: &mut Model,
    is_start_event: impl Fn(usize, &Event) -> bool,
) -> Option<Vec<bool>> {
    let start = model.state_named(START).filter(|&start| model.states[start].initial)?;
    let moves: Vec<_> = model.transitions.iter().filter(|t| t.from == start).copied().collect();
    if moves.len() < 2
        || moves.iter().any(|t| !is_start_event(t.event, &model.events[t.event]))
        || model.transitions.iter().any(|t| t.to == start)
    {
        return None;
    }
    model.transitions.retain(|t| t.from != start);
    let (used, mut remains) = (model.used_events(), vec![true; model.events.len()]);
    for t in moves {
        model.states[t.to].initial = true;
        remains[t.event] = used[t.event];
    }
    model.states.remove(start);
    let mut places = Vec::new();
    for (event, &remains) in std::mem::take(&mut model.events).into_iter().zip(&remains) {
        places.push(model.events.len());
        model.events.extend(remains.then_some(event));
    }
    let place = |state: usize| state - usize::from(state > start);
    for t in &mut model.transitions {
        (t.from, t.event, t.to) = (place(t.from), places[t.event], place(t.to));
    }
    Some(remains)
}

pub(super) fn start_removed() -> String {
    format!("the state \"{START}\" stands for several initial states, which take its place")
}

/// Adds an unreachable state with a loop for each event that has no transition. Returns its name.
pub(super) fn add_blocked(model: &mut Model) -> String {
    let mut unique = Unique::default();
    for state in model.states.iter().filter(|state| state.name.starts_with(BLOCKED_STATE)) {
        unique.claim(&state.name);
    }
    let (name, state) = (unique.claim(BLOCKED_STATE), model.states.len());
    for (event, _) in model.used_events().into_iter().enumerate().filter(|(_, used)| !used) {
        model.transitions.push(Transition::new(state, event, state));
    }
    model.states.push(State::new(&name));
    name
}
