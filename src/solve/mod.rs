//! The theory. It knows the plant and nothing else: no files, pixels or clock.

mod alibi_rule;
mod audit;
mod closed_loop;
mod comparison;
mod cost;
mod decisions;
pub mod game;
mod goal;
mod interner;
mod leak;
mod limits;
mod memory;
mod minimise;
mod observer;
pub mod paper;
mod play;
mod reduction;
mod secret_runs;
mod sets;
mod strings;
mod summary;
mod supervisor;
mod supremal;
#[cfg(test)]
mod tests;
mod unmet;
mod values;
mod verification;

pub use crate::plant::{Demand, Demands};
pub use alibi_rule::{AlibiRule, Operators, Start};
pub use audit::{Audit, Findings};
pub use closed_loop::{ClosedLoop, Effect};
pub use comparison::allowed_only_by;
pub use cost::Cost;
pub use goal::{FORMS as GOAL_FORMS, Goal, GoalError, GoalForm, goal_syntax};
pub use interner::Interner;
pub use leak::{Leak, shortest_leak};
pub(crate) use limits::Progress;
pub use limits::{Limits, Stopped};
pub use observer::{Direction, Observer};
pub use play::{Play, Revelation, Run};
pub use secret_runs::{Avoidance, InnocentRun, SecretRun, secret_runs, secrets_to_hide};
pub use strings::{feasible_prefix, prefix_tree};
pub use summary::{Condition, Summary};
pub use supervisor::{Supervisor, SupervisorState, trace_back};
pub use supremal::Supremal;
#[cfg(test)]
pub use tests::{brute_force, plants};
pub use unmet::{Unmet, run_breaking, unmet};
pub use verification::{Verification, cost_of_leaking, verify};
