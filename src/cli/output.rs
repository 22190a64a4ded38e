//! Standard output and standard error. Names come from other people's files, so nothing that
//! could steer a terminal gets through, and a reader that has gone away is no error.

use std::borrow::Cow;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use serde::Serialize;

use super::Failure;

/// Whether standard output is to hold a file, and nothing else.
static RESERVED: AtomicBool = AtomicBool::new(false);

/// From now on, text and JSON that are not a file's content go to standard error.
pub(super) fn reserve_for_file() {
    RESERVED.store(true, Ordering::Relaxed);
}

fn steers_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Spells out control characters as JSON does, except those in `kept`.
fn escape<'a>(text: &'a str, kept: &[char]) -> Cow<'a, str> {
    // With no early exit, this test runs on vector instructions.
    if text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            _ if !steers_terminal(character) || kept.contains(&character) => {
                escaped.push(character)
            }
            '\t' => escaped += "\\t",
            '\n' => escaped += "\\n",
            _ => escaped += &format!("\\u{:04x}", u32::from(character)),
        }
    }
    escaped.into()
}

/// A name that keeps to its line, for when its width matters.
pub(super) fn printable(name: &str) -> String {
    escape(name, &[]).into_owned()
}

fn write(texts: &[&str]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match texts
        .iter()
        .try_for_each(|text| out.write_all(text.as_bytes()))
        .and_then(|()| out.flush())
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints text for people, and ends its last line.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    let text = escape(text.trim_end_matches('\n'), &['\n']);
    if RESERVED.load(Ordering::Relaxed) {
        writeln!(io::stderr(), "{text}").ok();
        return Ok(());
    }
    write(&[&text, "\n"])
}

/// Prints one line of JSON.
pub(super) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    print(&serde_json::to_string(value).map_err(|error| Failure::Input(error.to_string()))?)
}

/// Prints a file's content, unchanged unless it goes to a terminal.
pub(super) fn print_file(text: &str) -> Result<(), Failure> {
    if io::stdout().is_terminal() {
        return write(&[&escape(text, &['\n', '\t'])]);
    }
    write(&[text])
}

pub(super) fn warn(message: &str) {
    report("warning: ", message);
}

/// One line on standard error. If that fails there is nowhere left to say so.
pub(super) fn report(prefix: &str, message: &str) {
    io::stderr().write_all(format!("{prefix}{}\n", printable(message)).as_bytes()).ok();
}
