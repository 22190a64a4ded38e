//! Lists of states, in a system.
//!
//! An automaton's state is named `AUTOMATON:STATE`, or just `STATE` if no other automaton has one
//! of that name. A composed state is named `a|b`.

use rustc_hash::FxHashMap;

use super::{SelectionError, names};
use crate::model::{Composed, Model, StateFlag};

type List = (StateFlag, Vec<String>);

/// Applies the lists that name states of the automata, and returns those that name composed states.
pub(super) fn set_before_composing<'a>(
    lists: Vec<&'a List>,
    system: &mut Model,
) -> Result<Vec<&'a List>, SelectionError> {
    let mut later = Vec::new();
    for list @ (flag, values) in lists {
        let chosen = match find_in(system, list) {
            Err(_) if values.iter().any(|value| value.contains('|')) => {
                later.push(list);
                continue;
            }
            chosen => chosen?,
        };
        // If every automaton must have the flag, one that is not mentioned keeps what its file says.
        let spares_others = flag.info().composed == Composed::All && !chosen.is_empty();
        let mut is_replaced = vec![!spares_others; system.components.len()];
        chosen.iter().for_each(|&state| is_replaced[system.states[state].component] = true);
        for state in system.states.iter_mut().filter(|state| is_replaced[state.component]) {
            flag.set(state, false);
        }
        chosen.iter().for_each(|&state| flag.set(&mut system.states[state], true));
    }
    Ok(later)
}

fn find_in(system: &Model, (flag, values): &List) -> Result<Vec<usize>, SelectionError> {
    let qualified: Vec<_> = (system.states.iter())
        .map(|state| format!("{}:{}", system.components[state.component].name, state.name))
        .collect();
    // Each state has two places here.
    let names: Vec<&str> =
        qualified.iter().zip(&system.states).flat_map(|(long, it)| [&**long, &it.name]).collect();
    let mut bearers = FxHashMap::<_, usize>::default();
    names.iter().for_each(|&name| *bearers.entry(name).or_default() += 1);
    let state = |at: usize| match bearers[names[at]] {
        1 => Ok(at / 2),
        _ => Err(SelectionError::Ambiguous {
            list: flag.word(),
            name: names[at].into(),
            qualified: qualified[at / 2].clone(),
        }),
    };
    names::resolve(&names, "state", flag.word(), values)?.into_iter().map(state).collect()
}
