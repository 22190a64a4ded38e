//! Nodes on a lattice within a frame, round any that have their places already.
//!
//! Layers and stress take whatever room they need. Here the room is given, so a long path winds.
//! Each node takes its cheapest spot in turn, and simulated annealing then mends the whole (after
//! Davidson and Harel, "Drawing Graphs Nicely Using Simulated Annealing", 1996). Arrows count as
//! straight lines; the router draws them afterwards.

use crate::draw::typeset::Caption;
use crate::draw::{Graph, Outline, PlacedEdge, Rect};
use crate::model::Point;
use crate::sorting::SharedSort;

/// Prices, of which a hundred units of an arrow's length cost about one.
const OVERLAP: f64 = 400.0;
const COVERED_LABEL: f64 = 14.0;
const THROUGH_NODE: f64 = 7.0;
const OUTSIDE_FRAME: f64 = 9.0;
const CROSSING: f64 = 3.5;
const THROUGH_LABEL: f64 = 1.5;
const BACKWARD: f64 = 0.7;
const SLANT: f64 = 0.35;

/// The least room between two nodes, and the room that an arrow needs round its label.
const NODE_GAP: f64 = 26.0;
const LABEL_ROOM: Point = Point::new(30.0, 24.0);
/// How far a loop stands out, without its label, and the arrow into an initial node.
const LOOP: f64 = 42.0;
const ENTRY: f64 = 36.0;
const MOVES_PER_NODE: usize = 260;
/// How many of the free spots round a node are open to the nodes that are added to it.
const NEARBY: usize = 90;

/// Positions within a rectangle of this size, at the origin. Each node but the first should be
/// joined to an earlier one. `None` if two nodes would overlap.
pub fn within(graph: &Graph, room: Point, seed: u64) -> Option<Vec<Point>> {
    let frame = Rect::spanning(Point::default(), room);
    let mut packing = Packing::new(graph, frame, &[]);
    let (node, pitch) = packing.cell();
    let loops = graph.edges.iter().filter(|edge| edge.is_loop());
    let top = loops.map(|edge| LOOP + Caption::of(edge).size.y).fold(0.0, f64::max).min(90.0);
    let first = Point::new(ENTRY / 2.0, top) + node * 0.5;
    let line = |first: f64, last: f64, pitch: f64, parts: usize| {
        let span = (last - first).max(0.0);
        let steps = (span / pitch).floor().max(1.0);
        let step = (span / steps).min(pitch * 1.15) / parts as f64;
        (0..=steps as usize * parts).map(move |index| first + step * index as f64)
    };
    let last = room - node * 0.5;
    let spots = line(first.y, last.y, pitch.y, 1)
        .flat_map(|y| line(first.x, last.x, pitch.x, 2).map(move |x| Point::new(x, y)));
    packing.is_confined = true;
    packing.solve(&spots.collect::<Vec<_>>(), 0, seed)
}

/// Positions for the nodes after the `fixed` ones, near `anchor` and by choice within `frame`.
pub fn around(
    graph: &Graph,
    fixed: &[Outline],
    drawn: &[Option<PlacedEdge>],
    anchor: usize,
    frame: Rect,
) -> Vec<Point> {
    let mut packing = Packing::new(graph, frame, drawn);
    for (node, outline) in fixed.iter().enumerate() {
        packing.put(node, Some(outline.center));
    }
    let ((node, pitch), center) = (packing.cell(), fixed[anchor].center);
    let is_free = |&spot: &Point| {
        let room = Rect::around(spot, node).grown(NODE_GAP);
        !fixed.iter().any(|other| other.rect().intersects(room))
            && !drawn.iter().flatten().any(|edge| edge.label.intersects(room))
    };
    // A wide enough ring is free, so this ends.
    let mut reach = 4_i32;
    loop {
        let lattice = (-reach..=reach).flat_map(|row| {
            (-reach..=reach).map(move |column| {
                center + Point::new(f64::from(column) * pitch.x / 2.0, f64::from(row) * pitch.y)
            })
        });
        let mut spots: Vec<_> = lattice.filter(is_free).collect();
        spots.order_by(|a, b| a.distance(center).total_cmp(&b.distance(center)));
        let wanted = NEARBY * (1 + reach as usize / 16);
        let solved = spots.get(..wanted).and_then(|spots| packing.solve(spots, fixed.len(), 0));
        if let Some(positions) = solved {
            return positions;
        }
        reach *= 2;
    }
}

