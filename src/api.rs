//! The library's interface: all by name, over the solver's numbers.

use crate::model::{Event, Model, State, Transition};
use crate::query::{Problem, SupervisorTable};
use crate::solve::{self, ClosedLoop, Cost, Goal, Interner, Limits, Stopped};

/// A finite automaton with secret states. It may be nondeterministic, with several initial states.
#[derive(Clone, Debug)]
pub struct Plant(Problem);

/// Why a file or a builder gave no plant. It names the cause and, in a file, the line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PlantError(String);

/// Describes a plant. States come to be by being named.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PlantBuilder {
    initial: Vec<String>,
    secret: Vec<String>,
    hidden: Vec<String>,
    uncontrollable: Vec<String>,
    transitions: Vec<[String; 3]>,
}

/// What the uncontrolled plant gives away.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// `None` when the plant is opaque.
    pub leak: Option<Leak>,
    /// The total charge of its worst run.
    pub cost: Cost,
}

/// A shortest observation that is charged.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leak {
    /// The events that the intruder sees.
    pub observation: Vec<String>,
    /// How many of them precede the revealed instant.
    pub instant: usize,
    /// The states that the plant can have been in then, all of them secret.
    pub estimate: Vec<String>,
}

/// A maximal supervisor of least cost, minimised. Its states are numbered from 0, where it starts.
#[derive(Clone, Debug)]
pub struct Supervisor {
    problem: Problem,
    supervisor: solve::Supervisor,
    table: SupervisorTable,
    cost: u64,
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

    /// Makes the plant.
    ///
    /// # Errors
    /// If no state is initial, or a flag is set on a name that nothing else uses, which is most
    /// likely a slip.
    pub fn build(&self) -> Result<Plant, PlantError> {
        let (mut states, mut events) =
            (Interner::starting_with(&self.initial), Interner::default());
        let mut model = Model::default();
        for [from, event, to] in &self.transitions {
            let [from, to] = [from, to].map(|name| states.intern(name).0 as usize);
            model.transitions.push(Transition::new(from, events.intern(event).0 as usize, to));
        }
        model.states = states.values().iter().map(|&name| State::new(name)).collect();
        model.events = events.values().iter().map(|&name| Event::new(name)).collect();
        set(&mut model.states, &mut states, &self.initial, |state| state.initial = true)?;
        set(&mut model.states, &mut states, &self.secret, |state| state.secret = true)?;
        set(&mut model.events, &mut events, &self.hidden, |event| event.observable = false)?;
        set(&mut model.events, &mut events, &self.uncontrollable, |event| {
            event.controllable = false
        })?;
        Plant::of(model)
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

    /// Reads one of Alibi's model files, and returns its warnings too. `alibi convert` makes such
    /// a file from those of other tools. A goal in the file is not used.
    ///
    /// # Errors
    /// If the text is not a model file, or no state is initial.
    pub fn from_json(text: &str) -> Result<(Self, Vec<String>), PlantError> {
        let (model, warnings) =
            crate::format::json::read(text).map_err(|error| PlantError(error.to_string()))?;
        Ok((Self::of(model)?, warnings))
    }

    fn of(model: Model) -> Result<Self, PlantError> {
        Problem::new(model).map(Self).map_err(PlantError)
    }

    /// Verifies the plant with every event enabled.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn check(&self, goal: &Goal, limits: &Limits) -> Result<Verdict, Stopped> {
        let problem = &self.0;
        let found = solve::verify(
            &problem.plant,
            goal,
            &solve::Supervisor::permissive(&problem.plant),
            limits,
        )?;
        let leak = found.leak.map(|leak| Leak {
            observation: problem.event_names(leak.play.observation),
            instant: leak.instant,
            estimate: problem.state_names(&leak.estimate),
        });
        Ok(Verdict { leak, cost: found.cost })
    }

    /// Finds a maximal supervisor of least cost, always the same one. `None` means that every
    /// supervisor costs ∞.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn synthesize(&self, goal: &Goal, limits: &Limits) -> Result<Option<Supervisor>, Stopped> {
        let Some(crate::query::Synthesized { cost, supervisor }) =
            crate::query::Solver::new(self.0.with_goal(goal))
                .synthesize(&Default::default(), limits)?
        else {
            return Ok(None);
        };
        Ok(Some(Supervisor {
            problem: self.0.clone(),
            table: self.0.table(&supervisor),
            supervisor,
            cost,
        }))
    }
}

impl Supervisor {
    /// The total charge of the closed loop's worst run: 0 unless the goal is graded.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.table.states.len()
    }

    /// The controllable events that it enables in `state`, or `None` if it has no such state.
    pub fn enabled(&self, state: usize) -> Option<&[String]> {
        Some(&self.table.states.get(state)?.enable)
    }

    /// Its state after observing `event`. It has one for every observation that can occur.
    pub fn next(&self, state: usize, event: &str) -> Option<usize> {
        self.table.states.get(state)?.next.get(event).copied()
    }

    /// The plant under this supervisor, as a plant of its own.
    ///
    /// # Errors
    /// If a limit is reached first.
    pub fn closed_loop(&self, limits: &Limits) -> Result<Plant, Stopped> {
        let closed_loop = ClosedLoop::new(&self.problem.plant, &self.supervisor, limits)?;
        Ok(Plant::of(self.problem.closed_loop_automaton(&closed_loop))
            .expect("it has the plant's initial states"))
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl Limits {
    /// Stops all work under these limits once `timeout` has passed, counted from now.
    #[must_use]
    pub fn with_timeout(self, timeout: std::time::Duration) -> Self {
        let start = std::time::Instant::now();
        self.watched(move |_| if start.elapsed() < timeout { Ok(()) } else { Err(Stopped::Time) })
    }
}
