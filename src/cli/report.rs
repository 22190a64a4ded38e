//! Leaks and supervisors, in words.

use super::output::printable;
use crate::model::names::counted;
use crate::query::{Problem, Request, Words};
use crate::solve::{Leak, Supervisor, Unmet};

/// People are shown this many states of a supervisor.
const SHOWN_STATES: usize = 200;

pub(super) fn words(problem: &Problem) -> Words<'_> {
    problem.words(printable)
}

pub(super) fn leak_text(problem: &Problem, leak: &Leak) -> String {
    let words = words(problem);
    format!("Leaks. {}\nRun: {}", words.leak(leak), words.run(&leak.run))
}

pub(super) fn impossible_text(problem: &Problem, request: &Request) -> String {
    let which = if request.keep.is_empty() { "" } else { " that allows the kept strings" };
    format!("No supervisor{which} can {}.", words(problem).aims())
}

/// A line for each demand that is broken.
pub(super) fn unmet_lines<'a>(
    problem: &'a Problem,
    unmet: &'a Unmet,
) -> impl Iterator<Item = String> + 'a {
    unmet.iter().map(|(demand, run)| {
        format!("Unmet: {}. {}", demand.name(), words(problem).unmet(*demand, run))
    })
}

pub(super) fn supervisor_text(problem: &Problem, supervisor: &Supervisor) -> String {
    if supervisor.is_permissive(&problem.plant) {
        return "It has one state, and enables everything.".into();
    }
    let words = words(problem);
    let mut lines =
        vec![format!("It has {}, and starts in S0.", counted(supervisor.states.len(), "state"))];
    for (id, state) in supervisor.states.iter().enumerate().take(SHOWN_STATES) {
        let moves = state
            .next
            .iter()
            .map(|&(event, to)| format!("; after {} go to S{to}", words.event(event)));
        lines.push(format!(
            "  S{id}: enable {}{}",
            words.decision(&state.enable),
            moves.collect::<String>()
        ));
    }
    if supervisor.states.len() > SHOWN_STATES {
        lines.push("  … --json gives them all".into());
    }
    lines.join("\n")
}
