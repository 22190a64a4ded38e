//! JSON objects whose keys are taken out as they are read, which leaves the unknown ones.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::VERSION;
use crate::format::json;
use crate::model::names::{listed, quoted};

pub struct Object<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Object<'a> {
    pub fn of_file(text: &'a str) -> Result<Self, String> {
        let value = json::parse(text.trim_start_matches('\u{FEFF}'));
        Self::new(value.map_err(|error| error.to_string())?, "the file")
    }

    pub fn new(value: &'a RawValue, what: &str) -> Result<Self, String> {
        let entries = serde_json::from_str(value.get());
        entries.map(Self).map_err(|_| format!("{what} must be an object in {{ }}"))
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    /// Its one entry, if it has exactly one.
    pub fn only(&self) -> Option<(&str, &'a RawValue)> {
        let (key, value) = self.0.first_key_value().filter(|_| self.0.len() == 1)?;
        Some((key, value))
    }

    /// `null` counts as absent.
    pub fn take(&mut self, key: &str) -> Option<&'a RawValue> {
        self.0.remove(key).filter(|value| value.get() != "null")
    }

    pub fn parsed<T: Deserialize<'a>>(
        &mut self,
        key: &str,
        expected: &str,
    ) -> Result<Option<T>, String> {
        let parsed = self.take(key).map(|value| serde_json::from_str(value.get()));
        parsed.transpose().map_err(|_| format!("\"{key}\" must be {expected}"))
    }

    pub fn text(&mut self, key: &str) -> Result<Option<String>, String> {
        let read = |value| text(value).ok_or_else(|| format!("\"{key}\" must be text"));
        self.take(key).map(read).transpose()
    }

    pub fn names(&mut self, key: &str) -> Result<Vec<String>, String> {
        self.take(key).map_or(Ok(Vec::new()), |value| names(value, key))
    }

    /// Takes the key that holds the file's version, and refuses one that is not known.
    pub fn version(&mut self, key: &str, kind: &str) -> Result<(), String> {
        let Some(version) = self.text(key)? else { return Ok(()) };
        match version.parse::<f64>() {
            Ok(number) if number == f64::from(VERSION) => Ok(()),
            Ok(number) if number > f64::from(VERSION) => Err(format!(
                "the file has version {number} of the {kind} format, and this Alibi reads up to \
                 version {VERSION}; open it with a newer release"
            )),
            _ => Err(format!("{} is not a version of the {kind} format", quoted(&version))),
        }
    }

    /// A warning about the keys that nobody took.
    pub fn unknown(self) -> Option<String> {
        let keys = listed(self.0.keys());
        match self.0.len() {
            0 => None,
            1 => Some(format!("the unknown key {keys} is ignored")),
            _ => Some(format!("the unknown keys {keys} are ignored")),
        }
    }
}

/// A string, or a number as it is spelled.
fn text(value: &RawValue) -> Option<String> {
    match value.get().as_bytes()[0] {
        b'-' | b'0'..=b'9' => Some(value.get().into()),
        _ => serde_json::from_str(value.get()).ok(),
    }
}

pub fn names(value: &RawValue, key: &str) -> Result<Vec<String>, String> {
    let items = serde_json::from_str::<Vec<&RawValue>>(value.get()).ok();
    let names = items.and_then(|items| items.into_iter().map(text).collect());
    names.ok_or_else(|| format!("\"{key}\" must be a list of names in [ ]"))
}
