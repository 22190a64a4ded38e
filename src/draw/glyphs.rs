//! Nodes and edges as boxes, lines and texts: the one place that decides how they look.

use super::arrow::{Cubic, HEAD};
use super::frame::{INSET, NOTE, TITLE, small_width};
use super::style::Style;
use super::text::{self, FONT_SIZE, LINE_HEIGHT, SMALL_FONT_SIZE};
use super::typeset::{self, Caption};
use super::{
    Arrow, Edge, Frame, Graph, Ink, Node, Outline, Phrase, Picture, PlacedEdge, Rect, Text, Tone,
    phrase,
};
use crate::model::{Point, Role};

pub struct Glyph {
    /// The part that it plays, which is its class in the page.
    pub role: &'static str,
    pub form: Form,
}

pub enum Form {
    Box {
        outline: Outline,
        fill: Ink,
        pen: Pen,
    },
    Line {
        curves: Vec<Cubic>,
        pen: Pen,
    },
    Polygon {
        corners: Vec<Point>,
        fill: Ink,
    },
    /// Centred on `at`, the middle of its baseline. `label` is its index among an edge's labels.
    Text {
        at: Point,
        text: Phrase,
        size: f64,
        ink: Ink,
        label: Option<usize>,
    },
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub ink: Ink,
    pub width: f64,
    /// The lengths of dash and gap.
    pub dashes: Option<(f64, f64)>,
}

impl Pen {
    fn solid(ink: Ink, width: f64) -> Self {
        Self { ink, width, dashes: None }
    }
}

/// The glyphs of each frame, edge and node that is shown, with its tone, from back to front.
pub fn of_picture(graph: &Graph, picture: &Picture) -> Vec<(Tone, Vec<Glyph>)> {
    let edges = graph.shown_edges().map(|(i, edge)| (edge.tone, of_edge(edge, &picture.edges[i])));
    let nodes = (graph.shown_nodes()).map(|(i, node)| {
        (node.tone, of_node(node, &picture.nodes[i], picture.entries[i].as_ref()))
    });
    let frames = graph.frames.iter().zip(&picture.frames);
    let frames = frames.map(|(frame, &rect)| (Tone::Plain, of_frame(frame, rect)));
    frames.chain(edges).chain(nodes).collect()
}

pub fn of_frame(frame: &Frame, rect: Rect) -> Vec<Glyph> {
    let dashes = match frame.role {
        Role::Specification => Some((9.0, 5.0)),
        Role::Monitor => Some((2.0, 4.0)),
        _ => None,
    };
    let outline = Outline { center: rect.center(), size: rect.size(), radius: 10.0 };
    let [name, role] = frame.title_widths();
    let at = |left: f64, width: f64, y: f64| Point::new(rect.min.x + left + width / 2.0, y);
    let (top, noun) = (rect.min.y + TITLE * 0.6, frame.role.noun().into());
    let mut glyphs = vec![
        boxed("frame-body", outline, Ink::PAPER, Pen { ink: Ink::MUTED, width: 1.1, dashes }),
        written("frame-name", at(INSET, name, top), &frame.name, FONT_SIZE, Ink::ACCENT, None),
        written(
            "frame-role",
            at(name + 2.0 * INSET, role, top),
            &noun,
            SMALL_FONT_SIZE,
            Ink::MUTED,
            None,
        ),
    ];
    for (above, note) in frame.notes.iter().rev().enumerate() {
        let center = at(INSET, small_width(note), rect.max.y - NOTE * (above as f64 + 0.65));
        glyphs.push(written("frame-note", center, note, SMALL_FONT_SIZE, Ink::CAUTION, None));
    }
    glyphs
}

/// A tag on a frame's top right corner, which says that its automaton has no move for what happened.
pub fn of_sink(frame: &Frame, rect: Rect) -> [Glyph; 2] {
    let corner = Point::new(rect.max.x - 12.0, rect.min.y + 1.0);
    match frame.role {
        Role::Specification => badge("⊥ reached", corner, Ink::DANGER),
        _ => badge("⊥", corner, Ink::CAUTION),
    }
}

