//! Places for the automata of a system. Each is laid out alone, and then moved as a whole so that
//! no frames overlap.

use super::fit;
use crate::draw::frame::GAP;
use crate::draw::{Graph, Rect, route};
use crate::model::Point;
use crate::sorting::SharedSort;

/// What to do about frames that overlap.
#[derive(Clone, Copy)]
pub enum Separation {
    /// Put all of them in rows, in their order.
    Rows,
    /// Keep this one in its place, and push the others aside no further than they must go.
    Around(usize),
}

/// Positions by `lay_out`, for each frame's nodes or else for the whole graph.
pub fn by_frame(graph: &Graph, lay_out: fn(&Graph) -> Vec<Point>, how: Separation) -> Vec<Point> {
    if graph.frames.is_empty() {
        return lay_out(graph);
    }
    let mut positions = vec![Point::default(); graph.nodes.len()];
    let mut rects = Vec::new();
    let parts = graph.frames.iter().zip(graph.framed_parts()).enumerate();
    let parts: Vec<_> = parts.filter(|(_, (frame, _))| !frame.nodes.is_empty()).collect();
    for (_, (frame, part)) in &parts {
        let places = lay_out(part);
        rects.push(route(&part.clone().with_positions(&places)).bounds());
        frame.nodes.iter().zip(places).for_each(|(&node, at)| positions[node] = at);
    }
    let is_apart = (0..rects.len()).all(|a| rects[..a].iter().all(|b| !overlap(rects[a], *b)));
    let shifts = match how {
        _ if is_apart => return positions,
        Separation::Rows => in_rows(&rects),
        Separation::Around(fixed) => {
            pushed(&rects, parts.iter().position(|it| it.0 == fixed).unwrap_or(0))
        }
    };
    for ((_, (frame, _)), Point { x, y }) in parts.into_iter().zip(shifts) {
        let shift = Point::new(x.round(), y.round());
        frame.nodes.iter().for_each(|&node| positions[node] = positions[node] + shift);
    }
    positions
}

/// Frames that were moved apart are a whole gap from each other, so rounding cannot bring this back.
fn overlap(a: Rect, b: Rect) -> bool {
    a.grown(GAP / 2.0).intersects(b)
}

fn moved(rect: Rect, by: Point) -> Rect {
    Rect { min: rect.min + by, max: rect.max + by }
}

/// The shift of each frame, for the length of row at which the whole can be shown largest.
fn in_rows(rects: &[Rect]) -> Vec<Point> {
    let with_width = |width: f64| {
        let (mut corner, mut size, mut shifts) = (Point::default(), Point::default(), Vec::new());
        for rect in rects {
            if corner.x > 0.0 && corner.x + rect.width() > width {
                corner = Point::new(0.0, size.y + GAP);
            }
            shifts.push(corner - rect.min);
            let far = corner + rect.size();
            size = Point::new(size.x.max(far.x), size.y.max(far.y));
            corner.x = far.x + GAP;
        }
        (fit(size), shifts)
    };
    let longest: f64 = rects.iter().map(|rect| rect.width() + GAP).sum();
    let tries = (1..=48).map(|step| with_width(longest * f64::from(step) / 48.0));
    tries.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).unwrap_or_default()
}

/// The shift of each frame. Those nearest to the `fixed` one settle first.
fn pushed(rects: &[Rect], fixed: usize) -> Vec<Point> {
    let mut order: Vec<_> = (0..rects.len()).collect();
    order.order_by_key(|&it| {
        (it != fixed, rects[it].center().distance(rects[fixed].center()) as u64)
    });
    let (mut settled, mut shifts) = (Vec::<Rect>::new(), vec![Point::default(); rects.len()]);
    for index in order {
        // In one direction each settled frame is passed at most once.
        let escape = |way: Point| {
            let mut shift = Point::default();
            for _ in 0..settled.len() {
                let here = moved(rects[index], shift);
                let Some(other) = settled.iter().find(|&&other| overlap(here, other)) else {
                    break;
                };
                let depth = (other.max - here.min).dot(way).max((other.min - here.max).dot(way));
                shift = shift + way * (depth + GAP);
            }
            shift
        };
        let ways = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
        let escapes = ways.into_iter().map(|(x, y)| escape(Point::new(x, y)));
        shifts[index] =
            escapes.min_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default();
        settled.push(moved(rects[index], shifts[index]));
    }
    shifts
}