/// An arrow as a line through a few points, with the room that its label takes.
#[derive(Clone)]
struct Line {
    points: [Point; 4],
    count: usize,
    label: Rect,
    bounds: Rect,
}

impl Line {
    fn new(through: &[Point], label: Rect) -> Self {
        let mut points = [Point::default(); 4];
        points[..through.len()].copy_from_slice(through);
        let bounds = through.iter().fold(label, |all, &at| all.union(Rect { min: at, max: at }));
        Self { points, count: through.len(), label, bounds }
    }

    fn segments(&self) -> impl Iterator<Item = &[Point]> {
        self.points[..self.count].windows(2)
    }

    fn enters(&self, rect: Rect) -> bool {
        self.segments().any(|ends| enters(ends[0], ends[1], rect))
    }
}

struct Packing<'a> {
    graph: &'a Graph,
    frame: Rect,
    /// Whether nodes are held inside the frame, or only drawn toward it.
    is_confined: bool,
    sizes: Vec<Point>,
    captions: Vec<Point>,
    /// For each edge, whether another leads back, and whether it is the first to reach its end.
    is_paired: Vec<bool>,
    is_onward: Vec<bool>,
    /// For each node, its edges that are not drawn yet.
    incident: Vec<Vec<usize>>,
    rects: Vec<Option<Rect>>,
    lines: Vec<Option<Line>>,
}

impl<'a> Packing<'a> {
    fn new(graph: &'a Graph, frame: Rect, drawn: &[Option<PlacedEdge>]) -> Self {
        let (nodes, edges) = (&graph.nodes, &graph.edges);
        let line = |placed: &PlacedEdge| {
            Line::new(&[0.0, 0.33, 0.67, 1.0].map(|part| placed.arrow.at(part).0), placed.label)
        };
        let lines: Vec<_> =
            (0..edges.len()).map(|edge| drawn.get(edge)?.as_ref().map(line)).collect();
        let mut incident = vec![Vec::new(); nodes.len()];
        for (index, edge) in edges.iter().enumerate().filter(|(index, _)| lines[*index].is_none()) {
            incident[edge.from].push(index);
            incident[edge.to].extend((!edge.is_loop()).then_some(index));
        }
        let has = |from, to| edges.iter().any(|edge| (edge.from, edge.to) == (from, to));
        let is_first = |from, to| from < to && !edges.iter().any(|e| e.to == to && e.from < from);
        Self {
            graph,
            frame,
            is_confined: false,
            sizes: nodes.iter().map(|node| Outline::of(node, Point::default()).size).collect(),
            captions: edges.iter().map(|edge| Caption::of(edge).size).collect(),
            is_paired: edges.iter().map(|edge| has(edge.to, edge.from)).collect(),
            is_onward: edges.iter().map(|edge| is_first(edge.from, edge.to)).collect(),
            incident,
            rects: vec![None; nodes.len()],
            lines,
        }
    }

    /// The size of a fairly large node, and the distance between neighbours of that size.
    fn cell(&self) -> (Point, Point) {
        let quantile = |sizes: &[Point], side: fn(&Point) -> f64, part: f64| {
            let mut all: Vec<_> = sizes.iter().map(side).collect();
            all.order_by(f64::total_cmp);
            all.get((all.len() as f64 * part) as usize).copied().unwrap_or(0.0)
        };
        let node = Point::new(
            quantile(&self.sizes, |size| size.x, 0.7),
            quantile(&self.sizes, |size| size.y, 0.85),
        );
        let label = quantile(&self.captions, |size| size.x, 0.7);
        let loops = self.graph.edges.iter().filter(|edge| edge.is_loop()).count();
        let rise = if 4 * loops >= self.sizes.len() { 76.0 } else { 54.0 };
        (node, node + Point::new((label + LABEL_ROOM.x + 8.0).clamp(70.0, 140.0), rise))
    }

    fn put(&mut self, node: usize, spot: Option<Point>) {
        self.rects[node] = spot.map(|spot| Rect::around(self.held(node, spot), self.sizes[node]));
        for index in 0..self.incident[node].len() {
            let edge = self.incident[node][index];
            self.lines[edge] = self.line(edge);
        }
    }

