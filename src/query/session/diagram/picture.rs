//! A diagram as a graph to draw.

use std::collections::{BTreeMap, BTreeSet};

use super::{Diagram, Place, Step};
use crate::draw::{
    Edge, Graph, Key, Label, Node, PartialGraph, Phrase, Shape, Text, Tone, phrase, text_width,
};
use crate::plant::StateSet;
use crate::query::Words;
use crate::query::session::labels::{self, HEADING, SMALL_PRINT};
use crate::solve::Cost;
use crate::solve::paper::{AnyInformation, InformationState};
use crate::sorting::SharedSort;

/// A node shows the pairs of no more past instants than this.
const SHOWN_PAIRS: usize = 3;

pub struct Painter<'a> {
    pub words: Words<'a, Phrase>,
    pub diagram: &'a Diagram,
    pub steps: &'a [Step],
    /// The step on show. What comes later keeps its place.
    pub now: usize,
    /// Whether past instants are shown as the paper's pairs, or as their delayed estimates.
    pub pairs: bool,
}

impl Painter<'_> {
    /// The graph, and the nodes that must be in sight.
    pub fn graph(&self) -> (PartialGraph, Vec<Key>) {
        let diagram = self.diagram;
        let is_growing = self.step().target().is_some();
        let later = &self.steps[if is_growing { self.now + 1 } else { self.steps.len() }..];
        let grown = || &self.steps[..=self.now];
        let reached: BTreeSet<_> = grown().iter().filter_map(|step| step.target()).collect();
        let node = |place| {
            let is_absent = is_growing && !reached.contains(&place);
            self.node(place, if is_absent { Tone::Absent } else { self.tone(place) })
        };
        let index = |place| match place {
            Place::Y(y) => y,
            Place::Z(z) => diagram.y.len() + z,
        };
        let mut edges = BTreeMap::<_, Edge>::new();
        for step in diagram.moves() {
            let Some((from, to)) = step.origin().zip(step.target()) else { continue };
            let edge = edges.entry((from, to)).or_insert_with(|| Edge {
                from: index(from),
                to: index(to),
                tone: if later.contains(&step) { Tone::Absent } else { self.edge_tone(from, to) },
                ..Edge::default()
            });
            edge.labels.push(Label { text: self.label(step), ..Label::default() });
        }
        let keys = |places: &[Place]| places.iter().map(|place| place.key()).collect();
        let focus = diagram.focus(self.steps, self.now);
        let graph = PartialGraph {
            graph: Graph {
                frames: Vec::new(),
                nodes: diagram.places().map(node).collect(),
                edges: edges.into_values().collect(),
            },
            keys: diagram.places().map(Place::key).collect(),
            essential: keys(&focus.essential),
            priority: keys(&focus.priority),
        };
        (graph, keys(&focus.followed))
    }

    fn step(&self) -> Step {
        self.steps[self.now]
    }

    fn is_chosen(&self, place: Place) -> bool {
        let is_in = |&(y, z): &(usize, usize)| place == Place::Y(y) || place == Place::Z(z);
        self.step() == Step::Supervisor && self.diagram.chosen.iter().any(is_in)
    }

    fn is_removed(&self, place: Place) -> bool {
        !self.diagram.tells_winners(self.step())
            && self.diagram.removal(place).is_some_and(|it| self.step().has_removed(it))
    }

    fn tone(&self, place: Place) -> Tone {
        let is_pruning = matches!(self.step(), Step::Prune(_) | Step::Trim);
        match self.diagram.wins(place).filter(|_| self.diagram.tells_winners(self.step())) {
            _ if self.diagram.is_revealing(place) && !is_pruning => Tone::Revealing,
            _ if self.diagram.breach_at(place, self.step()).is_some() && !is_pruning => {
                Tone::Breach
            }
            Some(true) => Tone::Winning,
            Some(false) => Tone::Losing,
            None if self.is_removed(place) => Tone::Faded,
            None if self.is_chosen(place) => Tone::Chosen,
            None => Tone::Plain,
        }
    }

    fn edge_tone(&self, from: Place, to: Place) -> Tone {
        let is_taken = match (from, to) {
            (Place::Y(y), Place::Z(z)) => self.diagram.chosen.contains(&(y, z)),
            _ => true,
        };
        let is_on_way = || self.diagram.way.windows(2).any(|pair| pair == [from, to]);
        if is_taken && self.is_chosen(from) {
            Tone::Chosen
        } else if self.step() == Step::Supervisor && is_on_way() {
            Tone::Leaking
        } else if self.is_removed(from) || self.is_removed(to) {
            Tone::Faded
        } else {
            Tone::Plain
        }
    }

    fn label(&self, step: Step) -> Phrase {
        match step {
            Step::Decide { z, .. } => self.diagram.decision_label(self.words, z),
            Step::Observe { event, .. } => labels::event(self.words, event),
            _ => Phrase::default(),
        }
    }

    fn node(&self, place: Place, tone: Tone) -> Node {
        let (diagram, information) = (self.diagram, self.diagram.information(place));
        let (shape, cost, more) = match place {
            Place::Y(y) => (Shape::Square, Cost::ZERO, diagram.y[y].more),
            Place::Z(z) => (Shape::Rounded, diagram.z[z].cost, 0),
        };
        let estimate = labels::set(self.words, information.estimate(), HEADING);
        let mut lines = vec![phrase!("{place} {}", estimate)];
        lines.extend(self.small_print(information, text_width(&lines[0])));
        lines.extend(
            (diagram.is_graded && cost != Cost::ZERO).then(|| format!("cost {cost}").into()),
        );
        let value = diagram.value(place, self.step()).filter(|_| diagram.is_graded);
        let badge = value.map(|value| value.to_string());
        Node { lines, shape, initial: place == Place::Y(0), tone, badge, more, ..Node::default() }
    }

    /// The past instants, as many as fit under a heading of this width, those nearest to being revealed first.
    fn small_print(&self, information: &AnyInformation, heading: f64) -> Vec<Phrase> {
        let mut sets: Vec<(StateSet, u32)> = match information {
            AnyInformation::Pairs(_) if self.pairs => {
                let mut lines = past(self.words, information);
                let more = lines.len().saturating_sub(SHOWN_PAIRS);
                lines.truncate(SHOWN_PAIRS);
                lines.extend((more > 0).then(|| format!("and {more} more").into()));
                return lines;
            }
            AnyInformation::Pairs(pairs) => {
                pairs.members.iter().map(|it| (it.delayed_estimate(), it.age)).collect()
            }
            AnyInformation::Alibis(game) => {
                game.alibis.iter().map(|(age, alibi)| (alibi.clone(), *age)).collect()
            }
        };
        let is_innocent =
            |state: &&crate::plant::StateId| !self.words.model.states[state.index()].secret;
        sets.order_by_key(|(set, _)| (set.iter().filter(is_innocent).count(), set.clone()));
        sets.dedup();
        let instant = |(set, age): &(StateSet, u32)| {
            self.words.aged(labels::set(self.words, set, SMALL_PRINT), *age)
        };
        let shown =
            labels::abridged(sets.iter().map(instant), sets.len(), heading.min(SMALL_PRINT));
        if shown.is_empty() { Vec::new() } else { vec![Phrase::joined(shown, " ")] }
    }
}

impl Diagram {
    /// The decision that leads to a Z-state, as its arrow has it.
    pub fn decision_label(&self, words: Words<Phrase>, z: usize) -> Phrase {
        labels::decision(words, &self.z[z].decision, &self.z[z].disabled)
    }
}

/// Each past instant in full: its pairs, or its alibi.
pub fn past(words: Words<Phrase>, information: &AnyInformation) -> Vec<Phrase> {
    match information {
        AnyInformation::Pairs(pairs) => pairs.members.iter().map(|it| words.member(it)).collect(),
        AnyInformation::Alibis(game) => {
            game.alibis.iter().map(|(age, alibi)| words.aged(words.set(alibi), *age)).collect()
        }
    }
}
