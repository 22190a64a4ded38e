//! How far a student has come in a lesson, as the browser's storage keeps it.

use serde::{Deserialize, Serialize};

use crate::document::recent::{Full, Storage};

/// The version is in the key, so that no release overwrites what a later one has written.
const KEY_PREFIX: &str = "alibi.progress.v1.";
/// Follows the prefix for the latest practice problem. Earlier ones are not kept.
pub const PRACTICE_SLOT: &str = "practice";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// The lesson's, which changes with its plants and tasks.
    pub id: String,
    /// One past the last step is the lesson's end.
    pub step: usize,
    /// Whether the end was ever reached with every task done.
    pub finished: bool,
    pub student: String,
    pub steps: Vec<Work>,
}

/// What the student has done about one step's task.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Work {
    /// What is ticked, tapped or typed.
    pub given: Option<Vec<String>>,
    /// What is drawn, as a model file.
    pub drawing: String,
    /// The entry for the answer file. It is the student's own, and never a solution on show.
    pub answer: Option<String>,
    pub status: Status,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    #[default]
    Open,
    Right,
    /// The solution is on show.
    Shown,
}

impl Progress {
    pub fn new(id: &str, steps: usize) -> Self {
        Self { id: id.into(), steps: vec![Work::default(); steps], ..Self::default() }
    }

    /// What is stored in that slot, if it can be read and is about the lesson with that id.
    pub fn load(storage: &impl Storage, slot: &str, id: &str) -> Option<Self> {
        Self::read(&storage.get(&format!("{KEY_PREFIX}{slot}"))?).filter(|it| it.id == id)
    }

    fn read(text: &str) -> Option<Self> {
        serde_json::from_str::<Self>(text).ok().filter(|it| it.step <= it.steps.len())
    }

    pub fn save(&self, storage: &impl Storage, slot: &str) -> Result<(), Full> {
        storage.set(&format!("{KEY_PREFIX}{slot}"), &serde_json::to_string(self).map_err(|_| Full)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::json;
    use crate::ui::editor::notation::members;

    const STORED: &str = include_str!("../../../tests/fixtures/v1/progress.json");

    #[test]
    fn version_1_progress_is_read() {
        let Progress { id, step, finished, student, steps } = Progress::read(STORED).unwrap();
        assert_eq!((&*id, step, finished, &*student), ("9f3c", 2, true, "Zoë"));
        let statuses: Vec<_> = steps.iter().map(|work| work.status).collect();
        assert_eq!(statuses, [Status::Right, Status::Shown, Status::Open]);
        assert_eq!(steps[0].given, Some(vec!["door".into(), "step".into()]));
        assert_eq!(steps[0].answer.as_deref(), Some(r#"["door","step"]"#));
        let (drawing, _) = json::read(&steps[1].drawing).unwrap();
        assert_eq!(members(&drawing.states[0].name), [0, 2].into());
    }

    #[test]
    fn damaged_progress_is_passed_over() {
        assert_eq!(Progress::read(&STORED[..40]), None);
        assert_eq!(Progress::read(&STORED.replace("\"step\":2", "\"step\":4")), None);
    }
}
