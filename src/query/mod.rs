//! Typed questions and answers. The command line and the worker both go through here.

mod wishes;

pub use wishes::{Pick, SupervisorState, SupervisorTable, Wishes};
