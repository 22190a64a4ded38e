//! `alibi synth`: synthesis.

use clap::Args;
use serde::Serialize;

use super::exports::ExportArgs;
use super::plant::PlantArgs;
use super::report::{leak_text, supervisor_text, words};
use super::{Answer, Failure, names, output, progress};
use crate::model::names::quoted;
use crate::plant::{EventId, EventSet};
use crate::query::{Problem, Request, Solver, SupervisorTable, Synthesized, split_string};
use crate::solve::{Limits, Stopped, Supervisor};

const EXAMPLES: &str = "\
Exits with 0 if there is a supervisor of finite cost, and 1 if there is none.

Examples:
  alibi synth plant.json --choices
  alibi synth plant.json --prefer b --keep \"b c o2\"
  alibi synth plant.json --goal linear:5 --json > supervisor.json
  alibi synth plant.json --supervisor supervisor.fsm --closed-loop closed.json";

/// Find a maximal supervisor of least cost
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Synth {
    #[command(flatten)]
    plant: PlantArgs,
    /// Also list the maximal first decisions
    #[arg(long, help_heading = "Supervisor")]
    choices: bool,
    /// Break ties toward these events, the earlier ones first
    #[arg(long, value_name = "E,F", help_heading = "Supervisor")]
    prefer: Vec<String>,
    /// A string of events, between spaces, that must stay possible; may be repeated
    #[arg(long, value_name = "STRING", help_heading = "Supervisor")]
    keep: Vec<String>,
    #[command(flatten)]
    exports: ExportArgs,
}

struct Found {
    cost: u64,
    supervisor: Supervisor,
    choices: Option<Vec<EventSet>>,
}

#[derive(Serialize)]
struct Report {
    solvable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choices: Option<Vec<Vec<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supervisor: Option<SupervisorTable>,
}

impl Synth {
    pub fn run(self) -> Result<Answer, Failure> {
        let exports = self.exports.prepare(&self.plant.file)?;
        let (problem, limits) = self.plant.problem()?;
        let prefer = names::events(&problem.model, "--prefer", &self.prefer)?;
        let request = Request {
            prefer: prefer.into_iter().map(|event| EventId(event as u32)).collect(),
            keep: self.kept_strings(&problem)?,
            ..Request::default()
        };

        let mut solver = Solver::new(problem.clone());
        let leak = progress::showing("verifying", &limits, |limits| solver.leak(limits))?;
        if let Some(leak) = leak.filter(|_| !self.plant.json) {
            output::print(&leak_text(&problem, leak))?;
        }
        let found = progress::showing("synthesizing", &limits, |limits| {
            self.solve(&mut solver, &request, limits)
        })?;
        if let Some(found) = &found {
            exports.write(&problem, &found.supervisor, &limits)?;
        }
        if self.plant.json {
            output::print_json(&self.json(&problem, found.as_ref()))?;
        } else {
            output::print(&self.text(&problem, found.as_ref()))?;
        }
        Ok(found.is_some().into())
    }

    fn kept_strings(&self, problem: &Problem) -> Result<Vec<Vec<EventId>>, Failure> {
        let string = |text: &String| {
            let string = problem.string(&split_string(&problem.model, text));
            string.map_err(|cause| Failure::Input(format!("--keep {}: {cause}", quoted(text))))
        };
        self.keep.iter().map(string).collect()
    }

    fn solve(
        &self,
        solver: &mut Solver,
        request: &Request,
        limits: &Limits,
    ) -> Result<Option<Found>, Stopped> {
        let Some(Synthesized { cost, supervisor }) = solver.synthesize(request, limits)? else {
            return Ok(None);
        };
        let choices = self
            .choices
            .then(|| solver.first_decisions(&request.keep, usize::MAX, limits))
            .transpose()?;
        Ok(Some(Found { cost, supervisor, choices }))
    }

    fn json(&self, problem: &Problem, found: Option<&Found>) -> Report {
        let choices = found.into_iter().flat_map(|found| found.choices.iter().flatten());
        Report {
            solvable: found.is_some(),
            cost: found.map(|found| found.cost),
            choices: self
                .choices
                .then(|| choices.map(|choice| problem.event_names(choice.iter())).collect()),
            supervisor: found.map(|found| problem.table(&found.supervisor)),
        }
    }

    fn text(&self, problem: &Problem, found: Option<&Found>) -> String {
        let graded = problem.goal.is_graded();
        let Some(Found { cost, supervisor, choices }) = found else {
            let which = if self.keep.is_empty() { "" } else { " that allows the kept strings" };
            let aim = if graded { "keep the cost finite" } else { "keep the secret" };
            return format!("No supervisor{which} can {aim}.");
        };
        let claim = if graded {
            format!("Found a maximal supervisor of least cost, {cost}.")
        } else {
            "Found a maximal supervisor that keeps the secret.".into()
        };
        let mut text = format!("{claim} {}", supervisor_text(problem, supervisor));
        if let Some(choices) = choices {
            let choices: Vec<_> =
                choices.iter().map(|choice| words(problem).decision(choice)).collect();
            text += &format!("\nMaximal first decisions: {}", choices.join("  "));
        }
        text
    }
}
