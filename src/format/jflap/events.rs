//! From labels to events, for both versions. One label is one event, whatever JFLAP would make of
//! it.

use super::labels::of_several_symbols;
use crate::format::builder::Builder;
use crate::format::xml::Element;
use crate::format::{Automaton, Target, lambda};
use crate::model::Event;
use crate::model::names::{counted, listed};

/// The event of a label. An empty or missing one is a lambda move.
pub fn labelled(builder: &mut Builder, label: Option<Element>) -> Result<usize, String> {
    let label = label.map_or("", Element::unindented_text);
    match builder.events.get(label) {
        Some(event) => Ok(event),
        None if label.is_empty() => lambda::event(builder),
        None => builder.add_event(Event { controllable: false, ..Event::new(label) }),
    }
}

pub fn labels(builder: &Builder) -> impl Iterator<Item = &str> {
    let names = builder.model.events.iter().map(|event| event.name.as_str());
    names.filter(|&name| name != lambda::KEY)
}

/// Warns of the labels that may mean something else, and of what was `dropped`. `by_character` says
/// whether JFLAP takes each character of a label for a symbol.
pub fn finish(mut builder: Builder, by_character: bool, dropped: &[(usize, &str)]) -> Automaton {
    warn_of_labels(&mut builder, by_character);
    let control_assumed = labels(&builder).next().is_some();
    let lambda = lambda::name(&mut builder, "lambda moves", "λ");
    if control_assumed {
        builder.warn("JFLAP has no event flags; labels are taken as observable and uncontrollable");
    }
    for &(count, noun) in dropped.iter().filter(|(count, _)| *count > 0) {
        builder.warn(format!("{} dropped", counted(count, noun)));
    }
    let naming = Some(Target::Jflap);
    Automaton { alphabet_assumed: true, naming, lambda, control_assumed, ..builder.finish() }
}

fn warn_of_labels(builder: &mut Builder, by_character: bool) {
    let (mut lists, mut ranges, mut lambdas, mut plain) = (vec![], vec![], vec![], vec![]);
    for label in labels(builder) {
        match label.trim() {
            "λ" | "Λ" | "ε" | "ϵ" | "" => lambdas.push(label),
            _ if label.contains('[') && label.contains('-') => ranges.push(label),
            _ if label.len() > 1 && label.contains(',') => lists.push(label),
            _ => plain.extend(by_character.then_some(label)),
        }
    }
    // A long list is cut short, so the labels that are most likely meant as strings come first.
    let strings = of_several_symbols(plain.into_iter()).concat();
    let readings = [
        ("a list of symbols", lists),
        ("a range", ranges),
        ("a lambda move", lambdas),
        ("several symbols in a row, as JFLAP does", strings),
    ];
    for (reading, labels) in readings.map(|(reading, labels)| (reading, listed(labels))) {
        if !labels.is_empty() {
            builder.warn(format!("read as one observable event each, not as {reading}: {labels}"));
        }
    }
}
