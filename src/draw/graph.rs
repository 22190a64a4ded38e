//! What is to be drawn, before it has any geometry.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Frame, Phrase, pretty, text};
use crate::model::{Event, Model, Point, State};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Only a system has any, and then each node is in one.
    pub frames: Vec<Frame>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// Lines of text, ready to show: names have been through `pretty` already.
    pub lines: Vec<Phrase>,
    pub shape: Shape,
    pub initial: bool,
    pub secret: bool,
    /// Drawn with a double ring.
    pub marked: bool,
    /// Drawn crossed out.
    pub forbidden: bool,
    pub tone: Tone,
    /// A few characters at the node's corner, such as a value.
    pub badge: Option<String>,
    /// How many of its arrows are left out, which is shown at another corner.
    pub more: usize,
    pub position: Option<Point>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    /// A state of an automaton: a circle, stretched to hold a long name.
    #[default]
    State,
    /// A Y-state.
    Square,
    /// A Z-state, or a state of a supervisor.
    Rounded,
}

/// How a node or an edge stands out. Tones differ by more than colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Plain,
    /// Part of the chosen supervisor.
    Chosen,
    Winning,
    Losing,
    Revealing,
    /// A state of a game that breaks a demand.
    Breach,
    /// An edge on the way to a node that is revealing or breaks a demand.
    Leaking,
    /// An edge that stands for a path.
    Elided,
    /// Pruned or disabled.
    Faded,
    /// Not drawn or exported, but it keeps its place so that nothing jumps when it appears.
    Absent,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The events that share this arrow, or one decision.
    pub labels: Vec<Label>,
    pub tone: Tone,
    /// As in [`crate::model::Transition`].
    pub bend: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub text: Phrase,
    /// Drawn dashed.
    pub hidden: bool,
    /// Drawn with a tick across the arrow.
    pub controllable: bool,
    /// Other automata have the event too. Drawn in a box.
    pub shared: bool,
}

impl Node {
    /// A state's flags and position, without its name.
    pub fn of_state(state: &State) -> Self {
        let &State { name: _, initial, secret, marked, forbidden, position, component: _ } = state;
        Self { initial, secret, marked, forbidden, position, ..Self::default() }
    }
}

impl Label {
    /// An event's flags, without its name.
    pub fn of_event(event: &Event) -> Self {
        Self { hidden: !event.observable, controllable: event.controllable, ..Self::default() }
    }
}

impl Graph {
    /// Node `i` is state `i`, and the transitions between two states share one edge.
    pub fn of_model(model: &Model) -> Self {
        let nodes = model.states.iter().map(|state| Node {
            lines: text::wrap(&pretty(&state.name)).into_iter().map(Phrase::from).collect(),
            ..Node::of_state(state)
        });
        let labels: Vec<_> = (model.events.iter().zip(model.owners()))
            .map(|(event, owners)| Label {
                shared: owners.len() > 1,
                // The arrow itself shows that the event is hidden.
                text: pretty(&event.name).into(),
                ..Label::of_event(event)
            })
            .collect();
        let edges = edge_transitions(model).into_iter().map(|group| {
            let transitions = group.iter().map(|&index| &model.transitions[index]);
            let first = &model.transitions[group[0]];
            Edge {
                from: first.from,
                to: first.to,
                labels: transitions.clone().map(|each| labels[each.event].clone()).collect(),
                bend: transitions.clone().find_map(|each| each.bend),
                tone: Tone::Plain,
            }
        });
        Self { nodes: nodes.collect(), edges: edges.collect(), frames: Frame::of_model(model) }
    }

    pub fn with_positions(mut self, positions: &[Point]) -> Self {
        self.nodes.iter_mut().zip(positions).for_each(|(node, &at)| node.position = Some(at));
        self
    }

    /// The graph without the styling and the badges, on which its picture does not depend.
    pub fn untoned(&self) -> Self {
        let node = |node: &Node| Node {
            tone: Tone::Plain,
            secret: false,
            forbidden: false,
            badge: None,
            more: 0,
            ..node.clone()
        };
        let edge = |edge: &Edge| Edge { tone: Tone::Plain, ..edge.clone() };
        Self {
            nodes: self.nodes.iter().map(node).collect(),
            edges: self.edges.iter().map(edge).collect(),
            frames: self.frames.clone(),
        }
    }

    /// Whether it has Y-states.
    pub(super) fn is_game(&self) -> bool {
        self.nodes.iter().any(|node| node.shape == Shape::Square)
    }

    /// The nodes that are not absent, with their indices.
    pub fn shown_nodes(&self) -> impl Iterator<Item = (usize, &Node)> {
        self.nodes.iter().enumerate().filter(|(_, node)| node.tone != Tone::Absent)
    }

    /// The edges that are not absent and have both their ends, with their indices.
    pub fn shown_edges(&self) -> impl Iterator<Item = (usize, &Edge)> {
        self.edges.iter().enumerate().filter(|(_, edge)| {
            ![edge.tone, self.nodes[edge.from].tone, self.nodes[edge.to].tone]
                .contains(&Tone::Absent)
        })
    }

    /// For each node, the other nodes that an edge joins it to, in either direction.
    pub(super) fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for edge in self.edges.iter().filter(|edge| !edge.is_loop()) {
            neighbours[edge.from].push(edge.to);
            neighbours[edge.to].push(edge.from);
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        neighbours
    }
}

impl Edge {
    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }

    /// What all the labels agree on, as (hidden, controllable). The arrow shows that much.
    pub(super) fn common_flags(&self) -> (bool, bool) {
        let all =
            |flag: fn(&Label) -> bool| !self.labels.is_empty() && self.labels.iter().all(flag);
        (all(|label| label.hidden), all(|label| label.controllable))
    }

    /// Whether the labels disagree, so that each needs a sample of its own line under it.
    pub(super) fn is_mixed(&self) -> bool {
        let common = self.common_flags();
        self.labels.iter().any(|label| (label.hidden, label.controllable) != common)
    }
}

/// For each edge of [`Graph::of_model`], the transition behind each of its labels.
pub fn edge_transitions(model: &Model) -> Vec<Vec<usize>> {
    let mut edge_between = FxHashMap::default();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (index, transition) in model.transitions.iter().enumerate() {
        let edge = *edge_between.entry((transition.from, transition.to)).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[edge].push(index);
    }
    groups
}
