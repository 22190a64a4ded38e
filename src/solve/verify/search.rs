//! The search for a leak, one length of observation at a time, so that the first is a shortest.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::ample::{Ample, History};
use super::cover::{Context, Cover};
use crate::plant::{EventId, EventSet, Plant};
use crate::solve::memory::vec_bytes;
use crate::solve::sets::Images;
use crate::solve::sets::blocks::{self, Block};
use crate::solve::{Cost, Goal, Limits, Stopped, Supervisor};

/// The two halves of the search: before the intruder has picked an instant, and after.
const WAITING: usize = 0;
const SUSPECTING: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Open,
    Opaque,
    Leaks,
}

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
    /// How many nodes are left from earlier starts, all of them opaque.
    proved: usize,
    origins: Vec<Origin>,
    candidates: Vec<Candidate>,
    candidate_witnesses: Vec<Block>,
}

pub struct Search<'a> {
    plant: Arc<Plant>,
    goal: Goal,
    supervisor: Cow<'a, Supervisor>,
    /// The events that each state of the supervisor disables.
    disabled: Vec<EventSet>,
    images: Images,
    ample: Ample,
    halves: [Half; 2],
    /// The node at hand.
    witnesses: Vec<Block>,
    bystanders: Vec<Block>,
    leak: Option<Origin>,
}

impl<'a> Search<'a> {
    pub fn new(plant: &Arc<Plant>, goal: &Goal, supervisor: Cow<'a, Supervisor>) -> Self {
        let decisions = supervisor.states.iter().map(|state| &state.enable);
        let mut images = Images::new(plant);
        Self {
            disabled: decisions.map(|enable| plant.controllable().difference(enable)).collect(),
            plant: plant.clone(),
            goal: goal.clone(),
            supervisor,
            ample: Ample::new(plant, &mut images),
            images,
            halves: Default::default(),
            witnesses: Vec::new(),
            bystanders: Vec::new(),
            leak: None,
        }
    }

    pub fn uncontrolled(plant: &Arc<Plant>, goal: &Goal) -> Self {
        Self::new(plant, goal, Cow::Owned(Supervisor::permissive(plant)))
    }

    /// Starts from the plant's initial states.
    pub fn start(&mut self) {
        let initial = self.images.set_of(self.plant.initial().iter().copied().map(Block::of));
        let mut alibi = initial.clone();
        self.images.drop_secret(&mut alibi);
        self.start_from(&initial, self.goal.is_initial().then_some((&alibi[..], 0)));
    }

    /// Starts from an estimate and alibis with their ages, all before UR. Any earlier start must
    /// have been found opaque, or retracted.
    pub fn start_from<'b>(
        &mut self,
        estimate: &'b [Block],
        alibis: impl IntoIterator<Item = (&'b [Block], u32)>,
    ) {
        self.halves.iter_mut().for_each(|half| half.proved = half.cover.len());
        let picks_instants = !self.goal.is_initial() && self.goal.charge(0) != Cost::ZERO;
        let waiting = picks_instants.then_some((WAITING, (estimate, 0)));
        for (half, (bystanders, age)) in alibis.into_iter().map(|a| (SUSPECTING, a)).chain(waiting)
        {
            for (set, start) in
                [(&mut self.witnesses, estimate), (&mut self.bystanders, bystanders)]
            {
                start.clone_into(set);
                self.images.reach(set, &self.disabled[0]);
            }
            self.propose(half, 0, age, History::default(), Origin::Start);
        }
    }

    /// Forgets all that the last start has led to.
    pub fn retract(&mut self) {
        self.leak = None;
        for half in &mut self.halves {
            half.cover.truncate(half.proved);
            half.origins.truncate(half.proved);
            half.candidates.clear();
            half.candidate_witnesses.clear();
        }
    }

