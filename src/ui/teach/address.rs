//! A lesson in the page's address, where it stays while it is open so that a reload returns to it.

use wasm_bindgen::JsValue;

use crate::lesson::{self, LessonJob, Opened};
use crate::ui::dom::window;
use crate::ui::workspace::address::{base, is_embedded, parameter};

/// The longest address that Firefox opens.
const LONGEST: usize = 1 << 20;

/// A practice problem. Its fragment is `practice1.observer.2.4711`.
#[derive(Clone, Debug, PartialEq)]
pub struct Practice {
    pub version: u32,
    pub kind: String,
    pub level: u32,
    pub seed: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Address {
    BuiltIn(String),
    /// A fragment that holds the whole lesson.
    Link(String),
    Practice(Practice),
}

impl Practice {
    pub fn fresh(kind: &str, level: u32) -> Self {
        let seed = (js_sys::Math::random() * 1e6) as u32;
        Self { version: lesson::PRACTICE_VERSION, kind: kind.into(), level, seed }
    }

    /// From what follows `practice` in a fragment.
    fn read(text: &str) -> Option<Self> {
        // Mail and chat programs leave the sentence's punctuation on an address.
        let mut parts = text.trim_end_matches(['.', ',', ';', ')']).split('.');
        let (version, kind) = (parts.next()?.parse().ok()?, parts.next()?.into());
        let (level, seed) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        parts.next().is_none().then_some(Self { version, kind, level, seed })
    }
}

impl Address {
    /// The lesson that the page's address names, or why it cannot be opened.
    pub fn current() -> Option<Result<Self, &'static str>> {
        Self::in_fragment().or_else(|| parameter("lesson").map(|name| Ok(Self::BuiltIn(name))))
    }

    pub fn in_fragment() -> Option<Result<Self, &'static str>> {
        Self::of_fragment(window().location().hash().ok()?.strip_prefix('#')?)
    }

    fn of_fragment(fragment: &str) -> Option<Result<Self, &'static str>> {
        if lesson::is_link(fragment) {
            return Some(Ok(Self::Link(fragment.into())));
        }
        let practice = Practice::read(fragment.strip_prefix("practice")?);
        Some(practice.map(Self::Practice).ok_or("the link is cut off or damaged"))
    }

    pub fn job(&self) -> LessonJob {
        match self.clone() {
            Self::BuiltIn(name) => LessonJob::BuiltIn(name),
            Self::Link(fragment) => LessonJob::Link(fragment),
            Self::Practice(Practice { version, kind, level, seed }) => {
                LessonJob::Practice { version, kind, level, seed }
            }
        }
    }

    /// What follows the path of the page's address.
    fn suffix(&self, is_embedded: bool) -> String {
        let query = if is_embedded { "?embed" } else { "" };
        match self {
            Self::BuiltIn(name) if is_embedded => format!("?embed&lesson={name}"),
            Self::BuiltIn(name) => format!("?lesson={name}"),
            Self::Link(fragment) => format!("{query}#{fragment}"),
            Self::Practice(Practice { version, kind, level, seed }) => {
                format!("{query}#practice{version}.{kind}.{level}.{seed}")
            }
        }
    }

    /// As a page of its own, and as an embedded one.
    pub fn links(&self) -> (String, String) {
        (base() + &self.suffix(false), base() + &self.suffix(true))
    }

    pub fn show(&self) {
        match self.suffix(is_embedded()) {
            suffix if suffix.len() < LONGEST => replace(&suffix),
            _ => Self::forget(),
        }
    }

    /// Takes any lesson out of the address. A plant's link stays.
    pub fn forget() {
        if Self::current().is_some() {
            let hash = window().location().hash().ok().filter(|_| Self::in_fragment().is_none());
            let query = if is_embedded() { "?embed" } else { "" };
            replace(&format!("{query}{}", hash.unwrap_or_default()));
        }
    }
}

fn replace(suffix: &str) {
    let address = base() + suffix;
    let history = window().history();
    history.and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&address))).ok();
}

/// The address of a lesson, as a page of its own and as an embedded one.
pub fn lesson_links(opened: &Opened) -> (String, String) {
    Address::Link(opened.link.clone()).links()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_1_practice_link_opens() {
        let link = include_str!("../../../tests/fixtures/v1/practice-link.txt").trim_ascii();
        let practice = Practice { version: 1, kind: "observer".into(), level: 2, seed: 4711 };
        let address = Address::Practice(practice);
        assert_eq!(address.suffix(false), format!("#{link}"));
        assert_eq!(Address::of_fragment(&format!("{link}).")), Some(Ok(address)));
        assert!(matches!(Address::of_fragment("practice1.observer.2"), Some(Err(_))));
        assert_eq!(Address::of_fragment("v1.abc"), None);
    }
}
