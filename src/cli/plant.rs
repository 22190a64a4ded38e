//! The arguments of every command that reads a plant.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};

use super::flag_args::{FlagArgs, LISTS};
use super::input::{self, Input};
use super::{Failure, output};
use crate::format::{Automaton, Format, Import};
use crate::model::names::quoted;
use crate::model::{Model, Role};
use crate::query::Problem;
use crate::query::selection::{PlantSelection, SelectionError, asks_nothing};
use crate::solve::{Demands, Goal, Limits, goal_syntax};

#[derive(Args)]
pub(super) struct PlantArgs {
    /// The plant: Alibi's JSON or text, .fsm, .gen, .wmod, .xml or .jff; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Print JSON instead of text for people
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    flags: FlagArgs,
    /// Which of the file's automata to use; repeat it to compose them in parallel
    #[arg(long, value_name = "NAME", help_heading = LISTS)]
    automaton: Vec<String>,
    #[arg(long, help = format!("{}; the first is the default", goal_syntax()), help_heading = LISTS)]
    goal: Option<Goal>,
    /// What the closed loop must be: live (it never stops before the plant would), nonblocking (it can always reach a marked state)
    #[arg(long, value_name = "DEMANDS", help_heading = LISTS)]
    require: Vec<Demands>,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    timeout: Option<Duration>,
    /// Stop when the tables outgrow this
    #[arg(long, value_name = "MIB", default_value_t = 4096, help_heading = "Limits")]
    max_memory: usize,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.ok_or("expected a number of seconds, such as 30 or 0.5")
}

/// A plant with the options applied, its goal among them.
pub(super) struct Loaded {
    pub model: Model,
    pub limits: Limits,
    pub format: Format,
    /// What the file calls it. A composition is a plant.
    pub role: Role,
}

impl PlantArgs {
    pub fn load(&self) -> Result<Loaded, Failure> {
        let limits = self.limits();
        let input = input::read(&self.file)?;
        let import = input.import()?;
        let format = import.format;
        let Automaton { model, role, .. } = self.plant(&input, import, &limits)?;
        Ok(Loaded { model, limits, format, role: role.unwrap_or_default() })
    }

    /// The plant, ready for the solver.
    pub fn problem(&self) -> Result<(Problem, Limits), Failure> {
        let Loaded { model, limits, .. } = self.load()?;
        let has_initial = model.states.iter().any(|state| state.initial);
        let flags =
            if has_initial { " (--marked, --require '')" } else { "; name one with --initial" };
        let explain = |cause| Failure::Input(format!("{}: {cause}{flags}", self.file.display()));
        Ok((Problem::new(model).map_err(explain)?, limits))
    }

    /// The limits, with the time counted from now.
    pub fn limits(&self) -> Limits {
        let limits = Limits::default().with_memory(self.max_memory);
        match self.timeout {
            Some(timeout) => limits.with_timeout(timeout),
            None => limits,
        }
    }

    pub fn selection(&self) -> PlantSelection {
        PlantSelection {
            automata: self.automaton.clone(),
            states: self.flags.states.clone(),
            events: self.flags.events.clone(),
            goal: self.goal.clone(),
            require: self.require.iter().copied().reduce(Demands::union),
        }
    }

    /// Chooses and composes automata, and applies the options.
    pub fn plant(
        &self,
        input: &Input,
        import: Import,
        limits: &Limits,
    ) -> Result<Automaton, Failure> {
        let selected = self.selection().apply(import.automata, limits, |it| input.warn(it));
        let plant = selected.map_err(|error| failure(error, input))?;
        if plant.control_assumed {
            output::warn("no event is controllable; name some with --controllable");
        }
        if asks_nothing(&plant.model) {
            output::warn(NO_SECRET);
        }
        Ok(plant)
    }
}

fn failure(error: SelectionError, input: &Input) -> Failure {
    match error {
        SelectionError::Flawed(message) => input.error(message),
        SelectionError::NoneChosen(titles) => {
            let list = titles.iter().map(|title| quoted(title)).collect::<Vec<_>>().join(", ");
            input.error(format!(
                "the file holds {} automata; choose one with --automaton, or repeat that to \
                 compose several: {list}",
                titles.len()
            ))
        }
        SelectionError::Unknown(unknown) => unknown.into(),
        SelectionError::Ambiguous { .. } => Failure::Input(format!("--{error}")),
        SelectionError::Stopped(stopped) => stopped.into(),
    }
}

pub(super) const NO_SECRET: &str =
    "no state is secret (marked states are not), so nothing can leak; name some with --secret";