/// The box behind the name of a shared event.
pub fn of_shared(center: Point, width: f64) -> Glyph {
    let outline = Outline { center, size: Point::new(width + 7.0, 22.0), radius: 5.0 };
    boxed("edge-shared", outline, Ink::ACCENT_WASH, Pen::solid(Ink::ACCENT, 0.8))
}

pub fn of_node(node: &Node, outline: &Outline, entry: Option<&Arrow>) -> Vec<Glyph> {
    let style = Style::of_node(node);
    let mut glyphs = entry.map(of_arrow).unwrap_or_default();
    let dashes = (node.tone == Tone::Faded).then_some((2.0, 3.0));
    let pen = Pen { ink: style.line, width: style.width, dashes };
    glyphs.push(boxed("node-body", *outline, style.fill, pen));
    if node.marked {
        glyphs.push(boxed(
            "node-ring",
            outline.grown(-4.0),
            style.fill,
            Pen::solid(style.text, 1.2),
        ));
    }
    if node.forbidden {
        glyphs.extend(cross(outline));
    }
    let rows = typeset::rows(node);
    let mut above = rows.iter().map(|row| row.scale).sum::<f64>() / -2.0;
    for row in rows {
        let center = outline.center + Point::new(0.0, (above + row.scale / 2.0) * LINE_HEIGHT);
        glyphs.push(written(
            "node-text",
            center,
            &row.text,
            FONT_SIZE * row.scale,
            style.text,
            None,
        ));
        above += row.scale;
    }
    let inset = outline.radius * 0.25;
    let top = outline.rect().grown(-inset);
    glyphs.extend(sign(node.tone, top.min + Point::new(1.0, -4.0)));
    if let Some(text) = &node.badge {
        glyphs.extend(badge(
            text,
            Point::new(top.max.x, top.min.y),
            Style::of_tone(node.tone).line,
        ));
    }
    if node.more > 0 {
        glyphs.extend(count_left_out(node.more, outline.rect().max));
    }
    glyphs
}

/// The four ends of a cross through a node. Its middle is left out, so that the name can be read.
fn cross(outline: &Outline) -> [Glyph; 4] {
    let straight = outline.size * 0.5 - Point::new(outline.radius, outline.radius);
    [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)].map(|(x, y)| {
        let pivot = outline.center + Point::new(straight.x * x, straight.y * y);
        let at = |beyond: f64| pivot + Point::new(x, y).unit() * (outline.radius + beyond);
        line("node-cross", at(-6.0), at(7.0), Pen::solid(Ink::TEXT, 3.2))
    })
}

/// "+3", as a node shows the arrows that it lacks. Larger numbers may be lower bounds.
pub fn more_text(count: usize) -> String {
    if count < 100 { format!("+{count}") } else { "99+".into() }
}

/// A tag on a node's bottom right corner.
fn count_left_out(count: usize, corner: Point) -> [Glyph; 2] {
    let text = more_text(count);
    let size = Point::new(text::width(&text) * SMALL_FONT_SIZE / FONT_SIZE + 8.0, 20.0);
    let center = corner + Point::new(8.0 - size.x / 2.0, 4.0);
    let outline = Outline { center, size, radius: 4.0 };
    [
        boxed("node-more", outline, Ink::PAPER, Pen::solid(Ink::ACCENT, 1.3)),
        written("node-more-text", center, &text.into(), SMALL_FONT_SIZE, Ink::ACCENT, None),
    ]
}

/// Where signs, badges and counts may come to stand on a node. Labels keep off them.
pub(super) fn corners(outline: &Outline) -> [Rect; 3] {
    let Rect { min, max } = outline.rect().grown(-outline.radius * 0.25);
    [
        Rect::around(min + Point::new(1.0, -4.0), Point::new(20.0, 20.0)),
        Rect::around(Point::new(max.x - 6.0, min.y - 6.0), Point::new(28.0, 22.0)),
        Rect::around(outline.rect().max + Point::new(-11.0, 4.0), Point::new(38.0, 20.0)),
    ]
}

