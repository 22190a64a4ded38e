//! Reading, composing and writing model files. They run here so that a large file leaves the page
//! responsive, and so that the page's own binary need not hold the readers.

use std::collections::BTreeMap;

use js_sys::Uint8Array;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::draw;
use crate::format::{self, Automaton, Format, Import, Target, Written};
use crate::model::{Extent, Model, Role, compose};
use crate::solve::Limits;

/// A composition has to cross to the page and be edited there, so it gets less than the solver.
const COMPOSITION_MIB: usize = 256;
/// Larger drawings keep their positions exactly, tight or not.
const SPREAD_STATES: usize = 300;

#[derive(Serialize, Deserialize)]
pub enum FileJob {
    Read {
        name: String,
        #[serde(with = "super::post::attached")]
        bytes: Uint8Array,
    },
    Compose(Vec<Model>),
    Write(Model, Role, Target),
}

#[derive(Serialize, Deserialize)]
pub enum FileDone {
    Read(Contents),
    Composed(Model, Vec<String>),
    Written(Written),
}

#[derive(Serialize, Deserialize)]
pub enum Contents {
    Automata(Import),
    /// The text of JSON that does not claim to be a model, such as a supervisor.
    OtherJson(String),
}

impl FileJob {
    pub(super) fn run(self) -> Result<FileDone, String> {
        match self {
            Self::Read { name, bytes } => read(&bytes.to_vec(), &name).map(FileDone::Read),
            Self::Compose(parts) => {
                let limits = Limits::default().with_memory(COMPOSITION_MIB);
                let parts = Vec::from_iter(parts.iter().map(|part| (part, Role::Plant)));
                let (system, warnings) = Model::from_parts(&parts);
                let composed =
                    compose(&system, Extent::Whole, &limits).map_err(|it| it.to_string())?;
                Ok(FileDone::Composed(composed.model, warnings))
            }
            Self::Write(model, role, target) => {
                let limits = Limits::default().with_memory(COMPOSITION_MIB);
                let written = format::export(&model, role, target, &limits);
                written.map(FileDone::Written).map_err(|error| error.to_string())
            }
        }
    }
}

fn read(bytes: &[u8], name: &str) -> Result<Contents, String> {
    match format::read(bytes, name) {
        Ok(mut import) => {
            if import.format != Format::Json {
                import.automata.iter_mut().for_each(spread);
            }
            Ok(Contents::Automata(import))
        }
        Err(error) => match format::decode(bytes) {
            Ok((text, _)) if is_other_json(&text) => Ok(Contents::OtherJson(text.into_owned())),
            _ => Err(error.to_string()),
        },
    }
}

/// Whether a text is a JSON object without the key that makes it a model.
fn is_other_json(text: &str) -> bool {
    let keys = serde_json::from_str::<BTreeMap<String, IgnoredAny>>(text);
    keys.is_ok_and(|keys| !keys.contains_key("alibi"))
}

/// Other tools draw states smaller, so their drawings may need more room here.
fn spread(Automaton { model, warnings, .. }: &mut Automaton) {
    let states = &model.states;
    if states.len() > SPREAD_STATES || states.iter().all(|state| state.position.is_none()) {
        return;
    }
    let mut moved = false;
    for (place, state) in draw::arrange(model).into_iter().zip(&mut model.states) {
        moved |= state.position.replace(place).is_some_and(|old| old != place);
    }
    if moved {
        warnings.push("the drawing is spread out so that its states do not overlap".into());
    }
}
