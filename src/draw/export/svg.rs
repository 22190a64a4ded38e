//! Glyphs as SVG elements, for the page and for files.

use super::Short;
use crate::draw::arrow::Cubic;
use crate::draw::glyphs::{self, Form, Glyph, Pen};
use crate::draw::{Arrow, Graph, Ink, Picture, text};
use crate::model::Point;

pub struct Element<'a> {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: Option<&'a str>,
}

fn pair(point: Point) -> String {
    format!("{} {}", Short(point.x), Short(point.y))
}

fn path(curves: &[Cubic]) -> String {
    let start = curves.first().map(|curve| format!("M{}", pair(curve.0[0])));
    let rest = (curves.iter())
        .map(|&Cubic([_, a, b, end])| format!("C{} {} {}", pair(a), pair(b), pair(end)));
    start.into_iter().chain(rest).collect()
}

/// The element for a glyph, with colours as `paint` writes them. Text needs the font and
/// `text-anchor: middle` from an ancestor.
pub fn element(glyph: &Glyph, paint: fn(Ink) -> String) -> Element<'_> {
    let number = |value| Short(value).to_string();
    let stroke = |pen: &Pen| {
        let dashes = pen
            .dashes
            .map(|(on, off)| ("stroke-dasharray", format!("{} {}", Short(on), Short(off))));
        [("stroke", paint(pen.ink)), ("stroke-width", number(pen.width))].into_iter().chain(dashes)
    };
    let mut attributes = vec![("class", glyph.role.to_owned())];
    let (tag, text) = match &glyph.form {
        Form::Box { outline, fill, pen } => {
            let (corner, size) = (outline.rect().min, outline.size);
            attributes.extend([("x", number(corner.x)), ("y", number(corner.y))]);
            attributes.extend([("width", number(size.x)), ("height", number(size.y))]);
            attributes.extend([("rx", number(outline.radius)), ("fill", paint(*fill))]);
            attributes.extend(stroke(pen));
            ("rect", None)
        }
        Form::Line { curves, pen } => {
            attributes.extend([("d", path(curves)), ("fill", "none".to_owned())]);
            attributes.extend(stroke(pen));
            ("path", None)
        }
        Form::Polygon { corners, fill } => {
            let points: Vec<_> = corners.iter().copied().map(pair).collect();
            attributes.extend([("points", points.join(" ")), ("fill", paint(*fill))]);
            ("polygon", None)
        }
        Form::Text { at, text, size, ink, label } => {
            attributes.extend([("x", number(at.x)), ("y", number(at.y))]);
            attributes.extend([("font-size", number(*size)), ("fill", paint(*ink))]);
            attributes.extend(label.map(|index| ("data-label", index.to_string())));
            // Other scripts' widths are guesses, to which the text is held so that its lines fit.
            if !text.is_ascii() && text.hidden().next().is_some() {
                attributes.push(("textLength", number(text::width(text) * size / text::FONT_SIZE)));
            }
            ("text", Some(&**text))
        }
    };
    Element { tag, attributes, text }
}

pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(super) fn write(graph: &Graph, picture: &Picture, title: &str) -> String {
    let page = picture.page(graph);
    let [x, y, width, height] = [page.min.x, page.min.y, page.width(), page.height()].map(Short);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"{x} {y} {width} {height}\" font-family=\"{}\" text-anchor=\"middle\">\n\
         <title>{}</title>\n\
         <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#{}\"/>\n",
        text::FONT,
        escape(title),
        Ink::PAPER.hex,
    );
    for (tone, glyphs) in glyphs::of_picture(graph, picture) {
        let opacity = tone.opacity();
        out += &if opacity < 1.0 { format!("<g opacity=\"{opacity}\">\n") } else { "<g>\n".into() };
        let underlines: Vec<_> = glyphs.iter().flat_map(glyphs::underlines).collect();
        for glyph in glyphs.iter().chain(&underlines) {
            let Element { tag, attributes, text } = element(glyph, |ink| format!("#{}", ink.hex));
            out += &format!("  <{tag}");
            out.extend(attributes.iter().map(|(name, value)| format!(" {name}=\"{value}\"")));
            out += &text.map_or("/>\n".into(), |text| format!(">{}</{tag}>\n", escape(text)));
        }
        out += "</g>\n";
    }
    out + "</svg>\n"
}

impl Arrow {
    /// The shaft as SVG path data.
    pub fn path(&self) -> String {
        path(self.shaft())
    }
}
