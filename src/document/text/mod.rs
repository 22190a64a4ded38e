//! The plant as lines of text, such as `0 a 1` and `secret: 5`.

mod merge;
mod read;
#[cfg(test)]
mod tests;
mod words;
mod write;

pub use merge::merge;
pub use read::{TextError, read};
pub use words::{read_label, read_names, spell, write_label};
pub use write::write;
