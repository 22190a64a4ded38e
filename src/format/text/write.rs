//! From a model to its lines.

use super::words::{spell, write_label};
use crate::format::losses::Losses;
use crate::format::{Target, Written};
use crate::model::{EventFlag, Model, StateFlag};

pub fn write_file(model: &Model) -> Written {
    let mut losses = Losses::new(model, Target::Text);
    losses.positions();
    losses.finish(write(model))
}

/// Everything but the model's name, goal, positions and bends.
pub fn write(model: &Model) -> String {
    let flags: Vec<_> = StateFlag::offered(model).collect();
    let require = list("require", &mut model.require.iter().map(|it| it.name()));
    if !model.is_system() {
        let unused = unused_events(model, "events");
        let lists = [state_lists(model, &flags), event_lists(model), require, lone_states(model)];
        return format!("{}{unused}\n{}", lists.concat(), transitions(model));
    }
    let unowned = model.events.iter().zip(model.owners()).filter(|(_, owners)| owners.is_empty());
    let unowned = list("events", &mut unowned.map(|(event, _)| event.name.as_str()));
    let mut text = [event_lists(model), require, unowned].concat();
    for (part, role) in model.parts() {
        text += &format!("\n{}: {}\n", role.noun(), spell(&part.name));
        let blocked = unused_events(&part, "blocked");
        text.extend([state_lists(&part, &flags), lone_states(&part), blocked, transitions(&part)]);
    }
    text
}

fn line(keyword: &str, names: &mut dyn Iterator<Item = &str>) -> String {
    format!("{keyword}:{}\n", names.map(|name| format!(" {}", spell(name))).collect::<String>())
}

/// A line, unless it would name nothing.
fn list(keyword: &str, names: &mut dyn Iterator<Item = &str>) -> String {
    let mut names = names.peekable();
    if names.peek().is_some() { line(keyword, &mut names) } else { String::new() }
}

/// The usual lists are there even when empty, to show what can be written.
fn state_lists(model: &Model, flags: &[StateFlag]) -> String {
    let line = |flag: &StateFlag| {
        line(flag.word(), &mut model.states.iter().filter(|it| flag.of(it)).map(|it| &*it.name))
    };
    flags.iter().map(line).collect()
}

fn event_lists(model: &Model) -> String {
    let line = |flag: EventFlag| {
        let events = model.events.iter().filter(|event| !flag.field(event));
        line(flag.info().lists[0], &mut events.map(|event| event.name.as_str()))
    };
    EventFlag::ALL.map(line).concat()
}

/// The states that no transition names.
fn lone_states(model: &Model) -> String {
    let mut used = vec![false; model.states.len()];
    for transition in &model.transitions {
        (used[transition.from], used[transition.to]) = (true, true);
    }
    list("states", &mut model.states.iter().zip(used).filter(|it| !it.1).map(|it| &*it.0.name))
}

fn unused_events(model: &Model, keyword: &str) -> String {
    let unused = model.events.iter().zip(model.used_events()).filter(|(_, used)| !used);
    list(keyword, &mut unused.map(|(event, _)| event.name.as_str()))
}

fn transitions(model: &Model) -> String {
    let mut text = String::new();
    for parallel in model.transitions.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to)) {
        let [from, to] =
            [parallel[0].from, parallel[0].to].map(|end| spell(&model.states[end].name));
        let label = write_label(parallel.iter().map(|t| model.events[t.event].name.as_str()));
        text += &format!("{from} {label} {to}\n");
    }
    text
}
