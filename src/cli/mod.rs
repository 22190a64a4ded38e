//! The `alibi` command.

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(version, about)]
struct Arguments {}

/// Runs the command line.
pub fn main() -> ExitCode {
    Arguments::parse();
    ExitCode::SUCCESS
}
