//! A diagram as a graph to draw.

use std::collections::BTreeSet;

use super::script::{Place, Step, places, removal, value};
use crate::draw::{Edge, Graph, Label, Node, Phrase, Shape, Tone, phrase};
use crate::query::Words;
use crate::query::session::Diagram;
use crate::solve::Cost;
use crate::solve::paper::{AnyInformation, InformationState};
use crate::ui::answers::Analysis;

/// A node names no more states in a set, and no more past instants, than this.
const SHOWN_STATES: usize = 10;
const SHOWN_INSTANTS: usize = 4;

/// How much of a diagram is on show.
pub enum Extent<'a> {
    /// A whole one, after these steps. What comes later keeps its place.
    Steps(&'a [Step]),
    /// A large one, with these Z-states opened.
    Opened(&'a BTreeSet<usize>),
}

pub struct Painter<'a> {
    pub analysis: &'a Analysis,
    pub diagram: &'a Diagram,
    pub extent: Extent<'a>,
    /// Whether past instants are shown as the paper's pairs, or as their delayed estimates.
    pub pairs: bool,
}

impl Painter<'_> {
    /// The graph, and the state that each of its nodes is.
    pub fn graph(&self) -> (Graph, Vec<Place>) {
        let diagram = self.diagram;
        let decisions = diagram
            .y
            .iter()
            .enumerate()
            .flat_map(|(y, state)| state.decisions.iter().map(move |&z| Step::Decide { y, z }));
        let observations = diagram.z.iter().enumerate().filter(|(z, _)| self.is_open(*z));
        let observations = observations.flat_map(|(z, state)| {
            state.observations.iter().map(move |&(event, y)| Step::Observe { z, event, y })
        });
        let moves: Vec<Step> = decisions.chain(observations).collect();
        let reached: BTreeSet<_> =
            moves.iter().chain([&Step::Start]).filter_map(|step| step.solver_input()).collect();
        let shown: Vec<_> = places(diagram).filter(|place| reached.contains(place)).collect();
        let mut graph = Graph {
            nodes: shown.iter().map(|&place| self.node(place)).collect(),
            edges: Vec::new(),
        };
        for edge in moves.into_iter().filter_map(|step| self.edge(step, &shown)) {
            match graph
                .edges
                .iter_mut()
                .find(|other| (other.from, other.to) == (edge.from, edge.to))
            {
                Some(parallel) => parallel.labels.extend(edge.labels),
                None => graph.edges.push(edge),
            }
        }
        (graph, shown)
    }

    fn is_open(&self, z: usize) -> bool {
        !matches!(self.extent, Extent::Opened(opened) if !opened.contains(&z))
    }

    fn step(&self) -> Step {
        match self.extent {
            Extent::Steps([.., last]) => *last,
            _ => Step::Supervisor,
        }
    }

    fn is_chosen(&self, place: Place) -> bool {
        self.step() == Step::Supervisor
            && self
                .diagram
                .chosen
                .iter()
                .any(|&(y, z)| place == Place::Y(y) || place == Place::Z(z))
    }

    fn is_removed(&self, place: Place) -> bool {
        removal(self.diagram, place).is_some_and(|removal| self.step().has_removed(removal))
    }

    fn tone(&self, place: Place) -> Tone {
        let is_revealing = matches!(place, Place::Z(z) if self.diagram.z[z].cost != Cost::ZERO);
        match self.extent {
            Extent::Steps(steps)
                if !steps.iter().any(|step| step.solver_input() == Some(place)) =>
            {
                Tone::Absent
            }
            _ if is_revealing && !matches!(self.step(), Step::Prune(_) | Step::Trim) => {
                Tone::Revealing
            }
            _ if self.is_removed(place) => Tone::Faded,
            Extent::Steps(_) if self.is_chosen(place) => Tone::Chosen,
            Extent::Steps(_) => Tone::Plain,
            Extent::Opened(_) => match value(self.diagram, place, Step::Values) {
                None => Tone::Plain,
                Some(value)
                    if value == Cost::Infinite
                        || self.diagram.values.y[0].is_some_and(|optimum| value > optimum) =>
                {
                    Tone::Losing
                }
                Some(_) => Tone::Winning,
            },
        }
    }

    fn node(&self, place: Place) -> Node {
        let (words, graded) = (self.analysis.words(), self.analysis.goal().is_graded());
        let (known, shape, cost, is_closed) = match place {
            Place::Y(y) => {
                (&self.diagram.y[y].known, Shape::Square, Cost::ZERO, self.diagram.y[y].has_more)
            }
            Place::Z(z) => {
                let state = &self.diagram.z[z];
                (
                    &state.known,
                    Shape::Rounded,
                    state.cost,
                    !self.is_open(z) && !state.observations.is_empty(),
                )
            }
        };
        let mut lines =
            vec![phrase!("{place} {}", words.tight_set(known.estimate(), SHOWN_STATES))];
        let past = past(words, known, self.pairs, SHOWN_STATES);
        lines.extend(past.iter().take(SHOWN_INSTANTS).cloned());
        lines.extend(
            (past.len() > SHOWN_INSTANTS)
                .then(|| format!("and {} more", past.len() - SHOWN_INSTANTS).into()),
        );
        lines.extend((graded && cost != Cost::ZERO).then(|| format!("cost {cost}").into()));
        let value = value(self.diagram, place, self.step())
            .filter(|_| graded)
            .map(|value| value.to_string());
        let badge = Some(value.unwrap_or_default() + if is_closed { "…" } else { "" })
            .filter(|badge| !badge.is_empty());
        Node {
            lines,
            shape,
            initial: place == Place::Y(0),
            tone: self.tone(place),
            badge,
            ..Node::default()
        }
    }

    fn edge(&self, step: Step, shown: &[Place]) -> Option<Edge> {
        let words = self.analysis.words();
        let (from, to, text, is_chosen) = match step {
            Step::Decide { y, z } => (
                Place::Y(y),
                Place::Z(z),
                words.decision(&self.diagram.z[z].decision),
                self.diagram.chosen.contains(&(y, z)),
            ),
            Step::Observe { z, event, y } => (Place::Z(z), Place::Y(y), words.event(event), true),
            _ => return None,
        };
        let tone = match self.extent {
            Extent::Steps(steps) if !steps.contains(&step) => Tone::Absent,
            _ if is_chosen && self.is_chosen(from) => Tone::Chosen,
            _ if self.is_removed(from) || self.is_removed(to) => Tone::Faded,
            _ => Tone::Plain,
        };
        let labels = vec![Label { text, ..Label::default() }];
        Some(Edge {
            from: shown.binary_search(&from).ok()?,
            to: shown.binary_search(&to).ok()?,
            labels,
            tone,
            ..Edge::default()
        })
    }
}

/// A line for each past instant.
pub fn past(words: Words<Phrase>, known: &AnyInformation, pairs: bool, most: usize) -> Vec<Phrase> {
    match known {
        AnyInformation::Pairs(information) if pairs => {
            information.members.iter().map(|member| words.member(member)).collect()
        }
        AnyInformation::Pairs(information) => {
            let line = |member: &crate::solve::paper::Member| {
                words.aged(words.tight_set(&member.delayed_estimate(), most), member.age)
            };
            information.members.iter().map(line).collect()
        }
        AnyInformation::Alibis(known) => known
            .alibis
            .iter()
            .map(|(age, alibi)| words.aged(words.tight_set(alibi, most), *age))
            .collect(),
    }
}
