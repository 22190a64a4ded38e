//! Arrows: arcs, loops and other curves, cut to fit between two outlines.

use std::f64::consts::FRAC_PI_2;

use serde::{Deserialize, Serialize};

use super::geometry::boundary;
use super::{Outline, Rect};
use crate::model::Point;

/// The direction of a loop that has no reason to be elsewhere.
pub(super) const UP: f64 = -FRAC_PI_2;
/// The room between the end of the shaft and the tip.
pub(super) const HEAD: f64 = 10.0;

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cubic(pub [Point; 4]);

impl Cubic {
    pub(super) fn line(from: Point, to: Point) -> Self {
        Self([from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to])
    }

    /// De Casteljau's construction, with a parameter of its own for each round.
    fn blossom(&self, r: f64, s: f64, t: f64) -> Point {
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (a.lerp(b, r), b.lerp(c, r), c.lerp(d, r));
        ab.lerp(bc, s).lerp(bc.lerp(cd, s), t)
    }

    fn at(&self, t: f64) -> Point {
        self.blossom(t, t, t)
    }

    fn part(&self, s: f64, t: f64) -> Self {
        Self([self.at(s), self.blossom(s, s, t), self.blossom(s, t, t), self.at(t)])
    }

    /// No less than the true length, and near it for gentle curves.
    fn length(&self) -> f64 {
        self.0.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
    }
}

/// The point of a chain of curves, each of which takes one unit of `place`.
fn point_of(chain: &[Cubic], place: f64) -> Point {
    let index = (place as usize).min(chain.len() - 1);
    chain[index].at(place - index as f64)
}

