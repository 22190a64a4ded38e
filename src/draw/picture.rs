//! Where everything in a graph lies.

use serde::{Deserialize, Serialize};

use super::{Arrow, Graph, Outline, Rect};
use crate::model::Point;

/// The geometry of a [`Graph`], by the same indices. Tones and badges play no part in it, so they
/// can change while nothing moves.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub nodes: Vec<Outline>,
    /// For each node, its arrow from nowhere if it is initial.
    pub entries: Vec<Option<Arrow>>,
    pub edges: Vec<PlacedEdge>,
    pub frames: Vec<Rect>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlacedEdge {
    pub arrow: Arrow,
    pub label: Rect,
}

impl Picture {
    pub fn bounds(&self) -> Rect {
        self.framed(self.bounds_of(&mut (0..self.nodes.len()), &mut (0..self.edges.len())))
    }

    /// The bounds of what is not absent.
    pub fn shown_bounds(&self, graph: &Graph) -> Rect {
        let nodes = &mut graph.shown_nodes().map(|node| node.0);
        self.framed(self.bounds_of(nodes, &mut graph.shown_edges().map(|edge| edge.0)))
    }

    /// Frames hold all else.
    fn framed(&self, content: Rect) -> Rect {
        self.frames.iter().copied().reduce(Rect::union).unwrap_or(content)
    }

    pub(super) fn bounds_of(
        &self,
        nodes: &mut dyn Iterator<Item = usize>,
        edges: &mut dyn Iterator<Item = usize>,
    ) -> Rect {
        let nodes = nodes.map(|node| {
            let body = self.nodes[node].rect().grown(10.0);
            self.entries[node].as_ref().map_or(body, |entry| body.union(entry.bounds()))
        });
        let edges = edges.map(|edge| self.edges[edge].arrow.bounds().union(self.edges[edge].label));
        nodes.chain(edges).reduce(Rect::union).unwrap_or_default()
    }

    /// The node that an arrow key leads to: a near one that lies mostly in that direction.
    pub fn next_node(&self, graph: &Graph, from: usize, direction: Point) -> Option<usize> {
        let origin = self.nodes.get(from)?.center;
        let ahead = graph.shown_nodes().filter_map(|(node, _)| {
            let offset = self.nodes[node].center - origin;
            let (along, aside) = (offset.dot(direction), offset.dot(direction.left()).abs());
            (along > 1.0).then_some((node, along + 3.0 * aside))
        });
        ahead.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(node, _)| node)
    }

    /// The nearest node within `slack` of a point; of two that hold it, the one drawn on top.
    pub fn node_at(&self, point: Point, slack: f64) -> Option<usize> {
        let distances = self.nodes.iter().map(|node| node.distance(point).max(0.0)).enumerate();
        let near = distances.rev().filter(|&(_, distance)| distance <= slack);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(node, _)| node)
    }
}
