//! What a user asks of the supervisor, by event names.
//!
//! These types are saved as they stand, in supervisor files, links and browser storage: a field
//! may be added with a default, but none may be renamed or removed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::model::Model;
use crate::plant::{EventId, EventSet};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Constraints {
    /// Decisions taken by hand, in the order in which they were taken.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub picks: Vec<PickedDecision>,
    /// Strings of events that the supervisor must allow.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub keep: Vec<Vec<String>>,
    /// The user's own supervisor, which is audited in place of a synthesized one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub own: Option<SupervisorTable>,
}

/// The decision to take where the observation `after` leads.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PickedDecision {
    pub after: Vec<String>,
    pub enable: Vec<String>,
}

/// A supervisor as its file has it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SupervisorTable {
    /// The number of the state that it starts in, counted from 0.
    pub initial: usize,
    /// Its states, by number.
    pub states: Vec<SupervisorState>,
}

/// A decision, and where each observation leads from it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SupervisorState {
    /// The controllable events that are enabled.
    pub enable: Vec<String>,
    /// It must have every observation that can occur in the closed loop.
    pub next: BTreeMap<String, usize>,
}

impl Constraints {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// These constraints, with `decision` taken where `path` leads. The decisions on the way are pinned
    /// too, and picks that lay beyond a changed one are dropped.
    pub fn taking(&self, model: &Model, path: &[(EventSet, EventId)], decision: &EventSet) -> Self {
        let name = |event: EventId| model.events[event.index()].name.clone();
        let mut picks = self.picks.clone();
        let decisions = path.iter().map(|(decision, _)| decision).chain([decision]);
        for (length, decision) in decisions.enumerate() {
            let after = path[..length].iter().map(|&(_, event)| name(event)).collect();
            let pick = PickedDecision { after, enable: decision.iter().map(name).collect() };
            if !picks.contains(&pick) {
                picks.retain(|other| !other.after.starts_with(&pick.after));
                picks.push(pick);
            }
        }
        Self { picks, keep: self.keep.clone(), own: None }
    }

    pub fn rename_event(&mut self, old: &str, new: &str) {
        let picked =
            self.picks.iter_mut().flat_map(|pick| pick.after.iter_mut().chain(&mut pick.enable));
        let rename = |name: &mut String| {
            if name == old {
                new.clone_into(name);
            }
        };
        picked.chain(self.keep.iter_mut().flatten()).for_each(rename);
        for state in self.own.iter_mut().flat_map(|own| &mut own.states) {
            state.enable.iter_mut().for_each(rename);
            if let Some(target) = state.next.remove(old) {
                state.next.insert(new.to_owned(), target);
            }
        }
    }
}
