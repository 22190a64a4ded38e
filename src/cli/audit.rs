//! `alibi audit`: what a given supervisor costs, and whether it is maximal.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;

use super::input::{self, is_standard};
use super::plant::PlantArgs;
use super::report::{leak_text, supervisor_text, unmet_lines, words};
use super::{Answer, Failure, output, progress};
use crate::model::Extent;
use crate::query::{Problem, Solver, SupervisorTable, named};
use crate::solve::{Findings, Supervisor};

const EXAMPLES: &str = "\
Exits with 0 if the supervisor's cost is finite, it meets the demands and it is maximal, and 1 if not.

Examples:
  alibi audit plant.json supervisor.json
  alibi audit plant.json supervisor.fsm --improve
  alibi synth plant.json --json | alibi audit plant.json -";

/// Say what a supervisor costs, and whether it is maximal
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Audit {
    #[command(flatten)]
    plant: PlantArgs,
    /// A supervisor file, the JSON that synth prints, or an automaton in any format that is read
    #[arg(value_hint = ValueHint::FilePath)]
    supervisor: PathBuf,
    /// Also give a maximal supervisor that allows all that this one does
    #[arg(long)]
    improve: bool,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    audit: named::Audit,
    #[serde(skip_serializing_if = "Option::is_none")]
    supervisor: Option<SupervisorTable>,
}

impl Audit {
    pub fn run(self) -> Result<Answer, Failure> {
        if self.plant.reads_standard_input() && is_standard(&self.supervisor) {
            return Err(Failure::Input("only one of the two files can be standard input".into()));
        }
        let (problem, limits) = self.plant.problem(Extent::Verification)?;
        let input = input::read(&self.supervisor)?;
        let table =
            SupervisorTable::read(&input.bytes, &input.name, &problem.model, |it| input.warn(it))
                .map_err(|cause| input.error(cause))?;
        let (findings, improved) = progress::showing("auditing", &limits, |limits| {
            let supervisor =
                problem.supervisor(&table, limits)?.map_err(|cause| input.error(cause))?;
            let mut solver = Solver::new(problem.clone());
            let findings = solver.audit(&supervisor, limits)?;
            let improved = if self.improve { solver.improve(&supervisor, limits)? } else { None };
            Ok::<_, Failure>((findings, improved))
        })?;
        if self.plant.json {
            output::print_json(&Report {
                audit: problem.named_audit(&findings),
                supervisor: improved.as_ref().map(|supervisor| problem.table(supervisor)),
            })?;
        } else {
            output::print(&text(&problem, &findings, improved.as_ref()))?;
        }
        if self.improve && improved.is_none() {
            output::warn(
                "no supervisor of finite cost that meets the demands allows all that this one does, so there is no improvement",
            );
        }
        Ok(findings.is_maximal().into())
    }
}

fn text(problem: &Problem, findings: &Findings, improved: Option<&Supervisor>) -> String {
    let mut lines = vec![match &findings.leak {
        Some(leak) => leak_text(problem, leak),
        None => "The supervisor keeps the secret.".into(),
    }];
    if problem.goal.is_graded() {
        lines.push(format!("Cost: {}", findings.cost));
    }
    lines.extend(unmet_lines(problem, &findings.unmet));
    if let Some(run) = &findings.needless {
        lines.push(format!(
            "It is not maximal: it forbids {} needlessly.",
            words(problem).string(&run.events())
        ));
    } else if findings.is_maximal() {
        lines.push("It is maximal.".into());
    }
    if let Some(supervisor) = improved {
        lines.push(format!(
            "A maximal supervisor allows all that it does. {}",
            supervisor_text(problem, supervisor)
        ));
    }
    lines.join("\n")
}
