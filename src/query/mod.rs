//! Typed questions and answers. The command line and the worker both go through here.

mod problem;
pub mod session;
mod supervisor_files;
mod supervisors;
mod wishes;
mod words;

pub use problem::{Problem, split_string};
pub use supervisors::closed_loop_origin;
pub use wishes::{Pick, SupervisorState, SupervisorTable, Wishes};
pub use words::{Words, opaque_under};