/// A tick, a cross, a bar or an exclamation mark in a disc, so that no tone rests on colour.
fn sign(tone: Tone, center: Point) -> Vec<Glyph> {
    let strokes: &[[f64; 4]] = match tone {
        Tone::Winning => &[[-4.8, 0.0, -1.0, 3.8], [-2.0, 3.8, 4.6, -3.6]],
        Tone::Losing => &[[-4.0, -4.0, 4.0, 4.0], [-4.0, 4.0, 4.0, -4.0]],
        Tone::Breach => &[[-5.5, 0.0, 5.5, 0.0]],
        Tone::Revealing => &[[0.0, -6.0, 0.0, 1.6], [0.0, 3.6, 0.0, 6.0]],
        _ => return Vec::new(),
    };
    let disc = Outline::dot(center).grown(10.0);
    let stroke = |&[x0, y0, x1, y1]: &[f64; 4]| {
        let (from, to) = (center + Point::new(x0, y0), center + Point::new(x1, y1));
        line("node-sign", from, to, Pen::solid(Ink::PAPER, 2.2))
    };
    let disc = boxed("node-sign", disc, Style::of_tone(tone).line, Pen::solid(Ink::PAPER, 1.0));
    [disc].into_iter().chain(strokes.iter().map(stroke)).collect()
}

/// A pill on a node's top right corner, which grows leftward and so stays within the node's room.
fn badge(text: &str, corner: Point, ink: Ink) -> [Glyph; 2] {
    let size = Point::new((text::width(text) * SMALL_FONT_SIZE / FONT_SIZE + 10.0).max(22.0), 22.0);
    let center = corner + Point::new(8.0 - size.x / 2.0, -6.0);
    [
        boxed(
            "node-badge",
            Outline { center, size, radius: 11.0 },
            ink,
            Pen::solid(Ink::PAPER, 1.0),
        ),
        written("node-badge-text", center, &text.into(), SMALL_FONT_SIZE, Ink::PAPER, None),
    ]
}

/// A plain arrow with no label.
pub fn of_arrow(arrow: &Arrow) -> Vec<Glyph> {
    let style = Style::of_tone(Tone::Plain);
    shaft_and_head(arrow, Pen::solid(style.line, style.width)).into()
}

fn shaft_and_head(arrow: &Arrow, pen: Pen) -> [Glyph; 2] {
    let (tip, aim) = (arrow.tip(), arrow.aim());
    let (back, wing) = (tip - aim * (HEAD + 2.0 + pen.width / 2.0), aim.left() * (3.6 + pen.width));
    let corners = vec![tip, back + wing, tip - aim * (HEAD - 0.5), back - wing];
    [
        Glyph { role: "edge-line", form: Form::Line { curves: arrow.shaft().to_vec(), pen } },
        Glyph { role: "edge-head", form: Form::Polygon { corners, fill: pen.ink } },
    ]
}

pub fn of_edge(edge: &Edge, placed: &PlacedEdge) -> Vec<Glyph> {
    let style = Style::of_tone(edge.tone);
    let pen = Pen::solid(style.line, style.width);
    let (hidden, controllable) = edge.common_flags();
    let dashes =
        if edge.tone == Tone::Elided { Some((2.0, 4.0)) } else { hidden.then_some((7.0, 4.5)) };
    let mut glyphs = Vec::from(shaft_and_head(&placed.arrow, Pen { dashes, ..pen }));
    if controllable {
        let (middle, direction) = tick_place(placed);
        let across = direction.left() * 6.0;
        let pen = Pen { width: pen.width + 0.4, ..pen };
        glyphs.push(line("edge-tick", middle - across, middle + across, pen));
    }
    glyphs.extend(caption(edge, placed.label, style.text));
    glyphs
}

