//! `alibi synth`: synthesis.

use std::num::NonZeroUsize;

use clap::Args;
use serde::Serialize;

use super::exports::ExportArgs;
use super::plant::PlantArgs;
use super::report::{impossible_text, leak_text, supervisor_text, unmet_lines, words};
use super::request::RequestArgs;
use super::table::Table;
use super::{Answer, Failure, output, progress};
use crate::model::Extent;
use crate::plant::EventSet;
use crate::query::{Alternatives, Problem, Request, Solver, Synthesized};
use crate::solve::{ClosedLoop, Cost, Demand, Limits, Run, Stopped, Supervisor};

const EXAMPLES: &str = "\
Exits with 0 if there is a supervisor of finite cost, and 1 if there is none.

Examples:
  alibi synth plant.json --reduce
  alibi synth plant.json --several 5
  alibi synth plant.json --marked done --require nonblocking
  alibi synth cell.wmod --all --require nonblocking
  alibi synth plant.json --prefer b --keep \"b c o2\"
  alibi synth plant.json --goal linear:5 --json > supervisor.json
  alibi synth plant.json --supervisor supervisor.fsm --closed-loop closed.json";

/// Find a maximal supervisor of least cost
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Synth {
    #[command(flatten)]
    plant: PlantArgs,
    /// Merge states where the closed loop stays the same
    #[arg(long, help_heading = "Supervisor")]
    reduce: bool,
    /// Also list the maximal first decisions
    #[arg(long, help_heading = "Supervisor")]
    choices: bool,
    /// List up to N maximal supervisors, each allowing a string that none before it does
    #[arg(long, value_name = "N", help_heading = "Supervisor")]
    several: Option<NonZeroUsize>,
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    exports: ExportArgs,
}

struct Found {
    cost: u64,
    supervisor: Supervisor,
    choices: Option<Vec<EventSet>>,
    alternatives: Option<Alternatives>,
    stops: Option<Run>,
    blocks: Option<Run>,
}

#[derive(Default, Serialize)]
struct Report<'a> {
    solvable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choices: Option<Vec<Vec<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supervisor: Option<Table<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supervisors: Option<Vec<Table<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    covers: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stops: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blocks: Option<Vec<String>>,
}

impl Synth {
    pub fn run(self) -> Result<Answer, Failure> {
        let exports = self.exports.prepare(&self.plant)?;
        let unknown =
            |stopped| Failure::Unfinished(stopped, "Whether a supervisor exists is not known.");
        // Only the text tells how the plant leaks, and what would be enough to drop.
        let extent = if self.plant.json { Extent::UpToForbidden } else { Extent::Verification };
        let posed = self.request.pose(&self.plant, extent);
        let (problem, request, limits) = posed.map_err(|failure| failure.on_stop(unknown))?;
        let mut solver = Solver::new(problem.clone());
        let known = match problem.model.require.nonblocking {
            true => "A supervisor exists.",
            false => "A supervisor exists, and `alibi run` follows it without building it whole.",
        };
        let exists = |stopped| Failure::Unfinished(stopped, known);
        let leak = progress::showing("verifying", &limits, |limits| solver.leak(limits))
            .map_err(unknown)?;
        if let Some(leak) = leak.filter(|_| !self.plant.json) {
            output::print(&leak_text(&problem, leak))?;
        }
        if !self.plant.json {
            let unmet = solver.unmet(&limits).map_err(unknown)?;
            unmet_lines(&problem, unmet).try_for_each(|line| output::print(&line))?;
        }
        let found = progress::showing("synthesizing", &limits, |limits| {
            if solver.optimum(&request.keep, limits).map_err(unknown)? == Cost::Infinite {
                return Ok(None);
            }
            self.solve(&mut solver, &request, limits).map_err(exists)
        })?;
        if let Some(found) = &found {
            let written = exports.write(&problem, &found.supervisor, &limits);
            written.map_err(|failure| failure.on_stop(exists))?;
        }
        match &found {
            _ if self.plant.json => output::print_json(&self.json(&problem, found.as_ref()))?,
            Some(found) => output::print(&text(&problem, found, &limits).map_err(exists)?)?,
            None => {
                output::print(&impossible_text(&problem, &request))?;
                // The verdict stands even if a limit stops this.
                let sets = problem
                    .model
                    .has_demands()
                    .then(|| solver.relaxations(&request.keep, &limits).ok())
                    .flatten();
                sets.map_or(Ok(()), |sets| output::print(&words(&problem).relaxations(&sets)))?;
            }
        }
        Ok(found.is_some().into())
    }

