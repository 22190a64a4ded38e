//! The examples that come with the page, embedded from `www/` by the build script, and its glossary.

#[cfg(test)]
mod tests;

mod glossary;

use std::sync::LazyLock;

use serde::Deserialize;

pub use glossary::{GLOSSARY, Term};

use crate::format::json;
use crate::model::Model;

type Folder = &'static [(&'static str, &'static str)];

const EXAMPLES: Folder = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

/// An entry of `www/examples/index.json`.
#[derive(Debug, PartialEq, Deserialize)]
pub struct Example {
    /// The stem of its model file, and its name in `?example=`.
    pub name: String,
    pub title: String,
    /// With the plant's names in backticks.
    pub story: String,
    /// The one thing that it shows.
    pub point: String,
    /// The text of its model file.
    #[serde(skip)]
    pub file: &'static str,
}

fn file(stem: &str) -> Option<&'static str> {
    EXAMPLES.iter().find(|file| file.0 == stem).map(|file| file.1)
}

/// The examples in the order of the index. A test sees to it that none is left out here.
pub fn examples() -> &'static [Example] {
    static ALL: LazyLock<Vec<Example>> = LazyLock::new(|| {
        let index = file("index").and_then(|text| serde_json::from_str::<Vec<Example>>(text).ok());
        let complete = |entry: Example| Some(Example { file: file(&entry.name)?, ..entry });
        index.into_iter().flatten().filter_map(complete).collect()
    });
    &ALL
}

pub fn example(name: &str) -> Option<&'static Example> {
    examples().iter().find(|example| example.name == name)
}

/// The example with this title, and its model.
pub fn titled(title: &str) -> Option<(&'static Example, Model)> {
    let example = examples().iter().find(|example| example.title == title)?;
    Some((example, json::read(example.file).ok()?.0))
}

/// Whether a namesake of an example began as that example. It is known by most of its states, so
/// that a reload or a link finds it again.
pub fn stems_from(model: &Model, original: &Model) -> bool {
    let kept = original.states.iter().filter(|state| model.state_named(&state.name).is_some());
    2 * kept.count() > original.states.len()
}
