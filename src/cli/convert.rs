//! `alibi convert`: a plant in another format, or as a picture.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use serde::Serialize;

use super::input::{describe, is_standard};
use super::plant::PlantArgs;
use super::{Answer, Failure, output};
use crate::draw::{Export, export_model};
use crate::format::{self, Format, Target, Written};
use crate::model::Model;
use crate::model::names::quoted;

const FORMATS: &str = "json, fsm, veip, gen, wmod, jff, svg, dot or tex";

const EXAMPLES: &str = "\
Whatever the new format cannot hold is named on standard error.

Examples:
  alibi convert door.fsm door.json --secret s2     Keep the secret with the plant
  alibi convert plant.json figure.tex              A TikZ figure
  alibi convert plant.json plant.fsm --to veip     VEiP's dialect, which holds secrets
  alibi convert plant.gen - --to dot | dot -Tpdf -o plant.pdf";

/// Write a plant in another format, or draw it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Convert {
    #[command(flatten)]
    plant: PlantArgs,
    /// The file to write: .json, .fsm, .gen, .wmod, .jff, .svg, .dot or .tex; - is standard output
    #[arg(value_hint = ValueHint::FilePath)]
    out: PathBuf,
    /// The format, in place of OUT's extension: json, fsm, veip, gen, wmod, jff, svg, dot or tex
    #[arg(long, value_name = "FORMAT")]
    to: Option<String>,
}

#[derive(Clone, Copy)]
enum Kind {
    Model(Target),
    Picture(Export),
}

#[derive(Serialize)]
struct Report<'a> {
    written: &'a str,
    warnings: &'a [String],
}

impl Convert {
    pub fn run(self) -> Result<Answer, Failure> {
        let kind = self.kind()?;
        let loaded = self.plant.load()?;
        let lossless = loaded.format == Format::Json && matches!(kind, Kind::Model(Target::Json));
        let name = self.out.display().to_string();
        if !lossless && is_same_file(&self.plant.file, &self.out) {
            return Err(Failure::Input(format!("{name} is the input; write to another file")));
        }
        let Written { text, warnings } = kind.write(&loaded.model).map_err(Failure::Input)?;
        warnings.iter().for_each(|warning| output::warn(warning));
        if is_standard(&self.out) {
            output::print_file(&text)?;
            return Ok(Answer::Yes);
        }
        fs::write(&self.out, text).map_err(|error| {
            Failure::Input(format!("cannot write {name}: {}", describe(&error)))
        })?;
        if self.plant.json {
            output::print_json(&Report { written: &name, warnings: &warnings })?;
        }
        Ok(Answer::Yes)
    }

    fn kind(&self) -> Result<Kind, Failure> {
        let extension = self.out.extension().map(|extension| extension.to_string_lossy());
        let name = match self.to.as_deref().or(extension.as_deref()) {
            Some(name) => name.to_lowercase(),
            None if is_standard(&self.out) => "json".into(),
            None => {
                let cause = format!("OUT has no extension; give it one, or use --to: {FORMATS}");
                return Err(Failure::Input(cause));
            }
        };
        Kind::named(&name).ok_or_else(|| {
            Failure::Input(format!("cannot write the format {}; use {FORMATS}", quoted(&name)))
        })
    }
}

impl Kind {
    fn named(name: &str) -> Option<Self> {
        let by_extension = Target::ALL.into_iter().find(|target| target.extension() == name);
        let target = by_extension.or((name == "veip").then_some(Target::Veip));
        target.map(Self::Model).or_else(|| Export::from_extension(name).map(Self::Picture))
    }

    fn write(self, model: &Model) -> Result<Written, String> {
        match self {
            Self::Model(target) => format::write(model, target),
            Self::Picture(export) => {
                Ok(Written { text: export_model(model, export), warnings: Vec::new() })
            }
        }
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}
