//! Pictures as files that stand alone.

mod dot;
pub mod svg;
mod tikz;

use std::fmt;

use super::{Graph, Picture, Rect, arrange, route};
use crate::model::{Model, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Svg,
    Dot,
    Tikz,
}

impl Export {
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "svg" => Some(Self::Svg),
            "dot" | "gv" => Some(Self::Dot),
            "tex" | "tikz" => Some(Self::Tikz),
            _ => None,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Dot => "dot",
            Self::Tikz => "tex",
        }
    }

    pub fn write(self, graph: &Graph, picture: &Picture, title: &str) -> String {
        let title: String = title.chars().map(super::names::printable).collect();
        match self {
            Self::Svg => svg::write(graph, picture, &title),
            Self::Dot => dot::write(graph, &picture.nodes, &title),
            Self::Tikz => tikz::write(graph, picture, &title),
        }
    }
}

/// Draws a model, laying out whatever has no position.
pub fn export_model(model: &Model, export: Export) -> String {
    let graph = Graph::of_model(model).with_positions(&arrange(model));
    export.write(&graph, &route(&graph), &model.name)
}

impl Picture {
    /// The part of the plane that an export shows.
    pub fn page(&self, graph: &Graph) -> Rect {
        let Rect { min, max } = self.shown_bounds(graph).grown(10.0);
        let whole = |corner: Point| Point::new(corner.x.round(), corner.y.round());
        Rect { min: whole(min), max: whole(max) }
    }
}

/// A length, written to a tenth of a pixel.
struct Short(f64);

impl fmt::Display for Short {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        match (tenths.unsigned_abs() / 10, tenths.unsigned_abs() % 10) {
            (whole, 0) => write!(out, "{sign}{whole}"),
            (whole, tenth) => write!(out, "{sign}{whole}.{tenth}"),
        }
    }
}
