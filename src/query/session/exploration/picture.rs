//! A supervisor and its closed loop as graphs to draw. A state's number is its key.

use std::collections::{BTreeMap, BTreeSet};

use super::{Exploration, Row};
use crate::draw::{Edge, Graph, Label, Node, PartialGraph, Phrase, Shape, Text, phrase};
use crate::model::{self, Model, State};
use crate::query::Words;
use crate::query::session::Form;
use crate::query::session::labels::{self, SMALL_PRINT};
use crate::solve::Cost;

impl Exploration {
    /// With a `cost`, a full supervisor's states give the budget that is left.
    pub fn supervisor_graph(&self, words: Words<Phrase>, cost: Option<Cost>) -> PartialGraph {
        let place = |id| self.rows.binary_search_by_key(&id, |row| row.id).ok();
        let mut graph = Graph::default();
        for (from, row) in self.rows.iter().enumerate() {
            let (mut arrows, mut missing) = (BTreeMap::<_, Vec<_>>::new(), BTreeSet::new());
            for &(event, to) in &row.state.next {
                let Some(to) = place(to) else {
                    missing.insert(to);
                    continue;
                };
                let controllable = words.model.events[event.index()].controllable;
                let label =
                    Label { text: labels::event(words, event), controllable, ..Label::default() };
                arrows.entry(to).or_default().push(label);
            }
            graph.nodes.push(Node {
                lines: self.lines(words, row, cost),
                shape: Shape::Rounded,
                initial: row.id == 0,
                more: missing.len(),
                ..Node::default()
            });
            let edge = |(to, labels)| Edge { from, to, labels, ..Edge::default() };
            graph.edges.extend(arrows.into_iter().map(edge));
        }
        let keys = self.rows.iter().map(|row| row.id as usize).collect();
        PartialGraph { graph, keys, ..PartialGraph::default() }
    }

    fn lines(&self, words: Words<Phrase>, row: &Row, cost: Option<Cost>) -> Vec<Phrase> {
        let (id, names) = (row.id, row.disabled.iter().map(|event| labels::event(words, event)));
        let disabled =
            Phrase::joined(labels::abridged(names, row.disabled.len(), SMALL_PRINT), ", ");
        let heading = match row.disabled.is_empty() {
            true => format!("S{id}").into(),
            false => phrase!("S{id}: disable {}", disabled),
        };
        let visit = row.first_visit.as_ref().filter(|_| self.form == Form::Full);
        let estimate = visit.map(|visit| {
            let others = if visit.estimate == row.plant_states { "" } else { " …" };
            phrase!("{}{others}", labels::set(words, &visit.estimate, SMALL_PRINT))
        });
        let budget = visit.zip(cost).and_then(|(visit, cost)| visit.budget_left(cost));
        [heading]
            .into_iter()
            .chain(estimate)
            .chain(budget.map(|it| format!("budget {it}").into()))
            .collect()
    }

    /// It is drawn as the plant that an export would hold.
    pub fn closed_loop_graph(&self, plant: &Model) -> PartialGraph {
        let mut model = Model { events: plant.events.clone(), ..Model::default() };
        for (from, pair) in self.pairs.iter().enumerate() {
            let own = &plant.states[pair.plant_state.index()];
            let name = format!("{}|S{}", own.name, pair.supervisor_state);
            model.states.push(State { name, initial: pair.is_initial, position: None, ..*own });
            let steps = pair.next.iter().map(|&(event, to)| (event.index(), to as usize));
            model
                .transitions
                .extend(steps.map(|(event, to)| model::Transition::new(from, event, to)));
        }
        let mut graph = Graph::of_model(&model);
        graph.nodes.iter_mut().zip(&self.pairs).for_each(|(node, pair)| node.more = pair.more);
        PartialGraph { graph, keys: (0..self.pairs.len()).collect(), ..PartialGraph::default() }
    }
}
