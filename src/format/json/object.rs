//! JSON values that stay slices of the file, so that an error can name its line and a number
//! keeps its spelling.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::format::ReadError;
use crate::format::builder::coordinate;
use crate::format::error::line_of;
use crate::model::names::quoted;

#[derive(Clone, Copy)]
pub struct Value<'a> {
    file: &'a str,
    raw: &'a str,
}

/// An object whose keys are taken out as they are read, which leaves the unknown ones.
pub struct Object<'a> {
    pub whole: Value<'a>,
    noun: &'static str,
    entries: Vec<(String, &'a RawValue)>,
}

impl<'a> Value<'a> {
    pub fn parse(file: &'a str) -> Result<Self, ReadError> {
        Ok(Self { file, raw: super::parse(file)?.get() })
    }

    pub fn line(self) -> usize {
        line_of(self.file.as_bytes(), self.raw.as_ptr().addr() - self.file.as_ptr().addr())
    }

    pub fn error(self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.line(), cause)
    }

    fn mismatch(self, what: &str, expected: &str) -> ReadError {
        let found = match self.raw.as_bytes()[0] {
            b'{' => "an object".into(),
            b'[' => "a list".into(),
            b'"' => format!("the text {}", quoted(self.raw.trim_matches('"'))),
            _ => self.raw.chars().take(40).collect(),
        };
        self.error(format!("{what} must be {expected}, not {found}"))
    }

    /// A string, or a number as it is spelled.
    pub fn text(self, key: &str) -> Result<String, ReadError> {
        match self.raw.as_bytes()[0] {
            b'-' | b'0'..=b'9' => Ok(self.raw.to_owned()),
            _ => serde_json::from_str(self.raw).map_err(|_| self.mismatch(&quoted(key), "text")),
        }
    }

    pub fn object(self, noun: &'static str) -> Result<Object<'a>, ReadError> {
        let Entries(entries) =
            serde_json::from_str(self.raw).map_err(|_| self.mismatch(noun, "an object in { }"))?;
        Ok(Object { whole: self, noun, entries })
    }
}

impl<'a> Object<'a> {
    pub fn has(&self, key: &str) -> bool {
        self.entries.iter().any(|(name, raw)| name == key && raw.get() != "null")
    }

    /// Takes a key out. `null` counts as absent.
    pub fn take(&mut self, key: &str) -> Result<Option<Value<'a>>, ReadError> {
        let file = self.whole.file;
        let mut found = self
            .entries
            .extract_if(.., |(name, _)| name == key)
            .map(|(_, raw)| Value { file, raw: raw.get() });
        match (found.next(), found.next()) {
            (_, Some(again)) => Err(again.error(format!("the key \"{key}\" is given twice"))),
            (first, None) => Ok(first.filter(|value| value.raw != "null")),
        }
    }

    pub fn text(&mut self, key: &str) -> Result<String, ReadError> {
        let value = self.take(key)?;
        value.ok_or_else(|| self.whole.error(format!("{} needs \"{key}\"", self.noun)))?.text(key)
    }

    pub fn flag(&mut self, key: &str, default: bool) -> Result<bool, ReadError> {
        let Some(value) = self.take(key)? else { return Ok(default) };
        value.raw.parse().map_err(|_| value.mismatch(&quoted(key), "true or false"))
    }

    pub fn number(&mut self, key: &str) -> Result<Option<f64>, ReadError> {
        let Some(value) = self.take(key)? else { return Ok(None) };
        let mismatch = |_| value.mismatch(&quoted(key), "a number between -1e9 and 1e9");
        coordinate(value.raw).map(Some).map_err(mismatch)
    }

    pub fn list(
        &mut self,
        key: &str,
    ) -> Result<impl Iterator<Item = Value<'a>> + use<'a>, ReadError> {
        let items: Vec<&RawValue> = match self.take(key)? {
            Some(list) => serde_json::from_str(list.raw)
                .map_err(|_| list.mismatch(&quoted(key), "a list in [ ]"))?,
            None => Vec::new(),
        };
        let file = self.whole.file;
        Ok(items.into_iter().map(move |raw| Value { file, raw: raw.get() }))
    }

    /// The keys that nobody took, each with the kind of object that holds it.
    pub fn unknown(self) -> impl Iterator<Item = (&'static str, String, Value<'a>)> {
        let (noun, file) = (self.noun, self.whole.file);
        self.entries.into_iter().map(move |(key, raw)| (noun, key, Value { file, raw: raw.get() }))
    }
}

/// An object's entries in order, with repeated keys kept.
struct Entries<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Entries<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