    fn held(&self, node: usize, spot: Point) -> Point {
        if !self.is_confined {
            return spot;
        }
        let half = self.sizes[node] * 0.5;
        let (min, max) = (self.frame.min + half, self.frame.max - half);
        let entry = if self.graph.nodes[node].initial { ENTRY } else { 0.0 };
        Point::new(spot.x.min(max.x).max(min.x + entry), spot.y.min(max.y).max(min.y))
    }

    fn line(&self, index: usize) -> Option<Line> {
        let (edge, caption) = (&self.graph.edges[index], self.captions[index]);
        let (from, to) = (self.rects[edge.from]?, self.rects[edge.to]?);
        if edge.is_loop() {
            let size = Point::new(caption.x.max(44.0), LOOP + caption.y);
            let center = Point::new(from.center().x, from.min.y - size.y / 2.0);
            return Some(Line::new(&[], Rect::around(center, size)));
        }
        let chord = to.center() - from.center();
        let inside = |rect: Rect| {
            (rect.width() / chord.x.abs()).min(rect.height() / chord.y.abs()).min(1.0) / 2.0
        };
        let ends = [from.center() + chord * inside(from), to.center() - chord * inside(to)];
        let mut middle = ends[0].lerp(ends[1], 0.5);
        if self.is_paired[index] {
            let side = chord.unit().left();
            middle =
                middle + Point::new(side.x * caption.x, side.y * caption.y) * 0.5 + side * 14.0;
        }
        Some(Line::new(&ends, Rect::around(middle, caption)))
    }

    /// All that depends on where this node is.
    fn cost(&self, node: usize) -> f64 {
        let Some(rect) = self.rects[node] else { return 0.0 };
        let is_inside = self.frame.holds(rect);
        let mut cost = price(!is_inside && !self.is_confined, OUTSIDE_FRAME);
        if self.graph.nodes[node].initial {
            cost += (rect.min.x + 0.3 * rect.min.y) / 45.0;
        }
        let room = rect.grown(NODE_GAP);
        for other in (0..self.rects.len()).filter(|&other| other != node) {
            cost += price(self.rects[other].is_some_and(|other| other.intersects(room)), OVERLAP);
        }
        for (index, line) in self.lines.iter().enumerate() {
            let (edge, Some(line)) = (&self.graph.edges[index], line) else { continue };
            cost += if edge.from == node || edge.to == node {
                self.edge_cost(index, line)
            } else {
                obstruction(line, rect)
            };
        }
        cost
    }

    fn edge_cost(&self, index: usize, line: &Line) -> f64 {
        let edge = &self.graph.edges[index];
        let mut cost = 0.0;
        let padded = Rect::around(line.label.center(), line.label.size() + LABEL_ROOM);
        for (node, rect) in self.rects.iter().enumerate() {
            let Some(rect) = *rect else { continue };
            if node != edge.from && node != edge.to {
                cost += obstruction(line, rect);
            } else if !edge.is_loop() {
                cost += price(padded.intersects(rect), COVERED_LABEL);
            }
        }
        for (other, drawn) in self.graph.edges.iter().zip(&self.lines) {
            let Some(drawn) = drawn.as_ref().filter(|it| it.bounds.intersects(line.bounds)) else {
                continue;
            };
            if (other.from, other.to) == (edge.from, edge.to) {
                continue;
            }
            let meets =
                [other.from, other.to].iter().any(|&end| end == edge.from || end == edge.to);
            cost += price(!meets && cross(line, drawn), CROSSING)
                + price(line.label.grown(4.0).intersects(drawn.label), 2.0 * THROUGH_LABEL)
                + price(line.enters(drawn.label), THROUGH_LABEL)
                + price(drawn.enters(line.label), THROUGH_LABEL);
        }
        if let (Some(from), Some(to), false) =
            (self.rects[edge.from], self.rects[edge.to], edge.is_loop())
        {
            let chord = to.center() - from.center();
            let length = line.points[0].distance(line.points[1]) / 100.0;
            cost += length * (0.7 + 0.2 * length).min(1.6)
                + price(chord.x.abs().min(chord.y.abs()) > 1.0, SLANT);
            let has_entry =
                |node: usize, aim: f64| self.graph.nodes[node].initial && aim < -chord.y.abs();
            cost += price(has_entry(edge.from, chord.x) || has_entry(edge.to, -chord.x), CROSSING);
            if self.is_onward[index] {
                cost += price(chord.x < -1.0, BACKWARD) + price(chord.y < -1.0, BACKWARD);
            }
        }
        cost
    }

