//! Lists of states, when several automata are to be composed.
//!
//! A composed state is named `a|b`. A part's state is named `AUTOMATON:STATE`, or just `STATE` if
//! no other part has one of that name.

use super::{SelectionError, names, replace};
use crate::format::Automaton;
use crate::model::{Composed, State, StateFlag};

type List = (StateFlag, Vec<String>);

/// Applies the lists that name states of the parts, and returns those that name composed states.
pub(super) fn set_before_composing<'a>(
    lists: Vec<&'a List>,
    parts: &mut [Automaton],
) -> Result<Vec<&'a List>, SelectionError> {
    let mut later = Vec::new();
    for list @ (flag, values) in lists {
        let chosen = match find_in(parts, list) {
            Err(_) if values.iter().any(|value| value.contains('|')) => {
                later.push(list);
                continue;
            }
            chosen => chosen?,
        };
        // If every part must have the flag, one that is not mentioned keeps what its file says.
        let spares_others =
            flag.info().composed == Composed::All && chosen.iter().any(|states| !states.is_empty());
        for (part, chosen) in parts.iter_mut().zip(chosen) {
            if !(spares_others && chosen.is_empty()) {
                replace(&mut part.model.states, &chosen, |state, on| flag.set(state, on));
            }
        }
    }
    Ok(later)
}

/// For each part, the states that are named.
fn find_in(parts: &[Automaton], (flag, values): &List) -> Result<Vec<Vec<usize>>, SelectionError> {
    let mut spellings = Vec::new();
    for (part, Automaton { model, .. }) in parts.iter().enumerate() {
        for (state, State { name, .. }) in model.states.iter().enumerate() {
            spellings.push((format!("{}:{name}", model.name), part, state));
            spellings.push((name.clone(), part, state));
        }
    }
    let names: Vec<_> = spellings.iter().map(|(name, ..)| name.as_str()).collect();
    let mut chosen = vec![Vec::new(); parts.len()];
    for at in names::resolve(&names, "state", flag.word(), values)? {
        let (name, part, state) = &spellings[at];
        if names.iter().filter(|other| *other == name).count() > 1 {
            let qualified = format!("{}:{name}", parts[*part].model.name);
            return Err(SelectionError::Ambiguous {
                list: flag.word(),
                name: name.clone(),
                qualified,
            });
        }
        chosen[*part].push(*state);
    }
    Ok(chosen)
}
