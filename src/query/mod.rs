//! Typed questions and answers. The command line and the worker both go through here.

mod problem;
pub mod session;
mod supervisors;
mod wishes;
mod words;

pub use problem::{Problem, split_string};
pub use wishes::{Pick, SupervisorState, SupervisorTable, Wishes};
pub use words::{Words, ago, opaque_under};
