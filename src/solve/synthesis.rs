//! Synthesis: a maximal supervisor of least cost, or the proof that there is none.

use std::sync::Arc;

use super::game::{Game, NodeId, Overrides, Rule, Turn};
use super::{Cost, Goal, Leak, Limits, Stopped, Supervisor, SupervisorState, shortest_leak};
use crate::plant::{EventId, EventSet, Plant};

/// What a closed loop gives away.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Exposure {
    pub leak: Option<Leak>,
    pub cost: Cost,
}

/// Verifies the closed loop of `plant` and `supervisor`, which must have no gap, and prices it.
pub fn exposure(
    plant: &Arc<Plant>,
    goal: &Goal,
    supervisor: &Supervisor,
    limits: &Limits,
) -> Result<Exposure, Stopped> {
    let leak = shortest_leak(plant, goal, supervisor, limits)?;
    let cost =
        if leak.is_some() { cost_of_leaking(plant, goal, supervisor, limits)? } else { Cost::ZERO };
    Ok(Exposure { leak, cost })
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
    Game::new(plant, goal, Rule::Exactly(supervisor.clone())).value(NodeId::START, limits)
}

/// One synthesis problem, with the game as far as it has been solved.
pub struct Synthesis {
    pub game: Game,
    /// Whether the plant is known to be opaque as it stands, so that the game need not be solved.
    opaque: bool,
}

impl Synthesis {
    /// `keep` holds strings of the plant that the supervisor must allow.
    pub fn new(plant: &Arc<Plant>, goal: &Goal, keep: &[Vec<EventId>], opaque: bool) -> Self {
        let rule =
            if keep.is_empty() { Rule::Free } else { Rule::AtLeast(guide_through(plant, keep)) };
        Self { game: Game::new(plant, goal, rule), opaque }
    }

    /// The least cost of any supervisor.
    pub fn optimum(&mut self, limits: &Limits) -> Result<Cost, Stopped> {
        if self.opaque { Ok(Cost::ZERO) } else { self.game.value(NodeId::START, limits) }
    }

    /// A minimised supervisor that costs the `optimum`. It is maximal if there are no overrides.
    pub fn supervisor(
        &mut self,
        optimum: u64,
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<Supervisor, Stopped> {
        if self.opaque && overrides.is_empty() {
            return Ok(Supervisor::permissive(&self.game.arena.plant));
        }
        self.game.supervisor(optimum, prefer, overrides, limits)
    }

    /// The maximal first decisions that achieve the `optimum`, or the first `most` of them.
    pub fn choices(
        &mut self,
        optimum: u64,
        most: usize,
        limits: &Limits,
    ) -> Result<Vec<EventSet>, Stopped> {
        let plant = &self.game.arena.plant;
        if self.opaque {
            return Ok(vec![plant.normal_form(plant.initial(), plant.controllable())]);
        }
        self.game.maximal_decisions(Turn::first(optimum), most, limits)
    }
}

/// How many events of `string` the plant can make, from its start.
pub fn feasible_prefix(plant: &Plant, string: &[EventId]) -> usize {
    let mut states = plant.initial().clone();
    let can_occur = |&&event: &&EventId| {
        states = plant.observable_reach(&states, event);
        !states.is_empty()
    };
    string.iter().take_while(can_occur).count()
}

/// The tree of the strings' observations, each node enabling what the strings do next.
fn guide_through(plant: &Plant, strings: &[Vec<EventId>]) -> Supervisor {
    let mut states = vec![SupervisorState::default()];
    for string in strings {
        let mut at = 0;
        for &event in string {
            if plant.controllable().contains(event) {
                states[at].enable.insert(event);
            }
            if !plant.is_observable(event) {
                continue;
            }
            let next = states[at].after(event).unwrap_or_else(|| {
                let new = states.len() as u32;
                states[at].next.push((event, new));
                states[at].next.sort_unstable();
                states.push(SupervisorState::default());
                new
            });
            at = next as usize;
        }
    }
    Supervisor { states }
}
