//! The `.fsm` files of DESUMA, UMDES, DESops and VEiP, and VEiP's `.pfa`.
//!
//! Real files mix the dialects, so the header and the columns are judged separately.

mod line;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{write_desuma, write_veip};
