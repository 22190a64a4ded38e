//! Typed questions and answers. The command line and the worker both go through here.

mod problem;
mod supervisors;
mod wishes;

pub use problem::{Problem, split_string};
pub use wishes::{Pick, SupervisorState, SupervisorTable, Wishes};
