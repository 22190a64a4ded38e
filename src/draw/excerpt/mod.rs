//! A graph of any size, drawn in part: as much as fits a pane at a size that can be read.
//!
//! A [`PartialGraph`] is what is at hand of the graph, and says which nodes matter most. An
//! [`Excerpt`] is the part that is drawn. It names nodes by their keys, so it stays good while the
//! graph gains nodes or changes its tones.
//!
//! Nothing is left out unmarked. A node counts its arrows that are not drawn, and a path that is
//! too long loses its middle to one dotted arrow, which counts the nodes that it stands for.

mod fit;
mod open;
mod ranking;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::text;
use super::typeset::Caption;
use super::{Edge, Graph, Label, Node, Outline, Picture, Rect, Tone, Viewport};
use crate::model::Point;
use crate::sorting::SharedSort;
pub use ranking::ends_first;

/// The caller's name for a node, which stays the same as the graph grows.
pub type Key = usize;

/// The least scale at which an excerpt is shown. The smallest text is then over 11 px.
const READABLE: f64 = 11.1 / text::SMALL_FONT_SIZE;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PartialGraph {
    /// With at most one edge from a node to another. A node's `more` is the number of its arrows
    /// that are not at hand.
    pub graph: Graph,
    /// For each node.
    pub keys: Vec<Key>,
    /// The nodes that make the figure's point, the most needed first. The way to each from an initial node
    /// is added; to choose that way, list its nodes too, by [`ends_first`].
    pub essential: Vec<Key>,
    /// What to show next. A node comes once an arrow leads to it from one that is shown, and the
    /// nodes that are not listed follow breadth first.
    pub priority: Vec<Key>,
}

/// A way to make an excerpt. Each is too slow for the page's thread.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Cut {
    /// The most that fits a pane of this size in pixels, at [`READABLE`] or larger.
    Fit(Point),
    /// All that is at hand.
    Whole,
    /// An excerpt with the arrows from one of its nodes to these others. Nothing in it moves,
    /// and new nodes go by choice into the part of the plane that is in sight.
    Open { excerpt: Excerpt, node: Key, targets: Vec<Key>, in_sight: Rect },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Excerpt {
    /// For each node of the picture.
    pub keys: Vec<Key>,
    links: Vec<Link>,
    pub picture: Picture,
}

/// An arrow between two nodes of an excerpt.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Link {
    from: usize,
    to: usize,
    /// How many nodes it stands for. 0 for an edge of the graph.
    skipped: usize,
}

impl PartialGraph {
    pub fn cut(&self, cut: &Cut) -> Excerpt {
        match cut {
            Cut::Fit(pane) => fit::fit(self, *pane),
            Cut::Whole => fit::whole(self),
            Cut::Open { excerpt, node, targets, in_sight } => {
                open::open(self, excerpt, *node, targets, *in_sight)
                    .unwrap_or_else(|| excerpt.clone())
            }
        }
    }

    pub fn node(&self, key: Key) -> Option<&Node> {
        Some(&self.graph.nodes[self.keys.iter().position(|&other| other == key)?])
    }

    /// Whether no arrow is missing from it.
    pub fn is_complete(&self) -> bool {
        self.graph.nodes.iter().all(|node| node.more == 0)
    }

    fn indices(&self) -> FxHashMap<Key, usize> {
        self.keys.iter().enumerate().map(|(index, &key)| (key, index)).collect()
    }

    /// Some of its nodes, by index, with these arrows. `None` if it lacks one of the arrows.
    fn part(&self, nodes: &[usize], links: &[Link]) -> Option<Graph> {
        let edges: FxHashMap<_, _> =
            self.graph.edges.iter().map(|edge| ((edge.from, edge.to), edge)).collect();
        let edge = |&Link { from, to, skipped }: &Link| {
            if skipped > 0 {
                let label = Label { text: format!("{skipped} more").into(), ..Label::default() };
                return Some(Edge {
                    from,
                    to,
                    labels: vec![label],
                    tone: Tone::Elided,
                    bend: None,
                });
            }
            Some(Edge { from, to, ..abridged(edges.get(&(nodes[from], nodes[to]))?) })
        };
        Some(Graph {
            frames: Vec::new(),
            nodes: nodes.iter().map(|&node| self.graph.nodes[node].clone()).collect(),
            edges: links.iter().map(edge).collect::<Option<_>>()?,
        })
    }
}

