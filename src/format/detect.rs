//! Telling formats apart by their content.

use super::error::line_of;
use super::{Format, ReadError, json, text};
use crate::model::names::quoted;

const KNOWN: &str = "Alibi reads its own JSON and text, .fsm, .gen, .wmod, .jff, \
                     and the .xml of Supremica and UltraDES";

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
    // The name of a state may start as JSON or XML does.
    if text::has_list(start) && text::starts_well(start) && json::fence(text).is_none() {
        return Ok(Format::Text);
    }
    if let Some((root, rest)) = root_element(start) {
        return by_root(root, rest).map_err(|cause| error(rest, cause));
    }
    let first_line = start.lines().next().unwrap_or_default();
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
        _ if text::has_list(start) => Ok(Format::Text),
        // Three words of a damaged file of another format are no transition.
        _ if text::starts_well(start) && !start.starts_with(['<', '%', '[']) => Ok(Format::Text),
        _ => {
            let found = quoted(first_line);
            Err(error(start, format!("no known format starts with {found}. {KNOWN}")))
        }
    }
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
        || text::read(start).is_ok_and(|model| model.states.iter().any(|state| state.initial))
        || (lines.next().is_some_and(is_fsm_header) && lines.next().is_some())
}

fn is_fsm_header(line: &str) -> bool {
    line.split_whitespace().count() <= 2
        && line.chars().all(|character| character.is_ascii_digit() || character.is_whitespace())
}

fn by_root(root: &str, rest: &str) -> Result<Format, String> {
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
        "structure" => Ok(Format::Jflap),
        "html" | "HTML" => Err("this is a web page; download the raw file instead".into()),
        _ => Err(format!("no known format has the root element {}. {KNOWN}", quoted(root))),
    }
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
