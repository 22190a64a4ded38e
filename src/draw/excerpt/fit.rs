//! The first excerpt of a graph: the whole if it fits, and otherwise ever fewer nodes until they do.

use super::ranking::Ranking;
use super::{Excerpt, Link, PartialGraph, READABLE};
use crate::draw::layout::{pack, segments_cross};
use crate::draw::route::route_round;
use crate::draw::{Direction, Graph, PlacedEdge, Rect, Viewport, layout};
use crate::model::Point;

/// A larger graph is not tried whole. More nodes than this make a poor figure even where they fit.
const MOST_WHOLE: usize = 22;
/// How many nodes are shown of a larger graph, unless more are essential.
const USUAL: usize = 16;
/// Down to this many, nodes are left out before any arrow between those that are shown.
const DOZEN: usize = 12;
/// The most arrows for each node, in a part of a graph and in the whole of one.
const DENSITY: (f64, f64) = (1.6, 2.8);
/// How many arrangements of a dozen nodes or fewer are compared.
const SEEDS: u64 = 5;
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
    let attempt = |count, seed| packed(source, &ranking, count, pane, seed);
    let most = ranking.essential.clamp(USUAL, MOST_WHOLE).min(total);
    let all = (most + 1..=MOST_WHOLE).contains(&total).then_some(total);
    let counts = all.into_iter().chain((DOZEN + 1..=most).rev().step_by(2));
    // Only the whole graph, or the whole of its essential part, is worth a crossing.
    let is_plain = |(tangle, it): &(usize, Excerpt)| {
        *tangle <= usize::from(it.keys.len() == total || it.keys.len() <= ranking.essential)
    };
    let tries = counts.flat_map(|count| [(count, 0), (count, 1)]);
    let large = tries.filter_map(|(count, seed)| attempt(count, seed)).find(is_plain);
    let best_of = |count| {
        let mut best: Option<(usize, Excerpt)> = None;
        for found in (0..SEEDS).filter_map(|seed| attempt(count, seed)) {
            best = best.into_iter().chain([found]).min_by_key(|it| it.0);
            if matches!(best, Some((0, _))) {
                break;
            }
        }
        best
    };
    let found = large.or_else(|| (1..=DOZEN.min(total)).rev().find_map(best_of));
    found.map_or_else(|| alone(source, &ranking), |(_, excerpt)| excerpt)
}

/// An excerpt of so many nodes, if they fit, and how tangled it is: its crossings, and more for
/// each arrow that it had to leave out.
fn packed(
    source: &PartialGraph,
    ranking: &Ranking,
    count: usize,
    pane: Point,
    seed: u64,
) -> Option<(usize, Excerpt)> {
    let (nodes, room) = (ranking.first(count), Viewport::room(pane, READABLE));
    let (mut links, needed) = ranking.links(&nodes);
    let is_all = count == source.keys.len();
    let most = if is_all { DENSITY.1 } else { DENSITY.0 } * count as f64;
    if count > DOZEN && links.len() as f64 > most {
        return None;
    }
    links.truncate(needed.max(most.max(DENSITY.0 * DOZEN as f64) as usize));
    let graph = source.part(&nodes, &links)?;
    let rim = Point::new(RIM, RIM);
    let positions = pack::within(&graph, room - rim * 2.0, seed)?;
    let frame = Rect::spanning(rim * -1.0, room - rim);
    let picture = route_round(&graph.with_positions(&positions), Vec::new(), Some(frame));
    let keys = nodes.iter().map(|&node| source.keys[node]).collect();
    let mut excerpt = Excerpt { keys, links, picture };
    let is_clear = excerpt.clear_links(Some(frame));
    excerpt.retain_links(&is_clear);
    let tangle = excerpt.crossings() + 3 * (is_clear.len() - excerpt.links.len());
    (excerpt.fits(pane) && is_clear[..needed].iter().all(|&it| it)).then_some((tangle, excerpt))
}

/// For a pane in which not even one node fits.
fn alone(source: &PartialGraph, ranking: &Ranking) -> Excerpt {
    let nodes = ranking.first(1);
    let graph: Graph = source.part(&nodes, &[]).unwrap_or_default();
    let keys = nodes.iter().map(|&node| source.keys[node]).collect();
    Excerpt { keys, links: Vec::new(), picture: route_round(&graph, Vec::new(), None) }
}

/// Whether one edge's arrow runs through the text of another's label.
fn strikes(edge: &PlacedEdge, other: &PlacedEdge) -> bool {
    let text = other.label.grown(-2.0);
    edge.arrow.bounds().intersects(text) && edge.arrow.points().any(|point| text.contains(point))
}

impl Excerpt {
    fn crossings(&self) -> usize {
        // An odd number of pieces, or arrows that cross at their middles would only seem to touch.
        let line = |edge: &PlacedEdge| [0.0, 0.2, 0.4, 0.6, 0.8, 1.0].map(|at| edge.arrow.at(at).0);
        let lines: Vec<_> = self.picture.edges.iter().map(line).collect();
        let cross = |a: &[Point], b: &[Point]| {
            a.windows(2).any(|a| b.windows(2).any(|b| segments_cross(a, b)))
        };
        let earlier = |index| lines[..index].iter().filter(|it| cross(*it, &lines[index])).count();
        (0..lines.len()).map(earlier).sum()
    }

    /// For each arrow, whether it keeps within the frame, off the nodes, and clear of earlier
    /// arrows' labels as they are of its own.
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
            let covers_label = earlier.any(|(other, _)| {
                other.label.intersects(placed.label)
                    || strikes(other, placed)
                    || strikes(placed, other)
            });
            let is_inside = frame.is_none_or(|frame| frame.holds(bounds));
            is_clear.push(is_inside && !covers_node && !covers_label);
        }
        is_clear
    }
}
