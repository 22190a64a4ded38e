//! Searches the runs that some supervisor within a budget allows. The method is ours.
//!
//! Those are the runs along winning decisions. For each hidden part, only the decision with all
//! the observable events that win need be followed, since it allows all that the others do.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::strategy::Plan;
use super::{BudgetedNode, Game};
use crate::plant::{EventSet, Transition};
use crate::solve::comparison::{Followers, TupleId};
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::{Interner, Limits, Run, Stopped, Supervisor, trace_back};

/// The winning plans of the budgeted nodes that a search has met.
#[derive(Default)]
struct Plans {
    /// `None` enables everything for ever.
    all: Vec<Option<Plan>>,
    of_node: FxHashMap<BudgetedNode, Range<u32>>,
}

impl Plans {
    fn at(
        &mut self,
        game: &mut Game,
        at: BudgetedNode,
        limits: &Limits,
    ) -> Result<Range<u32>, Stopped> {
        if let Some(known) = self.of_node.get(&at) {
            return Ok(known.clone());
        }
        let first = self.all.len() as u32;
        if game.bounds.of(at.node).is_sink {
            self.all.push(None);
        } else {
            let mut cursor = game.arena.first_move(at.node);
            while let Some(plan) = game.next_plan(at, &EventSet::default(), &mut cursor, limits)? {
                self.all.push(Some(plan));
            }
        }
        self.of_node.insert(at, first..self.all.len() as u32);
        Ok(first..self.all.len() as u32)
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.all) + map_bytes(&self.of_node)
    }
}

impl Game {
    /// A shortest run that some supervisor within `budget` allows, and none of the `listed` does.
    pub fn uncovered_run(
        &mut self,
        budget: u64,
        listed: &[&Supervisor],
        limits: &Limits,
    ) -> Result<Option<Run>, Stopped> {
        self.search_region(budget, listed, |_, is_new| is_new, limits)
    }

    /// A shortest run that ends in `wanted`, and that some supervisor within `budget` allows.
    pub fn run_using(
        &mut self,
        budget: u64,
        wanted: Transition,
        limits: &Limits,
    ) -> Result<Option<Run>, Stopped> {
        self.search_region(budget, &[], |step, _| step == wanted, limits)
    }

    /// `ends` hears a run's last step, and whether none of the `listed` allows the run.
    fn search_region(
        &mut self,
        budget: u64,
        listed: &[&Supervisor],
        ends: impl Fn(Transition, bool) -> bool,
        limits: &Limits,
    ) -> Result<Option<Run>, Stopped> {
        let plant = self.arena.plant.clone();
        let (mut followers, first) = Followers::new(&plant, listed);
        let mut plans = Plans::default();
        let starts = plans.at(self, BudgetedNode::first(budget), limits)?;
        let starts =
            starts.flat_map(|plan| plant.initial().iter().map(move |&state| (state, plan, first)));
        let mut places: Interner<(_, u32, TupleId)> = Interner::starting_with(starts);
        let mut reached_by = vec![None; places.len()];
        for done in 0.. {
            let Some(&(state, plan, tuple)) = places.values().get(done as usize) else { break };
            let held = || 3 * places.bytes() + plans.bytes() + followers.bytes();
            limits.step(self.arena.len().max(places.len()), || self.bytes() + held())?;
            if followers.one_allows_all(tuple) {
                continue;
            }
            for &step in plant.from(state) {
                let next = match &plans.all[plan as usize] {
                    Some(own) if !plant.is_enabled(step.event, &own.decision) => continue,
                    Some(own) => own.after(step.event),
                    None => None,
                };
                let tuple = followers.after(tuple, step.event);
                if ends(step, followers.none_allows(tuple)) {
                    let mut run = Run::ending_in(state, trace_back(&reached_by, done));
                    run.steps.push(step);
                    return Ok(Some(run));
                }
                for plan in next.map_or(Ok(plan..plan + 1), |next| plans.at(self, next, limits))? {
                    if places.intern((step.to, plan, tuple)).1 {
                        reached_by.push(Some((done, step)));
                    }
                }
            }
        }
        Ok(None)
    }
}
