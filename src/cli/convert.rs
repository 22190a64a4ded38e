//! `alibi convert`: a plant in another format, or as a picture.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;

use super::destination::Destination;
use super::plant::PlantArgs;
use super::sources::ShapeArgs;
use super::{Answer, Failure, output};
use crate::format::Format;

const EXAMPLES: &str = "\
Whatever the new format cannot hold is named on standard error. A system stays one in
.json, .txt, .wmod and .gen, and is composed for the other model formats.

Examples:
  alibi convert door.fsm door.json --secret s2     Keep the secret with the plant
  alibi convert plant.json figure.tex              A TikZ figure
  alibi convert plant.json plant.fsm --to veip     VEiP's dialect, which holds secrets
  alibi convert cell.wmod cell.json --all          Its plants and specifications, in their roles
  alibi convert cell.json product.svg --compose    A drawing of their composition
  alibi convert plant.gen - --to dot | dot -Tpdf -o plant.pdf";

/// Write a plant or a system in another format, or draw it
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
    #[command(flatten)]
    shape: ShapeArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    written: &'a str,
    warnings: &'a [String],
}

impl Convert {
    pub fn run(self) -> Result<Answer, Failure> {
        let destination = Destination::new(&self.out, self.to.as_deref())?;
        let loaded = self.plant.load(self.shape.composes())?;
        let selected = loaded.select()?;
        loaded.warn_of_flaw(&selected.model);
        // A file may be written over only by itself, with all its automata.
        let first = &loaded.files.files[0];
        let lossless = first.format == Format::Json
            && destination.is_json()
            && selected.model.components.len().max(1) >= first.automata.len();
        self.plant.paths().skip(lossless.into()).try_for_each(|input| destination.spare(input))?;
        let role = selected.role.unwrap_or_default();
        let warnings = destination.write(&selected.model, role, &loaded.limits)?;
        if self.plant.json && !destination.is_piped {
            output::print_json(&Report {
                written: &self.out.display().to_string(),
                warnings: &warnings,
            })?;
        }
        Ok(Answer::Yes)
    }
}
