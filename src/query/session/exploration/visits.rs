//! How each state of a supervisor is first reached.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde::{Deserialize, Serialize};

use crate::plant::{EventSet, StateSet};
use crate::query::Problem;
use crate::query::session::Path;
use crate::solve::{Cost, Interner, Play, SupervisorState, trace_back};

/// How many further estimates of states that have been reached are searched for a way to others.
const MOST_REVISITS: usize = 5000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Visit {
    pub path: Path,
    /// In normal form.
    pub decision: EventSet,
    pub estimate: StateSet,
    /// The charges on the way.
    pub spent: Cost,
}

/// Those of the `wanted` states that can be reached through states that `state_of` knows.
pub(super) fn first_visits<'a>(
    problem: &Problem,
    state_of: impl Fn(u32) -> Option<&'a SupervisorState>,
    wanted: &BTreeSet<u32>,
) -> BTreeMap<u32, Visit> {
    let plant = &problem.plant;
    let mut pairs = Interner::starting_with([(0, plant.initial().clone())]);
    let (mut reached_by, mut met, mut visits) = (vec![None], BTreeSet::from([0]), BTreeMap::new());
    // One visit to each state reaches all of a supervisor in normal form, so revisits wait.
    let (mut firsts, mut revisits) = (VecDeque::from([0]), VecDeque::new());
    let mut allowance = 0..MOST_REVISITS;
    while visits.len() < wanted.len() {
        let next = firsts.pop_front().or_else(|| allowance.next().and(revisits.pop_front()));
        let Some(pair) = next else { break };
        let (id, entered) = pairs.values()[pair as usize].clone();
        let Some(state) = state_of(id) else { continue };
        let estimate = plant.unobservable_reach(&entered, &state.enable);
        let active = plant.active(&estimate);
        let decision = state.enable.intersection(&active);
        for event in plant.observations(&active, &decision).iter() {
            let to = state.after(event).expect("it has no gap");
            if let (new, true) = pairs.intern((to, plant.observable_reach(&estimate, event))) {
                reached_by.push(Some((pair, (decision.clone(), event))));
                if met.insert(to) { &mut firsts } else { &mut revisits }.push_back(new);
            }
        }
        if wanted.contains(&id) {
            visits.entry(id).or_insert_with(|| {
                let path = trace_back(&reached_by, pair);
                Visit { spent: spent(problem, &path, &decision), path, decision, estimate }
            });
        }
    }
    visits
}

fn spent(problem: &Problem, path: &Path, decision: &EventSet) -> Cost {
    if !problem.goal.is_graded() {
        return Cost::ZERO;
    }
    let revelations =
        Play::along(path, decision.clone()).revelations(&problem.plant, &problem.goal);
    Cost::total(revelations.iter().filter(|it| it.instant < path.len()).map(|it| it.charge))
}

impl Visit {
    /// What is left of the supervisor's cost on arriving.
    pub fn budget_left(&self, cost: Cost) -> Option<u64> {
        cost.finite()?.checked_sub(self.spent.finite()?)
    }
}
