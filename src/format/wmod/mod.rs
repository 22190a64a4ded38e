//! Supremica's modules, `.wmod`. A proposition named `secret` gives the secret states, as it does
//! for DESops.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

use crate::model::StateFlag;

pub(super) const ACCEPTING: &str = ":accepting";
pub(super) const FORBIDDEN: &str = ":forbidden";
pub(super) const SECRET: &str = "secret";

/// The flags that are written as propositions.
const PROPOSITIONS: [(StateFlag, &str); 3] = [
    (StateFlag::Marked, ACCEPTING),
    (StateFlag::Forbidden, FORBIDDEN),
    (StateFlag::Secret, SECRET),
];
