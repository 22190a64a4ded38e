//! Writing `.fsm`, in each dialect as its own tool reads it.

use crate::format::losses::{Losses, replace};
use crate::format::{Target, Written};
use crate::model::{Event, Model, State};

pub fn write_desuma(model: &Model) -> Written {
    let mut losses = Losses::new(model, Target::Desuma);
    losses.secrets();
    losses.later_initial_states();
    if !model.states.is_empty() && !model.states.iter().any(|state| state.initial) {
        losses.warn("no state is initial, but a DESUMA file makes its first state so");
    }
    let dialect = Dialect {
        header: model.states.len().to_string(),
        // Only tabs part the fields, so spaces inside a name are safe.
        legal: |name| {
            let name = replace(name, |c| c == ' ' || is_plain(c));
            if name.trim() == name { name } else { replace(&name, is_plain) }
        },
        flag: |state| state.marked,
        control: |event| if event.controllable { "c\t" } else { "uc\t" },
    };
    dialect.write(model, losses)
}

pub fn write_veip(model: &Model) -> Written {
    let mut losses = Losses::new(model, Target::Veip);
    losses.controllability();
    losses.states("has no marked states; no longer marked", |state| state.marked);
    let initial = model.states.iter().filter(|state| state.initial).count();
    let dialect = Dialect {
        header: format!("{}\t{initial}", model.states.len()),
        legal: |name| replace(name, is_plain),
        flag: |state| !state.secret,
        control: |_| "",
    };
    dialect.write(model, losses)
}

fn is_plain(character: char) -> bool {
    !character.is_whitespace() && !character.is_control()
}

struct Dialect {
    header: String,
    legal: fn(&str) -> String,
    flag: fn(&State) -> bool,
    control: fn(&Event) -> &'static str,
}

impl Dialect {
    fn write(self, model: &Model, mut losses: Losses) -> Written {
        losses.positions();
        losses.unused_events();
        let (states, events) = (losses.state_names(self.legal), losses.event_names(self.legal));
        let mut outgoing = vec![Vec::new(); states.len()];
        for transition in &model.transitions {
            outgoing[transition.from].push(transition);
        }
        let (initial, others): (Vec<_>, Vec<_>) =
            (0..states.len()).partition(|&state| model.states[state].initial);
        let mut text = self.header + "\n";
        for state in initial.into_iter().chain(others) {
            let flag = u8::from((self.flag)(&model.states[state]));
            text += &format!("\n{}\t{flag}\t{}\n", states[state], outgoing[state].len());
            for transition in &outgoing[state] {
                let event = &model.events[transition.event];
                let seen = if event.observable { "o\n" } else { "uo\n" };
                text.extend([&events[transition.event], "\t", &states[transition.to], "\t"]);
                text.extend([(self.control)(event), seen]);
            }
        }
        losses.finish(text)
    }
}
