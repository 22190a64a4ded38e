//! The search for a leak, one length of observation at a time, so that the first is a shortest.

use std::borrow::Cow;
use std::mem::take;
use std::ops::Range;
use std::sync::Arc;

use super::cover::{Context, Cover};
use super::invariant::{History, SafeInvariant};
use crate::plant::{EventId, EventSet, Plant};
use crate::solve::memory::vec_bytes;
use crate::solve::sets::Images;
use crate::solve::sets::blocks::{self, Block};
use crate::solve::{AlibiRule, Cost, Limits, Start, Stopped, Supervisor};

/// The two phases of the search, by what the macrostate is.
const ESTIMATE: usize = 0;
const ALIBI: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SearchResult {
    Unfinished,
    Opaque,
    Leaks,
}

/// Where a node comes from.
#[derive(Clone, Copy)]
enum Origin {
    Start,
    /// An observation, from a node of the same phase.
    Observed(u32, EventId),
    /// An alibi that starts at a node of the first phase, or with this observation after it.
    NewAlibi(u32, Option<EventId>),
}

/// A node of the next level, not yet compared with the others.
struct Candidate {
    context: Context,
    size: u32,
    witnesses: Range<usize>,
    origin: Origin,
}

#[derive(Default)]
struct Phase {
    cover: Cover,
    /// How many nodes are left from earlier starts, all of them opaque.
    proved: usize,
    origins: Vec<Origin>,
    candidates: Vec<Candidate>,
    candidate_witnesses: Vec<Block>,
}

pub struct Search<'a> {
    plant: Arc<Plant>,
    rule: AlibiRule,
    supervisor: Cow<'a, Supervisor>,
    /// The events that each state of the supervisor disables.
    disabled: Vec<EventSet>,
    images: Images,
    invariant: SafeInvariant,
    phases: [Phase; 2],
    /// The node at hand.
    witnesses: Vec<Block>,
    macrostate: Vec<Block>,
    leak: Option<Origin>,
}

impl<'a> Search<'a> {
    pub fn new(plant: &Arc<Plant>, rule: &AlibiRule, supervisor: Cow<'a, Supervisor>) -> Self {
        let decisions = supervisor.states.iter().map(|state| &state.enable);
        let mut images = Images::new(plant);
        Self {
            disabled: decisions.map(|enable| plant.controllable().difference(enable)).collect(),
            plant: plant.clone(),
            rule: rule.clone(),
            supervisor,
            invariant: SafeInvariant::new(plant, rule, &mut images),
            images,
            phases: Default::default(),
            witnesses: Vec::new(),
            macrostate: Vec::new(),
            leak: None,
        }
    }

    pub fn uncontrolled(plant: &Arc<Plant>, rule: &AlibiRule) -> Self {
        Self::new(plant, rule, Cow::Owned(Supervisor::permissive(plant)))
    }

    /// Starts from the plant's initial states.
    pub fn start(&mut self) {
        let initial = self.images.set_of(self.plant.initial().iter().copied().map(Block::of));
        let alibi = self.rule.first(&mut self.images, &initial);
        self.start_from(&initial, alibi.as_deref().map(|alibi| (alibi, 0)));
    }

    /// Starts from an estimate and alibis with their ages, all before UR. Any earlier start must
    /// have been found opaque, or retracted.
    pub fn start_from<'b>(
        &mut self,
        estimate: &'b [Block],
        alibis: impl IntoIterator<Item = (&'b [Block], u32)>,
    ) {
        debug_assert!(
            self.leak.is_none() && self.phases.iter().all(|phase| phase.candidates.is_empty())
        );
        self.phases.iter_mut().for_each(|phase| phase.proved = phase.cover.len());
        let starts_more = self.rule.start != Start::Once && self.rule.charge(0) != Cost::ZERO;
        let estimates = starts_more.then_some((ESTIMATE, (estimate, 0)));
        for (phase, (macrostate, age)) in alibis.into_iter().map(|a| (ALIBI, a)).chain(estimates) {
            let disabled = &self.disabled[0];
            estimate.clone_into(&mut self.witnesses);
            self.images.close(&mut self.witnesses, disabled);
            self.macrostate = match phase {
                ALIBI => self.rule.decide(&mut self.images, macrostate.to_vec(), disabled),
                _ => self.witnesses.clone(),
            };
            self.propose(phase, 0, age, History::default(), Origin::Start);
        }
    }

