//! Positions whose distances match those in the graph, which suits cycles and grids.
//!
//! Stress is lowered one pair at a time, with a shrinking step (Zheng, Pawar and Goodman, "Graph
//! Drawing by Stochastic Gradient Descent").

use std::f64::consts::PI;

use super::{place, spread};
use crate::draw::typeset::Caption;
use crate::draw::{Graph, Outline};
use crate::model::Point;
use crate::sorting::SharedSort;

const ROUNDS: i32 = 30;

/// Different seeds find different arrangements; odd ones are then pulled onto a grid.
pub fn positions(graph: &Graph, seed: u32) -> Vec<Point> {
    let neighbours = graph.neighbours();
    let mut points = descend(&neighbours, seed);
    orient(graph, &mut points);
    let lengths: Vec<_> = (neighbours.iter().zip(&points))
        .flat_map(|(others, at)| others.iter().map(|&other| at.distance(points[other])))
        .collect();
    // Stress stretches the edges of a grid, which would then round to uneven columns.
    let unit = (lengths.iter().sum::<f64>() / lengths.len() as f64).max(1.0);
    let pitch = pitch(graph, &neighbours) * (unit / spacing(&points)).clamp(1.0, 2.2);
    let wanted = points.iter().map(|&at| {
        let at = at * unit.recip();
        let at = if seed % 2 == 1 { Point::new(at.x.round(), at.y.round()) } else { at };
        Point::new(at.x * pitch.x, at.y * pitch.y)
    });
    place::apart(graph, wanted.collect(), pitch * if seed % 2 == 1 { 1.0 } else { 0.3 })
}

/// The side of the square that each point has to itself, were they spread evenly over a disc.
/// It is far below the length of an edge when the graph is a tangle.
fn spacing(points: &[Point]) -> f64 {
    let center = mean(points.iter().copied());
    let inertia: f64 = points.iter().map(|&at| at.distance(center).powi(2)).sum();
    (2.0 * PI * inertia).sqrt().max(1.0) / (points.len() as f64 - 1.0).max(1.0)
}

fn mean(points: impl Iterator<Item = Point>) -> Point {
    let (sum, count) =
        points.fold((Point::default(), 0.0), |(sum, count), at| (sum + at, count + 1.0));
    sum * f64::max(count, 1.0).recip()
}

/// The nodes of an arrangement, in the same order round its centre, on a ring: the clearest
/// picture of a cycle, and of a few nodes that all lead to each other. A `hub` goes in the middle.
pub fn ring(graph: &Graph, points: &[Point], hub: Option<usize>) -> Vec<Point> {
    let center = mean(points.iter().copied());
    let mut order: Vec<_> = (0..points.len()).filter(|&node| Some(node) != hub).collect();
    let count = order.len() as f64;
    order.order_by(|&a, &b| (points[a] - center).angle().total_cmp(&(points[b] - center).angle()));
    let first = order.iter().position(|&node| graph.nodes[node].initial).unwrap_or(0);
    order.rotate_left(first);
    let radius = pitch(graph, &graph.neighbours()) * (0.55 / (PI / count.max(2.0)).sin());
    let mut wanted = vec![Point::default(); points.len()];
    for (step, node) in (0..).zip(order) {
        let toward = Point::heading(PI + 2.0 * PI * f64::from(step) / count);
        wanted[node] = Point::new(toward.x * radius.x, toward.y * radius.y);
    }
    place::apart(graph, wanted, Point::new(40.0, 40.0))
}

