//! What is demanded of the closed loop, beside keeping the secret.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Something that a closed loop must do, whatever the goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Demand {
    /// No forbidden state is reached. This one is always in force.
    Forbidden,
    /// Each reachable state has an enabled event, unless it is marked or the plant has none there.
    Live,
    /// From each reachable state, a marked state can be reached.
    Nonblocking,
}

/// The demands that are in force only when asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Demands {
    pub live: bool,
    pub nonblocking: bool,
}

impl Demand {
    pub(crate) const ALL: [Self; 3] = [Self::Forbidden, Self::Live, Self::Nonblocking];
    /// Those that can be asked for.
    pub(crate) const OPTIONAL: [Self; 2] = [Self::Live, Self::Nonblocking];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Forbidden => "forbidden",
            Self::Live => "live",
            Self::Nonblocking => "nonblocking",
        }
    }
}

impl Demands {
    pub fn has(self, demand: Demand) -> bool {
        match demand {
            Demand::Forbidden => true,
            Demand::Live => self.live,
            Demand::Nonblocking => self.nonblocking,
        }
    }

    pub fn with(self, demand: Demand, on: bool) -> Self {
        match demand {
            Demand::Forbidden => self,
            Demand::Live => Self { live: on, ..self },
            Demand::Nonblocking => Self { nonblocking: on, ..self },
        }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        other.iter().fold(self, |all, demand| all.with(demand, true))
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn iter(self) -> impl Iterator<Item = Demand> {
        Demand::OPTIONAL.into_iter().filter(move |&demand| self.has(demand))
    }
}

/// Names between commas or spaces. The empty text is none.
impl FromStr for Demands {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let names =
            text.split(|c: char| c == ',' || c.is_whitespace()).filter(|name| !name.is_empty());
        names.into_iter().try_fold(Self::default(), |all, name| {
            let known = Demand::OPTIONAL
                .into_iter()
                .find(|demand| name.eq_ignore_ascii_case(demand.name()));
            let hint =
                if name == "forbidden" { " (forbidden states are always avoided)" } else { "" };
            let unknown = || format!("\"{name}\" is not a demand: use live or nonblocking{hint}");
            Ok(all.with(known.ok_or_else(unknown)?, true))
        })
    }
}

impl fmt::Display for Demands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Demand::name).collect::<Vec<_>>().join(", "))
    }
}
