//! JFLAP's finite automata: the `.jff` of version 7 and the `.jflap` of version 8. Their only
//! unobservable moves are lambda moves.

mod events;
mod labels;
mod read;
mod read8;
mod write;

pub(super) use read::read;
pub(super) use read8::read as read8;
pub(super) use write::write;
