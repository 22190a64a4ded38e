//! The command line, from outside.

mod exchange;
mod files;
mod run;
mod saving;
mod solver;
