//! `alibi completions`: a script that teaches a shell the commands and flags.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Answer, Arguments, Failure, output};

const EXAMPLES: &str = "\
Examples:
  source <(alibi completions bash)
  alibi completions fish > ~/.config/fish/completions/alibi.fish";

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<Answer, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "alibi", &mut script);
        output::print_file(&String::from_utf8_lossy(&script))?;
        Ok(Answer::Yes)
    }
}
