//! The solver against four independent sources: recorded answers, the paper's construction,
//! plain subset search, and brute force over runs.

mod against_brute_force;
mod against_paper;
mod against_subsets;
mod brute_force;
mod cases;
pub(super) mod plants;
mod scale;

use super::game::Overrides;
use super::{Cost, Limits, Supervisor, Synthesis, exposure, shortest_leak};
use crate::plant::EventId;
use crate::query::Problem;

fn limits() -> Limits {
    Limits::default()
}

fn open(problem: &Problem) -> Supervisor {
    Supervisor::permissive(&problem.plant)
}

fn synthesis(problem: &Problem, keep: &[Vec<EventId>]) -> Synthesis {
    let leak = shortest_leak(&problem.plant, &problem.goal, &open(problem), &limits()).unwrap();
    Synthesis::new(&problem.plant, &problem.goal, keep, leak.is_none())
}

fn solve(problem: &Problem, keep: &[Vec<EventId>]) -> (Cost, Option<Supervisor>) {
    let mut synthesis = synthesis(problem, keep);
    let cost = synthesis.optimum(&limits()).unwrap();
    let supervisor =
        |cost| synthesis.supervisor(cost, &[], &Overrides::default(), &limits()).unwrap();
    (cost, cost.finite().map(supervisor))
}

fn cost_of(problem: &Problem, supervisor: &Supervisor) -> Cost {
    exposure(&problem.plant, &problem.goal, supervisor, &limits()).unwrap().cost
}

fn audit(problem: &Problem, supervisor: &Supervisor) -> super::Audit {
    let normal = supervisor.normalise(&problem.plant, &limits()).unwrap().unwrap();
    super::Audit::new(&problem.plant, &problem.goal, &normal)
}

/// For a supervisor of finite cost.
fn is_maximal(problem: &Problem, supervisor: &Supervisor) -> bool {
    let cost = cost_of(problem, supervisor).finite().unwrap();
    audit(problem, supervisor).needless_ban(cost, &limits()).unwrap().is_none()
}
