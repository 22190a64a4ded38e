//! A game graph in layers. Arrows run straight through each layer, in a lane of their own, and
//! change lanes only in the gaps, so none can cross a node or a label.
//!
//! The work is done with x along the flow and y across it, and turned at the end. The lanes are
//! ours.

use std::f64::consts::PI;

use dagre::Ranker;

use super::gather::gather;
use super::layers::{self, Layers, Link, Slot};
use super::{Direction, depths, fit};
use crate::draw::arrow::{Cubic, UP};
use crate::draw::typeset::Caption;
use crate::draw::{Arrow, Edge, Graph, Outline, Picture, PlacedEdge, Rect};
use crate::model::Point;
use crate::sorting::SharedSort;

/// The most layers that the edges may pass in all: the library's time grows faster than that sum.
const MOST_STEPS: usize = 2500;
/// Up to this many, there is time to try both directions.
const FEW_STEPS: usize = 150;
/// A graph broader than this is seen only in part.
const BROAD: f64 = 1100.0;
const NODE_GAP: f64 = 24.0;
const LABEL_GAP: f64 = 5.0;

/// `None` if the graph has a loop, or is too large to layer.
pub fn draw(graph: &Graph, direction: Direction) -> Option<Picture> {
    let depths = depths(graph);
    let steps: usize = graph.edges.iter().map(|e| depths[e.from].abs_diff(depths[e.to])).sum();
    if steps.max(graph.nodes.len()) > MOST_STEPS || graph.edges.iter().any(|edge| edge.is_loop()) {
        return None;
    }
    let toward = |down| Flow::new(graph, &depths, down).map(|flow| flow.picture());
    match direction {
        Direction::Down => toward(true),
        Direction::Auto if steps <= FEW_STEPS => {
            let (right, down) = (toward(false)?, toward(true)?);
            // Either way will do for a small graph, and one that grows should not turn at once.
            let zoom = |picture: &Picture| fit(picture.bounds().size()).min(1.0 / 600.0);
            Some(if zoom(&down) > zoom(&right) { down } else { right })
        }
        Direction::Right | Direction::Auto => toward(false),
    }
}

struct Flow<'a> {
    graph: &'a Graph,
    down: bool,
    sizes: Vec<Point>,
    label_sizes: Vec<Point>,
    links: Vec<Link>,
    layers: Layers,
}

fn turned(point: Point, down: bool) -> Point {
    if down { Point::new(point.y, point.x) } else { point }
}

impl<'a> Flow<'a> {
    fn new(graph: &'a Graph, depths: &[usize], down: bool) -> Option<Self> {
        let size = |node| turned(Outline::of(node, Point::default()).size, down);
        let sizes: Vec<_> = graph.nodes.iter().map(size).collect();
        let label_sizes: Vec<_> =
            graph.edges.iter().map(|edge| turned(Caption::of(edge).size, down)).collect();
        let link = |(edge, label): (&Edge, &Point)| {
            let mut ends = [edge.from, edge.to];
            ends.order_by_key(|&node| (depths[node], node));
            let [from, to] = ends;
            // The arrow takes the middle of the label's slot, so the label gets half.
            let label_breadth = 2.0 * (label.y + LABEL_GAP) - 10.0;
            Link { from, to, steps: (depths[to] - depths[from]).max(1), label_breadth }
        };
        let links: Vec<_> = graph.edges.iter().zip(&label_sizes).map(link).collect();
        let breadths: Vec<_> = sizes.iter().map(|size| size.y).collect();
        let mut layers = layers::assign(&breadths, &links, NODE_GAP, Ranker::TightTree)?;
        if layers.nodes.iter().any(|slot| slot.across > BROAD) {
            gather(&mut layers, &breadths, &links, NODE_GAP);
        }
        Some(Self { graph, down, sizes, label_sizes, links, layers })
    }

    /// Each link's slots from end to end. Links that share a side of a node spread along it.
    fn lanes(&self) -> Vec<Vec<Slot>> {
        let nodes = &self.layers.nodes;
        let mut lanes = Vec::new();
        let mut sides = vec![[Vec::new(), Vec::new()]; nodes.len()];
        for (index, (link, (pass, _))) in self.links.iter().zip(&self.layers.links).enumerate() {
            lanes.push([&[nodes[link.from]], &pass[..], &[nodes[link.to]]].concat());
            sides[link.from][0].push((pass[0].across, index, 0));
            sides[link.to][1].push((pass[pass.len() - 1].across, index, pass.len() + 1));
        }
        for (node, sides) in sides.iter_mut().enumerate() {
            for side in sides {
                side.order_by(|a, b| a.0.total_cmp(&b.0));
                let room = (self.sizes[node].y - 20.0) / 2.0;
                let pitch = (2.0 * room / side.len() as f64).min(18.0);
                let mut least = -room;
                for (rank, &(toward, link, end)) in side.iter().enumerate() {
                    // As near as it can get to where it is going, leaving room for the rest.
                    let most = room - pitch * (side.len() - 1 - rank) as f64;
                    let offset = (toward - nodes[node].across).max(least).min(most);
                    lanes[link][end].across += offset;
                    least = offset + pitch;
                }
            }
        }
        lanes
    }

