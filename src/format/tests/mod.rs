//! Tests of the readers and writers, on files of our own. Most describe the same three rooms.

mod compose;
mod damaged;
mod encodings;
mod one_to_a_file;
mod readers;
mod refusals;
mod round_trip;
mod supervisors;
mod system_files;
mod versions;
mod writers;

use super::{Automaton, Import, read};
use crate::model::Model;

macro_rules! files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../tests/files/", $name)))),*] };
}

const FILES: [(&str, &str); 14] = files![
    "rooms.json",
    "rooms.txt",
    "rooms.fsm",
    "rooms-veip.fsm",
    "rooms.gen",
    "rooms-xml.gen",
    "rooms.wmod",
    "rooms-supremica.xml",
    "rooms-ultrades.xml",
    "rooms.jff",
    "rooms.jflap",
    "rooms.xmd",
    "rooms-nadzoru.xml",
    "rooms.ads"
];

fn file(name: &str) -> &'static str {
    FILES.iter().find(|(own, _)| *own == name).unwrap().1
}

#[track_caller]
fn import(text: &str) -> Import {
    read(text.as_bytes(), "plant").unwrap()
}

#[track_caller]
fn first(text: &str) -> Automaton {
    import(text).automata.remove(0)
}

/// States, events and transitions in a line. After a state, `>` is initial, `!` secret and `*`
/// marked; after an event, `?` is hidden and `+` controllable.
fn sketch(model: &Model) -> String {
    let signs = |flags: &[(bool, char)]| -> String {
        flags.iter().filter(|(on, _)| *on).map(|(_, sign)| sign).collect()
    };
    let states = model.states.iter().map(|state| {
        state.name.clone()
            + &signs(&[(state.initial, '>'), (state.secret, '!'), (state.marked, '*')])
    });
    let events = model.events.iter().map(|event| {
        event.name.clone() + &signs(&[(!event.observable, '?'), (event.controllable, '+')])
    });
    let transitions = model.transitions.iter().map(|t| {
        let (from, to) = (&model.states[t.from].name, &model.states[t.to].name);
        format!("{from}-{}-{to}", model.events[t.event].name)
    });
    let parts: [Vec<_>; 3] = [states.collect(), events.collect(), transitions.collect()];
    parts.map(|part| part.join(" ")).join(" / ")
}

/// Checks the first automaton, and that its warnings are exactly one for each phrase.
#[track_caller]
fn check(text: &str, expected: &str, phrases: &[&str]) {
    let Automaton { model, warnings, .. } = first(text);
    assert_eq!(sketch(&model), expected);
    assert_warnings(&warnings, phrases);
}

#[track_caller]
fn assert_warnings(warnings: &[String], phrases: &[&str]) {
    assert_eq!(warnings.len(), phrases.len(), "{warnings:?}");
    for phrase in phrases {
        assert!(warnings.iter().any(|warning| warning.contains(phrase)), "{phrase}: {warnings:?}");
    }
}
