//! From the automata of files to one model: choosing them and their roles, and replacing their
//! flags.
//!
//! The command line and the library both go through this, and word its errors for their users.

mod choice;
mod counts;
mod files;
mod names;
mod parts;

pub use counts::Counts;
pub use files::{Choice, Files};
pub use names::{UnknownName, events_named};

use crate::format::split_name;
use crate::model::names::{listed, quoted};
use crate::model::{ComposeError, EventFlag, Extent, Model, Role, StateFlag, compose};
use crate::solve::{Demands, Goal, Limits, Stopped};

/// Each list is read by the rule in [`names`].
#[derive(Clone, Debug, Default)]
pub struct PlantSelection {
    pub automata: Vec<String>,
    /// Takes every plant, specification and monitor of another tool's file.
    pub all: bool,
    pub specs: Vec<String>,
    pub monitors: Vec<String>,
    /// Whether several automata become their composition. If this is not said, they do when they
    /// are only named.
    pub composes: Option<bool>,
    /// Each list replaces the states that have its flag.
    pub states: Vec<(StateFlag, Vec<String>)>,
    pub events: Vec<(EventFlag, Vec<String>)>,
    pub goal: Option<Goal>,
    pub require: Option<Demands>,
}

/// A lone automaton or a system, with what its files left unsaid.
#[derive(Default)]
pub struct Selected {
    pub model: Model,
    /// What a lone automaton is for, if that is known.
    pub role: Option<Role>,
    /// The events that were made up for moves without one.
    pub lambdas: Vec<usize>,
    /// No file says which events are controllable, so none was taken to be.
    pub control_assumed: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum SelectionError {
    #[error("the file holds {} automata; choose one or more of {}", .0.len(), listed(.0))]
    NoneChosen(Vec<String>),
    #[error("there is no plant or specification among the automata {}", listed(.0))]
    NoPlant(Vec<String>),
    #[error("{} cannot be both a specification and a monitor", quoted(.0))]
    TwoRoles(String),
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error(
        "{list}: several of the automata have a state {}; say which, as in {}",
        quoted(name),
        quoted(qualified)
    )]
    Ambiguous { list: &'static str, name: String, qualified: String },
    #[error("{0}")]
    Flawed(String),
    #[error(transparent)]
    Stopped(#[from] Stopped),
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
    /// Whether it chooses automata, composes them or changes their flags.
    pub fn changes_automata(&self) -> bool {
        let lists = [&self.automata, &self.specs, &self.monitors];
        self.all
            || self.composes == Some(true)
            || lists.iter().any(|list| !list.is_empty())
            || !(self.states.is_empty() && self.events.is_empty())
    }

    /// `warn` hears the warnings of the files, of the chosen automata and of their system, even if
    /// an error follows, since a renaming may be its cause.
    pub fn apply(
        &self,
        files: &Files,
        limits: &Limits,
        warn: &mut dyn FnMut(String),
    ) -> Result<Selected, SelectionError> {
        let choice = self.choose(files, warn);
        let chosen = &mut choice.iter().flatten().map(|it| it.0);
        files.warnings(chosen).into_iter().for_each(&mut *warn);
        let choice = choice?;
        let mut selected = files.combine(&choice, warn);
        self.set_events(&mut selected)?;
        let model = &mut selected.model;
        model.goal = self.goal.clone().or(model.goal.take());
        model.require = self.require.unwrap_or(model.require);
        let mut lists: Vec<_> = self.states.iter().collect();
        if model.is_system() {
            if let Some(flaw) = files.flaw(&choice) {
                return Err(SelectionError::Flawed(flaw));
            }
            model.system_warnings().into_iter().for_each(&mut *warn);
            lists = parts::set_before_composing(lists, model)?;
            let composes = self.composes.unwrap_or(self.only_names_automata(files));
            if !composes && !lists.is_empty() && self.composes.is_none() {
                warn("a list names composed states, so the automata are composed".into());
            }
            if composes || !lists.is_empty() {
                *model = compose(model, Extent::Whole, limits)?.model;
                selected.lambdas.clear();
            } else if let [file] = &files.files[..]
                && file.system.is_none()
                && !self.only_names_automata(files)
            {
                model.name = split_name(&file.name).0.into();
            }
        }
        let owner = &files.automata[choice[0].0].model.name;
        let owner = (choice.len() == 1).then_some(owner.as_str());
        for (flag, values) in lists {
            let chosen = names::states_named(model, owner, flag.word(), values)?;
            replace(&mut model.states, &chosen, |state, on| flag.set(state, on));
        }
        Ok(selected)
    }

    fn set_events(&self, selected: &mut Selected) -> Result<(), UnknownName> {
        for (flag, values) in &self.events {
            let mut chosen = events_named(&selected.model, flag.word(), values)?;
            match flag {
                // A lambda move is no event of the file's, and nobody can see it.
                EventFlag::Hidden => chosen.extend(&selected.lambdas),
                EventFlag::Controllable => selected.control_assumed = false,
            }
            replace(&mut selected.model.events, &chosen, |event, on| flag.set(event, on));
        }
        Ok(())
    }
}

impl Selected {
    /// The size of each of its automata.
    pub fn counts(&self) -> Vec<Counts> {
        if !self.model.is_system() {
            return vec![Counts::new(&self.model, self.role, self.lambdas.first().copied())];
        }
        let lambda = |part: &Model| {
            self.lambdas.iter().find_map(|&event| part.event_named(&self.model.events[event].name))
        };
        let parts = self.model.parts();
        parts.iter().map(|(part, role)| Counts::new(part, Some(*role), lambda(part))).collect()
    }

    /// For a specification or a monitor that is about to be solved with nothing to apply to.
    pub fn lone_role_warning(&self) -> Option<String> {
        let role = self.role.filter(|role| role.in_system() != Role::Plant)?;
        let name = quoted(&self.model.name);
        Some(format!("the {} {name} is on its own, and is taken as a plant", role.noun()))
    }
}

/// Whether a plant leaves a supervisor nothing to do, which is most likely a slip.
pub fn asks_nothing(model: &Model) -> bool {
    !StateFlag::Secret.is_used(model) && !model.has_demands()
}

/// Gives a flag to the chosen items, and takes it from the others.
fn replace<T>(items: &mut [T], chosen: &[usize], set: impl Fn(&mut T, bool)) {
    items.iter_mut().for_each(|item| set(item, false));
    chosen.iter().for_each(|&at| set(&mut items[at], true));
}
