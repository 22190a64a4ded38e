//! Reading and writing model files. They run here so that a large file leaves the page
//! responsive, and so that the page's own binary need not hold the readers.

use std::collections::BTreeMap;

use js_sys::Uint8Array;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::draw;
use crate::format::{self, Automaton, Format, Import, Target, WriteError, Written};
use crate::model::{Extent, Model, Role, compose};
use crate::solve::Limits;

/// A composition has to be spelt out and cross to the page, so it gets less than the solver.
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
    Write {
        model: Model,
        role: Role,
        target: Target,
        /// A system is written as its composition, even where the format could hold it.
        composes: bool,
    },
}

#[derive(Serialize, Deserialize)]
pub enum FileDone {
    Read(Contents),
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
            Self::Write { model, role, target, composes } => write(model, role, target, composes)
                .map(FileDone::Written)
                .map_err(|it| it.to_string()),
        }
    }
}

fn write(
    mut model: Model,
    role: Role,
    target: Target,
    composes: bool,
) -> Result<Written, WriteError> {
    let limits = Limits::default().with_memory(COMPOSITION_MIB);
    if composes {
        model = compose(&model, Extent::Whole, &limits)?.model;
    }
    format::export(&model, role, target, &limits)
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
