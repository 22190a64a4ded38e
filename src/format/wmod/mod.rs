//! Supremica's modules, `.wmod`. A proposition named `secret` marks the secret states, as it does
//! for DESops.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

const ACCEPTING: &str = ":accepting";
const SECRET: &str = "secret";
