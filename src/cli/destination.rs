//! A file that a command is to write a model to.

use std::path::Path;

use super::input::{describe, is_standard};
use super::save::{is_same_file, is_standard_output, save};
use super::{Failure, output, progress};
use crate::format::{WriteError, Written};
use crate::model::{Model, Role};
use crate::query::{FORMAT_NAMES, FileFormat};
use crate::solve::Limits;

pub(super) struct Destination<'a> {
    path: &'a Path,
    format: FileFormat,
    /// It is standard output, by `-` or by another name.
    pub is_piped: bool,
}

impl<'a> Destination<'a> {
    /// The format follows the extension, unless one is named. If the file is standard output, all
    /// else that the command prints goes to standard error from now on.
    pub fn new(path: &'a Path, format: Option<&str>) -> Result<Self, Failure> {
        let is_piped = is_standard(path) || is_standard_output(path);
        if is_piped {
            output::reserve_for_file();
        }
        let extension = path.extension().map(|extension| extension.to_string_lossy());
        let name = match format.or(extension.as_deref()) {
            Some(name) => name,
            None if is_piped => "json",
            None => {
                return Err(Failure::Input(format!(
                    "{} has no extension; give it one of {FORMAT_NAMES}, or use --to",
                    path.display()
                )));
            }
        };
        Ok(Self { path, format: name.parse().map_err(Failure::Input)?, is_piped })
    }

    pub fn is_json(&self) -> bool {
        self.format.is_json()
    }

    /// Refuses to overwrite `input`.
    pub fn spare(&self, input: &Path) -> Result<(), Failure> {
        if !is_standard(self.path) && input.is_file() && is_same_file(input, self.path) {
            return Err(Failure::Input(format!(
                "{} is the input; write to another file",
                self.path.display()
            )));
        }
        Ok(())
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        (self.is_piped && other.is_piped) || is_same_file(self.path, other.path)
    }

    /// Shows what the format cannot hold, and returns that too.
    pub fn write(
        &self,
        model: &Model,
        role: Role,
        limits: &Limits,
    ) -> Result<Vec<String>, Failure> {
        let written = progress::showing_if_long("composing", limits, |limits| {
            self.format.write(model, role, limits)
        });
        let Written { text, warnings } = written.map_err(|error| match error {
            WriteError::Refused(cause) => Failure::Input(cause),
            WriteError::Stopped(stopped) => stopped.into(),
        })?;
        let name =
            if is_standard(self.path) { "stdout".into() } else { self.path.to_string_lossy() };
        if self.is_piped {
            output::print_file(&text)?;
        } else if let Err(error) = save(self.path, text.as_bytes()) {
            return Err(Failure::Input(format!("cannot write {name}: {}", describe(&error))));
        }
        warnings.iter().for_each(|warning| output::warn(&format!("{name}: {warning}")));
        Ok(warnings)
    }
}
