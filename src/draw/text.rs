//! The size of text, known without a browser so that the page and exports agree.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::{Edge, Node, Phrase, Rect, Shape, names};
use crate::model::Point;

/// Fonts that share the widths below.
pub const FONT: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";
pub const FONT_SIZE: f64 = 20.0;
/// Of small print, badges and counts.
pub const SMALL_FONT_SIZE: f64 = 18.0;
pub const LINE_HEIGHT: f64 = 23.0;

/// The advance of each printable ASCII character, in hundredths of the font size.
#[rustfmt::skip]
const ADVANCES: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28,
    56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 58, 58, 58, 56,
    102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
    67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56,
    33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56,
    56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// Exact for ASCII, and on the generous side for the rest.
fn advance(letter: char) -> f64 {
    let hundredths = match letter {
        ' '..='~' => ADVANCES[letter as usize - 32],
        _ if names::raised(letter).is_some() => 40,
        _ => match letter.width() {
            Some(0) => 0,
            Some(2) if letter >= '\u{1f000}' => 125,
            Some(2) => 100,
            _ if letter.is_lowercase() => 62,
            _ => 80,
        },
    };
    f64::from(hundredths) * FONT_SIZE / 100.0
}

pub fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

/// How many of these texts fit a row of this width, with a comma after each. The first always does.
pub fn fitting<'a>(texts: impl Iterator<Item = &'a str>, room: f64) -> usize {
    let mut used = 0.0;
    let fits = |&(index, text): &(usize, &str)| {
        used += width(text) + width(",");
        index == 0 || used <= room
    };
    texts.enumerate().take_while(fits).count()
}

/// A text that is wider than `room` ends in "…".
pub fn clipped(text: Phrase, room: f64) -> Phrase {
    if width(&text) <= room {
        return text;
    }
    let mut used = advance('…');
    let overflows = |&(_, letter): &(usize, char)| {
        used += advance(letter);
        used > room
    };
    let end = text.char_indices().find(overflows).map_or(text.len(), |(index, _)| index);
    [text.slice(0..end), "…".into()].into_iter().collect()
}

/// The longest line for this much text: `least`, or more if the block would grow into a tower.
fn measure(total: f64, least: f64) -> f64 {
    (total * LINE_HEIGHT * 3.0).sqrt().max(least)
}

/// Breaks a long name into lines, after a space or punctuation where it can.
pub fn wrap(name: &str) -> Vec<String> {
    let longest = measure(width(name), 170.0);
    let mut lines = Vec::new();
    let (mut line, mut used) = (String::new(), 0.0);
    for word in name.split_inclusive([' ', '_', '-', ',', '.', '|', '/']) {
        let mut needed = width(word.trim_end());
        for letter in word.chars() {
            needed = needed.max(advance(letter));
            // Only a word that is far too long is broken inside.
            if used > 0.0 && used + needed > longest && letter != ' ' && needed > 0.0 {
                let starts_word = needed > advance(letter);
                if starts_word || used > longest * 1.3 {
                    lines.push(std::mem::take(&mut line).trim_end().to_owned());
                    used = 0.0;
                }
            }
            line.push(letter);
            used += advance(letter);
            needed = 0.0;
        }
    }
    lines.push(line);
    lines
}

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
