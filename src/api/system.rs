//! Systems of several automata, and how to describe one.

use super::{Plant, PlantBuilder, SolveError};
use crate::model::names::quoted;
use crate::model::{Model, Role};
use crate::solve::{Demand, Demands, Limits};

/// Describes a system: automata that synchronise on the events that they share.
///
/// An event is hidden or uncontrollable if any automaton says so. An automaton's alphabet is the
/// events of its transitions, and those that it [blocks](PlantBuilder::blocked).
///
/// ```
/// use alibi::{Demand, Limits, Plant};
///
/// let machine = |start, finish| {
///     let cycle = Plant::builder().transition("idle", start, "busy");
///     cycle.transition("busy", finish, "idle").uncontrollable(finish).initial("idle").marked("idle")
/// };
/// let buffer = Plant::builder().transition("empty", "put", "full");
/// let buffer = buffer.transition("full", "take", "empty").initial("empty").marked("empty");
///
/// let limits = Limits::default();
/// let (line, _warnings) = Plant::system()
///     .plant("First", machine("start", "put"))
///     .plant("Second", machine("take", "ship"))
///     .specification("Buffer", buffer)
///     .require(Demand::Nonblocking)
///     .build(&limits)?;
///
/// // Left alone, the second machine can take from the empty buffer.
/// assert_eq!(line.check(&line.goal(), &limits)?.unmet[&Demand::Forbidden], ["take"]);
///
/// // `put` cannot be prevented, so the first machine must not start while the buffer is full.
/// let supervisor = line.synthesize(&line.goal(), &limits)?.expect("there is one");
/// let full = ["start", "put"].iter().try_fold(0, |state, event| supervisor.next(state, event));
/// assert_eq!(full.and_then(|state| supervisor.enabled(state)).expect("it occurs"), ["take"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SystemBuilder {
    automata: Vec<(String, Role, PlantBuilder)>,
    require: Demands,
}

impl Plant {
    /// Starts to describe a plant that is a system of several automata.
    pub fn system() -> SystemBuilder {
        SystemBuilder::default()
    }
}

impl SystemBuilder {
    /// Adds a plant. An event of its alphabet cannot occur where it has no move for it.
    pub fn plant(self, name: &str, automaton: PlantBuilder) -> Self {
        self.with(name, Role::Plant, automaton)
    }

    /// Adds a specification, which must be deterministic. Where it has no move for an event of its
    /// alphabet, the event can still occur, and leads to a forbidden state.
    pub fn specification(self, name: &str, automaton: PlantBuilder) -> Self {
        self.with(name, Role::Specification, automaton)
    }

    /// Adds a monitor, which must be deterministic. It restricts nothing, so its secret states make
    /// strings secret.
    pub fn monitor(self, name: &str, automaton: PlantBuilder) -> Self {
        self.with(name, Role::Monitor, automaton)
    }

    fn with(mut self, name: &str, role: Role, automaton: PlantBuilder) -> Self {
        self.automata.push((name.into(), role, automaton));
        self
    }

    /// Adds a demand on the closed loop. Those of the automata's own builders count too.
    pub fn require(mut self, demand: Demand) -> Self {
        self.require = self.require.with(demand, true);
        self
    }

    /// Composes the automata, and warns of events that no plant has.
    ///
    /// # Errors
    /// If an automaton is faulty or has no initial state, a specification or a monitor is not
    /// deterministic, two automata have one name, or a limit is reached first.
    pub fn build(&self, limits: &Limits) -> Result<(Plant, Vec<String>), SolveError> {
        let mut parts: Vec<(Model, Role)> = Vec::new();
        for (name, role, builder) in &self.automata {
            let fail =
                |cause| SolveError::Input(format!("the automaton {}: {cause}", quoted(name)));
            if name.is_empty() || parts.iter().any(|(part, _)| part.name == *name) {
                return Err(fail("it needs a name that no other has".into()));
            }
            let model = builder.model().map_err(|error| fail(error.0))?;
            parts.push((Model { name: name.clone(), ..model }, *role));
        }
        // A flag is said once here, so the others' silence on it is no disagreement.
        let (mut system, _) =
            Model::from_parts(&Vec::from_iter(parts.iter().map(|it| (&it.0, it.1))));
        system.require = parts.iter().fold(self.require, |all, it| all.union(it.0.require));
        let warnings = system.system_warnings();
        Ok((Plant::within(system, limits)?, warnings))
    }
}
