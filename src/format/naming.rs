//! The names that each tool can hold, and what other names become.
//!
//! A plant and its supervisor are written separately, and must still share their events. Both have
//! the plant's events, and the new names depend only on that set, not on its order or flags.

use super::extra_states::START;
use super::{Target, xml};
use crate::model::Model;
use crate::model::names::Unique;

/// The propositions of a `.wmod` file, whose names no event may take.
pub(super) const ACCEPTING: &str = ":accepting";
pub(super) const FORBIDDEN: &str = ":forbidden";
pub(super) const SECRET: &str = "secret";
/// A property that lists this proposition among its blocked events is a monitor.
pub(super) const MONITOR: &str = "alibi_monitor";

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];
/// The letters from À to ÿ without their accents, with `_` where there is no such letter.
const LATIN: &[u8; 64] = b"AAAAAA_CEEEEIIIIDNOOOOO_OUUUUY__aaaaaa_ceeeeiiiidnooooo_ouuuuy_y";

/// What a model's events are called in a file of this format.
pub fn event_names(model: &Model, target: Target) -> Vec<String> {
    distinct(model.events.iter().map(|event| event.name.as_str()), |name| event(name, target))
}

/// Each automaton of a system has names of its own.
pub(super) fn state_names(model: &Model, target: Target) -> Vec<String> {
    let mut names = vec![String::new(); model.states.len()];
    for states in model.states_by_component() {
        let old = states.iter().map(|&at| model.states[at].name.as_str());
        for (&at, new) in states.iter().zip(distinct(old, |name| state(name, target))) {
            names[at] = new;
        }
    }
    names
}

fn event(name: &str, target: Target) -> String {
    match target {
        Target::Json | Target::Text => name.into(),
        Target::Desuma => unreserved(between_tabs(name)),
        Target::Veip => unreserved(replace(name, is_visible)),
        Target::Faudes => replace(&ascii(name), is_faudes_symbol),
        Target::Wmod => {
            let name = replace(&ascii(name), is_identifier_part);
            match name.as_str() {
                // Events and propositions share their names.
                ACCEPTING | FORBIDDEN | SECRET | MONITOR => name + "_",
                _ if !is_identifier(&name) => format!("_{name}"),
                _ => name,
            }
        }
        // JFLAP takes any label with a bracket for a range such as [0-9].
        Target::Jflap if name.contains('[') => {
            replace(&name.replace('[', "(").replace(']', ")"), xml::is_allowed)
        }
        Target::Jflap => replace(name, xml::is_allowed),
    }
}

fn state(name: &str, target: Target) -> String {
    match target {
        Target::Json | Target::Text | Target::Faudes => event(name, target),
        // DESops evaluates a name that starts with a parenthesis as a Python tuple.
        Target::Desuma if name.starts_with('(') => {
            between_tabs(&name.replace('(', "[").replace(')', "]"))
        }
        Target::Desuma => event(name, target),
        // VEiP tells estimates apart by their states' names, joined with commas.
        Target::Veip => event(&name.replace(',', "_"), target),
        // Supremica's own files have states such as 0 and S0.S1.
        Target::Wmod => replace(&ascii(name), |c| c == '.' || is_identifier_part(c)),
        Target::Jflap => unreserved(replace(name, xml::is_allowed)),
    }
}

/// Distinct legal names. Those that are legal already stay as they are.
pub(super) fn distinct<'a>(
    old: impl Iterator<Item = &'a str>,
    legal: impl Fn(&str) -> String,
) -> Vec<String> {
    let old: Vec<_> = old.collect();
    let mut new: Vec<String> = old.iter().map(|name| legal(name)).collect();
    let (kept, mut changed): (Vec<_>, Vec<_>) = (0..old.len()).partition(|&at| old[at] == new[at]);
    if !changed.is_empty() {
        changed.sort_unstable_by_key(|&at| old[at]);
        let mut unique = Unique::default();
        for at in kept.into_iter().chain(changed) {
            new[at] = unique.claim(&new[at]);
        }
    }
    new
}

/// A name with `_` for each character that is not allowed.
pub(super) fn replace(name: &str, allowed: fn(char) -> bool) -> String {
    name.chars().map(|character| if allowed(character) { character } else { '_' }).collect()
}

/// Spells a name in ASCII: `café` as `cafe`, `σ₁` as `sigma1`, and other letters by their codes.
pub(super) fn ascii(name: &str) -> String {
    let mut spelled = String::with_capacity(name.len());
    for character in name.chars() {
        let past = |first: char| character as usize - first as usize;
        match character {
            '\0'..='\x7F' => spelled.push(character),
            'À'..='ÿ' => spelled.push(LATIN[past('À')].into()),
            'α'..='ω' => spelled += GREEK[past('α')],
            'Α'..='Ω' => spelled += &GREEK[past('Α')].to_ascii_uppercase(),
            '₀'..='₉' => spelled += &past('₀').to_string(),
            _ if character.is_alphanumeric() => spelled += &format!("u{:04X}", past('\0')),
            _ => spelled.push('_'),
        }
    }
    spelled
}

/// Keeps a name apart from those that stand for several initial states.
fn unreserved(name: String) -> String {
    if name.starts_with(START) { format!("_{name}") } else { name }
}

/// Only tabs part DESUMA's fields, so spaces inside a name are safe.
fn between_tabs(name: &str) -> String {
    let name = replace(name, |c| c == ' ' || is_visible(c));
    if name.trim() == name { name } else { replace(&name, is_visible) }
}

fn is_visible(character: char) -> bool {
    !character.is_whitespace() && !character.is_control()
}

pub(super) fn is_faudes_symbol(character: char) -> bool {
    character.is_ascii_graphic() && !matches!(character, '"' | '#')
}

fn is_identifier_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, ':' | '_')
}

/// Supremica's rule for names: `[a-zA-Z:_][a-zA-Z0-9:_]*`.
pub(super) fn is_identifier(name: &str) -> bool {
    name.chars().all(is_identifier_part) && !name.starts_with(|c: char| c.is_ascii_digit())
}
