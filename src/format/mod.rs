//! Model files: one module per format.
//!
//! Readers tell formats apart by content and keep nothing between files. Whatever a reader or a
//! writer drops, renames or assumes comes back as a warning.

mod builder;
mod detect;
mod encoding;
mod error;
mod extra_states;
mod faudes;
mod fsm;
mod ides;
mod jflap;
pub mod json;
mod kind;
mod lambda;
mod losses;
mod naming;
mod supremica;
mod tct;
#[cfg(test)]
mod tests;
pub mod text;
mod ultrades;
mod wmod;
mod xml;

use serde::{Deserialize, Serialize};

pub use detect::looks_like_model;
pub use encoding::decode;
pub use error::{ReadError, WriteError};
pub use extra_states::BLOCKED_STATE;
pub use kind::{Format, Target};
pub use naming::event_names;

use crate::model::names::{Unique, quoted};
use crate::model::{Extent, Model, Role, compose};
use crate::solve::Limits;

/// The largest file that is read.
pub const MAX_BYTES: usize = 64 << 20;
/// The most states, and the most events, in one automaton of a file.
pub const MAX_STATES: usize = 1_000_000;
/// The most automata in one file.
const MAX_AUTOMATA: usize = 10_000;
/// How deep elements and sections may nest.
const MAX_DEPTH: usize = 64;
/// The most text that the transitions of a written file may spell out.
const MAX_WRITTEN: u64 = 1 << 30;

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Import {
    pub format: Format,
    /// In file order, with distinct names. Never empty.
    pub automata: Vec<Automaton>,
    /// The system that they make, with its name, goal and demands, if one of our own files has one.
    pub system: Option<Model>,
    /// About the file as a whole. Each automaton has its own too.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Automaton {
    pub model: Model,
    /// What the file calls it.
    pub role: Option<Role>,
    /// The file lists no events, so one without a transition may be meant as blocked or as free.
    pub alphabet_assumed: bool,
    /// The format whose rules for names the file follows. See [`event_names`].
    pub naming: Option<Target>,
    /// The event that was made up to stand for moves without one: lambda or epsilon moves.
    pub lambda: Option<usize>,
    /// The file is silent on which events are controllable, so none was taken to be.
    pub control_assumed: bool,
    /// Sets of states that the file names, such as a proposition. A user may mean one as the secret.
    pub state_sets: Vec<(String, Vec<usize>)>,
    pub warnings: Vec<String>,
}

/// A file's text, and what it leaves out or changes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Written {
    /// The whole file.
    pub text: String,
    /// Each thing that the format could not hold, and what to do about it.
    pub warnings: Vec<String>,
}

/// Refuses a file by its size alone, so that a caller need not load it first.
pub fn check_size(bytes: u64) -> Result<(), ReadError> {
    if bytes > MAX_BYTES as u64 {
        let cause = format!("the file is larger than the limit of {} MiB", MAX_BYTES >> 20);
        return Err(ReadError::new(cause));
    }
    Ok(())
}

/// Reads a file in any format. Its name only names automata that have no name of their own, and
/// words the error for content that fits no format.
pub fn read(bytes: &[u8], file_name: &str) -> Result<Import, ReadError> {
    let (text, encoding_warning) = decode(bytes)?;
    let (stem, extension) = split_name(file_name);
    let format = detect::format(&text, extension)?;
    let mut warnings = Vec::from_iter(encoding_warning);
    let accents = encoding::mixed_accents(&text);
    let mut automata = parse(&text, format, &mut warnings).map_err(|mut error| {
        error.cause.extend(accents.iter().map(|note| format!(" ({note})")));
        error
    })?;
    if automata.is_empty() {
        return Err(ReadError::new("the file holds no automaton"));
    }
    debug_assert!(automata.iter().all(|automaton| automaton.model.is_well_formed()));
    name_automata(&mut automata, stem);
    let system = take_apart(&mut automata, &mut warnings);
    warnings.extend(accents);
    Ok(Import { format, automata, system, warnings })
}

/// If a reader gave a system, puts its automata in its place and returns it.
fn take_apart(automata: &mut Vec<Automaton>, warnings: &mut Vec<String>) -> Option<Model> {
    let whole = automata.pop_if(|automaton| !automaton.model.components.is_empty())?;
    let part = |(model, role)| Automaton { model, role: Some(role), ..Automaton::default() };
    automata.extend(whole.model.parts().into_iter().map(part));
    warnings.extend(whole.warnings);
    Some(whole.model)
}

