//! Reading JFLAP 7's `.jff`.

use super::events::{self, finish};
use crate::format::builder::{Builder, point};
use crate::format::error::At;
use crate::format::extra_states::{remove_start, start_removed};
use crate::format::xml::Element;
use crate::format::{Automaton, ReadError, check_automata, lambda};
use crate::model::names::quoted;
use crate::model::{State, Transition};

pub fn read(root: Element) -> Result<Vec<Automaton>, ReadError> {
    check_type(root)?;
    check_automata(root.all("automaton").count())?;
    match root.child("automaton") {
        Some(_) => root.all("automaton").map(automaton).collect(),
        None => Ok(vec![automaton(root)?]),
    }
}

fn automaton(automaton: Element) -> Result<Automaton, ReadError> {
    let mut builder = Builder::new("");
    for item in automaton.all("state") {
        state(&mut builder, item)?;
    }
    for item in automaton.all("transition") {
        transition(&mut builder, item)?;
    }
    if builder.model.states.iter().filter(|state| state.initial).count() > 1 {
        builder.warn("several states are initial, and all are kept; JFLAP would keep only one");
    }
    if remove_start(&mut builder.model, |_, event| event.name == lambda::KEY).is_some() {
        builder.warn(start_removed());
    }
    let dropped = [
        (automaton.items("state", "label").count(), "state caption"),
        (automaton.all("note").count(), "note"),
        (automaton.items("transition", "controlx").count(), "arrow bend"),
    ];
    Ok(finish(builder, true, &dropped))
}

fn check_type(root: Element) -> Result<(), ReadError> {
    let Some(kind) = root.child("type") else {
        return Err(root.error("<structure> has no type, so this is no JFLAP file"));
    };
    match kind.text().trim() {
        name if name.eq_ignore_ascii_case("fa") => Ok(()),
        name => Err(kind
            .error(format!("the JFLAP type {} is not a finite automaton (\"fa\")", quoted(name)))),
    }
}

fn state(builder: &mut Builder, item: Element) -> Result<(), ReadError> {
    let id = item.required("id")?.trim();
    let name = item.attribute("name").filter(|name| !name.is_empty());
    let position = item.child("x").zip(item.child("y")).map(|(x, y)| point(x.text(), y.text()));
    let state = State {
        initial: item.child("initial").is_some(),
        marked: item.child("final").is_some(),
        position: position.transpose().at(item.line())?,
        ..State::new(name.map_or_else(|| format!("q{id}"), str::to_owned))
    };
    builder.add_state_with_id(id, state).at(item.line()).map(drop)
}

fn transition(builder: &mut Builder, item: Element) -> Result<(), ReadError> {
    let end = |name| {
        let end = item.required_child(name)?;
        builder.states.find(end.text().trim()).at(end.line())
    };
    let (from, to) = (end("from")?, end("to")?);
    let event = events::labelled(builder, item.child("read")).at(item.line())?;
    builder.add_transition(Transition::new(from, event, to));
    Ok(())
}
