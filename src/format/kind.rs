//! The formats that are read, and those that are written.

use serde::{Deserialize, Serialize};

/// A format that is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Json,
    Text,
    Fsm,
    Faudes,
    Wmod,
    Supremica,
    UltraDes,
    Jflap,
    Jflap8,
    Ides,
    Nadzoru,
    Tct,
}

impl Format {
    pub fn title(self) -> &'static str {
        match self {
            Self::Json => "Alibi JSON",
            Self::Text => "Alibi text",
            Self::Fsm => "DESUMA or VEiP .fsm",
            Self::Faudes => "libFAUDES .gen",
            Self::Wmod => "Supremica .wmod",
            Self::Supremica => "Supremica .xml",
            Self::UltraDes => "UltraDES .xml",
            Self::Jflap => "JFLAP .jff",
            Self::Jflap8 => "JFLAP 8 .jflap",
            Self::Ides => "IDES .xmd",
            Self::Nadzoru => "Nadzoru 2 .xml",
            Self::Tct => "TCT .ads",
        }
    }
}

/// A format that is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Target {
    Json,
    Text,
    Desuma,
    Veip,
    Faudes,
    Wmod,
    Jflap,
}

impl Target {
    pub const ALL: [Self; 7] =
        [Self::Json, Self::Text, Self::Desuma, Self::Veip, Self::Faudes, Self::Wmod, Self::Jflap];

    /// The tool whose format this is.
    pub fn tool(self) -> &'static str {
        match self {
            Self::Json | Self::Text => "Alibi",
            Self::Desuma => "DESUMA",
            Self::Veip => "VEiP",
            Self::Faudes => "libFAUDES",
            Self::Wmod => "Supremica",
            Self::Jflap => "JFLAP",
        }
    }

    /// JFLAP reads only the first automaton of a file, so its format does not count.
    pub fn holds_systems(self) -> bool {
        matches!(self, Self::Json | Self::Text | Self::Faudes | Self::Wmod)
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Text => "txt",
            Self::Desuma | Self::Veip => "fsm",
            Self::Faudes => "gen",
            Self::Wmod => "wmod",
            Self::Jflap => "jff",
        }
    }
}
