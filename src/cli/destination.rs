//! A file that a command is to write a model to.

use std::path::Path;

use super::input::{describe, is_standard};
use super::save::{is_same_file, is_standard_output, save};
use super::{Failure, output};
use crate::draw::{Export, export_model};
use crate::format::{self, Target, Written};
use crate::model::names::quoted;
use crate::model::{Model, Role};

const FORMATS: &str = "json, txt, fsm, veip, gen, wmod, jff, svg, dot or tex";

pub(super) struct Destination<'a> {
    path: &'a Path,
    kind: Kind,
    /// It is standard output, by `-` or by another name.
    pub is_piped: bool,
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
    /// The format follows the extension, unless one is named. If the file is standard output, all
    /// else that the command prints goes to standard error from now on.
    pub fn new(path: &'a Path, format: Option<&str>) -> Result<Self, Failure> {
        let is_piped = is_standard(path) || is_standard_output(path);
        if is_piped {
            output::reserve_for_file();
        }
        let extension = path.extension().map(|extension| extension.to_string_lossy());
        let name = match format.or(extension.as_deref()) {
            Some(name) => name.to_lowercase(),
            None if is_piped => "json".into(),
            None => {
                return Err(Failure::Input(format!(
                    "{} has no extension; give it one of {FORMATS}, or use --to",
                    path.display()
                )));
            }
        };
        let unknown =
            || Failure::Input(format!("cannot write the format {}; use {FORMATS}", quoted(&name)));
        Ok(Self { path, kind: Kind::named(&name).ok_or_else(unknown)?, is_piped })
    }

    pub fn is_json(&self) -> bool {
        matches!(self.kind, Kind::Model(Target::Json))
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
    pub fn write(&self, model: &Model, role: Role) -> Result<Vec<String>, Failure> {
        let Written { text, warnings } = match self.kind {
            Kind::Model(target) => format::write(model, role, target).map_err(Failure::Input)?,
            Kind::Picture(export) => {
                Written { text: export_model(model, export), warnings: Vec::new() }
            }
        };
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