    /// Where each layer begins and ends along the flow. A gap is wider where arrows swerve far.
    fn bands(&self, lanes: &[Vec<Slot>]) -> Vec<(f64, f64)> {
        // Room for a sign or a badge on any node, since they come and go. They stand out most on top.
        let margins = if self.down { 24.0 } else { 8.0 };
        let mut thickness = vec![0.0_f64; self.layers.count];
        let mut thicken =
            |slot: &Slot, to: f64| thickness[slot.layer] = thickness[slot.layer].max(to);
        for (slot, size) in self.layers.nodes.iter().zip(&self.sizes) {
            thicken(slot, size.x + margins);
        }
        for ((pass, label), size) in self.layers.links.iter().zip(&self.label_sizes) {
            thicken(&pass[*label], size.x);
        }
        let mut swerve = vec![0.0_f64; self.layers.count];
        for pair in lanes.iter().flat_map(|lane| lane.windows(2)) {
            let layer = pair[0].layer;
            swerve[layer] = swerve[layer].max((pair[0].across - pair[1].across).abs());
        }
        let mut start = 0.0;
        let band = |(thickness, swerve): (&f64, &f64)| {
            let band = (start, start + thickness);
            start = band.1 + (6.0 + 2.0 * swerve.sqrt()).min(160.0);
            band
        };
        thickness.iter().zip(&swerve).map(band).collect()
    }

    fn picture(&self) -> Picture {
        let lanes = self.lanes();
        let bands = self.bands(&lanes);
        let middle = |slot: &Slot| {
            let (start, end) = bands[slot.layer];
            Point::new((start + end) / 2.0, slot.across)
        };
        let nodes: Vec<_> = (self.graph.nodes.iter().zip(&self.layers.nodes))
            .map(|(node, slot)| Outline::of(node, turned(middle(slot), self.down)))
            .collect();
        let entries = (self.graph.nodes.iter().zip(&nodes))
            .map(|(node, at)| {
                node.initial.then(|| Arrow::entry(at, if self.down { UP } else { PI }))
            })
            .collect();
        let edges = self.graph.edges.iter().enumerate().map(|(index, edge)| {
            let lane = &lanes[index];
            let mut chain = chain(lane, &bands, middle(&lane[0]), middle(&lane[lane.len() - 1]));
            if self.links[index].from != edge.from {
                chain.reverse();
                chain.iter_mut().for_each(|curve| curve.0.reverse());
            }
            chain.iter_mut().for_each(|curve| curve.0 = curve.0.map(|at| turned(at, self.down)));
            let size = self.label_sizes[index];
            let aside =
                if self.down { size.y / 2.0 + LABEL_GAP + 3.0 } else { -size.y / 2.0 - LABEL_GAP };
            let center = middle(&lane[self.layers.links[index].1 + 1]) + Point::new(0.0, aside);
            PlacedEdge {
                arrow: Arrow::along(&chain, &nodes[edge.from], &nodes[edge.to]),
                label: Rect::around(turned(center, self.down), turned(size, self.down)),
            }
        });
        Picture { edges: edges.collect(), nodes, entries, frames: Vec::new() }
    }
}

/// The curves along a lane: straight while it keeps its place, and an S where it does not.
fn chain(lane: &[Slot], bands: &[(f64, f64)], start: Point, end: Point) -> Vec<Cubic> {
    let mut chain = Vec::new();
    let mut pen = start;
    for pair in lane.windows(2).filter(|pair| (pair[0].across - pair[1].across).abs() > 0.01) {
        let leave = Point::new(bands[pair[0].layer].1, pair[0].across);
        let enter = Point::new(bands[pair[1].layer].0, pair[1].across);
        let handle = Point::new((enter.x - leave.x) * 0.55, 0.0);
        chain.push(Cubic::line(pen, leave));
        chain.push(Cubic([leave, leave + handle, enter - handle, enter]));
        pen = enter;
    }
    chain.push(Cubic::line(pen, end));
    chain
}
