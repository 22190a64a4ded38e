//! A way between the nodes, for an arrow that no single arc can carry.
//!
//! This is A* on the visibility graph of the obstacles' corners. Adding an obstacle only once the
//! search runs into it is ours.

use super::space::Space;
use crate::draw::arrow::Cubic;
use crate::draw::{Arrow, Outline};
use crate::model::Point;

/// The search gives up after this many corners, as it must when an end is walled in.
const PATIENCE: usize = 120;
/// The room that the straight legs leave; rounding the corners uses up some of it.
const MARGIN: f64 = 8.0;

struct Waypoint {
    at: Point,
    travelled: f64,
    previous: Option<usize>,
}

pub fn around(space: &Space, ends: [usize; 2]) -> Option<Arrow> {
    let [from, to] = ends.map(|end| &space.nodes[end]);
    let corners = search(space, ends)?;
    [160.0, 80.0, 40.0, 20.0, 8.0]
        .into_iter()
        .map(|radius| Arrow::along(&rounded(&corners, radius), from, to))
        .find(|arrow| space.obstacle(arrow.points(), ends, MARGIN / 2.0).is_none())
}

fn search(space: &Space, ends: [usize; 2]) -> Option<Vec<Point>> {
    let [start, goal] = ends.map(|end| space.nodes[end].center);
    // Arrows keep different distances, so that two with the same obstacle can be told apart.
    let berth = 15.0 + ((ends[0] * 3 + ends[1]) % 4) as f64 * 5.0;
    let promise = |way: &Waypoint| way.travelled + 1.3 * way.at.distance(goal);
    let mut open = vec![Waypoint { at: start, travelled: 0.0, previous: None }];
    let mut closed: Vec<Waypoint> = Vec::new();
    let mut reached = Vec::new();
    while closed.len() < PATIENCE {
        let best =
            (0..open.len()).min_by(|&a, &b| promise(&open[a]).total_cmp(&promise(&open[b])))?;
        let here = open.swap_remove(best);
        let blocker = |target| space.obstacle(leg(here.at, target), ends, MARGIN);
        let Some(first) = blocker(goal) else {
            let back = std::iter::successors(Some(&here), |way| way.previous.map(|i| &closed[i]));
            let mut corners: Vec<_> = [goal].into_iter().chain(back.map(|way| way.at)).collect();
            corners.reverse();
            return Some(corners);
        };
        let mut obstacles = vec![first];
        let mut next = 0;
        while let Some(&obstacle) = obstacles.get(next).filter(|_| next < 5) {
            next += 1;
            for at in corners(&space.nodes[obstacle], berth) {
                let is_in_end = ends.iter().any(|&end| space.nodes[end].distance(at) < MARGIN);
                if is_in_end || reached.contains(&at) {
                    continue;
                }
                match blocker(at) {
                    None => {
                        let travelled = here.travelled + here.at.distance(at) + 10.0;
                        open.push(Waypoint { at, travelled, previous: Some(closed.len()) });
                        reached.push(at);
                    }
                    Some(other) if !obstacles.contains(&other) => obstacles.push(other),
                    Some(_) => {}
                }
            }
        }
        closed.push(here);
    }
    None
}

fn leg(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = (from.distance(to) / 10.0).ceil().clamp(1.0, 600.0);
    (1..=steps as usize).map(move |step| from.lerp(to, step as f64 / steps))
}

/// An octagon round an outline, `berth` away from it.
fn corners(node: &Outline, berth: f64) -> impl Iterator<Item = Point> {
    let Outline { center, size, radius } = node.grown(berth);
    let (half, cut) = (size * 0.5, radius * (2.0 - std::f64::consts::SQRT_2));
    [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)].into_iter().flat_map(move |(x, y)| {
        [Point::new(x * half.x, y * (half.y - cut)), Point::new(x * (half.x - cut), y * half.y)]
            .map(|offset| center + offset)
    })
}

/// A line through the points, which starts to turn up to `radius` before each.
fn rounded(points: &[Point], radius: f64) -> Vec<Cubic> {
    let mut chain = Vec::new();
    let mut pen = points[0];
    for turn in points.windows(3) {
        let corner = turn[1];
        let toward = |end: Point| corner.lerp(end, (radius / corner.distance(end)).min(0.5));
        let (enter, leave) = (toward(turn[0]), toward(turn[2]));
        chain.push(Cubic::line(pen, enter));
        chain.push(Cubic([enter, enter.lerp(corner, 0.7), leave.lerp(corner, 0.7), leave]));
        pen = leave;
    }
    chain.push(Cubic::line(pen, points[points.len() - 1]));
    chain
}
