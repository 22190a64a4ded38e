//! The examples and lessons that come with the page, embedded from `www/` by the build script.

#[cfg(test)]
mod tests;

mod lessons;

use std::sync::LazyLock;

use serde::Deserialize;

pub use lessons::{Lesson, lessons};

type Folder = &'static [(&'static str, &'static str)];

const EXAMPLES: Folder = include!(concat!(env!("OUT_DIR"), "/examples.rs"));
/// The stem and the text of each file in `www/lessons`, in order of name.
const LESSONS: Folder = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

/// An entry of `www/examples/index.json`.
#[derive(Debug, PartialEq, Deserialize)]
pub struct Example {
    /// The stem of its model file, and its name in `?example=`.
    pub name: String,
    pub title: String,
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
