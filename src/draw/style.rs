//! The colours and strokes that each tone is drawn with.

use super::{Node, Tone};

/// A colour of the theme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ink {
    /// The name of its custom property in the page's style sheet.
    pub name: &'static str,
    /// Its value in exports, which are for white paper.
    pub hex: &'static str,
}

impl Ink {
    pub const PAPER: Self = Self { name: "paper", hex: "ffffff" };
    pub const TEXT: Self = Self { name: "ink", hex: "1f2328" };
    pub const MUTED: Self = Self { name: "muted", hex: "59636e" };
    pub const ACCENT: Self = Self { name: "accent", hex: "1d5aa8" };
    pub const ACCENT_WASH: Self = Self { name: "accent-wash", hex: "e1ecfa" };
    pub const DANGER: Self = Self { name: "danger", hex: "ad2a1e" };
    pub const DANGER_WASH: Self = Self { name: "danger-wash", hex: "fbe6e2" };
    pub const GOOD: Self = Self { name: "good", hex: "1c6b3c" };
    pub const GOOD_WASH: Self = Self { name: "good-wash", hex: "e2f3e6" };
    pub const CAUTION: Self = Self { name: "caution", hex: "7d5200" };
    pub const CAUTION_WASH: Self = Self { name: "caution-wash", hex: "fcf0d2" };
}

#[derive(Clone, Copy)]
pub struct Style {
    pub line: Ink,
    pub width: f64,
    pub fill: Ink,
    pub text: Ink,
}

impl Style {
    pub fn of_node(node: &Node) -> Self {
        let style = Self { text: Ink::TEXT, ..Self::of_tone(node.tone) };
        if !node.secret {
            return style;
        }
        // A secret state is solid, which survives printing in grey.
        let line = if style.line == Ink::TEXT { Ink::DANGER } else { style.line };
        Self { line, fill: Ink::DANGER, text: Ink::PAPER, ..style }
    }

    pub fn of_tone(tone: Tone) -> Self {
        let (line, width, fill) = match tone {
            Tone::Plain | Tone::Absent | Tone::Elided => (Ink::TEXT, 1.6, Ink::PAPER),
            Tone::Chosen => (Ink::ACCENT, 3.4, Ink::ACCENT_WASH),
            Tone::Winning => (Ink::GOOD, 1.6, Ink::GOOD_WASH),
            Tone::Losing => (Ink::CAUTION, 1.6, Ink::CAUTION_WASH),
            Tone::Revealing => (Ink::DANGER, 2.4, Ink::DANGER_WASH),
            Tone::Breach => (Ink::DANGER, 2.4, Ink::PAPER),
            Tone::Leaking => (Ink::DANGER, 2.6, Ink::PAPER),
            Tone::Faded => (Ink::TEXT, 1.1, Ink::PAPER),
        };
        Self { line, width, fill, text: line }
    }
}

impl Tone {
    pub fn opacity(self) -> f64 {
        if self == Self::Faded { 0.6 } else { 1.0 }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Chosen => "chosen",
            Self::Winning => "winning",
            Self::Losing => "losing",
            Self::Revealing => "revealing",
            Self::Breach => "breach",
            Self::Leaking => "leaking",
            Self::Elided => "elided",
            Self::Faded => "faded",
            Self::Absent => "absent",
        }
    }
}
