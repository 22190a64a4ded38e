//! Flags that list names.
//!
//! Real names hold commas, so a value that is exactly a name is that name, and any other is split
//! at commas. An empty value names nothing.

use rustc_hash::FxHashMap;

use super::Failure;
use crate::model::Model;
use crate::model::names::{listed, quoted};

/// How alike two names must be, from 0 to 1, for one to be suggested for the other.
const ALIKE: f64 = 0.75;
const SUGGESTIONS: usize = 3;

/// The states that a flag's values name, in the order given.
pub(super) fn states(model: &Model, flag: &str, values: &[String]) -> Result<Vec<usize>, Failure> {
    let names: Vec<_> = model.states.iter().map(|state| state.name.as_str()).collect();
    resolve(&names, "state", flag, values)
}

/// The events that a flag's values name, in the order given.
pub(super) fn events(model: &Model, flag: &str, values: &[String]) -> Result<Vec<usize>, Failure> {
    let names: Vec<_> = model.events.iter().map(|event| event.name.as_str()).collect();
    resolve(&names, "event", flag, values)
}

/// The places in `names` of those that a flag's values name.
pub(super) fn resolve(
    names: &[&str],
    noun: &str,
    flag: &str,
    values: &[String],
) -> Result<Vec<usize>, Failure> {
    let places: FxHashMap<&str, usize> = names.iter().copied().zip(0..).collect();
    let mut found = Vec::new();
    for value in values {
        if let Some(&place) = places.get(value.as_str()) {
            found.push(place);
            continue;
        }
        for piece in value.split(',') {
            match places.get(piece).or_else(|| places.get(piece.trim())) {
                Some(&place) => found.push(place),
                None if piece.trim().is_empty() => {}
                None => return Err(unknown(names, noun, flag, piece.trim(), value)),
            }
        }
    }
    Ok(found)
}

/// The error for a name that is not there, with the likeliest ones.
pub(super) fn unknown(names: &[&str], noun: &str, flag: &str, name: &str, value: &str) -> Failure {
    let mut message = format!("{flag}: no {noun} is called {}", quoted(name));
    let lower = name.to_lowercase();
    let likeness = |other: &str| strsim::jaro_winkler(&lower, &other.to_lowercase());
    let mut alike: Vec<_> = names.iter().map(|other| (likeness(other), other)).collect();
    alike.retain(|(likeness, _)| *likeness >= ALIKE);
    alike.sort_by(|a, b| b.0.total_cmp(&a.0));
    if names.iter().any(|other| other.contains(',') && value.contains(other)) {
        message += &format!("; give each name that holds a comma its own {flag}");
    } else if !alike.is_empty() {
        let best = alike.iter().take(SUGGESTIONS).map(|(_, other)| quoted(other));
        message += &format!("; did you mean {}?", best.collect::<Vec<_>>().join(" or "));
    } else if !names.is_empty() {
        message += &format!("; the choices are {}", listed(names));
    }
    Failure::Input(message)
}

/// Gives a flag to the chosen items, and takes it from the others.
pub(super) fn replace<T>(items: &mut [T], chosen: &[usize], set: fn(&mut T, bool)) {
    items.iter_mut().for_each(|item| set(item, false));
    chosen.iter().for_each(|&at| set(&mut items[at], true));
}
