//! `alibi convert`: a plant in another format, or as a picture.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;

use super::destination::Destination;
use super::plant::PlantArgs;
use super::{Answer, Failure, output};
use crate::format::Format;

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
    /// The file to write: .json, .txt, .fsm, .gen, .wmod, .jff, .svg, .dot or .tex; - is standard output
    #[arg(value_hint = ValueHint::FilePath)]
    out: PathBuf,
    /// The format, in place of OUT's extension: json, txt, fsm, veip, gen, wmod, jff, svg, dot or tex
    #[arg(long, value_name = "FORMAT")]
    to: Option<String>,
}

#[derive(Serialize)]
struct Report<'a> {
    written: &'a str,
    warnings: &'a [String],
}

impl Convert {
    pub fn run(self) -> Result<Answer, Failure> {
        let destination = Destination::new(&self.out, self.to.as_deref())?;
        let loaded = self.plant.load()?;
        let lossless = loaded.format == Format::Json && destination.is_json();
        if !lossless {
            destination.spare(&self.plant.file)?;
        }
        let warnings = destination.write(&loaded.model, loaded.role)?;
        if self.plant.json && !destination.is_piped {
            output::print_json(&Report {
                written: &self.out.display().to_string(),
                warnings: &warnings,
            })?;
        }
        Ok(Answer::Yes)
    }
}
