//! The command line, from outside.

mod exchange;
mod files;
mod flags;
mod grade;
mod library;
mod run;
mod saving;
#[path = "../skip/mod.rs"]
mod skip;
mod solver;
mod supremal;
mod systems;