/// The length of a level and of an upright edge: room for nodes and labels, and more in a crowd.
fn pitch(graph: &Graph, neighbours: &[Vec<usize>]) -> Point {
    let large = |sizes: Vec<Point>| {
        let pick = |mut lengths: Vec<f64>| {
            lengths.order_by(f64::total_cmp);
            lengths.get(lengths.len() * 4 / 5).copied().unwrap_or(0.0)
        };
        let (widths, heights) = sizes.iter().map(|size| (size.x, size.y)).unzip();
        Point::new(pick(widths), pick(heights))
    };
    let node = large(graph.nodes.iter().map(|n| Outline::of(n, Point::default()).size).collect());
    let label = large(graph.edges.iter().map(|edge| Caption::of(edge).size).collect());
    let degree = neighbours.iter().map(Vec::len).sum::<usize>() as f64 / neighbours.len() as f64;
    let arrows = graph.edges.len() as f64 / neighbours.len() as f64;
    let crowd = (degree / 3.0).max(arrows / 2.4).clamp(1.0, 3.0);
    let room = Point::new(label.x.max(30.0) + 52.0, label.y.max(label.x / 3.0).max(22.0) + 54.0);
    (node + room) * crowd
}

/// The same sequence on every machine, so that a plant always gets the same picture.
fn random(seed: u32) -> impl FnMut() -> u32 {
    let mut state = u64::from(seed);
    move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 32) as u32
    }
}

/// Positions in units of one edge.
fn descend(neighbours: &[Vec<usize>], seed: u32) -> Vec<Point> {
    let count = neighbours.len();
    let mut pairs = Vec::new();
    for node in 0..count {
        let mut depths = vec![usize::MAX; count];
        spread(neighbours, &[node], &mut depths);
        pairs.extend((0..node).map(|other| (node, other, depths[other])));
    }
    let diameter = pairs.iter().map(|pair| pair.2).filter(|&depth| depth < usize::MAX).max();
    // Separate parts keep just far enough apart not to mingle.
    let apart = (diameter.unwrap_or(0) as f64 * 0.6 + 1.0).max((count as f64).sqrt() * 0.6);
    let distance = |depth: usize| if depth == usize::MAX { apart } else { depth as f64 };
    let mut pairs: Vec<_> =
        pairs.into_iter().map(|(a, b, depth)| (a, b, distance(depth))).collect();

    let mut random = random(seed);
    let mut coordinate = || f64::from(random()) / f64::from(u32::MAX);
    let mut points: Vec<_> = (0..count).map(|_| Point::new(coordinate(), coordinate())).collect();
    for index in 1..pairs.len() {
        pairs.swap(index, random() as usize % (index + 1));
    }
    let first_step = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max).powi(2);
    let decay = (0.01 / first_step).powf(1.0 / f64::from(ROUNDS - 1));
    for round in 0..ROUNDS {
        let step = first_step * decay.powi(round);
        for &(a, b, distance) in &pairs {
            let between = points[b] - points[a];
            let share = (step / (distance * distance)).min(1.0) / 2.0;
            let shift = between.unit() * ((between.length() - distance) * share);
            points[a] = points[a] + shift;
            points[b] = points[b] - shift;
        }
        pairs.reverse();
    }
    points
}

/// Turns the drawing so that its edges are as level or upright as they can be, it is wider than
/// tall, and it starts at the top left, with the initial node at the origin.
fn orient(graph: &Graph, points: &mut [Point]) {
    let links = graph.edges.iter().filter(|edge| !edge.is_loop());
    // Four times an angle is the same for all four directions of a grid.
    let fourfold = links.map(|e| Point::heading(4.0 * (points[e.to] - points[e.from]).angle()));
    let axis = Point::heading(mean(fourfold).angle() / 4.0);
    let center = mean(points.iter().copied());
    let extent =
        |axis: Point| points.iter().map(|&at| (at - center).dot(axis).powi(2)).sum::<f64>();
    let axis = if extent(axis) >= extent(axis.left()) { axis } else { axis.left() };
    let start = graph.nodes.iter().position(|node| node.initial).unwrap_or(0);
    let Some(&start) = points.get(start) else { return };
    let inward = |axis: Point| axis * (center - start).dot(axis).signum();
    let (x, y) = (inward(axis), inward(axis.left()));
    points.iter_mut().for_each(|at| *at = Point::new((*at - start).dot(x), (*at - start).dot(y)));
}
