//! The `.gen` files of libFAUDES. Its token style and its XML style share one tokenizer, as they
//! do in libFAUDES, and a file may mix them.

mod generator;
mod read;
mod states;
mod tokens;
mod write;

pub(super) use read::read;
pub(super) use write::write;

/// Our own attribute of a vector's generator. libFAUDES passes over it.
const ROLE: &str = "role";
