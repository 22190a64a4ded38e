//! A file that a command is to write a model to.

use std::fs;
use std::path::Path;

use super::input::{describe, is_standard};
use super::{Failure, output};
use crate::draw::{Export, export_model};
use crate::format::{self, Target, Written};
use crate::model::Model;
use crate::model::names::quoted;

const FORMATS: &str = "json, fsm, veip, gen, wmod, jff, svg, dot or tex";

pub(super) struct Destination<'a> {
    path: &'a Path,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Model(Target),
    Picture(Export),
}

impl Kind {
    fn named(name: &str) -> Option<Self> {
        let by_extension = Target::ALL.into_iter().find(|target| target.extension() == name);
        let target = by_extension.or((name == "veip").then_some(Target::Veip));
        target.map(Self::Model).or_else(|| Export::from_extension(name).map(Self::Picture))
    }
}

impl<'a> Destination<'a> {
    /// The format follows the extension, unless one is named.
    pub fn new(path: &'a Path, format: Option<&str>) -> Result<Self, Failure> {
        let extension = path.extension().map(|extension| extension.to_string_lossy());
        let name = match format.or(extension.as_deref()) {
            Some(name) => name.to_lowercase(),
            None if is_standard(path) => "json".into(),
            None => {
                return Err(Failure::Input(format!(
                    "OUT has no extension; give it one of {FORMATS}"
                )));
            }
        };
        let unknown =
            || Failure::Input(format!("cannot write the format {}; use {FORMATS}", quoted(&name)));
        Ok(Self { path, kind: Kind::named(&name).ok_or_else(unknown)? })
    }

    pub fn is_json(&self) -> bool {
        matches!(self.kind, Kind::Model(Target::Json))
    }

    /// Refuses to overwrite `input`.
    pub fn spare(&self, input: &Path) -> Result<(), Failure> {
        if input.canonicalize().is_ok_and(|a| self.path.canonicalize().is_ok_and(|b| a == b)) {
            return Err(Failure::Input(format!(
                "{} is the input; write to another file",
                self.path.display()
            )));
        }
        Ok(())
    }

    /// Shows what the format cannot hold, and returns that too.
    pub fn write(&self, model: &Model) -> Result<Vec<String>, Failure> {
        let Written { text, warnings } = match self.kind {
            Kind::Model(target) => format::write(model, target).map_err(Failure::Input)?,
            Kind::Picture(export) => {
                Written { text: export_model(model, export), warnings: Vec::new() }
            }
        };
        warnings.iter().for_each(|warning| output::warn(warning));
        if is_standard(self.path) {
            output::print_file(&text)?;
        } else if let Err(error) = fs::write(self.path, text) {
            return Err(Failure::Input(format!(
                "cannot write {}: {}",
                self.path.display(),
                describe(&error)
            )));
        }
        Ok(warnings)
    }
}