/// The tick goes with the label, and so keeps out of crossings as the label does.
fn tick_place(PlacedEdge { arrow, label }: &PlacedEdge) -> (Point, Point) {
    let places = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map(|fraction| arrow.at(fraction));
    let gap = |place: &(Point, Point)| Outline::dot(place.0).gap_to(*label);
    let least = places.iter().map(gap).fold(f64::INFINITY, f64::min);
    places.into_iter().find(|place| gap(place) < least + 3.0).unwrap_or(places[0])
}

/// The names on an arrow. If they are of different kinds, each stands on a piece of its own line.
fn caption(edge: &Edge, place: Rect, ink: Ink) -> Vec<Glyph> {
    let mut glyphs = Vec::new();
    let is_mixed = edge.is_mixed();
    for (index, (label, name)) in edge.labels.iter().zip(Caption::of(edge).names).enumerate() {
        let mut center = place.min + name.center();
        let mut text = label.text.clone();
        if label.shared {
            glyphs.push(of_shared(center, name.width()));
        }
        if is_mixed {
            let middle = center + Point::new(0.0, 15.0);
            let (along, across) = (Point::new(name.width() / 2.0, 0.0), Point::new(0.0, 4.5));
            let pen = Pen::solid(ink, 1.4);
            let dashes = label.hidden.then_some((4.0, 2.0));
            glyphs.push(line("edge-sample", middle - along, middle + along, Pen { dashes, ..pen }));
            if label.controllable {
                glyphs.push(line("edge-sample", middle - across, middle + across, pen));
            }
        }
        if index + 1 < edge.labels.len() {
            text = phrase!("{},", text);
            center.x += text::width(",") / 2.0;
        }
        glyphs.push(written("edge-label", center, &text, FONT_SIZE, ink, Some(index)));
    }
    glyphs
}

/// The dashed lines under the hidden events that a text names, placed by our own font's widths.
pub fn underlines(glyph: &Glyph) -> Vec<Glyph> {
    let Form::Text { at, text, size, ink, .. } = &glyph.form else { return Vec::new() };
    let zoom = size / FONT_SIZE;
    let underline = |name: std::ops::Range<usize>| {
        let left = text::width(&text[..name.start]) - text::width(text) / 2.0;
        let width = text::width(&text[name]);
        // A dash at either end, and at least two even under an `i`.
        let length = (width - 1.5).max(9.0);
        let dash = length / (((length + 3.0) / 7.0).round() * 1.6 - 0.6);
        let start = *at + Point::new(left + (width - length) / 2.0, 3.6) * zoom;
        let dashes = Some((dash * zoom, 0.6 * dash * zoom));
        let pen = Pen { ink: *ink, width: 1.7 * zoom, dashes };
        line("hidden-line", start, start + Point::new(length * zoom, 0.0), pen)
    };
    text.hidden().map(underline).collect()
}

fn boxed(role: &'static str, outline: Outline, fill: Ink, pen: Pen) -> Glyph {
    Glyph { role, form: Form::Box { outline, fill, pen } }
}

fn line(role: &'static str, from: Point, to: Point, pen: Pen) -> Glyph {
    Glyph { role, form: Form::Line { curves: vec![Cubic::line(from, to)], pen } }
}

fn written(
    role: &'static str,
    center: Point,
    text: &Phrase,
    size: f64,
    ink: Ink,
    label: Option<usize>,
) -> Glyph {
    let at = center + Point::new(0.0, size * 0.34);
    let printable = |(piece, kind): (&str, _)| {
        let piece: String = piece.chars().map(super::names::printable).collect();
        match kind {
            Some(kind) => Phrase::name(piece, kind),
            None => piece.into(),
        }
    };
    let text = text.pieces().into_iter().map(printable).collect();
    Glyph { role, form: Form::Text { at, text, size, ink, label } }
}
