//! Where an arrow's label goes.

use super::{COLLISION, Space, cheapest};
use crate::draw::{Arrow, Rect};
use crate::model::Point;

/// The room between an arrow and its label, which clears the tick.
const GAP: f64 = 6.0;

/// The box that lies `gap` from a point of an arrow, on the side that `normal` points to.
fn off(point: Point, normal: Point, gap: f64, size: Point) -> Rect {
    // On a slope the box offers its corner. Sliding there gradually keeps a drag smooth.
    let lean = |part: f64| (part * 2.5).clamp(-1.0, 1.0);
    let shift = Point::new(lean(normal.x) * size.x, lean(normal.y) * size.y) * 0.5;
    let reach = (normal.x.abs() * size.x + normal.y.abs() * size.y) / 2.0;
    let corner_slack = 5.0 * (normal.x * normal.y).abs();
    Rect::around(point + shift + normal * (gap + reach - shift.dot(normal) - corner_slack), size)
}

pub fn cost(space: &Space, label: Rect) -> f64 {
    if space.is_taken(label) {
        return COLLISION;
    }
    (8 * space.ink_in(label.grown(1.0)) + space.ink_in(label.grown(GAP - 2.0))) as f64
}

/// The place at the far end of a loop.
pub fn beyond(ring: &Arrow, size: Point) -> Rect {
    let root = ring.start().lerp(ring.tip(), 0.5);
    let (apex, _) = ring.at(0.52);
    off(apex, (apex - root).unit(), GAP, size)
}

/// The freest place along an arrow: by choice at the middle, outside its bend or else above it.
pub fn beside(space: &Space, arrow: &Arrow, size: Point) -> Rect {
    let (middle, direction) = arrow.at(0.5);
    let bulge = (middle - arrow.start().lerp(arrow.tip(), 0.5)).dot(direction.left());
    let upward = direction.left().dot(Point::new(0.3, -1.0));
    let side = if bulge.abs() > 1.0 { bulge.signum() } else { upward.signum() };
    let place = |(fraction, side, gap): (f64, f64, f64)| {
        let (point, direction) = arrow.at(fraction);
        off(point, direction.left() * side, gap, size)
    };
    // A label strays from its arrow only when the other choice is to cover something.
    let gaps = [(0.0, GAP), (200.0, 18.0), (400.0, 34.0), (600.0, 56.0)];
    let fractions = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9];
    let candidates = gaps.into_iter().flat_map(|(price, gap)| {
        (0..).zip(fractions).flat_map(move |(rank, fraction)| {
            let price = price + f64::from(rank);
            [(price, (fraction, side, gap)), (price + 0.9, (fraction, -side, gap))]
        })
    });
    let assess = |candidate| Some(place(candidate)).map(|label| (cost(space, label), label));
    cheapest(candidates, assess).unwrap_or_else(|| place((0.5, side, GAP)))
}
