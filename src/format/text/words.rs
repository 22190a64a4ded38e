//! Names as they are typed: bare where they can be, and in quotes where they must be.

use std::borrow::Cow;
use std::fmt::Write;

use crate::model::Model;

#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Name(String),
    Comma,
}

/// A name as [`read_names`] reads it back.
pub fn spell(name: &str) -> Cow<'_, str> {
    let is_odd = |c: char| c.is_control() || c.is_whitespace();
    if !name.contains(|c| is_odd(c) || matches!(c, ',' | ':' | '"')) && !name.starts_with('#') {
        return name.into();
    }
    let mut quoted = String::from('"');
    for c in name.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if c != ' ' && is_odd(c) => write!(quoted, "{}", c.escape_unicode()).unwrap_or(()),
            _ => quoted.push(c),
        }
    }
    quoted.push('"');
    quoted.into()
}

/// Reads a name that began with a quote. Returns it, and what follows the closing quote.
fn unquote(mut rest: &str) -> Result<(String, &str), String> {
    let mut name = String::new();
    loop {
        let mut chars = rest.chars();
        let (c, after) = match chars.next().ok_or("a quote is not closed")? {
            '"' if name.is_empty() => return Err("a name cannot be empty".into()),
            '"' => return Ok((name, chars.as_str())),
            // Any other backslash stands for itself, as in "\sigma 1".
            '\\' => unescape(chars.as_str()).unwrap_or(('\\', chars.as_str())),
            c => (c, chars.as_str()),
        };
        name.push(c);
        rest = after;
    }
}

fn unescape(text: &str) -> Option<(char, &str)> {
    if let Some(after) = text.strip_prefix(['"', '\\']) {
        return text.chars().next().zip(Some(after));
    }
    let digits = text.strip_prefix("u{")?;
    let (code, after) = digits.split_at(digits.find(|c: char| !c.is_ascii_hexdigit())?);
    char::from_u32(u32::from_str_radix(code, 16).ok()?).zip(after.strip_prefix('}'))
}

/// The names and commas of a line, up to a comment.
pub(super) fn tokens(line: &str) -> Result<Vec<Token>, String> {
    let mut tokens = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let (token, after) = if let Some(after) = rest.strip_prefix(',') {
            (Token::Comma, after)
        } else if let Some(after) = rest.strip_prefix('"') {
            unquote(after).map(|(name, after)| (Token::Name(name), after))?
        } else {
            let end = rest.find(|c: char| c.is_whitespace() || c == ',').unwrap_or(rest.len());
            (Token::Name(rest[..end].into()), &rest[end..])
        };
        tokens.push(token);
        rest = after.trim_start();
    }
    Ok(tokens)
}

/// Names with spaces or commas between them.
pub fn read_names(text: &str) -> Result<Vec<String>, String> {
    let name = |token| if let Token::Name(name) = token { Some(name) } else { None };
    Ok(tokens(text)?.into_iter().filter_map(name).collect())
}

/// The label of an arrow with these events, as it is edited.
pub fn write_label<'a>(events: impl Iterator<Item = &'a str>) -> String {
    events.map(spell).collect::<Vec<_>>().join(", ")
}

/// The events of a typed label. Only commas part them, so `open door` is one event.
pub fn read_label(text: &str, model: &Model) -> Result<Vec<String>, String> {
    let mut rest = text.trim();
    if !rest.starts_with('"') && !rest.contains(", ") && model.event_named(rest).is_some() {
        return Ok(vec![rest.into()]);
    }
    let mut events = Vec::new();
    while !rest.is_empty() {
        let (event, after) = match rest.strip_prefix('"') {
            Some(quoted) => unquote(quoted)?,
            None => {
                let (event, after) = rest.split_once(',').unwrap_or((rest, ""));
                (event.trim_end().into(), after)
            }
        };
        events.extend(Some(event).filter(|event| !event.is_empty()));
        rest = after.trim_start();
    }
    Ok(events)
}
