//! Files named on the command line. `-` is standard input.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Failure, output};
use crate::format::{self, Import, MAX_BYTES};

pub(super) struct Input {
    /// The path as it was typed, or `stdin`.
    pub name: String,
    pub bytes: Vec<u8>,
}

pub(super) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Loads a file, but never more of it than the limit on size.
pub(super) fn read(path: &Path) -> Result<Input, Failure> {
    let name = if is_standard(path) { "stdin".into() } else { path.display().to_string() };
    let mut input = Input { name, bytes: Vec::new() };
    let source: Box<dyn Read> = if is_standard(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(|error| input.error(describe(&error)))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        format::check_size(size).map_err(|error| input.error(error))?;
        Box::new(file)
    };
    let loaded = source.take(MAX_BYTES as u64 + 1).read_to_end(&mut input.bytes);
    let size = loaded.map_err(|error| input.error(describe(&error)))?;
    format::check_size(size as u64).map_err(|error| input.error(error))?;
    Ok(input)
}

/// The system's words for an error, without its number.
pub(super) fn describe(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

impl Input {
    pub fn error(&self, cause: impl Display) -> Failure {
        Failure::Input(format!("{}: {cause}", self.name))
    }

    pub fn warn(&self, warning: impl Display) {
        output::warn(&format!("{}: {warning}", self.name));
    }

    pub fn import(&self) -> Result<Import, Failure> {
        format::read(&self.bytes, &self.name).map_err(|error| self.error(error))
    }
}
