//! Strings of events that a supervisor is to keep possible.

use super::{Supervisor, SupervisorState};
use crate::plant::{EventId, Plant};

/// How many events of `string` the plant can make, from its start.
pub fn feasible_prefix(plant: &Plant, string: &[EventId]) -> usize {
    let mut states = plant.initial().clone();
    let can_occur = |&&event: &&EventId| {
        states = plant.observable_reach(&states, event);
        !states.is_empty()
    };
    string.iter().take_while(can_occur).count()
}

/// The tree of the strings' observations, each node enabling what the strings do next.
pub fn prefix_tree(plant: &Plant, strings: &[Vec<EventId>]) -> Supervisor {
    let mut states = vec![SupervisorState::default()];
    for string in strings {
        debug_assert_eq!(feasible_prefix(plant, string), string.len());
        let mut at = 0;
        for &event in string {
            if plant.controllable().contains(event) {
                states[at].enable.insert(event);
            }
            if !plant.is_observable(event) {
                continue;
            }
            let next = states[at].after(event).unwrap_or_else(|| {
                let new = states.len() as u32;
                states[at].next.push((event, new));
                states[at].next.sort_unstable();
                states.push(SupervisorState::default());
                new
            });
            at = next as usize;
        }
    }
    Supervisor { states }
}
