//! `--initial` and `--secret`, on one automaton or on several that are to be composed.
//!
//! Of several, a composed state is named `a|b`. A part's state is named `AUTOMATON:STATE`, or
//! just `STATE` if no other part has one of that name.

use super::Failure;
use super::names::{self, replace};
use crate::format::Automaton;
use crate::model::names::quoted;
use crate::model::{Model, State};

pub(super) struct StateFlag<'a> {
    name: &'static str,
    pub values: &'a [String],
    set: fn(&mut State, bool),
    /// Whether a part none of whose states is named keeps what its file says.
    spares_other_parts: bool,
}

impl<'a> StateFlag<'a> {
    pub fn initial(values: &'a [String]) -> Self {
        // A part with no initial state would leave nothing to compose.
        Self {
            name: "--initial",
            values,
            set: |state, on| state.initial = on,
            spares_other_parts: true,
        }
    }

    pub fn secret(values: &'a [String]) -> Self {
        Self {
            name: "--secret",
            values,
            set: |state, on| state.secret = on,
            spares_other_parts: false,
        }
    }

    pub fn set(&self, model: &mut Model) -> Result<(), Failure> {
        let chosen = names::states(model, self.name, self.values)?;
        replace(&mut model.states, &chosen, self.set);
        Ok(())
    }

    /// For each part, the states that are named.
    fn find_in(&self, parts: &[Automaton]) -> Result<Vec<Vec<usize>>, Failure> {
        let mut spellings = Vec::new();
        for (part, Automaton { model, .. }) in parts.iter().enumerate() {
            for (state, State { name, .. }) in model.states.iter().enumerate() {
                spellings.push((format!("{}:{name}", model.name), part, state));
                spellings.push((name.clone(), part, state));
            }
        }
        let names: Vec<_> = spellings.iter().map(|(name, ..)| name.as_str()).collect();
        let mut chosen = vec![Vec::new(); parts.len()];
        for at in names::resolve(&names, "state", self.name, self.values)? {
            let (name, part, state) = &spellings[at];
            if names.iter().filter(|other| *other == name).count() > 1 {
                let example = quoted(&format!("{}:{name}", parts[*part].model.name));
                let (flag, name) = (self.name, quoted(name));
                return Err(Failure::Input(format!(
                    "{flag}: several of the automata have a state {name}; say which, as in {example}"
                )));
            }
            chosen[*part].push(*state);
        }
        Ok(chosen)
    }
}

/// Applies the flags that name states of the parts, and returns those that name composed states.
pub(super) fn set_before_composing<'a>(
    flags: Vec<StateFlag<'a>>,
    parts: &mut [Automaton],
) -> Result<Vec<StateFlag<'a>>, Failure> {
    let mut later = Vec::new();
    for flag in flags {
        let chosen = match flag.find_in(parts) {
            Err(_) if flag.values.iter().any(|value| value.contains('|')) => {
                later.push(flag);
                continue;
            }
            chosen => chosen?,
        };
        let spares = flag.spares_other_parts && chosen.iter().any(|states| !states.is_empty());
        for (part, chosen) in parts.iter_mut().zip(chosen) {
            if !(spares && chosen.is_empty()) {
                replace(&mut part.model.states, &chosen, flag.set);
            }
        }
    }
    Ok(later)
}
