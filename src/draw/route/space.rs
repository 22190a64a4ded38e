//! What has been drawn so far, filed by place so that each question looks only nearby.

use rustc_hash::FxHashMap;

use crate::draw::{Arrow, Outline, Rect};
use crate::model::Point;

const CELL: f64 = 64.0;
/// The furthest from a node at which the space still knows of it.
const REACH: f64 = 16.0;
/// A cell with this many points of arrows is full: more would only slow the questions.
const FULL: usize = 64;

#[derive(Default)]
struct Cell {
    nodes: Vec<usize>,
    labels: Vec<Rect>,
    /// Closed to labels, but not to arrows.
    reserved: Vec<Rect>,
    ink: Vec<Point>,
}

pub struct Space<'a> {
    pub nodes: &'a [Outline],
    cells: FxHashMap<(i32, i32), Cell>,
    is_blind: bool,
    /// What lies outside it counts as taken.
    pub frame: Option<Rect>,
}

fn key(point: Point) -> (i32, i32) {
    ((point.x / CELL).floor() as i32, (point.y / CELL).floor() as i32)
}

fn keys(rect: Rect) -> impl Iterator<Item = (i32, i32)> {
    let (min, max) = (key(rect.min), key(rect.max));
    (min.0..=max.0).flat_map(move |x| (min.1..=max.1).map(move |y| (x, y)))
}

impl<'a> Space<'a> {
    pub fn new(nodes: &'a [Outline]) -> Self {
        let mut cells: FxHashMap<_, Cell> = FxHashMap::default();
        for (index, node) in nodes.iter().enumerate() {
            for key in keys(node.rect().grown(REACH)) {
                cells.entry(key).or_default().nodes.push(index);
            }
        }
        Self { nodes, cells, is_blind: false, frame: None }
    }

    /// A space that seems empty whatever is drawn in it, so that every first choice is taken.
    pub fn blind(nodes: &'a [Outline]) -> Self {
        Self { nodes, cells: FxHashMap::default(), is_blind: true, frame: None }
    }

    pub fn add_arrow(&mut self, arrow: &Arrow) {
        for point in arrow.points().take_while(|_| !self.is_blind) {
            let ink = &mut self.cells.entry(key(point)).or_default().ink;
            if ink.len() < FULL {
                ink.push(point);
            }
        }
    }

    pub fn add_label(&mut self, label: Rect) {
        for key in keys(label).take_while(|_| !self.is_blind) {
            self.cells.entry(key).or_default().labels.push(label);
        }
    }

    pub fn reserve(&mut self, rect: Rect) {
        for key in keys(rect) {
            self.cells.entry(key).or_default().reserved.push(rect);
        }
    }

    /// Whether an arrow leaves the frame.
    pub fn is_outside(&self, arrow: &Arrow) -> bool {
        self.frame.is_some_and(|frame| !frame.holds(arrow.bounds()))
    }

    fn cells_in(&self, rect: Rect) -> impl Iterator<Item = &Cell> {
        keys(rect).filter_map(|key| self.cells.get(&key))
    }

    /// The first node, other than `ends`, that one of the points comes within `margin` of.
    pub fn obstacle(
        &self,
        points: impl Iterator<Item = Point>,
        ends: [usize; 2],
        margin: f64,
    ) -> Option<usize> {
        points.take_while(|_| !self.is_blind).find_map(|point| {
            let nodes = self.cells.get(&key(point))?.nodes.iter().copied();
            nodes
                .filter(|node| !ends.contains(node))
                .find(|&node| self.nodes[node].distance(point) < margin)
        })
    }

    /// How many points of an arrow lie within `margin` of another arrow, or on a label.
    pub fn contacts(&self, arrow: &Arrow, margin: f64) -> usize {
        let touches = |&point: &Point| {
            self.cells_in(Rect::spanning(point, point).grown(margin)).any(|cell| {
                cell.ink.iter().any(|&ink| (ink - point).dot(ink - point) < margin * margin)
                    || cell.labels.iter().any(|label| label.contains(point))
            })
        };
        arrow.points().take_while(|_| !self.is_blind).filter(touches).count()
    }

    /// Whether a label here would cover a node or another label.
    pub fn is_taken(&self, rect: Rect) -> bool {
        let padded = Rect::around(rect.center(), rect.size() + Point::new(12.0, 2.0));
        self.frame.is_some_and(|frame| !frame.holds(rect))
            || self.cells_in(padded).any(|cell| {
                cell.reserved.iter().any(|corner| corner.intersects(rect))
                    || cell.nodes.iter().any(|&node| self.nodes[node].gap_to(rect) < 2.0)
                    || cell.labels.iter().any(|label| label.intersects(padded))
            })
    }

    /// How many points of arrows lie in a rectangle.
    pub fn ink_in(&self, rect: Rect) -> usize {
        self.cells_in(rect).flat_map(|cell| &cell.ink).filter(|&&ink| rect.contains(ink)).count()
    }
}
