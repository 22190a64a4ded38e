//! What a closed loop gives away: a shortest leak, and the cost of its worst run.

use std::sync::Arc;

use super::game::{Game, NodeId, Restriction};
use super::{Cost, Goal, Leak, Limits, Stopped, Supervisor, shortest_leak};
use crate::plant::Plant;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verification {
    pub leak: Option<Leak>,
    pub cost: Cost,
}

/// Verifies the closed loop of `plant` and `supervisor`, which must have no gap, and prices it.
pub fn verify(
    plant: &Arc<Plant>,
    goal: &Goal,
    supervisor: &Supervisor,
    limits: &Limits,
) -> Result<Verification, Stopped> {
    let leak = shortest_leak(plant, goal, supervisor, limits)?;
    let cost =
        if leak.is_some() { cost_of_leaking(plant, goal, supervisor, limits)? } else { Cost::ZERO };
    Ok(Verification { leak, cost })
}

/// The cost of a closed loop that is known to leak.
pub fn cost_of_leaking(
    plant: &Arc<Plant>,
    goal: &Goal,
    supervisor: &Supervisor,
    limits: &Limits,
) -> Result<Cost, Stopped> {
    if !goal.is_graded() {
        return Ok(Cost::Infinite);
    }
    Game::new(plant, goal, Restriction::Exactly(supervisor.clone())).value(NodeId::START, limits)
}
