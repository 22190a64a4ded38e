//! What an automaton is for.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// What can happen. A closed loop is a plant too.
    #[default]
    Plant,
    /// What is allowed to happen.
    Specification,
    /// Follows what happens and restricts nothing, so that its secret states stand for strings.
    Monitor,
    /// A behaviour that Supremica is to verify.
    Property,
    Supervisor,
}

impl Role {
    /// The roles that an automaton can have in a system.
    pub const IN_SYSTEM: [Self; 3] = [Self::Plant, Self::Specification, Self::Monitor];

    /// The nearest of those. A supervisor prevents what it has no move for, as a plant does.
    pub fn in_system(self) -> Self {
        match self {
            Self::Plant | Self::Supervisor => Self::Plant,
            Self::Specification | Self::Property => Self::Specification,
            Self::Monitor => Self::Monitor,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Plant => "plant",
            Self::Specification => "specification",
            Self::Monitor => "monitor",
            Self::Property => "property",
            Self::Supervisor => "supervisor",
        }
    }

    /// One sentence, for those who choose a role.
    pub fn meaning(self) -> &'static str {
        match self.in_system() {
            Self::Specification => "What is allowed: a supervisor must prevent the rest.",
            Self::Monitor => "Only watches, so that a sequence of events can be secret.",
            _ => "What can happen, such as a machine.",
        }
    }

    /// The role that a file calls by this word, in any case.
    pub fn named(word: &str) -> Option<Self> {
        let mut all = Self::IN_SYSTEM.into_iter().chain([Self::Property, Self::Supervisor]);
        let found = all.find(|role| word.eq_ignore_ascii_case(role.noun()));
        found.or(word.eq_ignore_ascii_case("spec").then_some(Self::Specification))
    }
}
