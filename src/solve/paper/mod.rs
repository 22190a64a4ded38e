//! The bipartite transition system of Xie, Yin and Li, to the letter (their Definitions 2 and 3).
//!
//! This is what the page shows, and the oracle that the alibi game is tested against. So its pairs
//! share nothing with the game but the plant and the charges, and it is written to be read, not to
//! be fast.

mod algorithms;
mod alibis;
mod any;
mod blocking;
mod information;
mod iteration;
mod pruning;

use std::hash::Hash;
use std::sync::Arc;

pub use alibis::Alibis;
pub use any::AnyInformation;
pub use information::{Information, Member};
pub use pruning::{Pruning, Removal};

use super::decisions::normal_forms;
use super::interner::Interner;
use super::{Cost, Goal, Limits, Stopped};
use crate::plant::{Breach, EventId, EventSet, Plant, StateId, StateSet};

/// What a state of a bipartite system remembers of the observations so far.
pub trait InformationState: Clone + Eq + Hash {
    fn first(plant: &Plant, goal: &Goal) -> Self;
    fn estimate(&self) -> &StateSet;
    /// The age and the alibi of each past instant that it follows.
    fn alibis(&self, plant: &Plant) -> Vec<(u32, StateSet)>;
    /// From a Y-state to a Z-state.
    fn decide(
        &self,
        plant: &Plant,
        goal: &Goal,
        decision: &EventSet,
        limits: &Limits,
    ) -> Result<Self, Stopped>;
    /// From a Z-state to a Y-state.
    fn observe(&self, plant: &Plant, goal: &Goal, event: EventId) -> Self;
    /// The sum of the charges for its revealed instants.
    fn cost(&self, plant: &Plant, goal: &Goal) -> Cost;
    fn bytes(&self) -> usize;
}

pub type Bts = Bipartite<AnyInformation>;

/// T_total, or as much of it as has been opened. Y-state 0 is the first.
pub struct Bipartite<K> {
    plant: Arc<Plant>,
    goal: Goal,
    y_states: Interner<K>,
    z_states: Interner<(K, EventSet)>,
    /// For each Y-state, the Z-states that its decisions lead to.
    pub decisions: Vec<Vec<usize>>,
    /// For each Z-state, the Y-states that its observations lead to.
    pub observations: Vec<Vec<(EventId, usize)>>,
    /// For each Z-state. It is revealing when this is not 0.
    pub costs: Vec<Cost>,
    /// For each Z-state, a demand that it breaks before the next observation.
    pub breaches: Vec<Option<Breach>>,
    bytes: usize,
}

impl<K: InformationState> Bipartite<K> {
    /// The first Y-state alone.
    pub fn start(plant: &Arc<Plant>, goal: &Goal) -> Self {
        Self {
            plant: plant.clone(),
            goal: goal.clone(),
            y_states: Interner::starting_with([K::first(plant, goal)]),
            z_states: Interner::default(),
            decisions: vec![Vec::new()],
            observations: Vec::new(),
            costs: Vec::new(),
            breaches: Vec::new(),
            bytes: 0,
        }
    }

    /// All that the first Y-state reaches, going on past revealing states.
    pub fn total(plant: &Arc<Plant>, goal: &Goal, limits: &Limits) -> Result<Self, Stopped> {
        let mut bts = Self::start(plant, goal);
        bts.complete(limits)?;
        Ok(bts)
    }

    /// Opens every Y-state of a system that has only been started.
    pub fn complete(&mut self, limits: &Limits) -> Result<(), Stopped> {
        let plant = self.plant.clone();
        let mut y = 0;
        while y < self.y_count() {
            for decision in normal_decisions(&plant, &self.y(y).estimate().clone()) {
                self.decide(y, decision, limits)?;
            }
            y += 1;
        }
        Ok(())
    }

    /// Adds the Z-state that `decision` leads to from `y`, with the Y-states that follow it.
    pub fn decide(
        &mut self,
        y: usize,
        decision: EventSet,
        limits: &Limits,
    ) -> Result<usize, Stopped> {
        let information = self.y(y).decide(&self.plant, &self.goal, &decision, limits)?;
        let events = self.plant.observations(&self.plant.active(information.estimate()), &decision);
        let (z, new) = self.z_states.intern((information, decision));
        let z = z as usize;
        self.decisions[y].push(z);
        self.bytes += 2 * size_of::<usize>();
        if new {
            self.bytes += self.z(z).bytes();
            self.costs.push(self.z(z).cost(&self.plant, &self.goal));
            let breach = self.plant.breaches(self.z(z).estimate(), self.decision(z)).next();
            self.breaches.push(breach);
            let observations = events.iter().map(|event| (event, self.observe(z, event))).collect();
            self.observations.push(observations);
        }
        // One state can be megabytes, so every one is weighed.
        limits.check(self.y_count() + self.z_count(), self.bytes)?;
        Ok(z)
    }

    fn observe(&mut self, z: usize, event: EventId) -> usize {
        let (y, new) = self.y_states.intern(self.z(z).observe(&self.plant, &self.goal, event));
        if new {
            self.bytes += self.y(y as usize).bytes();
            self.decisions.push(Vec::new());
        }
        y as usize
    }

    pub fn y_count(&self) -> usize {
        self.y_states.len()
    }

    pub fn z_count(&self) -> usize {
        self.z_states.len()
    }

    pub fn y(&self, y: usize) -> &K {
        &self.y_states.values()[y]
    }

    pub fn z(&self, z: usize) -> &K {
        &self.z_states.values()[z].0
    }

    pub fn decision(&self, z: usize) -> &EventSet {
        &self.z_states.values()[z].1
    }

    pub fn is_revealing(&self, z: usize) -> bool {
        self.costs[z] != Cost::ZERO
    }

    /// A Z-state's cost, or ∞ if it breaks a demand.
    pub fn charge(&self, z: usize) -> Cost {
        if self.breaches[z].is_some() { Cost::Infinite } else { self.costs[z] }
    }

    pub fn revealing_count(&self) -> usize {
        (0..self.z_count()).filter(|&z| self.is_revealing(z)).count()
    }
}

/// The decisions in normal form at an estimate, larger ones first.
pub fn normal_decisions<'a>(
    plant: &'a Plant,
    estimate: &'a [StateId],
) -> impl Iterator<Item = EventSet> + 'a {
    normal_forms(|decision| {
        plant
            .active(&plant.unobservable_reach(estimate, decision))
            .intersection(plant.controllable())
    })
}

/// One entry for each Y-state and each Z-state.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct PerState<T> {
    pub y: Vec<T>,
    pub z: Vec<T>,
}
