//! The solver against four independent sources: recorded answers, the paper's construction,
//! plain subset search, and brute force over runs.

mod against_brute_force;
mod against_paper;
mod against_subsets;
pub mod brute_force;
mod cases;
mod cases_demands;
mod demands;
mod explanations;
pub mod plants;
mod scale;
mod supervisors;
mod supremal;

use super::{Cost, Limits, Supervisor, shortest_leak, verify};
use crate::plant::EventId;
use crate::query::{Problem, Request, Solver};

fn limits() -> Limits {
    Limits::default()
}

fn open(problem: &Problem) -> Supervisor {
    Supervisor::permissive(&problem.plant)
}

fn solver(problem: &Problem) -> Solver {
    Solver::new(problem.clone())
}

fn solve(problem: &Problem, keep: &[Vec<EventId>]) -> (Cost, Option<Supervisor>) {
    let request = Request { keep: keep.to_vec(), ..Request::default() };
    match solver(problem).synthesize(&request, &limits()).unwrap() {
        Some(found) => (Cost::Finite(found.cost), Some(found.supervisor)),
        None => (Cost::Infinite, None),
    }
}

fn cost_of(problem: &Problem, supervisor: &Supervisor) -> Cost {
    verify(&problem.plant, &problem.goal, supervisor, &limits()).unwrap().cost
}

fn audit(problem: &Problem, supervisor: &Supervisor) -> super::Audit {
    let normal = supervisor.normalise(&problem.plant, &limits()).unwrap().unwrap();
    super::Audit::new(&problem.plant, &problem.goal, &normal)
}

fn is_maximal(problem: &Problem, supervisor: &Supervisor) -> bool {
    audit(problem, supervisor).findings(&limits()).unwrap().is_maximal()
}
