//! The text form in the editor. Its reader and writer are those of the file format.

mod merge;
#[cfg(test)]
mod tests;

pub use crate::format::text::{TextError, read, read_label, read_names, spell, write, write_label};
pub use merge::{follow_renames, merge};