    /// Forgets all that the last start has led to.
    pub fn retract(&mut self) {
        self.leak = None;
        for phase in &mut self.phases {
            phase.cover.truncate(phase.proved);
            phase.origins.truncate(phase.proved);
            phase.candidates.clear();
            phase.candidate_witnesses.clear();
        }
    }

    /// Searches one observation further.
    pub fn advance(&mut self, limits: &Limits) -> Result<SearchResult, Stopped> {
        let estimates = self.admit_candidates(ESTIMATE, limits)?;
        self.for_each(estimates.clone(), limits, Self::start_after_decision)?;
        let alibis = self.admit_candidates(ALIBI, limits)?;
        self.for_each(alibis, limits, |search, id| search.expand(ALIBI, id))?;
        self.for_each(estimates, limits, |search, id| search.expand(ESTIMATE, id))?;
        Ok(match self.leak {
            Some(_) => SearchResult::Leaks,
            None if self.phases.iter().all(|phase| phase.candidates.is_empty()) => {
                SearchResult::Opaque
            }
            None => SearchResult::Unfinished,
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
            limits
                .step(self.phases.iter().map(|phase| phase.cover.len()).sum(), || self.bytes())?;
            visit(self, id);
        }
        Ok(())
    }

    /// Makes nodes of the candidates that are not covered. Those with small macrostates go first,
    /// so that they can cover the others.
    fn admit_candidates(&mut self, phase: usize, limits: &Limits) -> Result<Range<u32>, Stopped> {
        let first = self.phases[phase].cover.len() as u32;
        let candidates = &mut self.phases[phase].candidates;
        candidates.sort_unstable_by_key(|new| (new.size, new.context.age, new.witnesses.start));
        let all = 0..candidates.len() as u32;
        self.for_each(all, limits, |search, index| search.admit(phase, index as usize))?;
        let phase = &mut self.phases[phase];
        phase.candidates.clear();
        phase.candidate_witnesses.clear();
        Ok(first..phase.cover.len() as u32)
    }

    fn admit(&mut self, phase: usize, index: usize) {
        let Phase { cover, origins, candidates, candidate_witnesses, .. } = &mut self.phases[phase];
        let Candidate { context, ref witnesses, origin, .. } = candidates[index];
        let macrostate = cover.macrostate(context.macrostate);
        if !self.invariant.is_ruled_out()
            && self.supervisor.is_permissive_sink(&self.plant, context.supervisor)
            && self.invariant.covers(&mut self.images, context.history, macrostate)
        {
            return;
        }
        candidate_witnesses[witnesses.clone()].clone_into(&mut self.witnesses);
        self.images.work += u64::from(blocks::size(&self.witnesses));
        if cover.admit(context, &mut self.witnesses) {
            origins.push(origin);
        }
    }

    fn load(&mut self, phase: usize, id: u32) -> Context {
        let cover = &self.phases[phase].cover;
        let (context, witnesses) = cover.get(id);
        witnesses.clone_into(&mut self.witnesses);
        cover.macrostate(context.macrostate).clone_into(&mut self.macrostate);
        context
    }

    fn start_after_decision(&mut self, id: u32) {
        let context = self.load(ESTIMATE, id);
        // A witness that is not secret would be in the new alibi.
        if self.rule.start == Start::AfterDecision && self.images.has_secret(&self.witnesses) {
            let (estimate, disabled) =
                (take(&mut self.macrostate), &self.disabled[context.supervisor as usize]);
            self.macrostate = self
                .rule
                .start_after_decision(&mut self.images, estimate, disabled)
                .unwrap_or_default();
            self.propose(ALIBI, context.supervisor, 0, context.history, Origin::NewAlibi(id, None));
        }
    }

    fn expand(&mut self, phase: usize, id: u32) {
        let (context, witnesses) = self.phases[phase].cover.get(id);
        let age = context.age + if phase == ALIBI { self.rule.ageing() } else { 0 };
        if self.rule.charge(age) == Cost::ZERO {
            return;
        }
        let disabled = &self.disabled[context.supervisor as usize];
        for event in self.images.observations(witnesses).difference(disabled).iter() {
            let target = self
                .supervisor
                .state(context.supervisor)
                .after(event)
                .expect("the supervisor has no gap");
            let history = self.invariant.after(context.history, event);
            self.load(phase, id);
            let disabled = &self.disabled[target as usize];
            self.images.observe(&mut self.witnesses, event, disabled);
            if phase == ALIBI {
                self.macrostate = self.rule.advance(
                    &mut self.images,
                    take(&mut self.macrostate),
                    event,
                    disabled,
                );
            } else if self.rule.start == Start::OnEntry {
                self.start_on_entry(id, event, target, history);
            } else {
                self.images.observe(&mut self.macrostate, event, disabled);
            }
            self.propose(phase, target, age, history, Origin::Observed(id, event));
        }
    }

    /// Moves the estimate at hand along `event`, and proposes the alibi that starts there.
    fn start_on_entry(&mut self, id: u32, event: EventId, target: u32, history: History) {
        let disabled = &self.disabled[target as usize];
        self.images.enter(&mut self.macrostate, event);
        let alibi =
            self.rule.start_on_entry(&mut self.images, &self.macrostate).unwrap_or_default();
        let alibi = self.rule.decide(&mut self.images, alibi, disabled);
        self.images.close(&mut self.macrostate, disabled);
        let at_hand = (self.witnesses.clone(), std::mem::replace(&mut self.macrostate, alibi));
        self.propose(ALIBI, target, 0, history, Origin::NewAlibi(id, Some(event)));
        (self.witnesses, self.macrostate) = at_hand;
    }

    /// Makes the node at hand a candidate, unless it has nothing new to show.
    fn propose(
        &mut self,
        phase: usize,
        supervisor: u32,
        age: u32,
        history: History,
        origin: Origin,
    ) {
        if phase == ALIBI && self.rule.moves_as_estimate() {
            // A witness that is in the alibi stays in it. Under a strong rule it can drop out.
            blocks::subtract(&mut self.witnesses, &self.macrostate);
        }
        if self.witnesses.is_empty() {
            return;
        }
        if self.macrostate.is_empty() {
            self.leak.get_or_insert(origin);
            return;
        }
        let phase = &mut self.phases[phase];
        let context =
            Context { supervisor, macrostate: phase.cover.intern(&self.macrostate), age, history };
        phase.cover.drop_repeats(context, &mut self.witnesses);
        if !self.witnesses.is_empty() {
            let start = phase.candidate_witnesses.len();
            phase.candidate_witnesses.extend_from_slice(&self.witnesses);
            let witnesses = start..phase.candidate_witnesses.len();
            let size = blocks::size(&self.macrostate);
            phase.candidates.push(Candidate { context, size, witnesses, origin });
        }
    }

    /// The observation of the leak that was found, and the instant at which its alibi started.
    pub fn leak(&self) -> Option<(Vec<EventId>, usize)> {
        let mut origin = self.leak?;
        let (mut phase, mut observation, mut instant) = (ALIBI, Vec::new(), 0);
        loop {
            let id = match origin {
                Origin::Start => break,
                Origin::Observed(id, event) => {
                    observation.push(event);
                    instant += usize::from(phase == ESTIMATE);
                    id
                }
                Origin::NewAlibi(id, event) => {
                    phase = ESTIMATE;
                    observation.extend(event);
                    instant += usize::from(event.is_some());
                    id
                }
            };
            origin = self.phases[phase].origins[id as usize];
        }
        observation.reverse();
        Some((observation, instant))
    }

    pub fn work(&self) -> u64 {
        self.images.work
    }

    pub fn bytes(&self) -> usize {
        let bytes = |phase: &Phase| {
            phase.cover.bytes()
                + vec_bytes(&phase.origins)
                + vec_bytes(&phase.candidates)
                + vec_bytes(&phase.candidate_witnesses)
        };
        let phases: usize = self.phases.iter().map(bytes).sum();
        phases + self.images.bytes() + self.invariant.bytes() + vec_bytes(&self.disabled)
    }
}
