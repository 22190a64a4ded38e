//! The text of nodes and edges, set in rows, and the room that it takes.

use std::ops::Range;

use super::text::{self, FONT_SIZE, LINE_HEIGHT, SMALL_FONT_SIZE, advance, measure, width};
use super::{Edge, Node, Outline, Phrase, Rect, Shape};
use crate::model::Point;

/// One row of a node's text.
pub struct Row {
    pub text: Phrase,
    /// The size of its type, as a fraction of [`FONT_SIZE`].
    pub scale: f64,
}

/// A node's text as it is set. In a box the first line is the heading, and the rest are smaller;
/// a long set takes several rows.
pub fn rows(node: &Node) -> Vec<Row> {
    let mut rows = Vec::new();
    for (index, line) in node.lines.iter().enumerate() {
        if node.shape == Shape::State {
            rows.push(Row { text: line.clone(), scale: 1.0 });
        } else {
            let scale = if index == 0 { 1.0 } else { SMALL_FONT_SIZE / FONT_SIZE };
            rows.extend(fold(line).into_iter().map(|row| Row { text: line.slice(row), scale }));
        }
    }
    rows
}

/// Breaks a line into rows of much the same length, at spaces outside parentheses.
fn fold(line: &str) -> Vec<Range<usize>> {
    let total = width(line);
    let share = total / (total / measure(total, 225.0)).ceil();
    let mut rows = Vec::new();
    let (mut start, mut used, mut depth) = (0, 0.0, 0_u32);
    for (index, letter) in line.char_indices() {
        used += advance(letter);
        match letter {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            ' ' if depth == 0 && used > share - 25.0 && width(&line[index..]) > 40.0 => {
                rows.push(start..index);
                (start, used) = (index + 1, 0.0);
            }
            _ => {}
        }
    }
    rows.push(start..line.len());
    rows
}

/// The names on one arrow, set in centred rows.
pub struct Caption {
    pub size: Point,
    /// The box of each name without its comma, from the caption's top left corner.
    pub names: Vec<Rect>,
}

impl Caption {
    pub fn of(edge: &Edge) -> Self {
        const TEXT_HEIGHT: f64 = 20.0;
        // A mixed caption has a line under each name, long enough to show dashes.
        let (least, row_height, gap) = if edge.is_mixed() {
            (22.0, 31.0, 10.0)
        } else {
            (0.0, LINE_HEIGHT - 1.0, width(", "))
        };
        let widths: Vec<_> =
            edge.labels.iter().map(|label| width(&label.text).max(least)).collect();
        let longest = measure(widths.iter().map(|width| width + gap).sum(), 130.0);

        let mut rows: Vec<(f64, Vec<f64>)> = Vec::new();
        for width in widths {
            match rows.last_mut() {
                Some((used, row)) if *used + gap + width <= longest => {
                    *used += gap + width;
                    row.push(width);
                }
                _ => rows.push((width, vec![width])),
            }
        }
        let comma = if rows.len() > 1 { gap } else { 0.0 };
        let widest = rows.iter().map(|row| row.0 + comma).fold(0.0, f64::max);
        let mut names = Vec::new();
        for (index, (used, row)) in rows.iter().enumerate() {
            let mut corner = Point::new((widest - used) / 2.0, index as f64 * row_height);
            for &width in row {
                names.push(Rect::spanning(corner, corner + Point::new(width, TEXT_HEIGHT)));
                corner.x += width + gap;
            }
        }
        Self { size: Point::new(widest, rows.len() as f64 * row_height), names }
    }
}

impl Outline {
    const STATE_DIAMETER: f64 = 48.0;

    /// The outline that holds a node's text.
    pub fn of(node: &Node, center: Point) -> Self {
        let rows = rows(node);
        let width =
            rows.iter().map(|row| text::width(&row.text) * row.scale).fold(0.0, f64::max).ceil();
        let height = rows.iter().map(|row| row.scale).sum::<f64>().max(1.0) * LINE_HEIGHT;
        let (size, radius) = match node.shape {
            Shape::State if width <= 38.0 && node.lines.len() <= 1 => {
                (Point::new(Self::STATE_DIAMETER, Self::STATE_DIAMETER), Self::STATE_DIAMETER / 2.0)
            }
            Shape::State => (Point::new(width + 28.0, height + 25.0), Self::STATE_DIAMETER / 2.0),
            Shape::Square => (Point::new((width + 20.0).max(44.0), height + 13.0), 0.0),
            Shape::Rounded => (Point::new((width + 26.0).max(52.0), height + 13.0), 16.0),
        };
        Self { center, size, radius }
    }
}
