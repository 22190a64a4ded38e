//! Reading a supervisor that comes in a file, as a table or as an automaton.

mod automaton;

use super::SupervisorTable;
use crate::format::{self, Import};
use crate::model::names::{listed, quoted};
use crate::model::{Model, Role};

impl SupervisorTable {
    /// Reads a supervisor of `plant` from a file in any format. `warn` hears what was assumed.
    pub(crate) fn read(
        bytes: &[u8],
        file_name: &str,
        plant: &Model,
        mut warn: impl FnMut(String),
    ) -> Result<Self, String> {
        let (text, _) = format::decode(bytes).map_err(|error| error.to_string())?;
        if let Some(table) = Self::of_json(&text) {
            return table;
        }
        let import = format::read(bytes, file_name).map_err(|error| error.to_string())?;
        import.warnings.iter().cloned().for_each(&mut warn);
        let (table, warnings) = Self::of_import(&import, plant)?;
        warnings.into_iter().for_each(warn);
        Ok(table)
    }

    /// Reads a file's automaton as a supervisor of `plant`, with what had to be assumed. Of
    /// several, it must be the only one that the file calls a supervisor.
    pub(crate) fn of_import(import: &Import, plant: &Model) -> Result<(Self, Vec<String>), String> {
        let mut candidates: Vec<_> = import.automata.iter().collect();
        if candidates.len() > 1 {
            candidates.retain(|automaton| automaton.role == Some(Role::Supervisor));
        }
        let [automaton] = candidates[..] else {
            let names = listed(import.automata.iter().map(|automaton| &automaton.model.name));
            return Err(format!(
                "the file holds several automata ({names}); save the supervisor on its own"
            ));
        };
        let (table, mut warnings) = automaton::table(automaton, plant)?;
        if import.automata.len() > 1 {
            warnings.insert(0, format!("took {} as the supervisor", quoted(&automaton.model.name)));
        }
        Ok((table, warnings))
    }

    /// Reads a supervisor file, or the whole output of `alibi synth --json`. `None` if the text is
    /// meant as something else, such as a model, or is not JSON: `format::read` then says why.
    pub(crate) fn of_json(text: &str) -> Option<Result<Self, String>> {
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
        Some(table.map_err(|error| format!("not a supervisor: {}", in_plain_words(&error))))
    }
}

/// serde names what it expected by its Rust type.
fn in_plain_words(error: &serde_json::Error) -> String {
    let words = [
        ("expected usize", "expected the number of a state, such as 0,"),
        ("expected struct SupervisorState", "expected a state in { }"),
        ("expected struct SupervisorTable", "expected a supervisor in { }"),
    ];
    words.iter().fold(error.to_string(), |message, (old, new)| message.replace(old, new))
}
