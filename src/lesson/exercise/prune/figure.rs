//! The whole BTS as a student sees it, and the reason for the fate of each state.

use std::collections::BTreeMap;

use crate::draw::{Edge, Graph, Label, Node, Phrase, Shape, Tone, phrase};
use crate::lesson::exercise::{Fault, words};
use crate::plant::Breach;
use crate::query::Problem;
use crate::query::session::labels;
use crate::solve::Limits;
use crate::solve::paper::{Bts, InformationState, Pruning, Removal};
use crate::sorting::SharedSort;

/// Its nodes are the Y-states and then the Z-states. Answer files hold their names, so the order in
/// which [`Bts`] numbers them must not change.
pub struct Figure {
    pub problem: Problem,
    pub bts: Bts,
    pub pruning: Pruning,
    breaches: Vec<Option<Breach>>,
}

impl Figure {
    pub const MOST_NODES: usize = 40;

    pub fn new(problem: Problem, limits: &Limits) -> Result<Self, Fault> {
        let bts = Bts::total(&problem.plant, &problem.goal, limits)?;
        let (pruning, breaches) = bts.prune_with_breaches();
        Ok(Self { problem, bts, pruning, breaches })
    }

    pub fn len(&self) -> usize {
        self.bts.y_count() + self.bts.z_count()
    }

    pub fn can_be_drawn(&self) -> bool {
        self.len() <= Self::MOST_NODES
    }

    /// The number of a node among the Z-states, unless it is a Y-state.
    pub fn z(&self, node: usize) -> Option<usize> {
        node.checked_sub(self.bts.y_count())
    }

    pub fn name(&self, node: usize) -> String {
        self.z(node).map_or_else(|| format!("Y{node}"), |z| format!("Z{z}"))
    }

    pub fn removal(&self, node: usize) -> Option<Removal> {
        self.z(node).map_or_else(|| self.pruning.y[node], |z| self.pruning.z[z])
    }

    fn round(&self, node: usize) -> Option<usize> {
        match self.removal(node) {
            Some(Removal::Round(round)) => Some(round),
            _ => None,
        }
    }

    /// The nodes that the rounds remove, the earliest first.
    pub fn removed(&self) -> Vec<usize> {
        let mut nodes: Vec<_> =
            (0..self.len()).filter(|&node| self.round(node).is_some()).collect();
        nodes.order_by_key(|&node| self.round(node));
        nodes
    }

    fn estimate(&self, node: usize) -> &crate::plant::StateSet {
        self.z(node).map_or_else(|| self.bts.y(node), |z| self.bts.z(z)).estimate()
    }

    /// Each arrow from a node: its target and its label.
    fn arrows(&self, node: usize) -> Vec<(usize, Phrase)> {
        let (bts, words) = (&self.bts, words(&self.problem));
        match self.z(node) {
            Some(z) => bts.observations[z].iter().map(|&(it, y)| (y, words.event(it))).collect(),
            None => {
                let decisions = bts.decisions[node].iter();
                decisions.map(|&z| (bts.y_count() + z, words.decision(bts.decision(z)))).collect()
            }
        }
    }

    pub fn graph(&self) -> Graph {
        let node = |node: usize| {
            let (name, z) = (self.name(node), self.z(node));
            let estimate = labels::set(words(&self.problem), self.estimate(node), labels::HEADING);
            Node {
                lines: vec![phrase!("{name} {}", estimate)],
                shape: if z.is_some() { Shape::Rounded } else { Shape::Square },
                initial: node == 0,
                tone: match z {
                    Some(z) if self.bts.is_revealing(z) => Tone::Revealing,
                    Some(z) if self.bts.breaches[z].is_some() => Tone::Breach,
                    _ => Tone::Plain,
                },
                ..Node::default()
            }
        };
        let mut edges = BTreeMap::new();
        for from in 0..self.len() {
            for (to, text) in self.arrows(from) {
                let edge =
                    edges.entry((from, to)).or_insert_with(|| Edge { from, to, ..Edge::default() });
                edge.labels.push(Label { text, ..Label::default() });
            }
        }
        Graph {
            nodes: (0..self.len()).map(node).collect(),
            edges: edges.into_values().collect(),
            ..Graph::default()
        }
    }

    /// For a node that a round removes.
    pub fn why_removed(&self, node: usize) -> Phrase {
        let name = self.name(node);
        let Some(z) = self.z(node) else {
            return format!(
                "{name} has to go: each of its decisions leads to a state that is gone."
            )
            .into();
        };
        if self.bts.is_revealing(z) {
            return format!("{name} has to go: it is revealing.").into();
        }
        if let Some(breach) = self.breaches[z] {
            return phrase!("{name} has to go: there, {}.", words(&self.problem).breach(breach));
        }
        let lost =
            self.arrows(node).into_iter().min_by_key(|it| self.round(it.0).unwrap_or(usize::MAX));
        let (target, event) = lost.expect("it has lost an observation");
        let target = self.name(target);
        phrase!(
            "{name} has to go: the plant can show {} there, which leads to {target}, and that is gone.",
            event
        )
    }

    /// Whether the rules would remove a node, given the ones that are `struck`.
    pub fn follows_from(&self, node: usize, struck: &[bool]) -> bool {
        let mut targets = self.arrows(node).into_iter().map(|arrow| struck[arrow.0]);
        if self.z(node).is_some() { targets.any(|is| is) } else { targets.all(|is| is) }
    }

    /// For a node of T*.
    pub fn why_kept(&self, node: usize, struck: &[bool]) -> Phrase {
        let name = self.name(node);
        if self.z(node).is_some() {
            return format!("{name} stays: it is not revealing, and none of its observations leads to a state that has to go.").into();
        }
        let kept = self.arrows(node).into_iter().filter(|arrow| self.removal(arrow.0).is_none());
        let (target, decision) =
            kept.min_by_key(|it| struck[it.0]).expect("T* has a decision everywhere");
        let target = self.name(target);
        phrase!(
            "{name} stays: the supervisor chooses there, and {} leads to {target}, which stays.",
            decision
        )
    }
}
