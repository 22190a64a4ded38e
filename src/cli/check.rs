//! `alibi check`: verification.

use std::collections::BTreeMap;

use clap::Args;
use serde::Serialize;

use super::plant::PlantArgs;
use super::report::{leak_text, unmet_lines};
use super::{Answer, Failure, output, progress};
use crate::model::Extent;
use crate::query::{Solver, named};
use crate::solve::{Cost, Demand};

const EXAMPLES: &str = "\
Exits with 0 if the plant is opaque and meets the demands, and 1 if not.

Examples:
  alibi check plant.json
  alibi check door.fsm --secret s2 --goal current
  alibi check plant.json --goal linear:5 --json";

/// Say whether the plant is opaque, and give a shortest leak if not
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Check {
    #[command(flatten)]
    plant: PlantArgs,
}

#[derive(Serialize)]
struct Report {
    opaque: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    leak: Option<named::Leak>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Cost>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    unmet: BTreeMap<Demand, Vec<String>>,
}

impl Check {
    pub fn run(self) -> Result<Answer, Failure> {
        let (problem, limits) = self.plant.problem(Extent::Verification)?;
        let mut solver = Solver::new(problem);
        let found = progress::showing("verifying", &limits, |limits| solver.verify(limits))?;
        let unmet = solver.unmet(&limits)?.clone();
        let problem = &solver.problem;
        let (opaque, cost) = (found.leak.is_none(), problem.goal.is_graded().then_some(found.cost));
        if self.plant.json {
            output::print_json(&Report {
                opaque,
                leak: found.leak.map(|leak| problem.named_leak(&leak)),
                cost,
                unmet: problem.named_unmet(&unmet),
            })?;
            return Ok((opaque && unmet.is_empty()).into());
        }
        output::print(&match &found.leak {
            Some(leak) => leak_text(problem, leak),
            None => format!("Opaque. The plant is {}.", problem.goal.property()),
        })?;
        if let Some(cost) = cost {
            output::print(&format!("Cost with everything enabled: {cost}"))?;
        }
        unmet_lines(problem, &unmet).try_for_each(|line| output::print(&line))?;
        Ok((opaque && unmet.is_empty()).into())
    }
}
