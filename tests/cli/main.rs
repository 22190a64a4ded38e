//! The command line, from outside.

mod files;
mod run;
mod solver;
