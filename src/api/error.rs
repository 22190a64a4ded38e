//! The error of a question that takes names.

use crate::format::WriteError;
use crate::model::ComposeError;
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

impl SolveError {
    pub(super) fn of_composing(error: ComposeError) -> Self {
        Self::of_writing(error.into())
    }

    pub(super) fn of_writing(error: WriteError) -> Self {
        match error {
            WriteError::Refused(cause) => Self::Input(cause),
            WriteError::Stopped(stopped) => Self::Stopped(stopped),
        }
    }
}
