//! The text form: a plant as lines, such as `0 a 1` and `secret: 5`. The editor shows it too.

mod read;
mod words;
mod write;

pub use read::{TextError, read};
pub(super) use read::{has_list, starts_well};
pub use words::{read_label, read_names, spell, write_label};
pub use write::write;
pub(super) use write::write_file;
