//! From a file's automata to one plant: choosing and composing them, and replacing their flags.
//!
//! The command line and the library both go through this, and word its errors for their users.

mod counts;
mod names;
mod parts;

pub use counts::Counts;
pub use names::{UnknownName, events_named};

use crate::format::{Automaton, Import};
use crate::model::names::{listed, quoted};
use crate::model::{ComposeError, EventFlag, Extent, Model, Role, StateFlag, compose};
use crate::solve::{Demands, Goal, Limits, Stopped};

/// Each list is read by the rule in [`names`].
#[derive(Clone, Debug, Default)]
pub struct PlantSelection {
    pub automata: Vec<String>,
    /// Each list replaces the states that have its flag.
    pub states: Vec<(StateFlag, Vec<String>)>,
    pub events: Vec<(EventFlag, Vec<String>)>,
    pub goal: Option<Goal>,
    pub require: Option<Demands>,
}

#[derive(Debug, thiserror::Error)]
pub enum SelectionError {
    #[error("the file holds {} automata; choose one or more of {}", .0.len(), listed(.0))]
    NoneChosen(Vec<String>),
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error(
        "{list}: several of the automata have a state {}; say which, as in {}",
        quoted(name),
        quoted(qualified)
    )]
    Ambiguous { list: &'static str, name: String, qualified: String },
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error("{0}")]
    Flawed(String),
}

impl From<ComposeError> for SelectionError {
    fn from(error: ComposeError) -> Self {
        match error {
            ComposeError::Flawed(message) => Self::Flawed(message),
            ComposeError::Stopped(stopped) => Self::Stopped(stopped),
        }
    }
}

impl PlantSelection {
    /// Whether it chooses automata or changes their flags.
    pub fn changes_automata(&self) -> bool {
        !(self.automata.is_empty() && self.states.is_empty() && self.events.is_empty())
    }

    /// The plant. `warn` hears the warnings of the chosen automata and of their composition, even
    /// if an error follows, since a renaming may be its cause.
    pub fn apply(
        &self,
        automata: Vec<Automaton>,
        limits: &Limits,
        mut warn: impl FnMut(String),
    ) -> Result<Automaton, SelectionError> {
        let several = automata.len() > 1;
        let mut parts = self.choose(automata)?;
        parts.iter().flat_map(|part| warnings_of(part, several)).for_each(&mut warn);
        let mut lists: Vec<_> = self.states.iter().collect();
        let mut plant = if parts.len() == 1 {
            parts.remove(0)
        } else {
            lists = parts::set_before_composing(lists, &mut parts)?;
            let models: Vec<_> = parts.iter().map(|part| (&part.model, Role::Plant)).collect();
            let (system, warnings) = Model::from_parts(&models);
            warnings.into_iter().for_each(warn);
            let model = compose(&system, Extent::Whole, limits)?.model;
            Automaton { model, ..Automaton::default() }
        };
        if plant.model.is_system() {
            plant.model = compose(&plant.model, Extent::Whole, limits)?.model;
        }
        let model = &mut plant.model;
        for (flag, values) in lists {
            let chosen = names::states_named(model, flag.word(), values)?;
            replace(&mut model.states, &chosen, |state, on| flag.set(state, on));
        }
        for (flag, values) in &self.events {
            let mut chosen = events_named(model, flag.word(), values)?;
            match flag {
                // A lambda move is no event of the file's, and nobody can see it.
                EventFlag::Hidden => chosen.extend(plant.lambda),
                EventFlag::Controllable => plant.control_assumed = false,
            }
            replace(&mut model.events, &chosen, |event, on| flag.set(event, on));
        }
        model.goal = self.goal.clone().or(model.goal.take());
        model.require = self.require.unwrap_or(model.require);
        Ok(plant)
    }

    fn choose(&self, automata: Vec<Automaton>) -> Result<Vec<Automaton>, SelectionError> {
        let titles: Vec<_> = automata.iter().map(|it| it.model.name.as_str()).collect();
        let mut chosen = names::resolve(&titles, "automaton", "automaton", &self.automata)?;
        if titles.len() == 1 {
            chosen.push(0);
        } else if chosen.is_empty() {
            return Err(SelectionError::NoneChosen(titles.into_iter().map(String::from).collect()));
        }
        let mut automata: Vec<_> = automata.into_iter().map(Some).collect();
        Ok(chosen.into_iter().filter_map(|at| automata[at].take()).collect())
    }
}

/// Whether a plant leaves a supervisor nothing to do, which is most likely a slip.
pub fn asks_nothing(model: &Model) -> bool {
    !StateFlag::Secret.is_used(model) && !model.has_demands()
}

/// The warnings of all of a file's automata.
pub fn automata_warnings(import: &Import) -> impl Iterator<Item = String> {
    import.automata.iter().flat_map(|it| warnings_of(it, import.automata.len() > 1))
}

/// An automaton's warnings, with its name if the file holds others.
fn warnings_of(automaton: &Automaton, several: bool) -> impl Iterator<Item = String> {
    let name = if several { quoted(&automaton.model.name) + ": " } else { String::new() };
    automaton.warnings.iter().map(move |warning| format!("{name}{warning}"))
}

/// Gives a flag to the chosen items, and takes it from the others.
fn replace<T>(items: &mut [T], chosen: &[usize], set: impl Fn(&mut T, bool)) {
    items.iter_mut().for_each(|item| set(item, false));
    chosen.iter().for_each(|&at| set(&mut items[at], true));
}
