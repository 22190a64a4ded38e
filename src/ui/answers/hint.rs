//! What a plant that is being drawn still lacks.

use crate::model::{Model, StateFlag};

pub const NO_SECRET: &str = "What is there to hide? Select a state and make it secret.";

pub fn hint(model: &Model) -> Option<&'static str> {
    if model.states.is_empty() {
        Some("Double-click the canvas to add a state, or open an example.")
    } else if !model.states.iter().any(|state| state.initial) {
        Some("Where does the plant start? Select a state and make it initial.")
    } else if model.require.nonblocking && !StateFlag::Marked.is_used(model) {
        Some(
            "When is the job done? Select a state and make it marked (M), or untick nonblocking under Goal.",
        )
    } else if !has_secret(model) && !model.has_demands() && !is_closed_loop(model) {
        Some(NO_SECRET)
    } else {
        None
    }
}

pub fn has_secret(model: &Model) -> bool {
    model.states.iter().any(|state| state.secret)
}

/// A closed loop is finished, though its supervisor may have cut off every secret state. It is
/// known by names such as `idle|S0`, whose bar a format may have replaced, so that a reload or a
/// link gives the same verdict.
fn is_closed_loop(model: &Model) -> bool {
    let is_pair = |name: &str| {
        let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let state = stem.strip_suffix('S').filter(|_| stem.len() < name.len());
        state.is_some_and(|state| state.ends_with(['|', '_', ':']))
    };
    model.states.iter().filter(|state| state.initial).all(|state| is_pair(&state.name))
}
