//! A task as the student meets it: the question, an attempt, its grade, and the solution.

use serde::{Deserialize, Serialize};

use crate::draw::{Graph, Phrase};
use crate::model::Model;
use crate::solve::Cost;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub question: Phrase,
    /// What counts as an answer. It may be empty.
    pub rules: Phrase,
    pub hint: Phrase,
    pub form: Form,
    /// The BTS before pruning, where a number is to be read off it.
    pub bts: Option<Graph>,
}

/// How a task is answered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    YesNo,
    Number,
    /// A set of these names, each with its label.
    Ticks(Vec<(String, Phrase)>),
    /// A string of these events, each with its label.
    Observation(Vec<(String, Phrase)>),
    /// A set of nodes of the BTS before pruning, which have these names.
    Strike(Graph, Vec<String>),
    /// An observer or a supervisor for this plant.
    Automaton(Model),
    /// This plant, edited.
    Drawing(Model),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Attempt {
    Bool(bool),
    Number(Cost),
    Names(Vec<String>),
    Automaton(Vec<Drawn>),
    Drawing(Model),
}

/// A state of an observer or a supervisor, as a student draws it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drawn {
    pub initial: bool,
    /// Its estimate, or the controllable events that it enables.
    pub set: Vec<String>,
    /// Its arrows, each with its event and the index of its target.
    pub next: Vec<(String, usize)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checked {
    /// The attempt in JSON, as an answer file has it.
    pub answer: String,
    pub grade: Grade,
    /// A remark on a right answer. It is often empty.
    pub note: Phrase,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Grade {
    Right,
    Wrong(Mistake),
    /// Neither: the work stopped at a limit, or the task does not fit its plant.
    Ungraded(String),
}

/// Why an answer is wrong, and what that is about.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mistake {
    pub reason: Phrase,
    /// Of the student's automaton, or of the BTS.
    pub node: Option<usize>,
    /// Of the composed plant or, in a repair, of the student's plant. So are the transitions.
    pub states: Vec<usize>,
    pub transitions: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub attempt: Attempt,
    pub why: Phrase,
}
