//! The theory.

mod cost;
mod goal;
mod limits;

pub use cost::Cost;
pub(crate) use goal::Kind as GoalKind;
pub use goal::{Goal, GoalError};
pub(crate) use limits::Progress;
pub use limits::{Limits, Stopped};
