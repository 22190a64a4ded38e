//! Reading a supervisor that comes in a file, as a table or as an automaton.

use super::{SupervisorState, SupervisorTable};
use crate::format::Import;
use crate::model::Model;
use crate::model::names::{listed, quoted};

impl SupervisorTable {
    /// Reads a file's automaton as a supervisor of `plant`, with what had to be assumed. Of
    /// several, it must be the only one that the file calls a supervisor.
    pub fn of_import(import: &Import, plant: &Model) -> Result<(Self, Vec<String>), String> {
        let is_supervisor = |role: &String| role.eq_ignore_ascii_case("supervisor");
        let mut candidates: Vec<_> = import.automata.iter().collect();
        if candidates.len() > 1 {
            candidates.retain(|automaton| automaton.role.as_ref().is_some_and(is_supervisor));
        }
        let [automaton] = candidates[..] else {
            let names = listed(import.automata.iter().map(|automaton| &automaton.model.name));
            return Err(format!(
                "the file holds several automata ({names}); save the supervisor on its own"
            ));
        };
        let (table, mut warnings) = Self::of_automaton(&automaton.model, plant)?;
        if import.automata.len() > 1 {
            warnings.insert(0, format!("took {} as the supervisor", quoted(&automaton.model.name)));
        }
        Ok((table, warnings))
    }

    /// A state enables the controllable events that leave it. The plant's flags count, not the
    /// automaton's.
    fn of_automaton(automaton: &Model, plant: &Model) -> Result<(Self, Vec<String>), String> {
        let initial: Vec<_> =
            (0..automaton.states.len()).filter(|&state| automaton.states[state].initial).collect();
        let &[initial] = initial.as_slice() else {
            return Err(format!(
                "a supervisor needs one initial state, and this has {}",
                initial.len()
            ));
        };
        let in_plant: Vec<_> =
            automaton.events.iter().map(|event| plant.event_named(&event.name)).collect();
        let mut states = vec![SupervisorState::default(); automaton.states.len()];
        let mut used = vec![false; plant.events.len()];
        for t in &automaton.transitions {
            let name = &automaton.events[t.event].name;
            let fail = |cause: &str| {
                format!(
                    "the supervisor's state {}: {} {cause}",
                    quoted(&automaton.states[t.from].name),
                    quoted(name)
                )
            };
            let index = in_plant[t.event].ok_or_else(|| fail("is not an event of the plant"))?;
            let (event, state) = (&plant.events[index], &mut states[t.from]);
            used[index] = true;
            if !event.observable && t.from != t.to {
                return Err(fail(
                    "is hidden, so the supervisor cannot move on it: draw it as a loop",
                ));
            }
            if event.observable
                && state.next.insert(name.clone(), t.to).is_some_and(|to| to != t.to)
            {
                return Err(fail("leads to two states"));
            }
            if event.controllable && !state.enable.contains(name) {
                state.enable.push(name.clone());
            }
        }
        let unused =
            || plant.events.iter().zip(&used).filter(|(_, used)| !**used).map(|(event, _)| event);
        let disabled: Vec<_> =
            unused().filter(|event| event.controllable).map(|event| &event.name).collect();
        let ignored: Vec<_> = unused()
            .filter(|event| event.observable && !event.controllable)
            .map(|event| &event.name)
            .collect();
        for (id, state) in states.iter_mut().enumerate() {
            state.next.extend(ignored.iter().map(|&name| (name.clone(), id)));
        }
        let assumptions = [(disabled, "always disabled"), (ignored, "leaving its state unchanged")];
        let warnings =
            assumptions.iter().filter(|(names, _)| !names.is_empty()).map(|(names, reading)| {
                format!("the supervisor has no transition on {}: taken as {reading}", listed(names))
            });
        Ok((Self { initial, states }, warnings.collect()))
    }

    /// Reads a supervisor file, or the whole output of `alibi synth --json`. `None` if the text is
    /// meant as something else, such as a model.
    pub fn of_json(text: &str) -> Option<Result<Self, String>> {
        #[derive(serde::Deserialize)]
        struct Keys {
            initial: Option<serde::de::IgnoredAny>,
            supervisor: Option<serde::de::IgnoredAny>,
            alibi: Option<serde::de::IgnoredAny>,
            transitions: Option<serde::de::IgnoredAny>,
        }
        #[derive(serde::Deserialize)]
        struct Wrapped {
            supervisor: SupervisorTable,
        }
        let keys: Keys =
            serde_json::from_str(text).ok().filter(|_| text.trim_start().starts_with('{'))?;
        let table = match keys {
            Keys { supervisor: Some(_), .. } => {
                serde_json::from_str(text).map(|wrapped: Wrapped| wrapped.supervisor)
            }
            Keys { initial: Some(_), .. } | Keys { alibi: None, transitions: None, .. } => {
                serde_json::from_str(text)
            }
            _ => return None,
        };
        Some(table.map_err(|error| format!("not a supervisor: {error}")))
    }
}