/// An edge with no more names on it than make two or three short rows.
fn abridged(edge: &Edge) -> Edge {
    let kept = text::fitting(edge.labels.iter().map(|label| &*label.text), 260.0);
    let mut labels = edge.labels[..kept].to_vec();
    if kept < edge.labels.len() {
        let (hidden, controllable) = edge.common_flags();
        let text = format!("+{}", edge.labels.len() - kept).into();
        labels.push(Label { text, hidden, controllable, shared: false });
    }
    Edge { labels, bend: None, ..*edge }
}

impl Excerpt {
    /// What to draw with the picture, in the tones that the graph has now. `None` if the graph has
    /// lost one of the nodes or arrows, or if a text has changed its size.
    pub fn graph(&self, source: &PartialGraph) -> Option<Graph> {
        let nodes = self.nodes_in(source)?;
        let mut graph = source.part(&nodes, &self.links)?;
        let is_same = |a: Point, b: Point| a.distance(b) < 0.5;
        let fits = (graph.nodes.iter().zip(&self.picture.nodes))
            .all(|(node, at)| is_same(Outline::of(node, at.center).size, at.size))
            && (graph.edges.iter().zip(&self.picture.edges))
                .all(|(edge, placed)| is_same(Caption::of(edge).size, placed.label.size()));
        for (from, _) in self.undrawn(source) {
            graph.nodes[from].more += 1;
        }
        fits.then_some(graph)
    }

    /// Where the arrows from a node lead that are at hand and not drawn, the most telling first.
    pub fn targets_left_out(&self, source: &PartialGraph, node: Key) -> Vec<Key> {
        let undrawn = self.undrawn(source).filter(|&(from, _)| self.keys[from] == node);
        let mut targets: Vec<_> = undrawn.map(|(_, to)| to).collect();
        let ranked = || source.essential.iter().chain(&source.priority);
        targets.order_by_key(|key| ranked().position(|it| it == key).unwrap_or(usize::MAX));
        targets
    }

    pub fn index_of(&self, key: Key) -> Option<usize> {
        self.keys.iter().position(|&other| other == key)
    }

    /// Whether a pane of this size shows it at [`READABLE`] or larger.
    pub fn fits(&self, pane: Point) -> bool {
        Viewport::scale_to_fit(self.picture.bounds(), pane) >= READABLE
    }

    /// Whether it holds all that is at hand.
    pub fn is_whole(&self, source: &PartialGraph) -> bool {
        let edges = self.links.iter().filter(|link| link.skipped == 0).count();
        (self.keys.len(), edges) == (source.keys.len(), source.graph.edges.len())
    }

    fn nodes_in(&self, source: &PartialGraph) -> Option<Vec<usize>> {
        let indices = source.indices();
        self.keys.iter().map(|key| indices.get(key).copied()).collect()
    }

    /// The arrows that leave its nodes and are not drawn, each by its node and its target's key.
    fn undrawn<'a>(&self, source: &'a PartialGraph) -> impl Iterator<Item = (usize, Key)> + 'a {
        let shown: FxHashMap<_, _> =
            self.keys.iter().enumerate().map(|(i, &key)| (key, i)).collect();
        let edges = self.links.iter().filter(|link| link.skipped == 0);
        let drawn: FxHashSet<_> = edges.map(|link| (link.from, self.keys[link.to])).collect();
        (source.graph.shown_edges())
            .filter_map(move |(_, e)| Some((*shown.get(&source.keys[e.from])?, source.keys[e.to])))
            .filter(move |arrow| !drawn.contains(arrow))
    }

    fn retain_links(&mut self, keep: &[bool]) {
        let mut flags = keep.iter();
        self.links.retain(|_| flags.next() == Some(&true));
        let mut flags = keep.iter();
        self.picture.edges.retain(|_| flags.next() == Some(&true));
    }
}
