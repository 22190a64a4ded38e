//! An observer as a graph to draw, grown as far as a step.

use std::collections::BTreeMap;

use super::ObserverDiagram;
use crate::draw::{
    Edge, Graph, Key, Label, Node, PartialGraph, Phrase, Shape, Tone, ends_first, phrase,
};
use crate::plant::EventId;
use crate::query::Words;
use crate::query::session::labels::{self, HEADING};

/// A transition, as the subset construction finds it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Discovery {
    pub from: usize,
    pub event: EventId,
    pub to: usize,
}

impl ObserverDiagram {
    /// The transitions, breadth first if the observer is whole.
    pub fn discoveries(&self) -> Vec<Discovery> {
        let states = self.states.iter().enumerate();
        let of = |from, &(event, to): &(EventId, usize)| Discovery { from, event, to };
        states.flat_map(|(from, state)| state.next.iter().map(move |it| of(from, it))).collect()
    }

    /// The graph with so many of its transitions, or else as it ends, and the nodes that must be in
    /// sight. A state's number is its key.
    pub fn graph(&self, words: Words<Phrase>, grown: Option<usize>) -> (PartialGraph, Vec<Key>) {
        let all = self.discoveries();
        let (found, later) = all.split_at(grown.unwrap_or(all.len()));
        let last = found.iter().map(|it| it.to).max().unwrap_or(0);
        let way = self.revealing.found().map(|state| self.way(state)).unwrap_or_default();
        let nodes = self.states.iter().enumerate().map(|(id, state)| {
            let name = self.name(id);
            Node {
                lines: vec![phrase!("{name} {}", labels::set(words, &state.estimate, HEADING))],
                shape: Shape::Rounded,
                initial: id == 0,
                tone: match state.is_revealing {
                    _ if id > last => Tone::Absent,
                    true => Tone::Revealing,
                    false => Tone::Plain,
                },
                more: state.more,
                ..Node::default()
            }
        });
        let mut edges = BTreeMap::<_, Edge>::new();
        for (index, &Discovery { from, event, to }) in all.iter().enumerate() {
            let is_on_way = || way.contains(&to) && self.states[to].found_by == Some((from, event));
            let tone = match grown {
                Some(count) if index >= count => Tone::Absent,
                None if is_on_way() => Tone::Leaking,
                _ => Tone::Plain,
            };
            let edge =
                edges.entry((from, to)).or_insert(Edge { from, to, tone, ..Edge::default() });
            edge.labels.push(Label { text: labels::event(words, event), ..Label::default() });
        }
        let followed = match (grown, found.last()) {
            (None, _) => [0].into_iter().chain(self.revealing.found()).collect(),
            (_, Some(step)) => vec![step.from, step.to],
            (_, None) => vec![0],
        };
        let (essential, priority) = if grown.is_some() {
            let near = later.iter().take(8).chain(found.iter().rev().take(8));
            (followed.clone(), near.map(|it| it.to).collect())
        } else {
            (ends_first(&way), (0..self.states.len()).collect())
        };
        let graph = Graph {
            nodes: nodes.collect(),
            edges: edges.into_values().collect(),
            frames: Vec::new(),
        };
        let keys = (0..self.states.len()).collect();
        (PartialGraph { graph, keys, essential, priority }, followed)
    }
}
