//! Writing a generator in the token style. Every name is quoted, so none is taken for an index.

use crate::format::losses::Losses;
use crate::format::naming::{ascii, is_faudes_symbol, replace};
use crate::format::xml::escape;
use crate::format::{Target, Written};
use crate::model::{Model, Role, State};

pub fn write(model: &Model, role: Role) -> Written {
    let mut losses = Losses::new(model, Target::Faudes);
    losses.secret_and_forbidden_states();
    losses.positions();
    let legal = |name: &str| replace(&ascii(name), |c| c == ' ' || is_faudes_symbol(c));
    let title = escape(&losses.title(role, legal));
    let quote = |name: &str| format!("\"{}\"", escape(name));
    let states: Vec<_> = losses.model.states.iter().map(|state| quote(&state.name)).collect();
    let events: Vec<_> = losses.model.events.iter().map(|event| quote(&event.name)).collect();

    let mut text = format!("<Generator name=\"{title}\" ftype=\"System\">\n");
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
    losses.finish(text + "\n</Generator>\n")
}

fn section(text: &mut String, name: &str, lines: impl Iterator<Item = impl AsRef<str>>) {
    text.extend(["\n<", name, ">\n"]);
    for line in lines {
        text.extend([line.as_ref(), "\n"]);
    }
    text.extend(["</", name, ">\n"]);
}
