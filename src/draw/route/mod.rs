//! Arrows and labels for nodes that already have their places.
//!
//! The method is ours, and greedy. Each item in turn takes the best of a few candidates, given what
//! is already drawn: arrows from the shortest up, then initial arrows, loops and labels.

mod detour;
mod label;
mod space;

use std::f64::consts::{FRAC_PI_4, PI};

use rustc_hash::FxHashMap;

use super::arrow::UP;
use super::typeset::Caption;
use super::{Arrow, Edge, Graph, Outline, Picture, PlacedEdge, Rect, glyphs};
use crate::model::Point;
use crate::sorting::SharedSort;
use space::Space;

/// The room that an arrow leaves to a node that it passes.
const CLEARANCE: f64 = 9.0;
/// How far an arc may lean from straight, in degrees.
const LEANS: [f64; 7] = [14.0, 22.0, 30.0, 38.0, 47.0, 58.0, 70.0];
/// The cost of covering a node or a label, which outweighs all else.
const COLLISION: f64 = 1000.0;
/// With more edges than this, arrows avoid nothing: the search would take minutes.
const MOST_EDGES: usize = 5000;
/// Coordinates and bends beyond this are taken to be this, so that arithmetic stays finite.
const FARTHEST: f64 = 1e7;

/// Draws a graph whose nodes have positions. One that has none lies at the origin.
pub fn route(graph: &Graph) -> Picture {
    let nodes = outlines(graph);
    complete(graph, space_for(graph, &nodes), vec![None; graph.edges.len()])
}

/// Like [`route`], round the first edges, which are `drawn` already, and within a frame if it can.
/// Labels leave room for the marks on the nodes' corners.
pub(super) fn route_round(
    graph: &Graph,
    mut drawn: Vec<Option<PlacedEdge>>,
    frame: Option<Rect>,
) -> Picture {
    let nodes = outlines(graph);
    let mut space = space_for(graph, &nodes);
    space.frame = frame;
    nodes.iter().flat_map(glyphs::corners).for_each(|corner| space.reserve(corner));
    drawn.resize(graph.edges.len(), None);
    complete(graph, space, drawn)
}

/// Like [`route`], but redraws only the edges that the `moved` nodes touch: fast and steady enough
/// for each frame of a drag.
pub fn reroute(graph: &Graph, before: &Picture, moved: &[usize]) -> Picture {
    let counts = (graph.nodes.len(), graph.edges.len());
    if (before.nodes.len(), before.edges.len()) != counts
        || moved.iter().any(|&node| node >= counts.0)
    {
        return route(graph);
    }
    let nodes = outlines(graph);
    let mut has_moved = vec![false; nodes.len()];
    moved.iter().for_each(|&node| has_moved[node] = true);
    let kept = graph.edges.iter().zip(&before.edges).map(|(edge, placed)| {
        if has_moved[edge.from] || has_moved[edge.to] {
            return None;
        }
        let bounds = placed.arrow.bounds().union(placed.label).grown(CLEARANCE);
        let is_disturbed = moved.iter().map(|&node| &nodes[node]).any(|node| {
            node.rect().intersects(bounds)
                && (node.gap_to(placed.label) < 0.0
                    || placed.arrow.points().any(|point| node.distance(point) < CLEARANCE))
        });
        (!is_disturbed).then(|| placed.clone())
    });
    let kept = kept.collect();
    complete(graph, space_for(graph, &nodes), kept)
}

fn sane(number: f64) -> f64 {
    if number.is_nan() { 0.0 } else { number.clamp(-FARTHEST, FARTHEST) }
}

fn outlines(graph: &Graph) -> Vec<Outline> {
    let outline = |node: &super::Node| {
        let position = node.position.unwrap_or_default();
        Outline::of(node, Point::new(sane(position.x), sane(position.y)))
    };
    graph.nodes.iter().map(outline).collect()
}

fn space_for<'a>(graph: &Graph, nodes: &'a [Outline]) -> Space<'a> {
    if graph.edges.len() > MOST_EDGES { Space::blind(nodes) } else { Space::new(nodes) }
}

/// Draws the edges that `placed` lacks.
fn complete(graph: &Graph, mut space: Space, mut placed: Vec<Option<PlacedEdge>>) -> Picture {
    let nodes = space.nodes;
    for edge in placed.iter().flatten() {
        space.add_arrow(&edge.arrow);
        space.add_label(edge.label);
    }
    let (loops, mut links): (Vec<_>, Vec<_>) = (0..graph.edges.len())
        .filter(|&index| placed[index].is_none())
        .partition(|&index| graph.edges[index].is_loop());
    links.order_by_key(|&index| {
        let edge = &graph.edges[index];
        (edge.bend.is_none(), nodes[edge.from].center.distance(nodes[edge.to].center) as u64)
    });

    let mut sharing = FxHashMap::default();
    let pair = |edge: &Edge| (edge.from.min(edge.to), edge.from.max(edge.to));
    graph.edges.iter().for_each(|edge| *sharing.entry(pair(edge)).or_insert(0) += 1);
    let mut arrows = Vec::new();
    for &index in &links {
        let edge = &graph.edges[index];
        let arrow = link(&space, edge, sharing[&pair(edge)] > 1);
        space.add_arrow(&arrow);
        arrows.push(arrow);
    }

    let mut entries = vec![None; nodes.len()];
    for node in (0..nodes.len()).filter(|&node| graph.nodes[node].initial) {
        space.add_arrow(entries[node].insert(entry(&space, node)));
    }
    for index in loops {
        let edge = placed[index].insert(ring(&space, &graph.edges[index]));
        space.add_arrow(&edge.arrow);
        space.add_label(edge.label);
    }
    for (index, arrow) in links.into_iter().zip(arrows) {
        let label = label::beside(&space, &arrow, Caption::of(&graph.edges[index]).size);
        space.add_label(label);
        placed[index] = Some(PlacedEdge { arrow, label });
    }
    let edges = placed.into_iter().flatten().collect();
    let mut picture = Picture { nodes: nodes.to_vec(), entries, edges, frames: Vec::new() };
    picture.fit_frames(graph);
    picture
}

