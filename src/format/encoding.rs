//! From bytes to text, however an editor saved them.

use std::borrow::Cow;

use super::error::line_of;
use super::{ReadError, check_size};
use crate::model::names::quoted;

/// The encoding of bytes that are not UTF-8, unless the file declares another.
const GUESS: &str = "windows-1252";

/// Decodes a file and ends its lines with `\n`. A warning says when the encoding is a guess.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<String>), ReadError> {
    check_size(bytes.len() as u64)?;
    refuse_known_binary(bytes)?;
    let (text, warning) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => {
            (utf32(bytes, u32::from_le_bytes)?, None)
        }
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => {
            (utf32(bytes, u32::from_be_bytes)?, None)
        }
        // Every format starts with an ASCII character, which gives UTF-16 away without a mark.
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => (utf16(bytes, u16::from_le_bytes)?, None),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => (utf16(bytes, u16::from_be_bytes)?, None),
        _ => eight_bit(bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes))?,
    };
    let text = tidy(text);
    if text.contains('\0') {
        return Err(ReadError::new("this is not a text file: it holds zero bytes"));
    }
    Ok((text, warning))
}

fn refuse_known_binary(bytes: &[u8]) -> Result<(), ReadError> {
    let kind = match bytes {
        [b'P', b'K', 3, 4, ..] => "a zip archive; unpack it first",
        [0x1F, 0x8B, ..] => "a gzip archive; unpack it first",
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF document, not a model file",
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] => "a picture, not a model file",
        [b'{', b'\\', b'r', b't', b'f', ..] => "rich text; save it as plain text",
        _ if bytes.starts_with(b"CTCT DES file") || bytes.starts_with(b"TCT DES file") => {
            "one of TCT's binary .DES and .DAT files; have TCT write the automaton as .ads"
        }
        _ => return Ok(()),
    };
    Err(ReadError::new(format!("this is {kind}")))
}

/// Drops marks and padding at the ends, and unifies line ends.
fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
    let trimmed = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\u{1A}']);
    if trimmed.len() == text.len() && !text.contains('\r') {
        return text;
    }
    trimmed.replace("\r\n", "\n").replace('\r', "\n").into()
}

fn collect_wide(
    characters: impl Iterator<Item = Option<char>>,
    whole: bool,
    encoding: &str,
) -> Result<Cow<'static, str>, ReadError> {
    let mut text = String::new();
    for character in characters.chain((!whole).then_some(None)) {
        let Some(character) = character else {
            let cause = format!("the file starts as {encoding} text but does not go on as such");
            return Err(ReadError::at(line_of(text.as_bytes(), text.len()), cause));
        };
        text.push(character);
    }
    Ok(text.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, ReadError> {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect_wide(characters, rest.is_empty(), "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>, ReadError> {
    let (units, rest) = bytes.as_chunks();
    collect_wide(units.iter().copied().map(unit).map(char::from_u32), rest.is_empty(), "UTF-32")
}

fn eight_bit(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<String>), ReadError> {
    let declared = declared_encoding(bytes).filter(|label| !label.starts_with("utf"));
    let line = match str::from_utf8(bytes) {
        // Text in a legacy encoding is hardly ever valid UTF-8 by chance, whereas editors and
        // clipboards often turn a file into UTF-8 and leave its declaration alone.
        Ok(text) => {
            let warning = declared.filter(|_| !text.is_ascii()).map(|label| {
                format!("the file declares the encoding {label} but is in UTF-8, and was read so")
            });
            return Ok((text.into(), warning));
        }
        Err(error) => line_of(bytes, error.valid_up_to()),
    };
    let label = declared.as_deref().unwrap_or(GUESS);
    let text = if declared.is_some() { legacy(label, bytes) } else { guess(bytes) };
    let text = text.ok_or_else(|| {
        let label = quoted(label);
        ReadError::at(line, format!("cannot decode the file as {label}; save it as UTF-8"))
    })?;
    let warning = declared.is_none().then(|| {
        format!(
            "line {line} is not UTF-8, and was read as {GUESS}; \
             if names look wrong, save the file as UTF-8"
        )
    });
    Ok((text.into(), warning))
}

/// Keeps what is UTF-8 and guesses at the rest, since a file edited in two programs can mix both.
fn guess(bytes: &[u8]) -> Option<String> {
    let upper_half: Vec<char> = legacy(GUESS, &Vec::from_iter(0x80..=0xFF))?.chars().collect();
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|byte| upper_half[usize::from(byte & 0x7F)]));
    }
    Some(text)
}

/// A note for a text that has both é and e with a separate accent, which look alike.
pub(super) fn mixed_accents(text: &str) -> Option<String> {
    if text.is_ascii() {
        return None;
    }
    let separate = text.find(|character| matches!(character, '\u{300}'..='\u{36F}'))?;
    text.contains(|character| matches!(character, 'À'..='ž')).then(|| {
        let line = line_of(text.as_bytes(), separate);
        format!("line {line} has an accent as a character of its own, so names that look alike may differ")
    })
}

/// The `encoding` of an XML declaration, in lower case.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = declaration.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    rest.split(['"', '\'']).nth(1).filter(|label| label.len() < 40).map(str::to_ascii_lowercase)
}

#[cfg(not(all(target_arch = "wasm32", feature = "worker")))]
fn legacy(label: &str, bytes: &[u8]) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes())?;
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(Cow::into_owned)
}

/// A browser has the same decoders built in, so the page need not download their tables.
#[cfg(all(target_arch = "wasm32", feature = "worker"))]
fn legacy(label: &str, bytes: &[u8]) -> Option<String> {
    let options = web_sys::TextDecoderOptions::new();
    options.set_fatal(true);
    let decoder = web_sys::TextDecoder::new_with_label_and_options(label, &options).ok()?;
    decoder.decode_with_u8_array(bytes).ok()
}
