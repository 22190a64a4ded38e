//! Searches the runs that some supervisor within a budget allows. The method is ours.
//!
//! Those are the runs along winning decisions. For each hidden part, only the decision with all
//! the observable events that win need be followed, since it allows all that the others do.

use super::plans::Plans;
use super::{BudgetedNode, Game};
use crate::plant::Transition;
use crate::solve::comparison::Followers;
use crate::solve::{Interner, Limits, Run, Stopped, Supervisor, trace_back};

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
        let starts = plans.at(self, BudgetedNode::first(budget), usize::MAX, limits)?;
        let starts = starts
            .into_iter()
            .flat_map(|plan| plant.initial().iter().map(move |&state| (state, plan, first)));
        let mut places = Interner::starting_with(starts);
        let mut reached_by = vec![None; places.len()];
        for done in 0.. {
            let Some(&(state, plan, tuple)) = places.values().get(done as usize) else { break };
            let held = || 3 * places.bytes() + plans.bytes() + followers.bytes();
            limits.step(self.arena.len().max(places.len()), || self.bytes() + held())?;
            if followers.one_allows_all(tuple) {
                continue;
            }
            for &step in plant.from(state) {
                if !plans.enables(&plant, plan, step.event) {
                    continue;
                }
                let tuple = followers.after(tuple, step.event);
                if ends(step, followers.none_allows(tuple)) {
                    let mut run = Run::ending_in(state, trace_back(&reached_by, done));
                    run.steps.push(step);
                    return Ok(Some(run));
                }
                for plan in plans.after(self, plan, step.event, usize::MAX, limits)? {
                    if places.intern((step.to, plan, tuple)).1 {
                        reached_by.push(Some((done, step)));
                    }
                }
            }
        }
        Ok(None)
    }
}
