//! The files that `synth` writes: the supervisor, and the closed loop.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueHint};

use super::Failure;
use super::destination::Destination;
use super::plant::PlantArgs;
use crate::model::Role;
use crate::query::Problem;
use crate::solve::{ClosedLoop, Limits, Supervisor};

#[derive(Args)]
#[command(group = ArgGroup::new("written").multiple(true))]
pub(super) struct ExportArgs {
    /// Write the supervisor as an automaton, in the format of OUT's extension; - is standard output
    #[arg(long, value_name = "OUT", value_hint = ValueHint::FilePath, group = "written", help_heading = "Supervisor")]
    supervisor: Option<PathBuf>,
    /// Write the closed loop likewise
    #[arg(long, value_name = "OUT", value_hint = ValueHint::FilePath, group = "written", help_heading = "Supervisor")]
    closed_loop: Option<PathBuf>,
    /// The format of those files, in place of their extensions; as for convert
    #[arg(long, value_name = "FORMAT", requires = "written", help_heading = "Supervisor")]
    to: Option<String>,
}

pub(super) struct Exports<'a> {
    supervisor: Option<Destination<'a>>,
    closed_loop: Option<Destination<'a>>,
}

impl ExportArgs {
    /// Checks the paths. Call it before solving, and before anything is printed.
    pub fn prepare(&self, plant: &PlantArgs) -> Result<Exports<'_>, Failure> {
        let [supervisor, closed_loop] = [&self.supervisor, &self.closed_loop].map(|path| {
            let Some(path) = path else { return Ok::<_, Failure>(None) };
            let destination = Destination::new(path, self.to.as_deref())?;
            plant.paths().try_for_each(|input| destination.spare(input))?;
            Ok(Some(destination))
        });
        match (supervisor?, closed_loop?) {
            (Some(one), Some(other)) if one.is_same_as(&other) => Err(Failure::Input(
                "--supervisor and --closed-loop name the same file; give each its own".into(),
            )),
            (supervisor, closed_loop) => Ok(Exports { supervisor, closed_loop }),
        }
    }
}

impl Exports<'_> {
    pub fn write(
        &self,
        problem: &Problem,
        supervisor: &Supervisor,
        limits: &Limits,
    ) -> Result<(), Failure> {
        if let Some(file) = &self.supervisor {
            file.write(&problem.supervisor_automaton(supervisor), Role::Supervisor, limits)?;
        }
        if let Some(file) = &self.closed_loop {
            let closed_loop = ClosedLoop::new(&problem.plant, supervisor, limits)?;
            file.write(&problem.closed_loop_automaton(&closed_loop), Role::Plant, limits)?;
        }
        Ok(())
    }
}
