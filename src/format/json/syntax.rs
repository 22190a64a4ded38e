//! Why a text is not JSON, in words that name the usual slips.

use serde_json::value::RawValue;

use crate::format::ReadError;
use crate::format::error::line_of;

pub const FENCE: &str = "this is a Markdown fence; remove the lines with ``` and all outside them";

/// Checks the syntax of any JSON file, and returns its one value.
pub fn parse(text: &str) -> Result<&RawValue, ReadError> {
    serde_json::from_str(text).map_err(|error| {
        let (offset, cause) = slip(text, offset(text, &error), &error);
        let line_start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
        let column = text[line_start..offset].chars().count() + 1;
        let line = line_of(text.as_bytes(), offset);
        ReadError::at(line, format!("not valid JSON at column {column}: {cause}"))
    })
}

/// The start of the character at which the parser stopped.
fn offset(text: &str, error: &serde_json::Error) -> usize {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let past = lines.map(str::len).sum::<usize>() + error.column();
    let last = past.saturating_sub(1).min(text.len());
    (0..=last).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// The place and the cause of an error.
fn slip(text: &str, offset: usize, error: &serde_json::Error) -> (usize, String) {
    let message = error.to_string();
    let message = message.split(" at line ").next().unwrap_or_default();
    if error.is_eof() {
        return (offset, message.replace("EOF while parsing", "the file ends inside"));
    }
    let (before, rest) = (text[..offset].trim_end(), &text[offset..]);
    let starts = |starts: &[&str]| starts.iter().any(|start| rest.starts_with(start));
    let cause = match message {
        "invalid escape" => "a backslash in a text must be doubled, as in \"\\\\sigma\"",
        _ if message.starts_with("control character") => {
            "a text has a line break or a tab in it, or lacks its closing quote"
        }
        _ if before.ends_with(',') && starts(&["}", "]"]) => {
            let cause = "a trailing comma; JSON allows none after the last item";
            return (before.len() - 1, cause.into());
        }
        _ if starts(&["//", "/*", "#"]) => "a comment; JSON allows none, so remove it",
        _ if starts(&["```", "~~~"]) => FENCE,
        _ if starts(&["'"]) => "single quotes; JSON needs double ones",
        _ if starts(&["“", "”", "„", "‘", "’", "«"]) => {
            "curly quotes; JSON needs straight ones (\")"
        }
        _ if starts(&["...", "…"]) => "an ellipsis; write out what it stands for",
        _ if rest.starts_with(|c: char| !c.is_ascii() && is_invisible(c)) => {
            "a no-break or invisible space; put a plain one in its place"
        }
        "expected value" if starts(&["True", "TRUE", "False", "FALSE", "None"]) => {
            "JSON spells these words true, false and null"
        }
        _ if starts(&["NaN", "Infinity"]) => "JSON has no NaN and no Infinity",
        "key must be a string" if rest.starts_with(char::is_alphabetic) => {
            "a key without quotes; put double quotes round it"
        }
        "expected value"
            if before.ends_with([':', '[', ',']) && rest.starts_with(char::is_alphabetic) =>
        {
            "a word without quotes; put double quotes round it"
        }
        "expected ident" => "a word without quotes; put double quotes round it",
        _ if message.starts_with("expected `,`") && starts(&["\"", "{", "["]) => {
            "a comma is missing before this"
        }
        "trailing characters" => "more text follows the end of the JSON; remove it",
        _ => match fence(text) {
            Some(fence) => return (fence, FENCE.into()),
            None => message,
        },
    };
    (offset, cause.into())
}

fn is_invisible(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}'..='\u{200F}' | '\u{FEFF}')
}

/// Where the first line that is a Markdown fence starts.
pub fn fence(text: &str) -> Option<usize> {
    let is_fence = |line: &&str| line.starts_with("```") || line.starts_with("~~~");
    let line = text.lines().map(str::trim).filter(is_fence).find(|line| !line.contains(' '))?;
    Some(line.as_ptr().addr() - text.as_ptr().addr())
}