    /// Searches one observation further.
    pub fn advance(&mut self, limits: &Limits) -> Result<Standing, Stopped> {
        let waiting = self.admit_candidates(WAITING, limits)?;
        self.for_each(waiting.clone(), limits, Self::pick_instant)?;
        let suspecting = self.admit_candidates(SUSPECTING, limits)?;
        self.for_each(suspecting, limits, |search, id| search.expand(SUSPECTING, id))?;
        self.for_each(waiting, limits, |search, id| search.expand(WAITING, id))?;
        Ok(match self.leak {
            Some(_) => Standing::Leaks,
            None if self.halves.iter().all(|half| half.candidates.is_empty()) => Standing::Opaque,
            None => Standing::Open,
        })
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
            limits.step(self.halves.iter().map(|half| half.cover.len()).sum(), || self.bytes())?;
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
        self.for_each(all, limits, |search, index| search.admit(half, index as usize))?;
        let half = &mut self.halves[half];
        half.candidates.clear();
        half.candidate_witnesses.clear();
        Ok(first..half.cover.len() as u32)
    }

    fn admit(&mut self, half: usize, index: usize) {
        let Half { cover, origins, candidates, candidate_witnesses, .. } = &mut self.halves[half];
        let Candidate { context, ref witnesses, origin, .. } = candidates[index];
        let bystanders = cover.bystanders(context.bystanders);
        if !self.ample.is_hopeless()
            && self.supervisor.has_let_go(&self.plant, context.supervisor)
            && self.ample.covers(&mut self.images, context.history, bystanders)
        {
            return;
        }
        candidate_witnesses[witnesses.clone()].clone_into(&mut self.witnesses);
        self.images.work += u64::from(blocks::size(&self.witnesses));
        if cover.admit(context, &mut self.witnesses) {
            origins.push(origin);
        }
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
            self.propose(SUSPECTING, context.supervisor, 0, context.history, Origin::Picked(id));
        }
    }

    fn expand(&mut self, half: usize, id: u32) {
        let (context, witnesses) = self.halves[half].cover.get(id);
        let age = context.age + if half == SUSPECTING { self.goal.ageing() } else { 0 };
        if self.goal.charge(age) == Cost::ZERO {
            return;
        }
        let disabled = &self.disabled[context.supervisor as usize];
        for event in self.images.observations(witnesses).difference(disabled).iter() {
            let state = self.supervisor.state(context.supervisor);
            let target = state.after(event).expect("the supervisor has no gap");
            self.load(half, id);
            for set in [&mut self.witnesses, &mut self.bystanders] {
                self.images.observe(set, event, &self.disabled[target as usize]);
            }
            self.propose(
                half,
                target,
                age,
                self.ample.after(context.history, event),
                Origin::Observed(id, event),
            );
        }
    }

    /// Makes the node at hand a candidate, unless it has nothing new to show.
    fn propose(
        &mut self,
        half: usize,
        supervisor: u32,
        age: u32,
        history: History,
        origin: Origin,
    ) {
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
        let context =
            Context { supervisor, bystanders: half.cover.crowd(&self.bystanders), age, history };
        half.cover.drop_repeats(context, &mut self.witnesses);
        if !self.witnesses.is_empty() {
            let start = half.candidate_witnesses.len();
            half.candidate_witnesses.extend_from_slice(&self.witnesses);
            let witnesses = start..half.candidate_witnesses.len();
            let size = blocks::size(&self.bystanders);
            half.candidates.push(Candidate { context, size, witnesses, origin });
        }
    }

    /// The observation of the leak that was found, and the instant that it reveals.
    pub fn leak(&self) -> Option<(Vec<EventId>, usize)> {
        let mut origin = self.leak?;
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
        Some((observation, instant))
    }

    pub fn work(&self) -> u64 {
        self.images.work
    }

    pub fn bytes(&self) -> usize {
        let bytes = |half: &Half| {
            half.cover.bytes()
                + vec_bytes(&half.origins)
                + vec_bytes(&half.candidates)
                + vec_bytes(&half.candidate_witnesses)
        };
        let halves: usize = self.halves.iter().map(bytes).sum();
        halves + self.images.bytes() + self.ample.bytes() + vec_bytes(&self.disabled)
    }
}
