//! Between names and numbers: the [`Solver`], and the translation of its questions and answers.

mod bts_json;
mod composed;
mod constraints;
mod file_format;
pub mod named;
mod problem;
pub mod selection;
pub mod session;
mod solver;
mod supervisor_files;
mod supervisors;
mod words;

pub use constraints::{Constraints, PickedDecision, SupervisorState, SupervisorTable};
pub use file_format::{FORMAT_NAMES, FileFormat};
pub use problem::{Problem, split_string};
pub use solver::{
    Alternatives, Execution, LazySupervisor, Request, Requirement, SolvedBts, Solver, Synthesized,
};
pub use words::Words;
