//! Layers, and the order and spacing within them, from the `dagre` library, which follows
//! Sugiyama's method.
//!
//! Sizes and places are *across* the flow only. Callers space the layers themselves.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, Ranker};

/// An edge between two different nodes.
pub struct Link {
    pub from: usize,
    pub to: usize,
    /// The least number of steps that it spans.
    pub steps: usize,
    pub label_breadth: f64,
}

/// A place in a layer. A step is two layers, since labels get a layer between the nodes.
#[derive(Clone, Copy)]
pub struct Slot {
    pub layer: usize,
    pub across: f64,
}

pub struct Layers {
    pub count: usize,
    pub nodes: Vec<Slot>,
    /// For each link, its slot in each layer that it passes, and which of those is for its label.
    pub links: Vec<(Vec<Slot>, usize)>,
}

pub fn assign(breadths: &[f64], links: &[Link], gap: f64, ranker: Ranker) -> Option<Layers> {
    const THICKNESS: f64 = 10.0;
    if breadths.is_empty() {
        return None;
    }
    let mut graph = Graph::with_options(GraphOptions { multigraph: true, ..Default::default() });
    for (node, &width) in breadths.iter().enumerate() {
        let label = NodeLabel { width, height: THICKNESS, ..Default::default() };
        graph.set_node(name(node), Some(label));
    }
    for (index, link) in links.iter().enumerate() {
        let label = EdgeLabel {
            minlen: link.steps as i32,
            width: link.label_breadth.max(1.0),
            height: THICKNESS,
            labelpos: LabelPos::Center,
            ..Default::default()
        };
        graph.set_edge(name(link.from), name(link.to), Some(label), Some(&name(index)));
    }
    let options = LayoutOptions {
        nodesep: gap,
        edgesep: 12.0,
        ranker,
        tie_keep_first: true,
        ..Default::default()
    };
    dagre::layout(&mut graph, Some(options));

    let node = |index| graph.node(&name(index)).and_then(|node| node.x.zip(node.y));
    let nodes: Vec<_> = (0..breadths.len()).map(node).collect::<Option<_>>()?;
    let mut passes = Vec::new();
    for (index, link) in links.iter().enumerate() {
        let edge = graph.edge(&name(link.from), &name(link.to), Some(&name(index)))?;
        let inner = edge.points.get(1..edge.points.len().checked_sub(1)?)?;
        let label = inner.iter().position(|point| Some(point.y) == edge.y)?;
        passes.push((inner.iter().map(|point| (point.x, point.y)).collect::<Vec<_>>(), label));
    }

    let all = nodes.iter().chain(passes.iter().flat_map(|pass| &pass.0));
    let mut levels: Vec<_> = all.map(|&(_, y)| y.round() as i64).collect();
    levels.sort_unstable();
    levels.dedup();
    let slot = |&(across, y): &(f64, f64)| Slot {
        layer: levels.partition_point(|&level| level < y.round() as i64),
        across,
    };
    Some(Layers {
        count: levels.len(),
        nodes: nodes.iter().map(slot).collect(),
        links: passes
            .iter()
            .map(|(pass, label)| (pass.iter().map(slot).collect(), *label))
            .collect(),
    })
}

/// Padded, so that the order of names is the order of indices.
fn name(index: usize) -> String {
    format!("{index:05}")
}
