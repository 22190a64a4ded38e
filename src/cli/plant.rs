//! The arguments of every command that reads a plant.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueHint};

use super::flag_args::{FlagArgs, LISTS};
use super::input::is_standard;
use super::sources::SourceArgs;
use super::{Failure, output, progress};
use crate::model::names::quoted;
use crate::model::{ComposeError, Extent, Flaw, Model};
use crate::query::Problem;
use crate::query::selection::{Files, PlantSelection, Selected, SelectionError, asks_nothing};
use crate::solve::{Demands, Goal, Limits, goal_syntax};

#[derive(Args)]
pub(super) struct PlantArgs {
    /// The plant or system: Alibi's JSON or text, .fsm, .gen, .wmod, .xml, .jff, .jflap, .xmd or .ads; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Print JSON instead of text for people
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    flags: FlagArgs,
    #[arg(long, help = format!("{}; the first is the default", goal_syntax()), help_heading = LISTS)]
    goal: Option<Goal>,
    /// What the closed loop must be: live (it never stops before the plant would), nonblocking (it can always reach a marked state)
    #[arg(long, value_name = "DEMANDS", help_heading = LISTS)]
    require: Vec<Demands>,
    #[command(flatten)]
    sources: SourceArgs,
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

/// The files, once read, and what the options ask of them.
pub(super) struct Loaded {
    pub files: Files,
    pub selection: PlantSelection,
    pub limits: Limits,
}

impl PlantArgs {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(self.file.as_path()).chain(self.sources.paths())
    }

    pub fn reads_standard_input(&self) -> bool {
        self.paths().any(is_standard)
    }

    /// `composes` is [`PlantSelection::composes`].
    pub fn load(&self, composes: Option<bool>) -> Result<Loaded, Failure> {
        let limits = self.limits();
        let (files, automata) = self.sources.read(&self.file)?;
        let selection = PlantSelection {
            composes,
            states: self.flags.states.clone(),
            events: self.flags.events.clone(),
            goal: self.goal.clone(),
            require: self.require.iter().copied().reduce(Demands::union),
            ..automata
        };
        Ok(Loaded { files, selection, limits })
    }

    /// The plant, ready for the solver. A system is composed to at least the given extent.
    pub fn problem(&self, extent: Extent) -> Result<(Problem, Limits), Failure> {
        let loaded = self.load(Some(false))?;
        let selected = loaded.select()?;
        selected.lone_role_warning().iter().for_each(|warning| loaded.warn(warning));
        let place = loaded.place();
        let (model, Loaded { files, limits, .. }) = (selected.model, loaded);
        drop(files);
        let hint = match Flaw::find(&model) {
            Some(Flaw::NoInitial { .. }) => "; name one with --initial",
            Some(flaw) => return Err(Failure::Input(place + &flaw.message(&model))),
            None => " (--marked, --require '')",
        };
        let explain = |cause| Failure::Input(format!("{place}{cause}{hint}"));
        if !model.is_system() {
            return Ok((Problem::new(model).map_err(explain)?, limits));
        }
        match compose(&model, extent, &limits) {
            Ok(problem) => Ok((problem, limits)),
            Err(ComposeError::Flawed(cause)) => Err(explain(cause)),
            Err(ComposeError::Stopped(stopped)) => Err(stopped.into()),
        }
    }

    /// The limits, with the time counted from now.
    pub fn limits(&self) -> Limits {
        let limits = Limits::default().with_memory(self.max_memory);
        match self.timeout {
            Some(timeout) => limits.with_timeout(timeout),
            None => limits,
        }
    }
}

impl Loaded {
    /// With several files, each message says itself which one it is about.
    fn place(&self) -> String {
        match &self.files.files[..] {
            [file] => format!("{}: ", file.name),
            _ => String::new(),
        }
    }

    pub fn warn(&self, warning: impl Display) {
        output::warn(&format!("{}{warning}", self.place()));
    }

    /// Chooses automata, and applies the options.
    pub fn select(&self) -> Result<Selected, Failure> {
        let mut warnings = Vec::new();
        let selected = progress::showing_if_long("composing", &self.limits, |limits| {
            self.selection.apply(&self.files, limits, &mut |it| warnings.push(it))
        });
        warnings.iter().for_each(|warning| self.warn(warning));
        let selected = selected.map_err(|error| failure(error, &self.place()))?;
        if selected.control_assumed {
            output::warn("no event is controllable; name some with --controllable");
        }
        if asks_nothing(&selected.model) {
            output::warn(NO_SECRET);
        }
        Ok(selected)
    }

    /// For a system that is only listed or written, which a flaw does not prevent.
    pub fn warn_of_flaw(&self, model: &Model) {
        if let Some(flaw) = model.is_system().then(|| Flaw::find(model)).flatten() {
            self.warn(flaw.message(model));
        }
    }
}

pub(super) fn compose(
    system: &Model,
    extent: Extent,
    limits: &Limits,
) -> Result<Problem, ComposeError> {
    progress::showing("composing", limits, |limits| Problem::of_system(system, extent, limits))
}

pub(super) fn failure(error: SelectionError, place: &str) -> Failure {
    match error {
        SelectionError::NoneChosen(titles) => {
            let list = titles.iter().map(|title| quoted(title)).collect::<Vec<_>>().join(", ");
            Failure::Input(format!(
                "{place}the file holds {} automata; take its plants and specifications with --all, \
                 choose one with --automaton, or repeat that to compose several: {list}",
                titles.len()
            ))
        }
        SelectionError::NoPlant(_) => {
            Failure::Input(format!("{place}{error}; choose with --automaton"))
        }
        SelectionError::Unknown(unknown) => unknown.into(),
        SelectionError::Ambiguous { .. } => Failure::Input(format!("--{error}")),
        SelectionError::TwoRoles(_) | SelectionError::Flawed(_) => {
            Failure::Input(format!("{place}{error}"))
        }
        SelectionError::Stopped(stopped) => stopped.into(),
    }
}

pub(super) const NO_SECRET: &str =
    "no state is secret (marked states are not), so nothing can leak; name some with --secret";
