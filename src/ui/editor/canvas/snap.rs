//! Gentle snaps: into line with other states, or else onto a grid.

use crate::model::Point;

/// How near, on screen, a state must come to be lined up.
const REACH: f64 = 6.0;
pub const GRID: f64 = 15.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Snapped {
    pub at: Point,
    /// The centres that it was lined up with, in x and in y.
    pub guides: [Option<Point>; 2],
}

pub fn snap(at: Point, others: impl Iterator<Item = Point> + Clone, scale: f64) -> Snapped {
    let along = |axis: fn(Point) -> f64| {
        let gap = |other: &Point| (axis(*other) - axis(at)).abs();
        let near = others.clone().filter(|other| gap(other) * scale <= REACH);
        let guide = near.min_by(|a, b| {
            gap(a).total_cmp(&gap(b)).then(a.distance(at).total_cmp(&b.distance(at)))
        });
        let line = (axis(at) / GRID).round() * GRID;
        let free = if (line - axis(at)).abs() <= 3.0 { line } else { axis(at).round() };
        (guide.map_or(free, axis), guide)
    };
    let ((x, above), (y, beside)) = (along(|point| point.x), along(|point| point.y));
    Snapped { at: Point::new(x, y), guides: [above, beside] }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_state_wins_over_the_grid_and_a_far_one_does_not() {
        let other = Point::new(100.0, 100.0);
        let snapped = |x, y, scale| snap(Point::new(x, y), [other].into_iter(), scale);
        let lined_up = Snapped { at: Point::new(100.0, 210.0), guides: [Some(other), None] };
        assert_eq!(snapped(105.0, 208.0, 1.0), lined_up);
        assert_eq!(snapped(105.0, 217.2, 2.0).at, Point::new(105.0, 217.0));
    }
}
