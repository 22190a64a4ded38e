//! A composition as a graph to draw. Its states and transitions are in the order of the search that
//! found them, and a state's number is its key.

use std::collections::BTreeSet;

use crate::draw::{Graph, Key, PartialGraph, Tone, edge_transitions};
use crate::model::{Model, State, Transition};

/// A larger composition starts with this many states, and is not grown step by step.
const FIRST_STATES: usize = 200;
const MOST_TRANSITIONS: usize = 2000;
/// The most states that opening one adds.
const OPENED_AT_ONCE: usize = 40;

pub fn is_small(model: &Model) -> bool {
    model.states.len() <= FIRST_STATES && model.transitions.len() <= MOST_TRANSITIONS
}

fn leaving(model: &Model, state: usize) -> &[Transition] {
    let later = &model.transitions[model.transitions.partition_point(|it| it.from < state)..];
    &later[..later.partition_point(|it| it.from == state)]
}

/// The first states, and those that follow the `opened` ones. With `grown`, only so many of the
/// transitions are shown.
pub fn graph(model: &Model, grown: Option<usize>, opened: &[Key]) -> PartialGraph {
    let mut keys: BTreeSet<Key> = (0..model.states.len().min(FIRST_STATES)).collect();
    for &state in opened {
        let new = leaving(model, state).iter().map(|it| it.to).filter(|to| !keys.contains(to));
        keys.extend(new.take(OPENED_AT_ONCE).collect::<Vec<_>>());
    }
    let keys = Vec::from_iter(keys);
    let mut part = Model { events: model.events.clone(), ..Model::default() };
    let mut left_out = Vec::new();
    for (from, &key) in keys.iter().enumerate() {
        part.states.push(State::clone(&model.states[key]));
        let mut missing = BTreeSet::new();
        for step in leaving(model, key) {
            match keys.binary_search(&step.to) {
                Ok(to) => part.transitions.push(Transition::new(from, step.event, to)),
                Err(_) => _ = missing.insert(step.to),
            }
        }
        left_out.push(missing.len());
    }
    let mut graph = Graph::of_model(&part);
    let (found, later) = part.transitions.split_at(grown.unwrap_or(part.transitions.len()));
    let newest = found.iter().map(|it| it.to).max().unwrap_or(0);
    for (index, (node, more)) in graph.nodes.iter_mut().zip(left_out).enumerate() {
        node.more = more;
        if grown.is_some() && index > newest && !node.initial {
            node.tone = Tone::Absent;
        }
    }
    for (edge, transitions) in graph.edges.iter_mut().zip(edge_transitions(&part)) {
        if transitions[0] >= found.len() {
            edge.tone = Tone::Absent;
        }
    }
    let (essential, priority) = match grown {
        Some(_) => (
            found.last().map_or(vec![0], |step| vec![step.from, step.to]),
            later.iter().take(8).chain(found.iter().rev().take(8)).map(|it| it.to).collect(),
        ),
        None => (vec![0], keys.clone()),
    };
    PartialGraph { graph, keys, essential, priority }
}
