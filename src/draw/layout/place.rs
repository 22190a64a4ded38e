//! Free places for nodes, near where they are wanted.

use rustc_hash::FxHashMap;

use super::{depths, spread};
use crate::draw::{Graph, Outline, Rect};
use crate::model::Point;
use crate::sorting::SharedSort;

/// The least room between two nodes that we place: enough for an arrow and a short label.
const ROOM: f64 = 44.0;

fn sizes(graph: &Graph) -> Vec<Point> {
    graph.nodes.iter().map(|node| Outline::of(node, Point::default()).size).collect()
}

fn largest(sizes: &[Point]) -> Point {
    sizes.iter().fold(Point::default(), |a, b| Point::new(a.x.max(b.x), a.y.max(b.y)))
}

/// The nodes placed so far, in cells so large that only the next cell can hold one too near.
struct Floor {
    cell: Point,
    cells: FxHashMap<(i64, i64), Vec<Rect>>,
}

impl Floor {
    fn new(sizes: &[Point]) -> Self {
        Self { cell: largest(sizes) + Point::new(ROOM, ROOM), cells: FxHashMap::default() }
    }

    fn key(&self, at: Point) -> (i64, i64) {
        let index = |place: f64| i64::from(place.floor() as i32);
        (index(at.x / self.cell.x), index(at.y / self.cell.y))
    }

    fn add(&mut self, at: Point, size: Point) {
        self.cells.entry(self.key(at)).or_default().push(Rect::around(at, size));
    }

    fn near(&self, at: Point) -> impl Iterator<Item = &Rect> {
        let (x, y) = self.key(at);
        let keys = (x - 1..=x + 1).flat_map(move |x| (y - 1..=y + 1).map(move |y| (x, y)));
        keys.filter_map(|key| self.cells.get(&key)).flatten()
    }

    /// Takes the free place nearest to `wanted` on a lattice through it; rightward wins a tie.
    fn claim(&mut self, wanted: Point, size: Point, pitch: Point) -> Point {
        let is_free = |at: &Point| {
            let body = Outline { center: *at, size, radius: 0.0 };
            self.near(*at).all(|&other| body.gap_to(other) >= ROOM * 0.75)
        };
        let in_ring = |ring: i32| {
            let sides = (-ring..=ring).flat_map(|i| [(ring, i), (i, ring), (i, -ring), (-ring, i)]);
            let mut steps: Vec<_> = sides.collect();
            steps.order_by_key(|&(x, y)| (x * x + y * y, -x, -y));
            let offset = |(x, y)| Point::new(f64::from(x) * pitch.x, f64::from(y) * pitch.y);
            steps.into_iter().map(|step| wanted + offset(step)).find(is_free)
        };
        let at = (0..100).find_map(in_ring).unwrap_or(wanted);
        self.add(at, size);
        at
    }
}

/// The wanted positions, except that a node too near an earlier one steps aside by `pitch`.
pub fn apart(graph: &Graph, wanted: Vec<Point>, pitch: Point) -> Vec<Point> {
    let sizes = sizes(graph);
    let mut floor = Floor::new(&sizes);
    wanted.into_iter().zip(sizes).map(|(at, size)| floor.claim(at, size, pitch)).collect()
}

/// Puts each node that has no position beside a neighbour, or below the rest if it has none.
pub fn fill(graph: &Graph, mut given: Vec<Option<Point>>) -> Vec<Point> {
    let (sizes, neighbours) = (sizes(graph), graph.neighbours());
    let mut floor = Floor::new(&sizes);
    let placed: Vec<_> = (0..given.len()).filter(|&node| given[node].is_some()).collect();
    given.iter().zip(&sizes).for_each(|(at, &size)| at.iter().for_each(|&at| floor.add(at, size)));
    let left = given.iter().flatten().map(|at| at.x).reduce(f64::min).unwrap_or(0.0);
    let below = given.iter().flatten().map(|at| at.y + 110.0).reduce(f64::max).unwrap_or(0.0);

    let mut depths = vec![usize::MAX; given.len()];
    let mut order = spread(&neighbours, &placed, &mut depths);
    for node in 0..given.len() {
        if depths[node] == usize::MAX {
            order.extend(spread(&neighbours, &[node], &mut depths));
        }
    }
    let columns = (given.len() as f64).sqrt().ceil().max(4.0);
    let mut strays = 0.0_f64;
    for &node in &order[placed.len()..] {
        let wanted = neighbours[node].iter().find_map(|&other| given[other]).unwrap_or_else(|| {
            let (column, row) = (strays % columns, (strays / columns).floor());
            strays += 1.0;
            Point::new(left + column * 120.0, below + row * 110.0)
        });
        given[node] = Some(floor.claim(wanted, sizes[node], sizes[node] + Point::new(72.0, 62.0)));
    }
    given.into_iter().flatten().collect()
}

/// The positions, enlarged until nodes stop overlapping. A few that overlap by accident, or lie
/// almost on the same spot, are no reason to blow up the rest.
pub fn loosened(graph: &Graph, given: Vec<Option<Point>>) -> Vec<Option<Point>> {
    const MOST: f64 = 5.0;
    const ARROW: f64 = 26.0;
    let sizes = sizes(graph);
    let mut floor = Floor::new(&sizes);
    let mut factors = Vec::new();
    for (at, &size) in given.iter().zip(&sizes).filter_map(|(at, size)| Some(((*at)?, size))) {
        let needed = floor.near(at).take(64).map(|other| {
            let (between, reach) = (other.center() - at, (other.size() + size) * 0.5);
            let factor = |room: f64| {
                ((reach.x + room) / between.x.abs()).min((reach.y + room) / between.y.abs())
            };
            if factor(0.0) > 1.0 { factor(ARROW) } else { 1.0 }
        });
        factors.push(needed.filter(|&factor| factor <= MOST).fold(1.0, f64::max));
        floor.add(at, size);
    }
    factors.order_by(f64::total_cmp);
    let factor = factors.get(factors.len() * 19 / 20).copied().unwrap_or(1.0);
    given.into_iter().map(|at| at.map(|at| at * factor)).collect()
}

/// Rows that snake in order of distance from the start: for long chains, and for plants too large
/// for anything better.
pub fn rows(graph: &Graph) -> Vec<Point> {
    let depths = depths(graph);
    let pitch = largest(&sizes(graph)) + Point::new(90.0, 70.0);
    let columns = (depths.len() as f64 * 1.3).sqrt().ceil() as usize;
    let mut order: Vec<_> = (0..depths.len()).collect();
    order.order_by_key(|&node| (depths[node] == 0 && !graph.nodes[node].initial, depths[node]));
    let mut positions = vec![Point::default(); order.len()];
    for (index, node) in order.into_iter().enumerate() {
        let (row, column) = (index / columns, index % columns);
        let column = if row % 2 == 0 { column } else { columns - 1 - column };
        positions[node] = Point::new(column as f64 * pitch.x, row as f64 * pitch.y);
    }
    positions
}
