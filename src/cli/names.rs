//! The error for a name in an option that the plant does not have.

use super::Failure;
use crate::model::names::{listed, quoted};
use crate::query::selection::UnknownName;

/// How alike two names must be, from 0 to 1, for one to be suggested for the other.
const ALIKE: f64 = 0.75;
const SUGGESTIONS: usize = 3;

/// Adds the likeliest names.
impl From<UnknownName> for Failure {
    fn from(unknown: UnknownName) -> Self {
        let UnknownName { list, name, value, choices, .. } = &unknown;
        let mut message = format!("--{unknown}");
        let lower = name.to_lowercase();
        let likeness = |other: &str| strsim::jaro_winkler(&lower, &other.to_lowercase());
        let mut alike: Vec<_> = choices.iter().map(|other| (likeness(other), other)).collect();
        alike.retain(|(likeness, _)| *likeness >= ALIKE);
        alike.sort_by(|a, b| b.0.total_cmp(&a.0));
        if choices.iter().any(|other| other.contains(',') && value.contains(other)) {
            message += &format!("; give each name that holds a comma its own --{list}");
        } else if !alike.is_empty() {
            let best = alike.iter().take(SUGGESTIONS).map(|(_, other)| quoted(other));
            message += &format!("; did you mean {}?", best.collect::<Vec<_>>().join(" or "));
        } else if !choices.is_empty() {
            message += &format!("; the choices are {}", listed(choices));
        }
        Self::Input(message)
    }
}
