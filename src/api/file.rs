//! Files in any format: reading, choosing among their automata, and writing.

use super::{Plant, PlantError, SolveError, Supervisor};
use crate::format::{self, Import, Written};
use crate::model::{EventFlag, Model, Role, StateFlag};
use crate::query::selection::{
    Counts, Files, PlantSelection, Selected, SelectionError, asks_nothing,
};
use crate::query::{FileFormat, SupervisorTable};
use crate::solve::{Demand, Demands, Goal, Limits};

/// The automata of a file in any format that Alibi reads.
///
/// ```
/// use alibi::{Limits, ModelFile, Selection};
///
/// let file = ModelFile::read(include_bytes!("../../tests/files/rooms.wmod"), "rooms.wmod")?;
/// let names: Vec<_> = file.automata().into_iter().map(|counts| counts.name).collect();
/// assert_eq!(names, ["Rooms", "Door"]);
///
/// let selection = Selection::default().automata(names).secret(["lab"]).forbidden([""]);
/// let limits = Limits::default();
/// let (plant, _warnings) = file.plant(&selection, &limits)?;
/// assert!(plant.write("svg".parse()?)?.text.contains("lab|shut"));
///
/// // A supervisor goes to libFAUDES and comes back.
/// let mut solver = plant.solver(&plant.goal());
/// let supervisor = solver.synthesize(&Default::default(), &limits)?.expect("there is one");
/// let written = supervisor.write("gen".parse()?)?;
/// let (table, _warnings) = plant.read_supervisor(written.text.as_bytes(), "mine.gen")?;
/// assert_eq!(solver.audit(&table, &limits)?.maximal, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModelFile(Vec<(String, Import)>);

/// Which of a file's automata make the plant, and what replaces their flags. The default takes a
/// file's only automaton, or the system of one of Alibi's own files, as it is.
///
/// Each method is the command line's option of that name. A value that is exactly a name is that
/// name, and any other is split at commas. Of several automata, a state is named `AUTOMATON:STATE`,
/// `STATE` if only one has it, or `a|b` once composed.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Selection(PlantSelection);

fn strings(names: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    names.into_iter().map(Into::into).collect()
}

macro_rules! flag_methods {
    ($($method:ident: $items:ident $flag:path;)*) => {$(
        #[doc = concat!("Replaces the ", stringify!($method), " ", stringify!($items), ".")]
        pub fn $method(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
            self.0.$items.retain(|list| list.0 != $flag);
            self.0.$items.push(($flag, strings(names)));
            self
        }
    )*};
}

impl Selection {
    /// Chooses automata, each in the role that its file gives. Several are composed in parallel.
    pub fn automata(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.automata = strings(names);
        self
    }

    /// Takes all plants and specifications of another tool's file, each in its role.
    pub fn all(mut self) -> Self {
        self.0.all = true;
        self
    }

    /// Adds automata as specifications.
    pub fn specs(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.specs = strings(names);
        self
    }

    /// Adds automata as monitors.
    pub fn monitors(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.monitors = strings(names);
        self
    }

    /// Says whether several automata are written as their composition, or kept apart where the
    /// format can. By default, only a choice by [`Self::automata`] alone is composed.
    pub fn compose(mut self, composes: bool) -> Self {
        self.0.composes = Some(composes);
        self
    }

    flag_methods! {
        initial: states StateFlag::Initial;
        secret: states StateFlag::Secret;
        marked: states StateFlag::Marked;
        forbidden: states StateFlag::Forbidden;
        hidden: events EventFlag::Hidden;
        controllable: events EventFlag::Controllable;
    }

    /// Replaces the goal, which [`Plant::goal`] gives and a model file keeps.
    pub fn goal(mut self, goal: Goal) -> Self {
        self.0.goal = Some(goal);
        self
    }

    /// Replaces the demands.
    pub fn require(mut self, demands: impl IntoIterator<Item = Demand>) -> Self {
        let with = |all: Demands, demand| all.with(demand, true);
        self.0.require = Some(demands.into_iter().fold(Demands::default(), with));
        self
    }
}

impl ModelFile {
    /// Tells the format by the content. `file_name` only names automata that have no name.
    ///
    /// # Errors
    /// If the file is in no known format, or is faulty.
    pub fn read(bytes: &[u8], file_name: &str) -> Result<Self, PlantError> {
        let import =
            format::read(bytes, file_name).map_err(|error| PlantError(error.to_string()))?;
        Ok(Self(vec![(file_name.into(), import)]))
    }