    fn solve(
        &self,
        solver: &mut Solver,
        request: &Request,
        limits: &Limits,
    ) -> Result<Option<Found>, Stopped> {
        let Some(Synthesized { cost, mut supervisor }) = solver.synthesize(request, limits)? else {
            return Ok(None);
        };
        let choices = self
            .choices
            .then(|| solver.first_decisions(&request.keep, usize::MAX, limits))
            .transpose()?;
        let mut alternatives = None;
        if let Some(most) = self.several {
            let list = alternatives.insert(Alternatives::new(request));
            list.members.push((None, supervisor.clone()));
            solver.extend(list, most.get(), limits)?;
        }
        // The supervisor meets the demands, and one that is nonblocking is live.
        let demands = solver.problem.plant.demands();
        let breaking = |demand| match demands.has(demand) || demands.nonblocking {
            true => Ok(None),
            false => solver.run_breaking(&supervisor, demand, limits),
        };
        let (stops, blocks) = (breaking(Demand::Live)?, breaking(Demand::Nonblocking)?);
        if self.reduce {
            let others = alternatives
                .iter_mut()
                .flat_map(|list| &mut list.members)
                .map(|member| &mut member.1);
            for full in others.chain([&mut supervisor]) {
                *full = full.reduce(&solver.problem.plant, limits)?;
            }
        }
        Ok(Some(Found { cost, supervisor, choices, alternatives, stops, blocks }))
    }

    fn json<'a>(&self, problem: &'a Problem, found: Option<&'a Found>) -> Report<'a> {
        let Some(Found { cost, supervisor, choices, alternatives, stops, blocks }) = found else {
            return Report {
                choices: self.choices.then(Vec::new),
                supervisors: self.several.map(|_| Vec::new()),
                covers: self.several.map(|_| true),
                ..Report::default()
            };
        };
        let names = |decision: &EventSet| problem.event_names(decision.iter());
        let tables = |list: &'a Alternatives| {
            list.members.iter().map(|member| Table(problem, &member.1)).collect()
        };
        Report {
            solvable: true,
            cost: Some(*cost),
            choices: choices.as_ref().map(|choices| choices.iter().map(names).collect()),
            supervisor: Some(Table(problem, supervisor)),
            supervisors: alternatives.as_ref().map(tables),
            stops: stops.as_ref().map(|run| problem.event_names(run.events())),
            blocks: blocks.as_ref().map(|run| problem.event_names(run.events())),
            covers: alternatives.as_ref().and_then(|list| list.covers),
        }
    }
}

fn text(problem: &Problem, found: &Found, limits: &Limits) -> Result<String, Stopped> {
    let (plant, words) = (&problem.plant, words(problem));
    let summary = |supervisor: &Supervisor| {
        let closed_loop = ClosedLoop::new(plant, supervisor, limits)?;
        Ok::<_, Stopped>(words.summary(&problem.summary(supervisor, &closed_loop, limits)?))
    };
    let claim = match problem.goal.is_graded() {
        true => format!("Found a maximal supervisor of least cost, {}.", found.cost),
        false if problem.model.has_demands() => {
            format!("Found a maximal supervisor to {}.", words.aims())
        }
        false => "Found a maximal supervisor that keeps the secret.".into(),
    };
    let mut lines = vec![
        format!("{claim} {}", summary(&found.supervisor)?),
        supervisor_text(problem, &found.supervisor),
    ];
    for (demand, run) in [(Demand::Live, &found.stops), (Demand::Nonblocking, &found.blocks)] {
        lines.extend(run.iter().map(|run| {
            format!("{} --require {} rules that out.", words.unmet(demand, run), demand.name())
        }));
    }
    if let Some(choices) = &found.choices {
        let choices: Vec<_> = choices.iter().map(|choice| words.decision(choice)).collect();
        lines.push(format!("Maximal first decisions: {}", choices.join("  ")));
    }
    let Some(list) = &found.alternatives else { return Ok(lines.join("\n")) };
    for (kept, supervisor) in &list.members {
        if let Some(kept) = kept {
            lines.push(format!("Another allows {}. {}", words.string(kept), summary(supervisor)?));
        }
    }
    lines.push(
        match (list.covers, list.members.len()) {
            (Some(true), 1) => "It is the only maximal supervisor of least cost.",
            (Some(true), _) => {
                "Together these allow every string that any supervisor of least cost can."
            }
            _ => "There are more, which allow strings that none of these does.",
        }
        .into(),
    );
    Ok(lines.join("\n"))
}
