//! The arguments of every command that reads a plant.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};

use super::input::{self, Input};
use super::names::{self, replace};
use super::state_flag::{self, StateFlag};
use super::{Failure, output};
use crate::format::{Automaton, Format, Import};
use crate::model::names::quoted;
use crate::model::{Model, Role, compose};
use crate::query::Problem;
use crate::solve::{Goal, Limits, goal_syntax};

const LISTS: &str = "Plant (lists replace the file's; they may be repeated, and '' means none)";

#[derive(Args)]
pub(super) struct PlantArgs {
    /// The plant: Alibi's JSON or text, .fsm, .gen, .wmod, .xml or .jff; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Print JSON instead of text for people
    #[arg(long)]
    pub json: bool,
    /// The secret states
    #[arg(long, value_name = "A,B", help_heading = LISTS)]
    secret: Vec<String>,
    /// The initial states
    #[arg(long, value_name = "A,B", help_heading = LISTS)]
    initial: Vec<String>,
    /// The unobservable events
    #[arg(long, value_name = "E,F", help_heading = LISTS)]
    hidden: Vec<String>,
    /// The events that a supervisor may disable
    #[arg(long, value_name = "E,F", help_heading = LISTS)]
    controllable: Vec<String>,
    /// Which of the file's automata to use; repeat it to compose them in parallel
    #[arg(long, value_name = "NAME", help_heading = LISTS)]
    automaton: Vec<String>,
    #[arg(long, help = format!("{}; the first is the default", goal_syntax()), help_heading = LISTS)]
    goal: Option<Goal>,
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

/// A plant with the flags applied, its goal among them.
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

    /// Whether a flag chooses or changes an automaton.
    pub fn selects(&self) -> bool {
        [&self.secret, &self.initial, &self.hidden, &self.controllable, &self.automaton]
            .iter()
            .any(|values| !values.is_empty())
    }

    /// Chooses and composes automata, and applies the flags.
    pub fn plant(
        &self,
        input: &Input,
        import: Import,
        limits: &Limits,
    ) -> Result<Automaton, Failure> {
        let mut parts = self.choose(input, import.automata)?;
        let mut flags = vec![StateFlag::initial(&self.initial), StateFlag::secret(&self.secret)];
        flags.retain(|flag| !flag.values.is_empty());
        let mut plant = if parts.len() == 1 {
            parts.remove(0)
        } else {
            flags = state_flag::set_before_composing(flags, &mut parts)?;
            let models: Vec<_> = parts.iter().map(|part| &part.model).collect();
            let (model, warnings) = compose(&models, limits)?;
            warnings.iter().for_each(|warning| input.warn(warning));
            Automaton { model, ..Automaton::default() }
        };
        flags.iter().try_for_each(|flag| flag.set(&mut plant.model))?;
        self.set_events(&mut plant)?;
        plant.model.goal = self.goal.clone().or(plant.model.goal);
        if self.controllable.is_empty() && plant.control_assumed {
            output::warn("no event is controllable; name some with --controllable");
        }
        if !plant.model.states.iter().any(|state| state.secret) {
            output::warn(NO_SECRET);
        }
        Ok(plant)
    }

    fn choose(&self, input: &Input, automata: Vec<Automaton>) -> Result<Vec<Automaton>, Failure> {
        let titles: Vec<_> =
            automata.iter().map(|automaton| automaton.model.name.as_str()).collect();
        let several = titles.len() > 1;
        let mut chosen = names::resolve(&titles, "automaton", "--automaton", &self.automaton)?;
        if chosen.is_empty() && several {
            let list = titles.iter().map(|title| quoted(title)).collect::<Vec<_>>().join(", ");
            return Err(input.error(format!(
                "the file holds {} automata; choose one with --automaton, or repeat that to \
                 compose several: {list}",
                titles.len()
            )));
        }
        chosen.extend((!several).then_some(0));
        let mut automata: Vec<_> = automata.into_iter().map(Some).collect();
        let parts: Vec<_> = chosen.into_iter().filter_map(|at| automata[at].take()).collect();
        parts.iter().for_each(|part| show_warnings(input, part, several));
        Ok(parts)
    }

    fn set_events(&self, plant: &mut Automaton) -> Result<(), Failure> {
        let model = &mut plant.model;
        if !self.hidden.is_empty() {
            let mut hidden = names::events(model, "--hidden", &self.hidden)?;
            // A lambda move is no event of the file's, and nobody can see it.
            hidden.extend(plant.lambda);
            replace(&mut model.events, &hidden, |event, hidden| event.observable = !hidden);
        }
        if !self.controllable.is_empty() {
            let chosen = names::events(model, "--controllable", &self.controllable)?;
            replace(&mut model.events, &chosen, |event, value| event.controllable = value);
        }
        Ok(())
    }
}

pub(super) const NO_SECRET: &str =
    "no state is secret (marked states are not), so nothing can leak; name some with --secret";

/// Shows an automaton's warnings, with its name if the file holds others.
pub(super) fn show_warnings(input: &Input, automaton: &Automaton, several: bool) {
    let name = if several { quoted(&automaton.model.name) + ": " } else { String::new() };
    automaton.warnings.iter().for_each(|warning| input.warn(format!("{name}{warning}")));
}
