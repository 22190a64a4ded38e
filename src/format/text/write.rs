//! From a model to its lines.

use super::words::{spell, write_label};
use crate::format::losses::Losses;
use crate::format::{Target, Written};
use crate::model::{Event, EventFlag, Model, State, StateFlag};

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
    let states = |has: &dyn Fn(&State, bool) -> bool| -> String {
        let listed =
            model.states.iter().zip(&state_used).filter(|&(state, &used)| has(state, used));
        listed.map(|(state, _)| format!(" {}", spell(&state.name))).collect()
    };
    let events = |has: &dyn Fn(&Event, bool) -> bool| -> String {
        let listed =
            model.events.iter().zip(&event_used).filter(|&(event, &used)| has(event, used));
        listed.map(|(event, _)| format!(" {}", spell(&event.name))).collect()
    };
    let mut text = String::new();
    // The usual lists are there even when empty, to show what can be written.
    for flag in StateFlag::offered(model) {
        text += &format!("{}:{}\n", flag.word(), states(&|state, _| flag.of(state)));
    }
    for flag in EventFlag::ALL {
        text += &format!("{}:{}\n", flag.info().lists[0], events(&|event, _| !flag.field(event)));
    }
    let others = [
        ("require", model.require.iter().map(|it| format!(" {}", it.name())).collect()),
        ("states", states(&|_, used| !used)),
        ("events", events(&|_, used| !used)),
    ];
    for (keyword, names) in others.iter().filter(|(_, names)| !names.is_empty()) {
        text += &format!("{keyword}:{names}\n");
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
