//! A short message for the foot of the page.

use yew::AttrValue;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub level: Level,
    pub text: AttrValue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Info,
    Warning,
    Error,
}

impl Notice {
    /// Goes away by itself. The others stay until they are dismissed.
    pub fn info(text: impl Into<AttrValue>) -> Self {
        Self { level: Level::Info, text: text.into() }
    }

    pub fn warning(text: impl Into<AttrValue>) -> Self {
        Self { level: Level::Warning, text: text.into() }
    }

    pub fn error(text: impl Into<AttrValue>) -> Self {
        Self { level: Level::Error, text: text.into() }
    }
}
