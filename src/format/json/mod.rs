//! Alibi's own model file, versions 1 and 2. It holds all of a model, even a half-drawn one.
//!
//! Saved files, links and browser storage all rest on this, so what is read today must be read
//! for ever. It uses no other reader, which keeps them out of the page's main binary.

mod object;
mod read;
mod split;
mod syntax;
mod version;
mod write;

pub use read::read;
pub use syntax::parse;
pub(super) use syntax::{FENCE, fence};
pub use version::{NEWEST_VERSION, version_for};
pub use write::{write, write_compact};