fn parse(
    text: &str,
    format: Format,
    warnings: &mut Vec<String>,
) -> Result<Vec<Automaton>, ReadError> {
    Ok(match format {
        Format::Json => {
            let (model, warnings) = json::read(text)?;
            vec![Automaton { model, warnings, ..Automaton::default() }]
        }
        Format::Text => vec![Automaton { model: text::read(text)?, ..Automaton::default() }],
        Format::Fsm => vec![fsm::read(text)?],
        Format::Faudes => faudes::read(text, warnings)?,
        Format::Wmod => wmod::read(xml::parse(text)?.root(), warnings)?,
        Format::Supremica => supremica::read(xml::parse(text)?.root())?,
        Format::UltraDes => vec![ultrades::read(xml::parse(text)?.root())?],
        Format::Jflap => jflap::read(xml::parse(text)?.root())?,
        Format::Jflap8 => vec![jflap::read8(xml::parse(text)?.root())?],
        Format::Ides => vec![ides::read_xmd(ides::parse(text, false)?.root())?],
        Format::Nadzoru => vec![ides::read_nadzoru(ides::parse(text, true)?.root())?],
        Format::Tct => vec![tct::read(text)?],
    })
}

/// The stem and the extension of a path's last part.
pub fn split_name(path: &str) -> (&str, &str) {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.rsplit_once('.').filter(|(stem, _)| !stem.is_empty()).unwrap_or((name, ""))
}

fn check_automata(count: usize) -> Result<(), ReadError> {
    if count > MAX_AUTOMATA {
        return Err(ReadError::new(format!("more automata than the limit of {MAX_AUTOMATA}")));
    }
    Ok(())
}

fn name_automata(automata: &mut [Automaton], stem: &str) {
    let mut unique = Unique::default();
    let several = automata.len() > 1;
    for (number, Automaton { model, warnings, .. }) in (1..).zip(automata) {
        let given = !model.name.is_empty();
        let name = match (given, several) {
            (true, _) => unique.claim(&model.name),
            (false, true) => unique.claim(&format!("{stem}_{number}")),
            (false, false) => unique.claim(stem),
        };
        if given && name != model.name {
            let (old, new) = (quoted(&model.name), quoted(&name));
            warnings.push(format!("an earlier automaton is also called {old}; this one is {new}"));
        }
        model.name = name;
    }
}

/// Writes a model so that it means the same to the target's tool, or else warns of what changes. A
/// lone automaton has the given role. A system is composed for a format that cannot hold one.
pub fn export(
    model: &Model,
    role: Role,
    target: Target,
    limits: &Limits,
) -> Result<Written, WriteError> {
    if !model.is_system() || target.holds_systems() {
        return write(model, role, target).map_err(WriteError::Refused);
    }
    let composition = compose(model, Extent::Whole, limits)?.model;
    let mut written = write(&composition, Role::Plant, target).map_err(WriteError::Refused)?;
    let warning = format!(
        "a {} file holds one automaton, so this is the system's composition; .json, .txt, .wmod \
         and .gen keep the automata apart",
        target.tool()
    );
    written.warnings.insert(0, warning);
    Ok(written)
}

/// It fails only when the file would be absurdly large.
fn write(model: &Model, role: Role, target: Target) -> Result<Written, String> {
    check_written_size(model)?;
    let mut written = match target {
        Target::Json => Written { text: json::write(model), warnings: Vec::new() },
        Target::Text => text::write_file(model),
        Target::Desuma => fsm::write_desuma(model, role),
        Target::Veip => fsm::write_veip(model, role),
        Target::Faudes => faudes::write(model, role),
        Target::Wmod => wmod::write(model, role),
        Target::Jflap => jflap::write(model, role),
    };
    if written.text.len() > MAX_BYTES || model.states.len() > MAX_STATES {
        written.warnings.push("the file is larger than Alibi itself can read".into());
    }
    Ok(written)
}

/// A small file can hold long names once and refer to them often; a written one spells them out.
fn check_written_size(model: &Model) -> Result<(), String> {
    let state = |index: usize| model.states[index].name.len() as u64;
    let spelled = model.transitions.iter().map(|t| state(t.from) + state(t.to)).sum::<u64>()
        + model.transitions.iter().map(|t| model.events[t.event].name.len() as u64).sum::<u64>();
    if spelled > MAX_WRITTEN {
        return Err(format!("the file would be larger than {} GiB", MAX_WRITTEN >> 30));
    }
    Ok(())
}
