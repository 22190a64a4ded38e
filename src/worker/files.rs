//! Reading, composing and writing model files. They run here so that a large file leaves the page
//! responsive, and so that the page's own binary need not hold the readers.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};

use crate::draw;
use crate::format::{self, Automaton, Format, Import, Target, Written};
use crate::model::{Model, compose};
use crate::solve::Limits;

/// A composition has to cross to the page and be edited there, so it gets less than the solver.
const COMPOSITION_MIB: usize = 256;
/// Larger drawings keep their positions exactly, tight or not.
const SPREAD_STATES: usize = 300;

#[derive(Serialize, Deserialize)]
pub enum FileChore {
    Read {
        name: String,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        bytes: Uint8Array,
    },
    Compose(Vec<Model>),
    Write(Model, Target),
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

impl FileChore {
    pub(super) fn run(self) -> Result<FileDone, String> {
        match self {
            Self::Read { name, bytes } => read(&bytes.to_vec(), &name).map(FileDone::Read),
            Self::Compose(parts) => {
                let limits = Limits::default().with_memory(COMPOSITION_MIB);
                let (model, warnings) = compose(&Vec::from_iter(&parts), &limits)
                    .map_err(|stopped| stopped.to_string())?;
                Ok(FileDone::Composed(model, warnings))
            }
            Self::Write(model, target) => format::write(&model, target).map(FileDone::Written),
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
            Ok((text, _)) if text.trim_start().starts_with('{') && !text.contains("\"alibi\"") => {
                Ok(Contents::OtherJson(text.into_owned()))
            }
            _ => Err(error.to_string()),
        },
    }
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
