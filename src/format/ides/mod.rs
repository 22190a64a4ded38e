//! The `.xmd` of IDES, and the `.xml` of Nadzoru 2. They share their root and their `data`, but
//! IDES keeps names and flags in elements, and Nadzoru 2 in attributes.

mod nadzoru;
mod xmd;

pub(super) use nadzoru::read as read_nadzoru;
pub(super) use xmd::read as read_xmd;

use super::ReadError;
use super::builder::Builder;
use super::error::At;
use super::xml::{self, Document, Element};
use crate::model::names::{Unique, listed, quoted};

/// Stands for an empty name until [`name_the_nameless`] runs. No file holds a zero.
const NAMELESS: &str = "\0nameless ";

/// Whether the text from the root on is Nadzoru 2's: by its version, or by a state's `name`.
pub(super) fn is_nadzoru(text: &str) -> bool {
    let has = |start: &str, part: &str| {
        let tag = text.find(start).and_then(|at| text[at..].split('>').next());
        let tag = tag.unwrap_or_default().replace('\'', "\"");
        tag.split_whitespace().collect::<String>().contains(part)
    };
    has("<model", "version=\"0.0\"") || has("<state", "name=\"")
}

/// Parses the XML. Where that fails as Nadzoru's files are known to, the error says what to mend.
pub(super) fn parse(text: &str, is_nadzoru: bool) -> Result<Document<'_>, ReadError> {
    xml::parse(text).map_err(|mut error| {
        let line = error.line.and_then(|line| text.lines().nth(line - 1)).unwrap_or_default();
        if line.contains(" r=20") {
            error.cause += "; Nadzoru 1 exports r=20 without quotes, so write r=\"20\"";
        } else if is_nadzoru && line.contains("name=") {
            error.cause += "; Nadzoru 2 does not escape &, < or \" in a name, so look for one";
        }
        error
    })
}

/// The element that holds the automaton. The layout has `state` and `transition` elements too.
fn data(root: Element) -> Result<Element, ReadError> {
    let kind = root.required("type")?.trim();
    let what = match kind {
        _ if kind.eq_ignore_ascii_case("FSA") => {
            return root.child("data").ok_or_else(|| root.error("<model> has no <data>"));
        }
        "SupEventSet" | "EventSet" => "a set of events, and not",
        "TemplateDesign" => "a design of templates, and not",
        _ => "not",
    };
    Err(root.error(format!("the IDES type {} is {what} an automaton (\"FSA\")", quoted(kind))))
}

fn id<'a>(item: Element<'a>, key: &str) -> Result<&'a str, ReadError> {
    item.required(key).map(str::trim)
}

/// The states that a transition leaves and enters.
fn ends(builder: &Builder, item: Element) -> Result<[usize; 2], ReadError> {
    let end = |key| builder.states.find_id(id(item, key)?).at(item.line());
    Ok([end("source")?, end("target")?])
}

/// The name of a state, for which its id serves if it has none.
fn state_name(name: &str, id: &str) -> String {
    if name.trim().is_empty() { format!("{NAMELESS}{id}") } else { name.into() }
}

/// The name of an event. Nameless ones are one event across files, so their ids do not serve.
fn event_name(name: &str) -> String {
    state_name(name, "unnamed")
}

/// Gives states and events without a name one that no named one has.
fn name_the_nameless(builder: &mut Builder) {
    let states = builder.model.states.iter_mut().map(|state| &mut state.name);
    let states = fill_in(states.collect());
    if !states.is_empty() {
        builder.warn(format!("states without a name are called by their ids: {states}"));
    }
    let events = builder.model.events.iter_mut().map(|event| &mut event.name);
    let events = fill_in(events.collect());
    if !events.is_empty() {
        builder.warn(format!("events without a name keep their flags, and are called {events}"));
    }
}

/// Lists the names that were made up.
fn fill_in(names: Vec<&mut String>) -> String {
    let (mut nameless, named): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| name.starts_with(NAMELESS));
    if !nameless.is_empty() {
        let mut unique = Unique::default();
        named.iter().for_each(|name| drop(unique.claim(name)));
        nameless.iter_mut().for_each(|name| **name = unique.claim(&name[NAMELESS.len()..]));
    }
    listed(nameless)
}

/// Computed automata are saved with all their states in one place, which is no drawing.
fn drop_stacked_positions(builder: &mut Builder) {
    let states = &mut builder.model.states;
    if states.len() > 1 && states.iter().all(|state| state.position == states[0].position) {
        states.iter_mut().for_each(|state| state.position = None);
    }
}
