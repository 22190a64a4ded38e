//! Why a file could not be read or written.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::ComposeError;
use crate::solve::Stopped;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub struct ReadError {
    /// Counted from 1. `None` when the cause is the file as a whole.
    pub line: Option<usize>,
    pub cause: String,
}

impl ReadError {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    pub(super) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum WriteError {
    #[error("{0}")]
    Refused(String),
    /// While a system was being composed.
    #[error(transparent)]
    Stopped(Stopped),
}

impl From<ComposeError> for WriteError {
    fn from(error: ComposeError) -> Self {
        match error {
            ComposeError::Flawed(message) => Self::Refused(message),
            ComposeError::Stopped(stopped) => Self::Stopped(stopped),
        }
    }
}

/// Places a cause at its line.
pub(super) trait At<T> {
    fn at(self, line: usize) -> Result<T, ReadError>;
}

impl<T> At<T> for Result<T, String> {
    fn at(self, line: usize) -> Result<T, ReadError> {
        self.map_err(|cause| ReadError::at(line, cause))
    }
}

pub(super) fn line_breaks(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}

/// The line that holds a byte. It takes linear time, so it is for errors and not for every item.
pub(super) fn line_of(bytes: &[u8], offset: usize) -> usize {
    1 + line_breaks(&bytes[..offset.min(bytes.len())])
}
