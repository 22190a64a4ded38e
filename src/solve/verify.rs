//! Verification: a shortest observation that is charged, or the proof that there is none.
//!
//! No game is needed. One alibi is enough for a leak, so the search is over an estimate and at
//! most one alibi.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::interner::table_bytes;
use super::sets::{SetId, Sets};
use super::supervisor::trace_back;
use super::{Cost, Goal, Limits, Play, Run, Stopped, Supervisor};
use crate::plant::{EventId, Plant, StateSet};

/// A shortest observation that is charged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Leak {
    pub play: Play,
    /// How many observations precede the revealed instant.
    pub instant: usize,
    /// Its delayed estimate, which is all secret.
    pub estimate: StateSet,
    pub run: Run,
}

impl Leak {
    fn new(
        plant: &Plant,
        goal: &Goal,
        supervisor: &Supervisor,
        observation: Vec<EventId>,
        instant: usize,
    ) -> Self {
        let decisions = supervisor.decisions_along(&observation).expect("the search followed it");
        let play = Play { decisions, observation };
        let estimate = play.hindsight(plant, goal, play.observation.len()).swap_remove(instant);
        let run = play.run_to(plant, |_| true).expect("the estimate is not empty");
        Self { play, instant, estimate, run }
    }
}

/// A node of the search, after UR.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Suspicion {
    supervisor: u32,
    estimate: SetId,
    /// `None` while the intruder has not yet picked an instant.
    alibi: Option<SetId>,
}

#[derive(Default)]
struct Search {
    /// Each node with its alibi's age.
    queue: Vec<(Suspicion, u32)>,
    reached_by: Vec<Option<(u32, EventId)>>,
    youngest: FxHashMap<Suspicion, u32>,
}

/// Verifies the closed loop of `plant` and `supervisor`, which must have no gap.
pub fn shortest_leak(
    plant: &Arc<Plant>,
    goal: &Goal,
    supervisor: &Supervisor,
    limits: &Limits,
) -> Result<Option<Leak>, Stopped> {
    let mut sets = Sets::new(plant);
    let mut search = Search::default();
    let initial = sets.intern(plant.initial());
    let hidden = sets.hidden_part(&supervisor.state(0).enable);
    let start = Suspicion { supervisor: 0, estimate: sets.reach(initial, hidden), alibi: None };
    let non_secret = sets.non_secret(if goal.is_initial() { initial } else { start.estimate });
    let alibi = sets.reach(non_secret, hidden);
    if !goal.is_initial() {
        search.visit(goal, start, 0, None);
    }
    let mut leaked = search.visit(goal, Suspicion { alibi: Some(alibi), ..start }, 0, None);

    let mut done = 0;
    while let Some(&(node, age)) = search.queue.get(done as usize).filter(|_| !leaked) {
        limits.step(search.queue.len(), || sets.bytes() + search.bytes())?;
        let state = supervisor.state(node.supervisor);
        for event in plant.observations(&sets.active(node.estimate), &state.enable).iter() {
            let target = state.after(event).expect("the supervisor has no gap");
            let hidden = sets.hidden_part(&supervisor.state(target).enable);
            let mut advance = |set| {
                let entered = sets.next(set, event);
                sets.reach(entered, hidden)
            };
            let next = Suspicion {
                supervisor: target,
                estimate: advance(node.estimate),
                alibi: node.alibi.map(advance),
            };
            let origin = Some((done, event));
            leaked = if next.alibi.is_some() {
                search.visit(goal, next, age + 1, origin)
            } else {
                search.visit(goal, next, 0, origin);
                let alibi = Some(sets.new_alibi(next.estimate, hidden));
                search.visit(goal, Suspicion { alibi, ..next }, 0, origin)
            };
            if leaked {
                break;
            }
        }
        done += 1;
    }
    Ok(leaked.then(|| {
        let last = search.queue.len() - 1;
        let observation = trace_back(&search.reached_by, last as u32);
        let instant = observation.len() - search.queue[last].1 as usize;
        Leak::new(plant, goal, supervisor, observation, instant)
    }))
}

impl Search {
    /// Queues a node unless it has nothing new to show, and says whether it is a leak.
    fn visit(
        &mut self,
        goal: &Goal,
        node: Suspicion,
        age: u32,
        origin: Option<(u32, EventId)>,
    ) -> bool {
        if node.alibi == Some(node.estimate) || goal.charge(age) == Cost::ZERO {
            return false;
        }
        let rank = if goal.horizon().is_some() { age } else { 0 };
        let youngest = self.youngest.entry(node).or_insert(u32::MAX);
        if *youngest <= rank {
            return false;
        }
        *youngest = rank;
        self.queue.push((node, age));
        self.reached_by.push(origin);
        node.alibi == Some(SetId::EMPTY)
    }

    fn bytes(&self) -> usize {
        self.queue.capacity() * 32 + table_bytes::<(Suspicion, u32)>(self.youngest.capacity())
    }
}
