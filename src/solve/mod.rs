//! The theory. It knows the plant and nothing else: no files, pixels or clock.

mod audit;
mod closed_loop;
mod cost;
mod decisions;
pub mod game;
mod goal;
mod interner;
mod limits;
mod memory;
mod minimise;
pub mod paper;
mod play;
mod sets;
mod supervisor;
mod synthesis;
#[cfg(test)]
mod tests;
mod values;
mod verify;

pub use audit::{Audit, Findings};
pub use closed_loop::{ClosedLoop, allowed_only_by};
pub use cost::Cost;
pub(crate) use goal::Kind as GoalKind;
pub use goal::{Goal, GoalError};
pub use interner::Interner;
pub(crate) use limits::Progress;
pub use limits::{Limits, Stopped};
pub use play::{Play, Revelation, Run};
pub use supervisor::{Supervisor, SupervisorState, trace_back};
pub use synthesis::{Exposure, Synthesis, cost_of_leaking, exposure, feasible_prefix};
pub use verify::{Leak, shortest_leak};
