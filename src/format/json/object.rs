//! JSON values that stay slices of the file, so that an error can name its line and a number
//! keeps its spelling.

use std::borrow::Cow;

use super::split::parts;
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
    /// In order, with repeated keys kept.
    entries: Vec<(Cow<'a, str>, &'a str)>,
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
    pub fn text(self, key: &str) -> Result<Cow<'a, str>, ReadError> {
        match self.raw.as_bytes() {
            [b'-' | b'0'..=b'9', ..] => Ok(self.raw.into()),
            [b'"', inside @ .., _] if !inside.contains(&b'\\') => {
                Ok(self.raw[1..=inside.len()].into())
            }
            _ => serde_json::from_str(self.raw).map_err(|_| self.mismatch(&quoted(key), "text")),
        }
    }

    pub fn object(self, noun: &'static str) -> Result<Object<'a>, ReadError> {
        let mismatch = || self.mismatch(noun, "an object in { }");
        if !self.raw.starts_with('{') {
            return Err(mismatch());
        }
        let (mut parts, mut entries) = (parts(self.raw), Vec::new());
        while let Some((key, value)) = parts.next().zip(parts.next()) {
            entries.push((Self { raw: key, ..self }.text(noun).map_err(|_| mismatch())?, value));
        }
        Ok(Object { whole: self, noun, entries })
    }
}

impl<'a> Object<'a> {
    pub fn has(&self, key: &str) -> bool {
        self.entries.iter().any(|(name, raw)| name == key && *raw != "null")
    }

    /// Takes a key out. `null` counts as absent.
    pub fn take(&mut self, key: &str) -> Result<Option<Value<'a>>, ReadError> {
        let file = self.whole.file;
        let Some(place) = self.entries.iter().position(|(name, _)| name == key) else {
            return Ok(None);
        };
        let raw = self.entries.remove(place).1;
        match self.entries[place..].iter().find(|(name, _)| name == key) {
            Some((_, again)) => {
                Err(Value { file, raw: again }.error(format!("the key \"{key}\" is given twice")))
            }
            None => Ok((raw != "null").then_some(Value { file, raw })),
        }
    }

    pub fn text(&mut self, key: &str) -> Result<Cow<'a, str>, ReadError> {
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
        let list = self.take(key)?;
        if let Some(list) = list.filter(|list| !list.raw.starts_with('[')) {
            return Err(list.mismatch(&quoted(key), "a list in [ ]"));
        }
        let file = self.whole.file;
        Ok(parts(list.map_or("[]", |list| list.raw)).map(move |raw| Value { file, raw }))
    }

    /// The keys that nobody took, each with the kind of object that holds it.
    pub fn unknown(self) -> impl Iterator<Item = (&'static str, Cow<'a, str>, Value<'a>)> {
        let (noun, file) = (self.noun, self.whole.file);
        self.entries.into_iter().map(move |(key, raw)| (noun, key, Value { file, raw }))
    }
}
