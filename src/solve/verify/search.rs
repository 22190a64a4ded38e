//! The search for a leak, one length of observation at a time, so that the first is a shortest.

use std::ops::Range;

use super::cover::{Context, Cover};
use crate::plant::{EventId, EventSet, Plant};
use crate::solve::memory::vec_bytes;
use crate::solve::sets::Images;
use crate::solve::sets::blocks::{self, Block};
use crate::solve::{Cost, Goal, Limits, Stopped, Supervisor};

/// The two halves of the search: before the intruder has picked an instant, and after.
const WAITING: usize = 0;
const SUSPECTING: usize = 1;

/// Where a node comes from.
#[derive(Clone, Copy)]
enum Origin {
    Start,
    /// An observation, from a node of the same half.
    Observed(u32, EventId),
    /// The present instant of a waiting node.
    Picked(u32),
}

/// A node of the next level, not yet compared with the others.
struct Candidate {
    context: Context,
    size: u32,
    witnesses: Range<usize>,
    origin: Origin,
}

#[derive(Default)]
struct Half {
    cover: Cover,
    origins: Vec<Origin>,
    candidates: Vec<Candidate>,
    candidate_witnesses: Vec<Block>,
}

pub struct Search<'a> {
    plant: &'a Plant,
    goal: &'a Goal,
    supervisor: &'a Supervisor,
    /// The events that each state of the supervisor disables.
    disabled: Vec<EventSet>,
    images: Images,
    halves: [Half; 2],
    /// The node at hand.
    witnesses: Vec<Block>,
    bystanders: Vec<Block>,
    leak: Option<Origin>,
}

impl<'a> Search<'a> {
    pub fn new(plant: &'a Plant, goal: &'a Goal, supervisor: &'a Supervisor) -> Self {
        let decisions = supervisor.states.iter().map(|state| &state.enable);
        Self {
            plant,
            goal,
            supervisor,
            disabled: decisions.map(|enable| plant.controllable().difference(enable)).collect(),
            images: Images::new(plant),
            halves: Default::default(),
            witnesses: Vec::new(),
            bystanders: Vec::new(),
            leak: None,
        }
    }

    /// A shortest observation that is charged, and the instant that it reveals.
    pub fn run(mut self, limits: &Limits) -> Result<Option<(Vec<EventId>, usize)>, Stopped> {
        self.start();
        while self.leak.is_none() && self.halves.iter().any(|half| !half.candidates.is_empty()) {
            let waiting = self.admit_candidates(WAITING, limits)?;
            self.for_each(waiting.clone(), limits, Self::pick_instant)?;
            let suspecting = self.admit_candidates(SUSPECTING, limits)?;
            self.for_each(suspecting, limits, |search, id| search.expand(SUSPECTING, id))?;
            self.for_each(waiting, limits, |search, id| search.expand(WAITING, id))?;
        }
        Ok(self.leak.map(|origin| self.trace_back(origin)))
    }

    fn start(&mut self) {
        self.witnesses = self.images.set_of(self.plant.initial().iter().copied().map(Block::of));
        self.bystanders.clone_from(&self.witnesses);
        if self.goal.is_initial() {
            self.images.drop_secret(&mut self.bystanders);
        }
        self.images.reach(&mut self.witnesses, &self.disabled[0]);
        self.images.reach(&mut self.bystanders, &self.disabled[0]);
        if self.goal.charge(0) != Cost::ZERO {
            let half = if self.goal.is_initial() { SUSPECTING } else { WAITING };
            self.propose(half, 0, 0, Origin::Start);
        }
    }

    fn for_each(
        &mut self,
        nodes: Range<u32>,
        limits: &Limits,
        visit: impl Fn(&mut Self, u32),
    ) -> Result<(), Stopped> {
        for id in nodes {
            if self.leak.is_some() {
                break;
            }
            self.step(limits)?;
            visit(self, id);
        }
        Ok(())
    }