/// The cheapest candidate. Each has a price for being less wanted, which rises along the list, and
/// `assess` adds what its surroundings cost, or rejects it.
fn cheapest<C, T>(
    candidates: impl IntoIterator<Item = (f64, C)>,
    mut assess: impl FnMut(C) -> Option<(f64, T)>,
) -> Option<T> {
    let mut best = (f64::INFINITY, None);
    for (price, candidate) in candidates {
        if price >= best.0 {
            break;
        }
        if let Some((cost, found)) = assess(candidate).filter(|(cost, _)| price + cost < best.0) {
            best = (price + cost, Some(found));
        }
    }
    best.1
}

/// The arrow between two different nodes. One that `shares` them with another is never straight.
fn link(space: &Space, edge: &Edge, shares: bool) -> Arrow {
    let (from, to) = (&space.nodes[edge.from], &space.nodes[edge.to]);
    if let Some(bend) = edge.bend {
        return Arrow::arc(from, to, sane(bend));
    }
    let ends = [edge.from, edge.to];
    let span = from.center.distance(to.center);
    let natural = if shares { (span * 0.12).clamp(15.0, 30.0) } else { 0.0 };
    let bends = LEANS.iter().flat_map(|lean| {
        let bend = natural + span.max(120.0) / 2.0 * (lean.to_radians() / 2.0).tan();
        [(lean / 3.0, bend), (lean / 3.0 + if shares { 2.5 } else { 0.0 }, -bend)]
    });
    let arc = cheapest([(0.0, natural)].into_iter().chain(bends), |bend| {
        let arrow = Arrow::arc(from, to, bend);
        if space.is_outside(&arrow) || space.obstacle(arrow.points(), ends, CLEARANCE).is_some() {
            return None;
        }
        // A crossing is worth no bend, but it does settle which way a bend goes.
        let contacts = space.contacts(&arrow, 5.5) as f64;
        let stubby = if arrow.length() < 8.0 { 40.0 } else { 0.0 };
        let is_straight_enough = bend == natural && contacts * 9.0 < arrow.length() * 0.4;
        Some((stubby + if is_straight_enough { 0.0 } else { contacts }, arrow))
    });
    arc.or_else(|| detour::around(space, ends)).unwrap_or_else(|| Arrow::arc(from, to, natural))
}

/// What it costs to put a loop or an initial arrow of `node` here.
fn crowding(space: &Space, arrow: &Arrow, node: usize) -> f64 {
    let collides =
        space.is_outside(arrow) || space.obstacle(arrow.points(), [node; 2], 4.0).is_some();
    let near = 6 * space.contacts(arrow, 7.0) + space.contacts(arrow, 18.0);
    near as f64 + if collides { COLLISION } else { 0.0 }
}

/// Sixteen directions with their prices, from `first` and the other right angles to the odd ones.
fn sides(first: f64) -> impl Iterator<Item = (f64, f64)> {
    let eighths =
        [0.0, 4.0, 2.0, -2.0, 1.0, -1.0, 3.0, -3.0, 0.5, -0.5, 1.5, -1.5, 2.5, -2.5, 3.5, -3.5];
    (0..).zip(eighths).map(move |(rank, turn)| (f64::from(rank) * 0.5, first + turn * FRAC_PI_4))
}

fn entry(space: &Space, node: usize) -> Arrow {
    let arrow = |angle| Arrow::entry(&space.nodes[node], angle);
    let assess = |angle| Some(arrow(angle)).map(|arrow| (crowding(space, &arrow, node), arrow));
    cheapest(sides(PI), assess).unwrap_or_else(|| arrow(PI))
}

fn ring(space: &Space, edge: &Edge) -> PlacedEdge {
    let size = Caption::of(edge).size;
    let assess = |angle| {
        let arrow = Arrow::ring(&space.nodes[edge.from], angle);
        let (cost, label) = label::beyond(space, &arrow, size);
        (cost + crowding(space, &arrow, edge.from), PlacedEdge { arrow, label })
    };
    let mut placed = match edge.bend {
        Some(angle) => assess(sane(angle)).1,
        None => cheapest(sides(UP), |angle| Some(assess(angle))).unwrap_or_else(|| assess(UP).1),
    };
    if space.is_taken(placed.label) {
        placed.label = label::beside(space, &placed.arrow, size);
    }
    placed
}
