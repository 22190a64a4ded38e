//! Nodes as the cells of a table.

use crate::draw::{Graph, Outline, Picture};
use crate::model::Point;

/// Room for the sign on a cell's corner.
const GAP: f64 = 12.0;

/// Row by row, with so many columns. Each node is stretched to fill its cell.
pub fn grid(graph: &Graph, columns: usize) -> Picture {
    let mut nodes: Vec<_> =
        graph.nodes.iter().map(|node| Outline::of(node, Point::default())).collect();
    let widest = |column| {
        nodes.iter().skip(column).step_by(columns).map(|node| node.size.x).fold(0.0, f64::max)
    };
    let widths: Vec<_> = (0..columns).map(widest).collect();
    let mut top = 0.0;
    for row in nodes.chunks_mut(columns) {
        let (height, mut left) = (row.iter().map(|node| node.size.y).fold(0.0, f64::max), 0.0);
        for (node, &width) in row.iter_mut().zip(&widths) {
            node.size = Point::new(width, height);
            node.center = Point::new(left, top) + node.size * 0.5;
            left += width + GAP;
        }
        top += height + GAP;
    }
    Picture { entries: vec![None; nodes.len()], nodes, ..Picture::default() }
}
