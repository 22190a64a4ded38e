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
    // Text fills its box from side to side, and would touch the tick of an upright arrow.
    let gap = gap + 4.0 * normal.x.powi(4);
    Rect::around(point + shift + normal * (gap + reach - shift.dot(normal)), size)
}

fn cost(space: &Space, label: Rect) -> f64 {
    if space.is_taken(label) {
        return COLLISION;
    }
    (8 * space.ink_in(label.grown(1.0)) + space.ink_in(label.grown(GAP - 2.0))) as f64
}

/// The freest place round the outside of a loop, by choice at its far end, and what it costs.
pub fn beyond(space: &Space, ring: &Arrow, size: Point) -> (f64, Rect) {
    let root = ring.start().lerp(ring.tip(), 0.5);
    let (apex, _) = ring.at(0.52);
    let at_apex = off(apex, (apex - root).unit(), GAP, size);
    let aside = [0.42, 0.62, 0.33, 0.72].map(|fraction| {
        let (point, direction) = ring.at(fraction);
        (3.0, off(point, direction.left(), GAP, size))
    });
    let candidates = [(0.0, at_apex)].into_iter().chain(aside).map(|choice| (choice.0, choice));
    let assess = |(price, label)| {
        let cost = cost(space, label);
        Some((cost, (price + cost, label)))
    };
    cheapest(candidates, assess).unwrap_or((COLLISION, at_apex))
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
    let assess = |candidate| {
        let label = place(candidate);
        let cost = cost(space, label);
        if cost >= COLLISION {
            return Some((cost, label));
        }
        // A label as near to another arrow as to its own could belong to either.
        let near = label.grown(GAP + 3.0);
        let ink = space.ink_in(near);
        let own = arrow.points().take_while(|_| ink > 0).filter(|&point| near.contains(point));
        Some((cost + ink.saturating_sub(own.count()) as f64, label))
    };
    cheapest(candidates, assess).unwrap_or_else(|| place((0.5, side, GAP)))
}
