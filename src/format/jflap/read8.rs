//! Reading JFLAP 8's `.jflap`, in which every part is a `structure` with a `type`.

use rustc_hash::FxHashSet;

use super::events::{self, finish};
use crate::format::builder::{Builder, point};
use crate::format::error::At;
use crate::format::xml::Element;
use crate::format::{Automaton, ReadError};
use crate::model::names::{listed, quoted};
use crate::model::{State, Transition};

/// What may stand between the root and the model.
const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];

pub fn read(root: Element) -> Result<Automaton, ReadError> {
    let (wrappers, model) = unwrap(root)?;
    let parts = |name| model.all("structure").filter(move |&part| kind(part) == name);
    let states = |name| parts(name).flat_map(|part| part.all("state"));
    if parts("state_set").next().is_none() {
        return Err(model.error("the automaton has no \"state_set\""));
    }
    let mut builder = Builder::new("");
    for item in states("state_set") {
        let id = id(item)?;
        let name = item.child("name").map(Element::unindented_text).filter(|name| !name.is_empty());
        let state = State::new(name.map_or_else(|| format!("q{id}"), str::to_owned));
        builder.add_state_with_id(id, state).at(item.line())?;
    }
    for item in states("start_state") {
        let state = declared(&builder, item)?;
        builder.model.states[state].initial = true;
    }
    for item in states("final_states") {
        let state = declared(&builder, item)?;
        builder.model.states[state].marked = true;
    }
    for item in parts("transition_set").flat_map(Element::children) {
        transition(&mut builder, item)?;
    }
    let maps = |map, item| wrappers.iter().flat_map(move |wrapper| wrapper.items(map, item));
    for item in maps("state_point_map", "state_point") {
        position(&mut builder, item)?;
    }
    let symbols = parts("input_alph").flat_map(|part| part.all("symbol"));
    let symbols = symbols.map(Element::unindented_text).collect();
    warn_of_undeclared(&mut builder, &symbols);
    // Every arrow has a control point, bent or not, so those are not counted.
    let dropped = [
        (maps("state_label_map", "note").count(), "state caption"),
        (maps("note_map", "note").count(), "note"),
    ];
    Ok(finish(builder, false, &dropped))
}

fn kind<'a>(structure: Element<'a>) -> &'a str {
    structure.attribute("type").unwrap_or_default().trim()
}

/// The wrappers, which hold the drawing, and the finite automaton inside them.
fn unwrap(mut model: Element) -> Result<(Vec<Element>, Element), ReadError> {
    let mut wrappers = Vec::new();
    while WRAPPERS.contains(&kind(model)) {
        wrappers.push(model);
        let empty = || model.error(format!("the {} holds no model", quoted(kind(model))));
        model = model.child("structure").ok_or_else(empty)?;
    }
    if !kind(model).eq_ignore_ascii_case("fsa") {
        let kind = quoted(kind(model));
        return Err(
            model.error(format!("the JFLAP type {kind} is not a finite automaton (\"fsa\")"))
        );
    }
    Ok((wrappers, model))
}

fn id<'a>(state: Element<'a>) -> Result<&'a str, ReadError> {
    Ok(state.required_child("id")?.text().trim())
}

/// A state is spelt out wherever it appears, but only its id counts.
fn declared(builder: &Builder, state: Element) -> Result<usize, ReadError> {
    builder.states.find_id(id(state)?).at(state.line())
}

fn transition(builder: &mut Builder, item: Element) -> Result<(), ReadError> {
    if item.name() != "fsa_trans" {
        let name = quoted(item.name());
        return Err(item.error(format!("{name} is not a transition of a finite automaton")));
    }
    let from = declared(builder, item.required_child("from")?)?;
    let to = declared(builder, item.required_child("to")?)?;
    let event = events::labelled(builder, item.child("input")).at(item.line())?;
    builder.add_transition(Transition::new(from, event, to));
    Ok(())
}

fn position(builder: &mut Builder, item: Element) -> Result<(), ReadError> {
    let state = item.child("state").and_then(|id| builder.states.get(id.text().trim()));
    if let Some((state, place)) = state.zip(item.child("point")) {
        let (x, y) = (place.required_child("x")?, place.required_child("y")?);
        builder.model.states[state].position = Some(point(x.text(), y.text()).at(place.line())?);
    }
    Ok(())
}

/// JFLAP 8 cuts a label up by the alphabet, so only a declared symbol is one step to it.
fn warn_of_undeclared(builder: &mut Builder, symbols: &FxHashSet<&str>) {
    let labels = listed(events::labels(builder).filter(|label| !symbols.contains(label)));
    if !labels.is_empty() {
        builder.warn(format!(
            "read as one event each, though they are not declared symbols and JFLAP would cut \
             them up: {labels}"
        ));
    }
}
