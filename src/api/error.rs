//! The error of a question that takes names.

use crate::solve::Stopped;

/// Why a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// It does not fit the plant. The text names the cause and the place.
    #[error("{0}")]
    Input(String),
    /// A limit was reached first.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}
