//! Supremica's modules, `.wmod`. A proposition named `secret` gives the secret states, as it does
//! for DESops.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

use super::naming::{ACCEPTING, FORBIDDEN, MONITOR, SECRET};
use crate::model::StateFlag;

/// The flags that are written as propositions.
const PROPOSITIONS: [(StateFlag, &str); 3] = [
    (StateFlag::Marked, ACCEPTING),
    (StateFlag::Forbidden, FORBIDDEN),
    (StateFlag::Secret, SECRET),
];
