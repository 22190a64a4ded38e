//! The command line, from outside.

mod exchange;
mod files;
mod run;
mod saving;
#[path = "../skip/mod.rs"]
mod skip;
mod solver;
