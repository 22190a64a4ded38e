//! The binary form of the messages between the page and its workers.
//!
//! Values follow each other in the order of their types, with no names. Both ends are built from
//! the same source, so a message that cannot be read is a bug. Reading and writing therefore have no
//! error value, and the compiler leaves out all the code that would clean up after one. That is why
//! this is not a library such as postcard: the code for messages is part of the first load.
//!
//! | value | bytes |
//! |---|---|
//! | whole number, `bool`, `char` | seven bits to a byte, lowest first |
//! | float | eight bytes |
//! | text, bytes | the length, then the bytes |
//! | option | 0, or 1 and the value |
//! | list, map | 1 before each item, then 0 |
//! | struct, tuple | the fields |
//! | enum | the variant's number, then its fields |
//!
//! A type must not need to look at a value to read it, as serde's `untagged`, `tag` and `flatten` do.
//! A field under `skip_serializing_if` is written as 0, and so comes back empty, `None` or `false`.

mod read;
#[cfg(test)]
mod tests;
mod write;

use std::fmt::{self, Display};

use serde::de::{self, DeserializeOwned, Expected, Unexpected};
use serde::{Serialize, ser};

pub fn write(value: &impl Serialize) -> Vec<u8> {
    let mut writer = write::Writer::default();
    let Ok(()) = value.serialize(&mut writer);
    writer.bytes
}

pub fn read<T: DeserializeOwned>(bytes: &[u8]) -> T {
    let mut reader = read::Reader { bytes };
    let Ok(value) = T::deserialize(&mut reader);
    if !reader.bytes.is_empty() {
        malformed();
    }
    value
}

#[cold]
#[inline(never)]
fn malformed() -> ! {
    panic!("a worker's message does not fit its type")
}

/// The error that never is.
#[derive(Debug)]
pub enum Never {}

impl Display for Never {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl std::error::Error for Never {}

impl ser::Error for Never {
    fn custom<T: Display>(_: T) -> Self {
        malformed()
    }
}

/// Inlined, so that the descriptions of what was expected are not linked.
impl de::Error for Never {
    #[inline(always)]
    fn custom<T: Display>(_: T) -> Self {
        malformed()
    }

    #[inline(always)]
    fn invalid_value(_: Unexpected<'_>, _: &dyn Expected) -> Self {
        malformed()
    }

    #[inline(always)]
    fn invalid_length(_: usize, _: &dyn Expected) -> Self {
        malformed()
    }
}
