//! Writing generators in the token style. Every name is quoted, so none is taken for an index.

use super::ROLE;
use crate::format::losses::Losses;
use crate::format::naming::{ascii, is_faudes_symbol, replace};
use crate::format::xml::escape;
use crate::format::{Target, Written};
use crate::model::names::listed;
use crate::model::{Model, Role, State};

/// A system becomes a vector.
pub fn write(model: &Model, role: Role) -> Written {
    let mut losses = Losses::new(model, Target::Faudes);
    losses.secret_and_forbidden_states();
    losses.positions();
    let legal = |name: &str| replace(&ascii(name), |c| c == ' ' || is_faudes_symbol(c));
    let (title, parts) = losses.parts(role, legal);
    if !model.is_system() {
        return losses.finish(generator(&parts[0].0, ""));
    }
    let others = parts.iter().filter(|(_, role)| *role != Role::Plant);
    losses.name(
        "has no roles, so only Alibi will know that these are no plants",
        listed(others.map(|(part, _)| &part.name)),
        "In libFAUDES, keep them out of the plant's composition",
    );
    let mut text = format!("<SystemVector name=\"{}\">\n\n", escape(&title));
    for (part, role) in &parts {
        text.extend([&generator(part, &format!(" {ROLE}=\"{}\"", role.noun())), "\n"]);
    }
    losses.finish(text + "</SystemVector>\n")
}

fn generator(model: &Model, attributes: &str) -> String {
    let quote = |name: &str| format!("\"{}\"", escape(name));
    let states: Vec<_> = model.states.iter().map(|state| quote(&state.name)).collect();
    let events: Vec<_> = model.events.iter().map(|event| quote(&event.name)).collect();

    let mut text =
        format!("<Generator name={} ftype=\"System\"{attributes}>\n", quote(&model.name));
    let alphabet = model.events.iter().zip(&events).map(|(event, name)| {
        let option = match (event.controllable, event.observable) {
            (true, true) => " +C+",
            (true, false) => " +Co+",
            (false, true) => "",
            (false, false) => " +o+",
        };
        format!("{name}{option}")
    });
    section(&mut text, "Alphabet", alphabet);
    section(&mut text, "States", states.iter());
    let triples = model.transitions.iter();
    let triples =
        triples.map(|t| format!("{} {} {}", states[t.from], events[t.event], states[t.to]));
    section(&mut text, "TransRel", triples);
    let those = |has: fn(&State) -> bool| {
        model.states.iter().zip(&states).filter(move |(state, _)| has(state)).map(|(_, name)| name)
    };
    section(&mut text, "InitStates", those(|state| state.initial));
    section(&mut text, "MarkedStates", those(|state| state.marked));
    text + "\n</Generator>\n"
}

fn section(text: &mut String, name: &str, lines: impl Iterator<Item = impl AsRef<str>>) {
    text.extend(["\n<", name, ">\n"]);
    for line in lines {
        text.extend([line.as_ref(), "\n"]);
    }
    text.extend(["</", name, ">\n"]);
}
