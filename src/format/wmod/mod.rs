//! Supremica's modules, `.wmod`. A proposition named `secret` marks the secret states, as it does
//! for DESops.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

pub(super) const ACCEPTING: &str = ":accepting";
pub(super) const SECRET: &str = "secret";
