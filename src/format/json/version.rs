//! Which version of the model file a model needs. Links and browser storage carry the same number.
//!
//! The oldest version that holds a model is written. An older Alibi then opens all that it
//! understands, and refuses the rest by its version instead of answering another question.

use crate::model::{Model, StateFlag};

pub const NEWEST_VERSION: u32 = 2;
/// The first version with the key `require`.
pub(super) const DEMANDS_SINCE: u32 = 2;
/// The first version with the key `automata`.
pub(super) const SYSTEMS_SINCE: u32 = 2;
/// The goals that every reader of version 1 knows, by their keywords. This list never grows.
const VERSION_1_GOALS: [&str; 6] = ["infinite", "current", "initial", "k-step", "linear", "table"];

pub fn version_for(model: &Model) -> u32 {
    let flags = StateFlag::ALL.into_iter().filter(|flag| flag.is_used(model));
    let demands = (!model.require.is_empty()).then_some(DEMANDS_SINCE);
    let system = model.is_system().then_some(SYSTEMS_SINCE);
    let goal = model.goal.as_ref().map(|goal| {
        let text = goal.to_string();
        if VERSION_1_GOALS.contains(&text.split(':').next().unwrap_or_default()) { 1 } else { 2 }
    });
    flags.map(|flag| flag.info().since).chain(demands).chain(system).chain(goal).max().unwrap_or(1)
}