    /// Adds another file's automata, for tools that keep one to a file. They make one system.
    #[must_use]
    pub fn with(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// The name, role and size of each automaton, in the file's order.
    pub fn automata(&self) -> Vec<Counts> {
        Files::new(self.0.clone()).automata.iter().map(Counts::of).collect()
    }

    /// The plant, and warnings about all that was dropped, renamed or assumed on the way.
    ///
    /// # Errors
    /// If the selection does not fit the file, no state is initial, a specification or a monitor is
    /// not deterministic, or composing reaches a limit.
    pub fn plant(
        &self,
        selection: &Selection,
        limits: &Limits,
    ) -> Result<(Plant, Vec<String>), SolveError> {
        let (selected, mut warnings) = self.select(selection, limits)?;
        warnings.extend(selected.lone_role_warning());
        if selected.control_assumed {
            warnings.push("the file does not say which events are controllable, so none is".into());
        }
        if asks_nothing(&selected.model) {
            warnings.push("no state is secret (marked states are not), so nothing can leak".into());
        }
        Ok((Plant::within(selected.model, limits)?, warnings))
    }

    /// Writes the selection in another format, in the role that the file gives it. It need not be
    /// a finished plant.
    ///
    /// # Errors
    /// If the selection does not fit the file, or composing or writing reaches a limit.
    pub fn convert(
        &self,
        selection: &Selection,
        format: FileFormat,
        limits: &Limits,
    ) -> Result<Written, SolveError> {
        let (Selected { model, role, .. }, warnings) = self.select(selection, limits)?;
        let written = format.write(&model, role.unwrap_or_default(), limits);
        let written = written.map_err(SolveError::of_writing)?;
        Ok(Written { warnings: [warnings, written.warnings].concat(), text: written.text })
    }

    fn select(
        &self,
        selection: &Selection,
        limits: &Limits,
    ) -> Result<(Selected, Vec<String>), SolveError> {
        let mut warnings = Vec::new();
        match selection.0.apply(&Files::new(self.0.clone()), limits, &mut |it| warnings.push(it)) {
            Ok(selected) => Ok((selected, warnings)),
            Err(SelectionError::Stopped(stopped)) => Err(stopped.into()),
            Err(error) => Err(SolveError::Input(error.to_string())),
        }
    }
}

impl Plant {
    /// The goal that its file or its [`Selection`] gave, or else the default one.
    pub fn goal(&self) -> Goal {
        self.0.goal.clone()
    }

    /// The plant as a file or a figure. A system keeps its automata where the format can hold them.
    ///
    /// # Errors
    /// If the text would be larger than 1 GiB, or a composition outgrows the default [`Limits`].
    pub fn write(&self, format: FileFormat) -> Result<Written, PlantError> {
        let system = self.0.origin.as_ref().map(|origin| &origin.system);
        write(system.unwrap_or(&self.0.model), Role::Plant, format)
    }

    /// Reads a supervisor of this plant: a supervisor file, or an automaton in any format. The
    /// warnings say what had to be assumed.
    ///
    /// # Errors
    /// If the file is faulty, or its automaton cannot be a supervisor of this plant.
    pub fn read_supervisor(
        &self,
        bytes: &[u8],
        file_name: &str,
    ) -> Result<(SupervisorTable, Vec<String>), PlantError> {
        let mut warnings = Vec::new();
        let table = SupervisorTable::read(bytes, file_name, &self.0.model, |it| warnings.push(it));
        Ok((table.map_err(PlantError)?, warnings))
    }
}

impl Supervisor {
    /// The supervisor as an automaton whose composition with the plant is the closed loop.
    ///
    /// # Errors
    /// If the text would be larger than 1 GiB.
    pub fn write(&self, format: FileFormat) -> Result<Written, PlantError> {
        write(&self.problem.supervisor_automaton(&self.supervisor), Role::Supervisor, format)
    }
}

fn write(model: &Model, role: Role, format: FileFormat) -> Result<Written, PlantError> {
    format.write(model, role, &Limits::default()).map_err(|error| PlantError(error.to_string()))
}
