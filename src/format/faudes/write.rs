//! Writing a generator in the token style. Every name is quoted, so none is taken for an index.

use crate::format::losses::{Losses, replace};
use crate::format::xml::escape;
use crate::format::{Target, Written};
use crate::model::{Model, State};

fn is_symbol_character(character: char) -> bool {
    character.is_ascii_graphic() && !matches!(character, '"' | '#')
}

pub fn write(model: &Model) -> Written {
    let mut losses = Losses::new(model, Target::Faudes);
    losses.secrets();
    losses.positions();
    let title = escape(losses.title(|c| c == ' ' || is_symbol_character(c)));
    let legal = |name: &str| replace(name, is_symbol_character);
    let quote = |names: Vec<String>| -> Vec<String> {
        names.into_iter().map(|name| format!("\"{}\"", escape(name))).collect()
    };
    let (states, events) = (quote(losses.state_names(legal)), quote(losses.event_names(legal)));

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
