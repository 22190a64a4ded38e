//! Layout and geometry: a graph in, a picture out, for the page and for export alike.

mod graph;

pub use graph::{Edge, Graph, Label, Node, Shape, Tone};
