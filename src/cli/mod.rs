//! The `alibi` command. Each subcommand has a module, with its arguments and a `run`.

mod audit;
mod bts;
mod check;
mod completions;
mod convert;
mod destination;
mod exports;
mod flag_args;
mod grade;
mod info;
mod input;
mod names;
mod observer;
mod output;
mod plant;
mod progress;
mod report;
mod request;
mod run;
mod save;
mod sources;
mod synth;
mod table;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::model::names::counted;
use crate::solve::Stopped;

const AFTER_HELP: &str = "\
Examples:
  alibi check plant.json                        Is the secret safe, and if not, how does it leak?
  alibi check door.fsm --secret s2 --goal k-step:2
  alibi synth plant.json --json                 A maximal supervisor, for a script
  alibi info cell.wmod                          The automata in a file, and their sizes
  alibi synth cell.wmod --all                   Its plants under its specifications
  alibi synth m1.xmd --with m2.xmd --spec buffer.xmd      Several files as one system
  alibi convert cell.wmod cell.json --automaton Robot --automaton Belt
  alibi grade week6.json answers/*.json         A class's homework, as a table
  cat plant.gen | alibi info -                  A file called - is standard input

Exit codes:
  0  yes: opaque, found, maximal, done
  1  no: it leaks, there is no supervisor, not maximal
  2  bad input or usage
  3  stopped at a limit, with no verdict";

/// Verify and enforce opacity in discrete-event systems
#[derive(Parser)]
#[command(name = "alibi", version, after_help = AFTER_HELP, propagate_version = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Synth(synth::Synth),
    Run(run::RunCommand),
    Audit(audit::Audit),
    Bts(bts::BtsCommand),
    Observer(observer::ObserverCommand),
    Info(info::Info),
    Convert(convert::Convert),
    Grade(grade::GradeCommand),
    Completions(completions::Completions),
}

impl Command {
    fn run(self) -> Result<Answer, Failure> {
        match self {
            Self::Check(command) => command.run(),
            Self::Synth(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Audit(command) => command.run(),
            Self::Bts(command) => command.run(),
            Self::Observer(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Grade(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}

/// How a command that ran to its end exits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// Why a command has no answer.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Input(String),
    #[error("{0}, with no verdict{hint}", hint = raise(*.0))]
    Stopped(#[from] Stopped),
    /// With a sentence on what is known even so.
    #[error("{0}{hint}. {1}", hint = raise(*.0))]
    Unfinished(Stopped, &'static str),
    /// So many of the students' answers.
    #[error("{} stopped at a limit, with no grade", counted(*.0, "answer"))]
    Ungraded(usize),
}

impl Failure {
    /// Lets a stop say more.
    fn on_stop(self, explain: impl FnOnce(Stopped) -> Self) -> Self {
        match self {
            Self::Stopped(stopped) => explain(stopped),
            other => other,
        }
    }
}

fn raise(stopped: Stopped) -> &'static str {
    match stopped {
        Stopped::Memory(_) => "; --max-memory raises it",
        Stopped::Time => "; --timeout raises it",
        Stopped::Nodes(_) => "",
    }
}

/// Runs the command line.
pub fn main() -> ExitCode {
    ExitCode::from(match Arguments::parse().command.run() {
        Ok(Answer::Yes) => 0,
        Ok(Answer::No) => 1,
        Err(failure @ Failure::Input(_)) => {
            output::report("error: ", &failure.to_string());
            2
        }
        Err(failure @ (Failure::Stopped(_) | Failure::Unfinished(..) | Failure::Ungraded(_))) => {
            output::report("", &failure.to_string());
            3
        }
    })
}
