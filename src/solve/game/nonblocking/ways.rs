//! Runs to a marked state along winning plans.
//!
//! A search ends as soon as it meets a run that was found before. That spares most of the work, and
//! runs that end alike need fewer states of the supervisor.

use rustc_hash::FxHashMap;

use crate::plant::{EventId, StateId};
use crate::solve::game::plans::{PlanId, Plans};
use crate::solve::game::{BudgetedNode, Game, Plan};
use crate::solve::memory::map_bytes;
use crate::solve::{Interner, Limits, Stopped};

/// A state of the plant, and the plan that holds there.
type Place = (StateId, PlanId);

#[derive(Default)]
pub struct Ways {
    plans: Plans,
    /// The next step of the runs that have been found.
    steps: FxHashMap<Place, (EventId, Place)>,
    /// With this many plans at each node, or fewer, a place has no run.
    too_few: FxHashMap<Place, usize>,
}

impl Ways {
    /// Tries the first plan at each node, then the first two, and so on, since each further plan
    /// opens more of the game.
    pub fn run_to_marked(
        &mut self,
        game: &mut Game,
        (at, plan): (BudgetedNode, &Plan),
        state: StateId,
        limits: &Limits,
    ) -> Result<Vec<EventId>, Stopped> {
        let start = (state, self.plans.id_of(game, at, plan, limits)?);
        let mut most = 1;
        while !self.search(game, start, most, limits)? {
            most = most.checked_mul(2).expect("every state of a winning plan has such a run");
        }
        let steps = std::iter::successors(self.steps.get(&start), |(_, next)| self.steps.get(next));
        Ok(steps.map(|&(event, _)| event).collect())
    }

    /// A breadth-first search that records the run, and says whether there is one.
    fn search(
        &mut self,
        game: &mut Game,
        start: Place,
        most: usize,
        limits: &Limits,
    ) -> Result<bool, Stopped> {
        let plant = game.arena.plant.clone();
        let (mut places, mut reached_by) = (Interner::starting_with([start]), vec![None]);
        for done in 0.. {
            let Some(&place) = places.values().get(done) else { break };
            limits.step(places.len(), || game.bytes() + 3 * places.bytes())?;
            if plant.marked().has(place.0) || self.steps.contains_key(&place) {
                let mut later = done;
                while let Some((earlier, event)) = reached_by[later] {
                    self.steps.insert(places.values()[earlier], (event, places.values()[later]));
                    later = earlier;
                }
                return Ok(true);
            }
            if self.too_few.get(&place).is_some_and(|&count| count >= most) {
                continue;
            }
            for step in plant.from(place.0) {
                for plan in self.plans.after(game, place.1, step.event, most, limits)? {
                    if places.intern((step.to, plan)).1 {
                        reached_by.push(Some((done, step.event)));
                    }
                }
            }
        }
        for &place in places.values() {
            let count = self.too_few.entry(place).or_default();
            *count = most.max(*count);
        }
        Ok(false)
    }

    pub fn bytes(&self) -> usize {
        self.plans.bytes() + map_bytes(&self.steps) + map_bytes(&self.too_few)
    }
}
