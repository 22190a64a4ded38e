//! Reading `.jff`. One label is one event, whatever JFLAP would make of it.

use super::labels::of_several_symbols;
use crate::format::builder::{Builder, point};
use crate::format::error::At;
use crate::format::extra_states::{remove_start, start_removed};
use crate::format::xml::Element;
use crate::format::{Automaton, ReadError, Target, check_automata};
use crate::model::names::{Unique, counted, listed, quoted};
use crate::model::{Event, State, Transition};

/// The key of lambda moves among the events. No label can hold a zero.
const LAMBDA: &str = "\0";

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
    if remove_start(&mut builder.model, |_, event| event.name == LAMBDA).is_some() {
        builder.warn(start_removed());
    }
    let lambda = builder.model.event_named(LAMBDA);
    warn_of_labels(&mut builder);
    if let Some(lambda) = lambda {
        name_lambda(&mut builder, lambda);
    }
    let control_assumed = builder.model.events.len() > usize::from(lambda.is_some());
    if control_assumed {
        builder.warn("JFLAP has no event flags; labels are taken as observable and uncontrollable");
    }
    for (count, noun) in [
        (automaton.items("state", "label").count(), "state caption"),
        (automaton.all("note").count(), "note"),
        (automaton.items("transition", "controlx").count(), "arrow bend"),
    ] {
        if count > 0 {
            builder.warn(format!("{} dropped", counted(count, noun)));
        }
    }
    let naming = Some(Target::Jflap);
    Ok(Automaton { alphabet_assumed: true, naming, lambda, control_assumed, ..builder.finish() })
}

fn check_type(root: Element) -> Result<(), ReadError> {
    let Some(kind) = root.child("type") else {
        return Err(root.error("<structure> has no <type>; save the file with JFLAP 7"));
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
        let end =
            item.child(name).ok_or_else(|| item.error(format!("<transition> lacks <{name}>")))?;
        builder.states.find(end.text().trim()).at(end.line())
    };
    let (from, to) = (end("from")?, end("to")?);
    let label = item.child("read").map_or("", Element::text);
    // A space is a symbol to JFLAP, but white space with a line break is only indentation.
    let label = if label.contains('\n') { label.trim() } else { label };
    let key = if label.is_empty() { LAMBDA } else { label };
    let event = match builder.events.get(key) {
        Some(event) => event,
        None => {
            let event = Event { name: key.into(), observable: key != LAMBDA, controllable: false };
            builder.add_event(event).at(item.line())?
        }
    };
    builder.add_transition(Transition::new(from, event, to));
    Ok(())
}

fn name_lambda(builder: &mut Builder, lambda: usize) {
    let mut unique = Unique::default();
    for event in &builder.model.events {
        unique.claim(&event.name);
    }
    let name = unique.claim("λ");
    builder.warn(format!("lambda moves became the hidden, uncontrollable event {}", quoted(&name)));
    builder.model.events[lambda].name = name;
}

fn warn_of_labels(builder: &mut Builder) {
    let labels = builder.model.events.iter().map(|event| event.name.as_str());
    let (mut lists, mut ranges, mut lambdas, mut plain) = (vec![], vec![], vec![], vec![]);
    for label in labels.filter(|&label| label != LAMBDA) {
        match label.trim() {
            "λ" | "Λ" | "ε" | "ϵ" | "" => lambdas.push(label),
            _ if label.contains('[') && label.contains('-') => ranges.push(label),
            _ if label.len() > 1 && label.contains(',') => lists.push(label),
            _ => plain.push(label),
        }
    }
    // A long list is cut short, so the labels that are most likely meant as strings come first.
    let strings = of_several_symbols(plain.into_iter()).concat();
    for (reading, labels) in [
        ("a list of symbols", lists),
        ("a range", ranges),
        ("a lambda move", lambdas),
        ("several symbols in a row, as JFLAP does", strings),
    ] {
        if !labels.is_empty() {
            let labels = listed(labels);
            let warning = format!("read as one observable event each, not as {reading}: {labels}");
            builder.warnings.push(warning);
        }
    }
}