    /// Places the nodes from `first` on.
    fn solve(&mut self, spots: &[Point], first: usize, seed: u64) -> Option<Vec<Point>> {
        let free = first..self.rects.len();
        free.clone().for_each(|node| self.put(node, None));
        let mut taken = vec![usize::MAX; free.end];
        for node in free.clone() {
            taken[node] = self.settle(node, spots)?;
        }
        self.anneal(spots, &mut taken, first, seed);
        for node in free.clone() {
            self.settle(node, spots)?;
        }
        let rects: Vec<_> = self.rects.iter().flatten().collect();
        let is_clear = |node: usize| {
            let room = rects[node].grown(NODE_GAP - 1.0);
            !rects[..node].iter().any(|other| other.intersects(room))
        };
        free.clone().all(is_clear).then(|| rects.iter().map(|rect| rect.center()).collect())
    }

    /// Moves a node to its cheapest spot.
    fn settle(&mut self, node: usize, spots: &[Point]) -> Option<usize> {
        let costs = spots.iter().enumerate().map(|(index, &spot)| {
            self.put(node, Some(spot));
            (index, self.cost(node))
        });
        let (best, _) = costs.min_by(|a, b| a.1.total_cmp(&b.1))?;
        self.put(node, Some(spots[best]));
        Some(best)
    }

    /// A move takes a node to another spot, and swaps it with any node that is there.
    fn anneal(&mut self, spots: &[Point], taken: &mut [usize], first: usize, seed: u64) {
        let mut state = seed;
        let mut random = move || {
            // Knuth's linear congruential generator, so that a graph always gets the same picture.
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 11) as f64 / (1_u64 << 53) as f64
        };
        let count = taken.len() - first;
        let moves = MOVES_PER_NODE * count;
        for step in 0..moves {
            let temperature = 3.0 * 0.04_f64.powf(step as f64 / moves as f64);
            let node = first + step % count;
            let mut pick = |count: usize| (random() * count as f64) as usize;
            // Most spots are hopeless, so it takes the one of a few that is nearest to a neighbour.
            let neighbour =
                self.incident[node].get(pick(self.incident[node].len())).and_then(|&edge| {
                    let edge = &self.graph.edges[edge];
                    self.rects[edge.from + edge.to - node]
                });
            let gap =
                |&spot: &usize| neighbour.map_or(0, |it| spots[spot].distance(it.center()) as u64);
            let from = taken[node];
            let to = (0..3).map(|_| pick(spots.len())).min_by_key(gap).unwrap_or(from);
            let other = taken.iter().position(|&spot| spot == to).filter(|&other| other != node);
            let room = Rect::around(self.held(node, spots[to]), self.sizes[node]).grown(NODE_GAP);
            let is_blocked = self.rects.iter().enumerate().any(|(index, rect)| {
                index != node && Some(index) != other && rect.is_some_and(|it| it.intersects(room))
            });
            if is_blocked || from == to {
                continue;
            }
            let cost = |all: &Self| all.cost(node) + other.map_or(0.0, |other| all.cost(other));
            let mut place = |all: &mut Self, here: usize, there: usize| {
                for (node, spot) in [(node, here)].into_iter().chain(other.zip(Some(there))) {
                    all.put(node, Some(spots[spot]));
                    taken[node] = spot;
                }
            };
            let before = cost(self);
            place(self, to, from);
            if cost(self) - before > -temperature * random().ln() {
                place(self, from, to);
            }
        }
    }
}

fn price(is_so: bool, amount: f64) -> f64 {
    if is_so { amount } else { 0.0 }
}

/// What it costs that a node is in the way of an edge that is not its own.
fn obstruction(line: &Line, node: Rect) -> f64 {
    let room = node.grown(10.0);
    if !line.bounds.intersects(room) {
        return 0.0;
    }
    price(line.label.intersects(room), COVERED_LABEL) + price(line.enters(room), THROUGH_NODE)
}

fn enters(from: Point, to: Point, rect: Rect) -> bool {
    let (normal, half) = ((to - from).left(), rect.size() * 0.5);
    Rect::spanning(from, to).intersects(rect)
        && (rect.center() - from).dot(normal).abs()
            < half.x * normal.x.abs() + half.y * normal.y.abs()
}

fn cross(a: &Line, b: &Line) -> bool {
    a.segments().any(|a| b.segments().any(|b| super::segments_cross(a, b)))
}
