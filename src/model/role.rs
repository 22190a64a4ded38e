//! What an automaton is for.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// What can happen. A closed loop is a plant too.
    #[default]
    Plant,
    /// What is allowed to happen.
    Specification,
    /// A behaviour that Supremica is to verify.
    Property,
    Supervisor,
}

impl Role {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Plant => "plant",
            Self::Specification => "specification",
            Self::Property => "property",
            Self::Supervisor => "supervisor",
        }
    }

    /// The role that a file calls by this word, in any case.
    pub fn named(word: &str) -> Option<Self> {
        let all = [Self::Plant, Self::Specification, Self::Property, Self::Supervisor];
        let found = all.into_iter().find(|role| word.eq_ignore_ascii_case(role.noun()));
        found.or(word.eq_ignore_ascii_case("spec").then_some(Self::Specification))
    }
}
