//! `alibi run`: the supervisor at work.

use std::io::{self, BufRead, ErrorKind, Read, Write};

use clap::Args;
use serde_json::json;

use super::plant::PlantArgs;
use super::report::impossible_text;
use super::request::RequestArgs;
use super::{Answer, Failure, output, progress};
use crate::model::Extent;
use crate::query::{Execution, Solver};

const EXAMPLES: &str = "\
It prints the first decision, then reads one observed event a line from standard input and prints
the next decision at once. --timeout bounds each decision.
Exits with 0 at the end of the input, 1 if there is no supervisor, and 2 on an observation that
cannot occur.

Examples:
  alibi run plant.json
  printf 'o1\\no2\\n' | alibi run plant.json --goal k-step:1";

/// No event's name is taken to be longer than this, so that a line without end cannot fill memory.
const LONGEST_LINE: u64 = 1 << 20;

/// Decide online, as synth's supervisor would, without building it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct RunCommand {
    #[command(flatten)]
    plant: PlantArgs,
    #[command(flatten)]
    request: RequestArgs,
}

impl RunCommand {
    pub fn run(self) -> Result<Answer, Failure> {
        if self.plant.reads_standard_input() {
            return Err(Failure::Input(
                "the observations come on standard input, so the plant must be a file".into(),
            ));
        }
        let (problem, request, limits) = self.request.pose(&self.plant, Extent::UpToForbidden)?;
        let mut solver = Solver::new(problem);
        let supervisor = progress::showing("solving", &limits, |limits| {
            solver.lazy_supervisor(request.clone(), limits)
        })?;
        let Some(supervisor) = supervisor else {
            output::report("", &impossible_text(&solver.problem, &request));
            return Ok(Answer::No);
        };
        let mut execution = Execution::start(&mut solver, supervisor, &limits)?;
        let mut lines = 0;
        while answer(&solver, &execution)? {
            let Some(name) = next_event(&solver, &mut lines)? else { break };
            let moved = execution.observe(&mut solver, &name, &self.plant.limits())?;
            moved.map_err(|cause| Failure::Input(format!("stdin, line {lines}: {cause}")))?;
        }
        Ok(Answer::Yes)
    }
}

/// Prints the decision, and says whether anybody still reads.
fn answer(solver: &Solver, execution: &Execution) -> Result<bool, Failure> {
    let decision = json!({ "enable": solver.problem.event_names(execution.decision().iter()) });
    let mut out = io::stdout().lock();
    match writeln!(out, "{}", output::printable(&decision.to_string())).and_then(|()| out.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Failure::Input(format!("cannot write to standard output: {error}"))),
    }
}

/// The name on the next line that is not blank. Spaces round it count only if an event has them.
fn next_event(solver: &Solver, lines: &mut usize) -> Result<Option<String>, Failure> {
    loop {
        let mut line = String::new();
        *lines += 1;
        match io::stdin().lock().take(LONGEST_LINE).read_line(&mut line) {
            Ok(0) => return Ok(None),
            Ok(_) => {}
            Err(error) => return Err(Failure::Input(format!("stdin, line {lines}: {error}"))),
        }
        let line = line.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
        let name = if solver.problem.event(line).is_ok() { line } else { line.trim() };
        if !name.is_empty() {
            return Ok(Some(name.into()));
        }
    }
}
