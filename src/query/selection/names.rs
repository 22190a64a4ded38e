//! Lists of names, as a user gives them.
//!
//! Real names hold commas, so a value that is exactly a name is that name, and any other is split
//! at commas. An empty value names nothing.

use rustc_hash::FxHashMap;

use crate::model::Model;
use crate::model::names::quoted;

#[derive(Debug, thiserror::Error)]
#[error("{list}: no {noun} is called {}", quoted(name))]
pub struct UnknownName {
    /// What the list is for, such as `secret`.
    pub list: &'static str,
    pub noun: &'static str,
    pub name: String,
    /// The value that `name` is a part of.
    pub value: String,
    pub choices: Vec<String>,
}

/// The states that `values` name, in the order given. A name may follow that of the automaton,
/// `owner`, as it does in a system.
pub(super) fn states_named(
    model: &Model,
    owner: Option<&str>,
    list: &'static str,
    values: &[String],
) -> Result<Vec<usize>, UnknownName> {
    let names: Vec<_> = model.states.iter().map(|state| state.name.as_str()).collect();
    resolve(&names, "state", list, values).or_else(|unknown| {
        let Some(owner) = owner else { return Err(unknown) };
        let qualified: Vec<_> = names.iter().map(|name| format!("{owner}:{name}")).collect();
        let both: Vec<_> = qualified.iter().map(String::as_str).chain(names).collect();
        let found = resolve(&both, "state", list, values).map_err(|_| unknown)?;
        Ok(found.into_iter().map(|at| at % qualified.len()).collect())
    })
}

/// The events that `values` name, in the order given.
pub fn events_named(
    model: &Model,
    list: &'static str,
    values: &[String],
) -> Result<Vec<usize>, UnknownName> {
    let names: Vec<_> = model.events.iter().map(|event| event.name.as_str()).collect();
    resolve(&names, "event", list, values)
}

/// The places in `names` of those that `values` name.
pub(super) fn resolve(
    names: &[&str],
    noun: &'static str,
    list: &'static str,
    values: &[String],
) -> Result<Vec<usize>, UnknownName> {
    let places: FxHashMap<&str, usize> = names.iter().copied().zip(0..).collect();
    let mut found = Vec::new();
    for value in values {
        if let Some(&place) = places.get(value.as_str()) {
            found.push(place);
            continue;
        }
        for part in value.split(',') {
            match places.get(part).or_else(|| places.get(part.trim())) {
                Some(&place) => found.push(place),
                None if part.trim().is_empty() => {}
                None => {
                    let (name, value) = (part.trim().into(), value.clone());
                    let choices = names.iter().map(|&name| name.into()).collect();
                    return Err(UnknownName { list, noun, name, value, choices });
                }
            }
        }
    }
    Ok(found)
}
