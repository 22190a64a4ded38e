//! Writing `.fsm`, in each dialect as its own tool reads it.

use crate::format::losses::Losses;
use crate::format::{Target, Written};
use crate::model::{Event, Model, Role, State};

pub fn write_desuma(model: &Model, role: Role) -> Written {
    let mut losses = Losses::new(model, Target::Desuma);
    losses.secret_and_forbidden_states();
    if !model.states.is_empty() && !model.states.iter().any(|state| state.initial) {
        losses.warn("no state is initial, but a DESUMA file makes its first state so");
    }
    let dialect = Dialect {
        header: |model| model.states.len().to_string(),
        flag: |state| state.marked,
        control: |event| if event.controllable { "c\t" } else { "uc\t" },
        utf8: "run DESops with PYTHONUTF8=1",
    };
    dialect.write(losses, role)
}

pub fn write_veip(model: &Model, role: Role) -> Written {
    let mut losses = Losses::new(model, Target::Veip);
    losses.controllability();
    losses.forbidden_states();
    // A supervisor marks all its states only to leave the plant's marking alone, so nothing is
    // lost.
    if role != Role::Supervisor || model.states.iter().any(|state| !state.marked) {
        losses.states("has no marked states; no longer marked", "", |state| state.marked);
    }
    let dialect = Dialect {
        header: |model| {
            let initial = model.states.iter().filter(|state| state.initial).count();
            format!("{}\t{initial}", model.states.len())
        },
        flag: |state| !state.secret,
        control: |_| "",
        utf8: "run VEiP with -Dfile.encoding=UTF-8",
    };
    dialect.write(losses, role)
}

struct Dialect {
    header: fn(&Model) -> String,
    flag: fn(&State) -> bool,
    control: fn(&Event) -> &'static str,
    /// How to make the tool read UTF-8, where that is not the system's encoding.
    utf8: &'static str,
}

impl Dialect {
    fn write(self, mut losses: Losses, role: Role) -> Written {
        losses.positions();
        losses.unused_events(role);
        // VEiP's header can count several, but its reader keeps only the first.
        losses.one_initial_state();
        let text = self.text(&losses.model);
        if !text.is_ascii() {
            let advice = self.utf8;
            losses.warn(format!("some names are not ASCII, and .fsm names no encoding; {advice}"));
        }
        losses.finish(text)
    }

    fn text(&self, model: &Model) -> String {
        let Model { states, events, .. } = model;
        let mut outgoing = vec![Vec::new(); states.len()];
        for transition in &model.transitions {
            outgoing[transition.from].push(transition);
        }
        let (initial, others): (Vec<_>, Vec<_>) =
            (0..states.len()).partition(|&state| states[state].initial);
        let mut text = (self.header)(model) + "\n";
        for state in initial.into_iter().chain(others) {
            let flag = u8::from((self.flag)(&states[state]));
            text += &format!("\n{}\t{flag}\t{}\n", states[state].name, outgoing[state].len());
            for transition in &outgoing[state] {
                let event = &events[transition.event];
                let seen = if event.observable { "o\n" } else { "uo\n" };
                text.extend([&event.name, "\t", &states[transition.to].name, "\t"]);
                text.extend([(self.control)(event), seen]);
            }
        }
        text
    }
}