    /// Makes nodes of the candidates that are not covered. Those with few bystanders go first, so
    /// that they can cover the others.
    fn admit_candidates(&mut self, half: usize, limits: &Limits) -> Result<Range<u32>, Stopped> {
        let first = self.halves[half].cover.len() as u32;
        let candidates = &mut self.halves[half].candidates;
        candidates.sort_unstable_by_key(|new| (new.size, new.context.age, new.witnesses.start));
        let all = 0..candidates.len() as u32;
        self.for_each(all, limits, |Self { halves, witnesses, .. }, index| {
            let Half { cover, origins, candidates, candidate_witnesses } = &mut halves[half];
            let candidate = &candidates[index as usize];
            candidate_witnesses[candidate.witnesses.clone()].clone_into(witnesses);
            if cover.admit(candidate.context, witnesses) {
                origins.push(candidate.origin);
            }
        })?;
        let half = &mut self.halves[half];
        half.candidates.clear();
        half.candidate_witnesses.clear();
        Ok(first..half.cover.len() as u32)
    }

    fn load(&mut self, half: usize, id: u32) -> Context {
        let cover = &self.halves[half].cover;
        let (context, witnesses) = cover.get(id);
        witnesses.clone_into(&mut self.witnesses);
        cover.bystanders(context.bystanders).clone_into(&mut self.bystanders);
        context
    }

    fn pick_instant(&mut self, id: u32) {
        let context = self.load(WAITING, id);
        if self.images.has_secret(&self.witnesses) {
            self.images.drop_secret(&mut self.bystanders);
            self.images.reach(&mut self.bystanders, &self.disabled[context.supervisor as usize]);
            self.propose(SUSPECTING, context.supervisor, 0, Origin::Picked(id));
        }
    }

    fn expand(&mut self, half: usize, id: u32) {
        let (context, witnesses) = self.halves[half].cover.get(id);
        let age = context.age + u32::from(half == SUSPECTING && self.goal.horizon().is_some());
        if self.goal.charge(age) == Cost::ZERO {
            return;
        }
        let disabled = &self.disabled[context.supervisor as usize];
        for event in self.images.observations(witnesses).difference(disabled).iter() {
            let state = self.supervisor.state(context.supervisor);
            let target = state.after(event).expect("the supervisor has no gap");
            self.load(half, id);
            for set in [&mut self.witnesses, &mut self.bystanders] {
                self.images.next(set, event);
                self.images.reach(set, &self.disabled[target as usize]);
            }
            self.propose(half, target, age, Origin::Observed(id, event));
        }
    }

    /// Makes the node at hand a candidate, unless it has nothing new to show.
    fn propose(&mut self, half: usize, supervisor: u32, age: u32, origin: Origin) {
        if half == SUSPECTING {
            // A witness that has joined the alibi cannot outlive it.
            blocks::subtract(&mut self.witnesses, &self.bystanders);
        }
        if self.witnesses.is_empty() {
            return;
        }
        if self.bystanders.is_empty() {
            self.leak.get_or_insert(origin);
            return;
        }
        let half = &mut self.halves[half];
        let context = Context { supervisor, bystanders: half.cover.crowd(&self.bystanders), age };
        half.cover.drop_repeats(context, &mut self.witnesses);
        if !self.witnesses.is_empty() {
            let start = half.candidate_witnesses.len();
            half.candidate_witnesses.extend_from_slice(&self.witnesses);
            let witnesses = start..half.candidate_witnesses.len();
            let size = blocks::size(&self.bystanders);
            half.candidates.push(Candidate { context, size, witnesses, origin });
        }
    }

    fn trace_back(&self, mut origin: Origin) -> (Vec<EventId>, usize) {
        let (mut half, mut observation, mut instant) = (SUSPECTING, Vec::new(), 0);
        loop {
            let id = match origin {
                Origin::Start => break,
                Origin::Observed(id, event) => {
                    observation.push(event);
                    instant += usize::from(half == WAITING);
                    id
                }
                Origin::Picked(id) => {
                    half = WAITING;
                    id
                }
            };
            origin = self.halves[half].origins[id as usize];
        }
        observation.reverse();
        (observation, instant)
    }

    fn step(&self, limits: &Limits) -> Result<(), Stopped> {
        let bytes = |half: &Half| {
            half.cover.bytes()
                + vec_bytes(&half.origins)
                + vec_bytes(&half.candidates)
                + vec_bytes(&half.candidate_witnesses)
        };
        limits.step(self.halves.iter().map(|half| half.cover.len()).sum(), || {
            self.images.bytes() + self.halves.iter().map(bytes).sum::<usize>()
        })
    }
}
