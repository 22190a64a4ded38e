//! Layout and geometry: a graph in, a picture out, for the page and for export alike.
//!
//! A [`Graph`] says what is drawn and a [`Picture`] says where. `glyphs` turns the two into the
//! boxes, lines and texts that the page, SVG and TikZ all show.

mod arrow;
mod camera;
mod excerpt;
mod export;
mod frame;
mod framed;
mod geometry;
pub mod glyphs;
mod graph;
mod layout;
mod names;
mod phrase;
mod picture;
mod route;
mod scroll;
mod style;
#[cfg(test)]
mod tests;
mod text;
mod typeset;
mod viewport;

pub use arrow::{Arrow, bend_through, preview};
pub use camera::{Camera, Framing, LEGIBLE};
pub use excerpt::{Cut, Excerpt, Key, PartialGraph, ends_first};
pub use export::{Export, export_model, svg};
pub use frame::Frame;
pub use geometry::{Outline, Rect};
pub use graph::{Edge, Graph, Label, Node, Shape, Tone, edge_transitions};
pub use layout::{
    Direction, Separation, arrange, grid, is_drawable, layout, place_missing, separate, tidy,
};
pub use names::pretty;
pub(crate) use phrase::phrase;
pub use phrase::{NameKind, Phrase, Text};
pub use picture::{Picture, PlacedEdge};
pub use route::{reroute, route};
pub use scroll::{Scroll, Scrolls};
pub use style::Ink;
pub use text::{clipped, fitting, width as text_width};
pub use viewport::{Motion, Viewport};
