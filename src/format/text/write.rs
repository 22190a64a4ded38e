//! From a model to its lines.

use super::words::{spell, write_label};
use crate::format::losses::Losses;
use crate::format::{Target, Written};
use crate::model::{Event, Model, State};

pub fn write_file(model: &Model) -> Written {
    let mut losses = Losses::new(model, Target::Text);
    losses.positions();
    losses.finish(write(model))
}

/// Everything but the model's name, goal, positions and bends.
pub fn write(model: &Model) -> String {
    let mut state_used = vec![false; model.states.len()];
    let event_used = model.used_events();
    for transition in &model.transitions {
        (state_used[transition.from], state_used[transition.to]) = (true, true);
    }
    let states = |has: fn(&State, bool) -> bool| -> String {
        let listed =
            model.states.iter().zip(&state_used).filter(|&(state, &used)| has(state, used));
        listed.map(|(state, _)| format!(" {}", spell(&state.name))).collect()
    };
    let events = |has: fn(&Event, bool) -> bool| -> String {
        let listed =
            model.events.iter().zip(&event_used).filter(|&(event, &used)| has(event, used));
        listed.map(|(event, _)| format!(" {}", spell(&event.name))).collect()
    };
    // The usual lists are there even when empty, to show what can be written.
    let lists = [
        ("initial", true, states(|state, _| state.initial)),
        ("secret", true, states(|state, _| state.secret)),
        ("marked", false, states(|state, _| state.marked)),
        ("hidden", true, events(|event, _| !event.observable)),
        ("uncontrollable", true, events(|event, _| !event.controllable)),
        ("states", false, states(|_, used| !used)),
        ("events", false, events(|_, used| !used)),
    ];
    let mut text = String::new();
    for (keyword, is_usual, names) in lists {
        if is_usual || !names.is_empty() {
            text += &format!("{keyword}:{names}\n");
        }
    }
    text.push('\n');
    for parallel in model.transitions.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to)) {
        let [from, to] =
            [parallel[0].from, parallel[0].to].map(|end| spell(&model.states[end].name));
        let label = write_label(parallel.iter().map(|t| model.events[t.event].name.as_str()));
        text += &format!("{from} {label} {to}\n");
    }
    text
}
