//! The size of text, known without a browser so that the page and exports agree.

use unicode_width::UnicodeWidthChar;

use super::{Phrase, names};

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
pub(super) fn advance(letter: char) -> f64 {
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
pub(super) fn measure(total: f64, least: f64) -> f64 {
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
