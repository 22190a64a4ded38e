//! Plants, and how to describe one.

use super::SolveError;
use crate::model::{Event, Extent, Model, State, Transition};
use crate::query::Problem;
use crate::solve::{Demand, Demands, Interner, Limits};

/// A finite automaton with secret states. It may be nondeterministic, with several initial states.
///
/// It may also be the composition of a [system](Plant::system). Past a forbidden state, a large one
/// is composed only as far as can change an answer, and there a state's name has `*` for each
/// specification that no longer matters.
#[derive(Clone, Debug)]
pub struct Plant(pub(super) Problem);

/// Why a file or a builder gave no plant. It names the cause and, in a file, the line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PlantError(pub(super) String);

/// Describes a plant. States come to be by being named.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PlantBuilder {
    initial: Vec<String>,
    secret: Vec<String>,
    marked: Vec<String>,
    forbidden: Vec<String>,
    require: Demands,
    hidden: Vec<String>,
    uncontrollable: Vec<String>,
    blocked: Vec<String>,
    transitions: Vec<[String; 3]>,
}

impl PlantBuilder {
    /// Adds a transition. Its event is observable and controllable unless told otherwise.
    pub fn transition(mut self, from: &str, event: &str, to: &str) -> Self {
        self.transitions.push([from, event, to].map(String::from));
        self
    }

    /// Makes a state initial.
    pub fn initial(mut self, state: &str) -> Self {
        self.initial.push(state.into());
        self
    }

    /// Makes a state secret.
    pub fn secret(mut self, state: &str) -> Self {
        self.secret.push(state.into());
        self
    }

    /// Marks a state as one in which a job is finished. Only the demands depend on that.
    pub fn marked(mut self, state: &str) -> Self {
        self.marked.push(state.into());
        self
    }

    /// Makes a state one that no supervisor may let the plant reach.
    pub fn forbidden(mut self, state: &str) -> Self {
        self.forbidden.push(state.into());
        self
    }

    /// Adds a demand on the closed loop.
    pub fn require(mut self, demand: Demand) -> Self {
        self.require = self.require.with(demand, true);
        self
    }

    /// Makes an event unobservable.
    pub fn hidden(mut self, event: &str) -> Self {
        self.hidden.push(event.into());
        self
    }

    /// Makes an event uncontrollable.
    pub fn uncontrollable(mut self, event: &str) -> Self {
        self.uncontrollable.push(event.into());
        self
    }

    /// Puts an event into the alphabet without a transition. In a [system](Plant::system), a plant
    /// then prevents it, and a specification forbids it.
    pub fn blocked(mut self, event: &str) -> Self {
        self.blocked.push(event.into());
        self
    }

    /// Makes the plant.
    ///
    /// # Errors
    /// If no state is initial, or a flag is set on a name that nothing else uses, which is most
    /// likely a slip.
    pub fn build(&self) -> Result<Plant, PlantError> {
        Plant::of(self.model()?)
    }

    pub(super) fn model(&self) -> Result<Model, PlantError> {
        let (mut states, mut events) =
            (Interner::starting_with(&self.initial), Interner::default());
        let mut model = Model { require: self.require, ..Model::default() };
        for [from, event, to] in &self.transitions {
            let [from, to] = [from, to].map(|name| states.intern(name).0 as usize);
            model.transitions.push(Transition::new(from, events.intern(event).0 as usize, to));
        }
        for event in &self.blocked {
            events.intern(event);
        }
        model.states = states.values().iter().map(|&name| State::new(name)).collect();
        model.events = events.values().iter().map(|&name| Event::new(name)).collect();
        set(&mut model.states, &mut states, &self.initial, |state| state.initial = true)?;
        set(&mut model.states, &mut states, &self.secret, |state| state.secret = true)?;
        set(&mut model.states, &mut states, &self.marked, |state| state.marked = true)?;
        set(&mut model.states, &mut states, &self.forbidden, |state| state.forbidden = true)?;
        set(&mut model.events, &mut events, &self.hidden, |event| event.observable = false)?;
        set(&mut model.events, &mut events, &self.uncontrollable, |event| {
            event.controllable = false
        })?;
        Ok(model)
    }
}

fn set<'a, T>(
    items: &mut [T],
    known: &mut Interner<&'a String>,
    names: &'a [String],
    flag: fn(&mut T),
) -> Result<(), PlantError> {
    names.iter().try_for_each(|name| {
        let item = items.get_mut(known.intern(name).0 as usize);
        item.map(flag).ok_or_else(|| PlantError(format!("no transition uses \"{name}\"")))
    })
}

impl Plant {
    /// Starts to describe a plant.
    pub fn builder() -> PlantBuilder {
        PlantBuilder::default()
    }

    /// Reads one of Alibi's model files, and returns its warnings too. [`ModelFile`](crate::ModelFile)
    /// reads those of other tools. A goal in the file is used only if [`Self::goal`] is passed on. A
    /// system is composed under the default [`Limits`].
    ///
    /// # Errors
    /// If the text is not a model file, no state is initial, or its system cannot be composed.
    pub fn from_json(text: &str) -> Result<(Self, Vec<String>), PlantError> {
        let (model, mut warnings) =
            crate::format::json::read(text).map_err(|error| PlantError(error.to_string()))?;
        warnings.extend(model.system_warnings());
        let plant = Self::within(model, &Limits::default());
        Ok((plant.map_err(|error| PlantError(error.to_string()))?, warnings))
    }

    /// A lone plant.
    pub(super) fn of(model: Model) -> Result<Self, PlantError> {
        Problem::new(model).map(Self).map_err(PlantError)
    }

    /// A lone plant or a system.
    pub(super) fn within(mut model: Model, limits: &Limits) -> Result<Self, SolveError> {
        if !model.is_system() {
            model.normalise();
            return Self::of(model).map_err(|error| SolveError::Input(error.0));
        }
        let problem = Problem::of_system(&model, Extent::Verification, limits);
        problem.map(Self).map_err(SolveError::of_composing)
    }
}
