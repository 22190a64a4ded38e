//! Telling formats apart by their content.

use super::error::line_of;
use super::{Format, ReadError, ides, json, tct, text};
use crate::model::names::quoted;

const KNOWN: &str = "Alibi reads its own JSON and text, .fsm, .gen, .wmod, .jff, .jflap, .xmd, \
                     .ads, and the .xml of Supremica, UltraDES and Nadzoru 2";

/// The format of a text. The extension only picks the reader that will explain a bad start.
pub(super) fn format(text: &str, extension: &str) -> Result<Format, ReadError> {
    let start = text.trim_start();
    if start.is_empty() {
        return Err(ReadError::new("the file is empty"));
    }
    let error = |rest: &str, cause: String| {
        ReadError::at(line_of(text.as_bytes(), text.len() - rest.len()), cause)
    };
    if start.starts_with("version https://git-lfs") {
        return Err(ReadError::new("this is a Git LFS pointer, not the file that it stands for"));
    }
    if tct::is_ads(start) {
        return Ok(Format::Tct);
    }
    // The name of a state may start as JSON or XML does.
    if text::has_list(start) && text::starts_well(start) && json::fence(text).is_none() {
        return Ok(Format::Text);
    }
    if let Some((root, rest)) = root_element(start) {
        return by_root(root, rest).map_err(|cause| error(rest, cause));
    }
    let first_line = start.lines().next().unwrap_or_default();
    if is_lua_table(start) {
        return Err(ReadError::new("this is a Nadzoru 1 .nza file; export it there as IDES .xmd"));
    }
    if after_comments(start).starts_with('{') {
        return Ok(Format::Json);
    }
    if is_fsm_header(first_line) {
        return Ok(Format::Fsm);
    }
    if let Some(fence) = json::fence(text) {
        return Err(error(&text[fence..], json::FENCE.into()));
    }
    match extension.to_ascii_lowercase().as_str() {
        "json" => Ok(Format::Json),
        "fsm" | "pfa" => Ok(Format::Fsm),
        "gen" => Ok(Format::Faudes),
        "ads" if !text::has_list(start) && text::read(start).is_err() => Err(error(
            start,
            "a TCT file starts with its name and the heading \"State size\"".into(),
        )),
        _ if text::has_list(start) => Ok(Format::Text),
        // Three words of a damaged file of another format are no transition.
        _ if text::starts_well(start) && !start.starts_with(['<', '%', '[']) => Ok(Format::Text),
        _ => {
            let found = quoted(first_line);
            Err(error(start, format!("no known format starts with {found}. {KNOWN}")))
        }
    }
}

/// Nadzoru 1 saves a table whose keys are in brackets, which no JSON object starts with.
fn is_lua_table(text: &str) -> bool {
    let inside = text.trim_start_matches("return").trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with("[\""))
}

/// The text past the comments that people put above JSON, so that its reader can name them.
fn after_comments(mut text: &str) -> &str {
    loop {
        let end = match text.as_bytes() {
            [b'/', b'/', ..] | [b'#', ..] => "\n",
            [b'/', b'*', ..] => "*/",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest.trim_start());
    }
}

/// Whether pasted text is meant as a model file, even if a faulty one.
pub fn looks_like_model(text: &str) -> bool {
    let start = text.trim_start_matches('\u{FEFF}').trim_start();
    if let Some((root, rest)) = root_element(start) {
        return by_root(root, rest).is_ok();
    }
    let mut lines = start.lines().filter(|line| !line.trim().is_empty());
    let may_be_json = after_comments(start).starts_with('{') || json::fence(start).is_some();
    (may_be_json && start.contains("\"states\""))
        || tct::is_ads(start)
        || text::read(start).is_ok_and(|model| model.states.iter().any(|state| state.initial))
        || (lines.next().is_some_and(is_fsm_header) && lines.next().is_some())
}

fn is_fsm_header(line: &str) -> bool {
    line.split_whitespace().count() <= 2
        && line.chars().all(|character| character.is_ascii_digit() || character.is_whitespace())
}

fn by_root(root: &str, rest: &str) -> Result<Format, String> {
    let unknown = || format!("no known format has the root element {}. {KNOWN}", quoted(root));
    match root {
        "Generator" | "GeneratorVector" | "SystemVector" | "cGenerator" | "aGenerator" => {
            Ok(Format::Faudes)
        }
        "Module" => Ok(Format::Wmod),
        "Automata" => Ok(Format::Supremica),
        // UltraDES capitalises its attributes, and Supremica does not.
        "Automaton" if rest.contains("<InitialState") || rest.contains(" Id=") => {
            Ok(Format::UltraDes)
        }
        "Automaton" => Ok(Format::Supremica),
        // JFLAP 8 has a type attribute where JFLAP 7 has a type element.
        "structure" if has_attribute(rest, "type") => Ok(Format::Jflap8),
        "structure" => Ok(Format::Jflap),
        "model" if !has_attribute(rest, "type") => Err(unknown()),
        "model" if ides::is_nadzoru(rest) => Ok(Format::Nadzoru),
        "model" => Ok(Format::Ides),
        "automaton" => Err("the root element \"automaton\" is not read; if this is an IDES file \
                            of version 2.0, save it again with IDES 2.1 or later"
            .into()),
        "html" | "HTML" => Err("this is a web page; download the raw file instead".into()),
        _ => Err(unknown()),
    }
}

/// Whether the tag that a text starts with has an attribute.
fn has_attribute(text: &str, key: &str) -> bool {
    let tag = text.split('>').next().unwrap_or_default();
    tag.split('=').rev().skip(1).any(|before| before.split_whitespace().next_back() == Some(key))
}

/// The local name of the first element and the text from there on, past any XML prologue and
/// libFAUDES comments.
fn root_element(mut text: &str) -> Option<(&str, &str)> {
    loop {
        text = text.trim_start();
        let end = match text.as_bytes() {
            [b'%', ..] => "\n",
            [b'<', b'!', b'-', b'-', ..] => "-->",
            [b'<', b'?' | b'!', ..] => {
                // A document type may open a list of declarations, which are skipped one by one.
                text = text.split_once(['>', '['])?.1;
                continue;
            }
            [b']', ..] => ">",
            [b'<', ..] => break,
            _ => return None,
        };
        text = text.split_once(end)?.1;
    }
    let name = text[1..].split(|c: char| c.is_whitespace() || c == '>' || c == '/').next()?;
    Some((name.rsplit(':').next()?, text))
}
