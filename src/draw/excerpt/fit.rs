//! The first excerpt of a graph: the whole if it fits, and otherwise ever fewer nodes until they do.

use super::ranking::Ranking;
use super::{Excerpt, Link, PartialGraph, READABLE};
use crate::draw::layout::pack;
use crate::draw::route::route_round;
use crate::draw::{Direction, Graph, Rect, Viewport, layout};
use crate::model::Point;

/// A larger graph is not tried whole. More nodes than this make a poor figure even where they fit.
const MOST_WHOLE: usize = 22;
/// How many nodes are shown of a larger graph, unless more are essential.
const USUAL: usize = 16;
/// Down to this many, nodes are left out before any arrow between those that are shown.
const DOZEN: usize = 12;
/// The most arrows for each node, above a dozen nodes and from there down.
const DENSITY: (f64, f64) = (1.6, 2.6);
/// The ordinary layout of an automaton is the better one, and quick, up to this many edges.
const FEW_EDGES: usize = 14;
/// Signs and counts stand this far out from a node.
const RIM: f64 = 11.0;

pub fn whole(source: &PartialGraph) -> Excerpt {
    let nodes: Vec<_> = (0..source.keys.len()).collect();
    let edges = source.graph.edges.iter();
    let links: Vec<_> = edges.map(|e| Link { from: e.from, to: e.to, skipped: 0 }).collect();
    let graph = source.part(&nodes, &links).unwrap_or_default();
    Excerpt { keys: source.keys.clone(), links, picture: layout(&graph, Direction::Auto) }
}

pub fn fit(source: &PartialGraph, pane: Point) -> Excerpt {
    let graph = &source.graph;
    let total = graph.nodes.len();
    if total <= MOST_WHOLE && (graph.is_game() || graph.edges.len() <= FEW_EDGES) {
        let whole = whole(source);
        if whole.fits(pane) && whole.clear_links(None).iter().all(|&it| it) {
            return whole;
        }
    }
    let ranking = Ranking::new(source);
    let most = ranking.essential.clamp(USUAL, MOST_WHOLE).min(total);
    let fewer = (DOZEN + 1..=most).rev().step_by(2);
    // The count that matters most gets several tries, each from another seed.
    let least = [DOZEN.min(total); 4].into_iter().chain((1..DOZEN.min(total)).rev());
    let mut counts: Vec<_> = fewer.chain(least).collect();
    if (most + 1..=MOST_WHOLE).contains(&total) {
        counts.insert(0, total);
    }
    let attempt = |(seed, count)| packed(source, &ranking, count, pane, seed);
    (0..).zip(counts).find_map(attempt).unwrap_or_else(|| alone(source, &ranking))
}

fn packed(
    source: &PartialGraph,
    ranking: &Ranking,
    count: usize,
    pane: Point,
    seed: u64,
) -> Option<Excerpt> {
    let (nodes, room) = (ranking.first(count), Viewport::room(pane, READABLE));
    let (mut links, mut needed) = ranking.links(&nodes);
    if count > DOZEN {
        needed = links.len();
        if needed as f64 > DENSITY.0 * count as f64 {
            return None;
        }
    }
    links.truncate(needed.max((DENSITY.1 * DOZEN as f64) as usize));
    let graph = source.part(&nodes, &links)?;
    let rim = Point::new(RIM, RIM);
    let positions = pack::within(&graph, room - rim * 2.0, seed)?;
    let frame = Rect::spanning(rim * -1.0, room - rim);
    let picture = route_round(&graph.with_positions(&positions), Vec::new(), Some(frame));
    let keys = nodes.iter().map(|&node| source.keys[node]).collect();
    let mut excerpt = Excerpt { keys, links, picture };
    let is_clear = excerpt.clear_links(Some(frame));
    excerpt.retain_links(&is_clear);
    (excerpt.fits(pane) && is_clear[..needed].iter().all(|&it| it)).then_some(excerpt)
}

/// For a pane in which not even one node fits.
fn alone(source: &PartialGraph, ranking: &Ranking) -> Excerpt {
    let nodes = ranking.first(1);
    let graph: Graph = source.part(&nodes, &[]).unwrap_or_default();
    let keys = nodes.iter().map(|&node| source.keys[node]).collect();
    Excerpt { keys, links: Vec::new(), picture: route_round(&graph, Vec::new(), None) }
}

impl Excerpt {
    /// For each arrow, whether it keeps within the frame, and off the nodes and earlier labels.
    pub(super) fn clear_links(&self, frame: Option<Rect>) -> Vec<bool> {
        let (picture, mut is_clear) = (&self.picture, Vec::new());
        for placed in &picture.edges {
            let bounds = placed.arrow.bounds().union(placed.label);
            let covers_node = picture.nodes.iter().any(|node| {
                node.rect().intersects(bounds)
                    && (node.rect().intersects(placed.label)
                        || placed.arrow.points().any(|point| node.distance(point) < -1.0))
            });
            let mut earlier = picture.edges.iter().zip(&is_clear).filter(|(_, kept)| **kept);
            let covers_label = earlier.any(|(other, _)| other.label.intersects(placed.label));
            let is_inside = frame.is_none_or(|frame| frame.holds(bounds));
            is_clear.push(is_inside && !covers_node && !covers_label);
        }
        is_clear
    }
}
