//! JFLAP's `.jff`, for finite automata. Its only unobservable moves are lambda moves.

mod labels;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
