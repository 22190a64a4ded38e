//! Everything that an automaton can be written as: the file formats, and the figures.

use std::str::FromStr;

use crate::draw::{Export, export_model};
use crate::format::{self, Target, WriteError, Written};
use crate::model::names::quoted;
use crate::model::{Model, Role};
use crate::solve::Limits;

pub const FORMAT_NAMES: &str = "json, txt, fsm, veip, gen, wmod, jff, svg, dot or tex";

/// What to write an automaton as. It is parsed from the names that `alibi convert --to` takes:
/// `json`, `txt`, `fsm`, `veip`, `gen`, `wmod` and `jff`, and the figures `svg`, `dot` and `tex`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileFormat(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Model(Target),
    Figure(Export),
}

impl FromStr for FileFormat {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = name.to_lowercase();
        let by_extension = Target::ALL.into_iter().find(|target| target.extension() == name);
        let target = by_extension.or((name == "veip").then_some(Target::Veip));
        let kind = target.map(Kind::Model).or(Export::from_extension(&name).map(Kind::Figure));
        let unknown = || format!("cannot write the format {}; use {FORMAT_NAMES}", quoted(&name));
        kind.map(Self).ok_or_else(unknown)
    }
}

impl FileFormat {
    pub(crate) fn is_json(self) -> bool {
        self.0 == Kind::Model(Target::Json)
    }

    pub(crate) fn write(
        self,
        model: &Model,
        role: Role,
        limits: &Limits,
    ) -> Result<Written, WriteError> {
        match self.0 {
            Kind::Model(target) => format::export(model, role, target, limits),
            Kind::Figure(export) => {
                Ok(Written { text: export_model(model, export), warnings: Vec::new() })
            }
        }
    }
}
