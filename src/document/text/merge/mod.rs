//! Restores what the text form leaves out, such as positions, after the text is edited.

use rustc_hash::{FxHashMap, FxHashSet};

mod rename;
mod scope;

use crate::model::{Model, Point};
use crate::sorting::SharedSort;
use scope::{scoped, unscoped};

/// Gives `read` the name, goal, order, positions and bends of `current`.
///
/// `earlier` is the plant from before the typing began, so that a line that is cut and pasted
/// comes back as it was drawn. States that are new to both get no position.
pub fn merge(read: Model, current: &Model, earlier: &Model) -> Model {
    let [read, earlier, current] = [&read, earlier, current].map(|model| scoped(model, current));
    unscoped(merge_by_name(read, &current, &earlier))
}

/// Gives the states that were renamed since `before` their places and bends back.
pub fn follow_renames(model: &Model, before: &Model) -> Model {
    let mut followed = scoped(model, before);
    followed.follow_renames(&scoped(before, before));
    unscoped(followed)
}

fn merge_by_name(mut read: Model, current: &Model, earlier: &Model) -> Model {
    let states = reorder(&mut read.states, &current.states, |state| &state.name);
    let events = reorder(&mut read.events, &current.events, |event| &event.name);
    let mut positions = FxHashMap::default();
    let mut bends = FxHashMap::default();
    for model in [earlier, current] {
        let name = |state: usize| model.states[state].name.as_str();
        positions.extend(model.states.iter().map(|state| (state.name.as_str(), state.position)));
        bends.extend(model.transitions.iter().map(|t| ((name(t.from), name(t.to)), t.bend)));
    }
    for t in &mut read.transitions {
        (t.from, t.event, t.to) = (states[t.from], events[t.event], states[t.to]);
        let ends = (read.states[t.from].name.as_str(), read.states[t.to].name.as_str());
        t.bend = bends.get(&ends).copied().flatten();
    }
    for event in read.components.iter_mut().flat_map(|component| &mut component.blocked) {
        *event = events[*event];
    }
    let mut vacated = vacated(&read, current).into_iter();
    for state in &mut read.states {
        // A state whose name is being retyped stays where it was.
        state.position =
            positions.get(state.name.as_str()).copied().unwrap_or_else(|| vacated.next());
    }
    read.follow_renames(earlier);
    Model { name: current.name.clone(), goal: current.goal.clone(), ..read }
}

/// The places of the states that `read` no longer has.
fn vacated(read: &Model, current: &Model) -> Vec<Point> {
    let kept: FxHashSet<&str> = read.states.iter().map(|state| state.name.as_str()).collect();
    let gone = current.states.iter().filter(|state| !kept.contains(state.name.as_str()));
    gone.filter_map(|state| state.position).collect()
}

/// Sorts `items` as `old` is sorted, and returns the new index of each.
fn reorder<T>(items: &mut Vec<T>, old: &[T], name: fn(&T) -> &String) -> Vec<usize> {
    let mut numbered: Vec<(usize, T)> = items.drain(..).enumerate().collect();
    if old.is_sorted_by_key(|item| natural(name(item))) {
        numbered.order_by(|(_, a), (_, b)| natural(name(a)).cmp(&natural(name(b))));
    } else {
        let rank: FxHashMap<&String, usize> = old.iter().map(name).zip(0..).collect();
        numbered.order_by_key(|(_, item)| rank.get(name(item)).copied().unwrap_or(usize::MAX));
    }
    let mut moved = vec![0; numbered.len()];
    for (new, (index, item)) in numbered.into_iter().enumerate() {
        moved[index] = new;
        items.push(item);
    }
    moved
}

/// Sorts `q2` before `q10`.
fn natural(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
}
