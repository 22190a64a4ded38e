//! What is to be drawn, before it has any geometry.

use serde::{Deserialize, Serialize};

use crate::model::Point;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// Lines of text, ready to show: names have been through `pretty` already.
    pub lines: Vec<String>,
    pub shape: Shape,
    pub initial: bool,
    pub secret: bool,
    pub tone: Tone,
    /// A few characters at the node's corner, such as a value.
    pub badge: Option<String>,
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
    pub text: String,
    /// Drawn dashed.
    pub hidden: bool,
    /// Drawn with a tick across the arrow.
    pub controllable: bool,
}
