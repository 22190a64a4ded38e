//! What a step can ask of a student.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    /// Say whether the plant is opaque.
    Opaque,
    /// Give an observation by whose end something has been charged.
    Leak,
    /// Name the delayed estimate of an instant, with everything enabled.
    Estimate { observation: Vec<String>, instant: usize },
    /// Build the observer.
    Observer,
    /// Name a first decision that wins, and contains the events `with`.
    Decision { with: Vec<String>, maximal: bool },
    /// Name the states of the BTS that pruning removes.
    Prune,
    /// Count the Z-states of T*.
    KeptZStates,
    /// Give a maximal supervisor of least cost that meets the demands.
    Supervisor,
    /// Give the cost with everything enabled.
    OpenCost,
    /// Give the least cost once this first decision is taken.
    CostAfter(Vec<String>),
    /// Make the plant opaque, with at most so many new transitions and newly hidden events.
    Repair { add: usize, hide: usize },
}

impl Task {
    /// The most transitions that a repair may be allowed to add, and the most events to hide.
    pub const MOST_CHANGES: usize = 9;

    /// One task of each kind, as it is when a file gives only its name.
    pub const ALL: [Self; 11] = [
        Self::Opaque,
        Self::Leak,
        Self::Estimate { observation: Vec::new(), instant: 0 },
        Self::Observer,
        Self::Supervisor,
        Self::Repair { add: 1, hide: 0 },
        Self::Prune,
        Self::Decision { with: Vec::new(), maximal: false },
        Self::KeptZStates,
        Self::OpenCost,
        Self::CostAfter(Vec::new()),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|task| task.name() == name)
    }

    /// Its name in lesson files and links, which never changes.
    pub const fn name(&self) -> &'static str {
        self.words().0
    }

    pub const fn title(&self) -> &'static str {
        self.words().1
    }

    const fn words(&self) -> (&'static str, &'static str) {
        match self {
            Self::Opaque => ("opaque", "Opaque or not?"),
            Self::Leak => ("leak", "Find a leak"),
            Self::Estimate { .. } => ("estimate", "Give an estimate"),
            Self::Observer => ("observer", "Build the observer"),
            Self::Decision { .. } => ("decision", "Give a first decision"),
            Self::Prune => ("prune", "Prune the BTS"),
            Self::KeptZStates => ("kept-z-states", "Count the Z-states of T*"),
            Self::Supervisor => ("supervisor", "Write a maximal supervisor"),
            Self::OpenCost => ("open-cost", "Give the cost with everything enabled"),
            Self::CostAfter(_) => ("cost-after", "Give the cost of a first decision"),
            Self::Repair { .. } => ("repair", "Make the plant opaque"),
        }
    }
}