/// The first place, going from `start` to `end`, that is `margin` outside the outline.
fn exit(chain: &[Cubic], start: f64, end: f64, outline: &Outline, margin: f64) -> f64 {
    let inside = |place| outline.distance(point_of(chain, place)) < margin;
    let steps = chain.len() * 8;
    let place = |step: usize| start + (end - start) * step as f64 / steps as f64;
    (1..=steps)
        .find(|&step| !inside(place(step)))
        .map_or(end, |step| boundary(place(step - 1), place(step), inside))
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arrow {
    /// Never empty. It ends inside the head.
    shaft: Vec<Cubic>,
    tip: Point,
}

impl Arrow {
    /// The part of a chain of curves that lies between two outlines.
    pub(super) fn along(chain: &[Cubic], from: &Outline, to: &Outline) -> Self {
        let whole = chain.len() as f64;
        let tip = exit(chain, whole, 0.0, to, 1.0);
        let end = exit(chain, tip, 0.0, &Outline::dot(point_of(chain, tip)), HEAD).max(1e-3);
        let start = exit(chain, 0.0, whole, from, 0.0).min(end - 1e-3);
        let shaft = (start as usize..(end.ceil() as usize).min(chain.len())).map(|index| {
            let offset = index as f64;
            chain[index].part((start - offset).max(0.0), (end - offset).min(1.0))
        });
        Self { shaft: shaft.collect(), tip: point_of(chain, tip) }
    }

    /// A circular arc between the centres, whose middle lies `bend` to the left of straight.
    pub(super) fn arc(from: &Outline, to: &Outline, bend: f64) -> Self {
        let chord = to.center - from.center;
        if bend.abs() < 0.01 || chord.length() < 0.01 {
            return Self::along(&[Cubic::line(from.center, to.center)], from, to);
        }
        let lean = 2.0 * (2.0 * bend / chord.length()).atan();
        let pieces = (2.0 * lean.abs() / FRAC_PI_2).ceil().max(1.0);
        let turn = 2.0 * lean / pieces;
        let stride = chord.length() * (turn / 2.0).sin() / lean.sin();
        let handle = stride / (3.0 * (turn / 4.0).cos().powi(2));
        let (mut start, mut heading) = (from.center, chord.angle() - lean);
        let mut chain = Vec::new();
        for _ in 0..pieces as usize {
            let end = start + Point::heading(heading + turn / 2.0) * stride;
            let (out, back) = (Point::heading(heading), Point::heading(heading + turn));
            chain.push(Cubic([start, start + out * handle, end - back * handle, end]));
            (start, heading) = (end, heading + turn);
        }
        Self::along(&chain, from, to)
    }

    /// A loop on the side of a node that `angle` points to.
    pub(super) fn ring(node: &Outline, angle: f64) -> Self {
        let (rim, normal) = node.port(angle);
        let (root, far, wide) = (rim - normal * 16.0, rim + normal * 54.0, normal.left() * 60.0);
        Self::along(&[Cubic([root, far + wide, far - wide, root])], node, node)
    }

    /// The arrow that marks an initial node, coming from the side that `angle` points to.
    pub(super) fn entry(node: &Outline, angle: f64) -> Self {
        let (rim, normal) = node.port(angle);
        let start = rim + normal * 34.0;
        Self::along(&[Cubic::line(start, rim)], &Outline::dot(start), node)
    }

    pub fn start(&self) -> Point {
        self.shaft[0].0[0]
    }

    pub fn tip(&self) -> Point {
        self.tip
    }

    pub fn middle(&self) -> Point {
        self.at(0.5).0
    }

    pub(super) fn shaft(&self) -> &[Cubic] {
        &self.shaft
    }

    /// The direction in which the head points.
    pub(super) fn aim(&self) -> Point {
        (self.tip - self.shaft[self.shaft.len() - 1].0[3]).unit()
    }

    pub(super) fn length(&self) -> f64 {
        self.shaft.iter().map(Cubic::length).sum()
    }

    /// The point about this fraction of the way along the shaft, and the direction there.
    pub(super) fn at(&self, fraction: f64) -> (Point, Point) {
        let mut ahead = self.length() * fraction;
        let mut index = 0;
        while index + 1 < self.shaft.len() && ahead > self.shaft[index].length() {
            ahead -= self.shaft[index].length();
            index += 1;
        }
        let curve = &self.shaft[index];
        let t = (ahead / curve.length().max(1e-9)).min(1.0);
        (curve.at(t), (curve.blossom(t, t, 1.0) - curve.blossom(t, t, 0.0)).unit())
    }

    /// Points from start to tip, about nine pixels apart on any arrow of a sane length.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        let along = |curve: &Cubic| {
            let (curve, steps) = (*curve, (curve.length() / 9.0).ceil().clamp(1.0, 600.0));
            (0..steps as usize).map(move |step| curve.at(step as f64 / steps))
        };
        self.shaft.iter().flat_map(along).chain([self.tip - self.aim() * HEAD, self.tip])
    }

    pub fn bounds(&self) -> Rect {
        let samples =
            self.shaft.iter().flat_map(|curve| (0..=8).map(|i| curve.at(f64::from(i) / 8.0)));
        let dot = |point| Rect::spanning(point, point);
        samples.map(dot).fold(dot(self.tip), Rect::union).grown(6.0)
    }
}

/// The arrow to show while one is being drawn.
pub fn preview(from: &Outline, to: &Outline) -> Arrow {
    if from == to { Arrow::ring(from, UP) } else { Arrow::arc(from, to, 0.0) }
}

/// The bend that takes an arrow through a point, or the direction that turns a loop toward it.
/// A nearly straight arrow snaps straight, and a loop catches at right angles.
pub fn bend_through(from: &Outline, to: &Outline, point: Point) -> f64 {
    if from == to {
        let angle = (point - from.center).angle();
        let square = (angle / FRAC_PI_2).round() * FRAC_PI_2;
        return if (angle - square).abs() < 0.1 { square } else { angle };
    }
    let chord = to.center - from.center;
    let offset = (point - from.center).dot(chord.unit().left());
    if offset.abs() < 6.0 {
        return 0.0;
    }
    // By the inscribed angle theorem, the arc leans as far as a path through the point turns.
    let turn = (point - from.center).unit().dot((to.center - point).unit()).clamp(-1.0, 1.0).acos();
    (chord.length() / 2.0 * (turn.min(2.6) / 2.0).tan()).copysign(offset).round()
}
