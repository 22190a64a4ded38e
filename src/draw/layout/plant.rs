//! Positions for an automaton: in layers or by stress, whichever draws it more clearly. The score
//! that decides is ours.

use dagre::Ranker;

use super::layers::{self, Link};
use super::{depths, fit, place, segments_cross, stress};
use crate::draw::typeset::Caption;
use crate::draw::{Graph, Outline, Picture, Rect, route};
use crate::model::Point;
use crate::sorting::SharedSort;

/// Up to this many edges, several arrangements are drawn and compared.
const FEW_EDGES: usize = 120;
/// Stress takes time and memory for each pair of nodes.
const MOST_FOR_STRESS: usize = 1200;

pub fn positions(graph: &Graph) -> Vec<Point> {
    let mut graph = graph.clone();
    graph.edges.iter_mut().for_each(|edge| edge.bend = None);
    let (nodes, edges) = (graph.nodes.len(), graph.edges.len());
    let mut best = if nodes > MOST_FOR_STRESS {
        place::rows(&graph)
    } else if nodes.max(edges) > FEW_EDGES {
        stress::positions(&graph, 0)
    } else {
        let best = clearest(&graph, candidates(&graph));
        let enlarged = |factor| best.iter().map(|&at| at * factor).collect();
        clearest(&graph, [1.0, 1.25, 1.6].map(enlarged).into())
    };
    let corner = best.iter().fold(Point::new(f64::MAX, f64::MAX), |corner, at| {
        Point::new(corner.x.min(at.x), corner.y.min(at.y))
    });
    for at in &mut best {
        *at = Point::new((at.x - corner.x).round(), (at.y - corner.y).round());
    }
    best
}

fn candidates(graph: &Graph) -> Vec<Vec<Point>> {
    let mut all: Vec<_> = (0..10).map(|seed| stress::positions(graph, seed)).collect();
    let ring = stress::ring(graph, &all[0], None);
    let degrees: Vec<_> = graph.neighbours().iter().map(Vec::len).collect();
    let count = degrees.len();
    // When nearly all nodes are joined, crossings cannot be avoided, and symmetry helps more.
    if count > 4 && degrees.iter().sum::<usize>() * 10 >= count * (count - 1) * 9 {
        return vec![ring];
    }
    let hub = (0..count).max_by_key(|&node| degrees[node]).filter(|&node| degrees[node] > 4);
    all.extend(hub.map(|hub| stress::ring(graph, &all[0], Some(hub))));
    all.extend([ring, place::rows(graph)]);
    all.extend(layered(graph, None));
    all.extend(layered(graph, Some(&depths(graph))));
    all
}

fn clearest(graph: &Graph, candidates: Vec<Vec<Point>>) -> Vec<Point> {
    let faults = |at: &Vec<Point>| faults(graph, &route(&graph.clone().with_positions(at))) as u64;
    candidates.into_iter().min_by_key(faults).unwrap_or_default()
}

/// Left to right: along the arrows as far as cycles allow, or else by rising depth.
fn layered(graph: &Graph, depths: Option<&[usize]>) -> Option<Vec<Point>> {
    let mut sizes: Vec<_> =
        graph.nodes.iter().map(|node| Outline::of(node, Point::default()).size).collect();
    let mut links: Vec<Link> = Vec::new();
    let mut label_widths = Vec::new();
    for edge in &graph.edges {
        let label = Caption::of(edge).size;
        if edge.is_loop() {
            sizes[edge.from].y += 50.0 + label.y;
            continue;
        }
        let mut ends = [edge.from, edge.to];
        if let Some(depths) = depths {
            ends.order_by_key(|&node| (depths[node], node));
        }
        links.push(Link { from: ends[0], to: ends[1], steps: 1, label_breadth: label.y });
        label_widths.push(label.x);
    }
    let breadths: Vec<_> = sizes.iter().map(|size| size.y).collect();
    let layers = layers::assign(&breadths, &links, 52.0, Ranker::NetworkSimplex)?;

    let mut widths = vec![30.0_f64; layers.count];
    let labels = layers.links.iter().map(|(pass, label)| &pass[*label]).zip(label_widths);
    for (slot, width) in layers.nodes.iter().zip(sizes.iter().map(|size| size.x)).chain(labels) {
        widths[slot.layer] = widths[slot.layer].max(width);
    }
    let mut end = 0.0;
    let centers: Vec<_> = (widths.iter())
        .map(|width| {
            end += width + 18.0;
            end - width / 2.0
        })
        .collect();
    Some(layers.nodes.iter().map(|slot| Point::new(centers[slot.layer], slot.across)).collect())
}

/// How hard a picture is to read, in points of which a crossing is worth thirty.
fn faults(graph: &Graph, picture: &Picture) -> f64 {
    let price = |is_so: bool, points: f64| if is_so { points } else { 0.0 };
    let depths = depths(graph);
    // An odd number of pieces, or arrows that cross at their middles would only seem to touch.
    let lines: Vec<Vec<Point>> = (picture.edges.iter())
        .map(|edge| (0..=7).map(|step| edge.arrow.at(f64::from(step) / 7.0).0).collect())
        .collect();
    let comes_round = graph.edges.iter().any(|edge| depths[edge.to] == 0 && depths[edge.from] > 1);
    let bounds: Vec<_> = picture.edges.iter().map(|edge| edge.arrow.bounds()).collect();
    let mut faults = 0.0;
    for (index, (edge, placed)) in graph.edges.iter().zip(&picture.edges).enumerate() {
        for (other, (drawn, line)) in picture.edges.iter().zip(&lines).enumerate() {
            faults += price(other < index && cross(&lines[index], line), 30.0);
            faults += price(other < index && placed.label.intersects(drawn.label), 60.0);
            let reaches = |zone: Rect| {
                bounds[other].intersects(zone) && drawn.arrow.points().any(|at| zone.contains(at))
            };
            faults += price(reaches(placed.label), 30.0);
            faults += price(other != index && reaches(placed.label.grown(8.0)), 12.0);
        }
        if !edge.is_loop() {
            let chord = picture.nodes[edge.to].center - picture.nodes[edge.from].center;
            let bend =
                placed.arrow.middle().distance(placed.arrow.start().lerp(placed.arrow.tip(), 0.5));
            let is_paired = graph.edges.iter().any(|e| (e.from, e.to) == (edge.to, edge.from));
            faults += price(bend > if is_paired { 30.0 } else { 10.0 }, 6.0 + bend / 6.0);
            faults += price(placed.arrow.length() < 40.0, 20.0)
                + (chord.length() - 220.0).max(0.0) / 30.0;
            // Level and upright arrows look deliberate, and a story that ends reads rightward.
            faults += price(chord.x.abs().min(chord.y.abs()) > 2.0, 3.0);
            let is_onward = !comes_round && depths[edge.to] > depths[edge.from];
            faults += price(is_onward && chord.x < 1.0, if chord.x < -1.0 { 5.0 } else { 3.0 });
        }
    }
    let sideways = picture.entries.iter().flatten().filter(|entry| entry.aim().x < 0.9).count();
    faults + 28.0 * sideways as f64 + 0.12 / fit(picture.bounds().size()).min(1.0 / 450.0)
}

fn cross(a: &[Point], b: &[Point]) -> bool {
    a.windows(2).any(|a| b.windows(2).any(|b| segments_cross(a, b)))
}
