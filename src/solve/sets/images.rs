//! UR and NX on bit sets, with no allocation and no hashing.

use super::blocks::{Block, Builder, ones};
use super::closures::{self, Closures, Row};
use super::successors::Successors;
use crate::plant::{EventId, EventSet, Plant, StateId, Transition};
use crate::solve::alibi_rule::Operators;
use crate::solve::memory::vec_bytes;

/// [`Closures`] are built after this much work for each state, so that short searches do without.
const WORK_BEFORE_CLOSURES: u64 = 4;

/// Transitions by one event from the states of one block, at most one from each. A single AND
/// finds those that a set can take.
struct Group {
    event: EventId,
    sources: u64,
    /// Where the lowest source's target is; the others follow at their distance from it.
    targets: usize,
}

/// Transitions in groups, by block and then by event.
struct Groups {
    starts: Vec<usize>,
    groups: Vec<Group>,
    targets: Vec<StateId>,
}

impl Groups {
    fn new(plant: &Plant, observable: bool) -> Self {
        let mut all = Self { starts: vec![0], groups: Vec::new(), targets: Vec::new() };
        let states = plant.state_count() as u32;
        let mut ranked = Vec::new();
        for first in (0..states).step_by(64) {
            ranked.clear();
            for state in (first..states).take(64).map(StateId) {
                for same_event in plant.from(state).chunk_by(|a, b| a.event == b.event) {
                    if plant.is_observable(same_event[0].event) == observable {
                        ranked.extend(same_event.iter().zip(0u32..).map(|(&t, rank)| (rank, t)));
                    }
                }
            }
            ranked.sort_by_key(|&(rank, t)| (t.event, rank));
            for group in ranked.chunk_by(|a, b| (a.0, a.1.event) == (b.0, b.1.event)) {
                all.push(group);
            }
            all.starts.push(all.groups.len());
        }
        all
    }

    fn push(&mut self, transitions: &[(u32, Transition)]) {
        let lowest = transitions[0].1;
        let mut group = Group { event: lowest.event, sources: 0, targets: self.targets.len() };
        for (_, t) in transitions {
            group.sources |= Block::of(t.from).bits;
            self.targets.resize(group.targets + t.from.index() - lowest.from.index() + 1, t.to);
        }
        self.groups.push(group);
    }

    fn of(&self, block: Block) -> &[Group] {
        &self.groups[self.starts[block.index as usize]..self.starts[block.index as usize + 1]]
    }

    /// The targets of the transitions that `block` can take.
    #[inline]
    fn follow(&self, group: &Group, block: Block) -> impl Iterator<Item = StateId> {
        let targets = &self.targets[group.targets..];
        let offsets = ones((block.bits & group.sources) >> group.sources.trailing_zeros());
        offsets.map(|offset| targets[offset as usize])
    }

    #[inline]
    fn by(&self, block: Block, event: EventId) -> impl Iterator<Item = &Group> {
        let groups = self.of(block);
        let first = groups.partition_point(|group| group.event < event);
        groups[first..].iter().take_while(move |group| group.event == event)
    }

    fn add_active(&self, set: &[Block], events: &mut EventSet) {
        // The first 64 events are gathered without a branch, which would be hard to predict.
        let mut first = 0;
        for &block in set {
            for group in self.of(block) {
                let is_active = group.sources & block.bits != 0;
                if group.event.0 < 64 {
                    first |= u64::from(is_active) << group.event.0;
                } else if is_active {
                    events.insert(group.event);
                }
            }
        }
        ones(first).for_each(|event| events.insert(EventId(event)));
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.starts) + vec_bytes(&self.groups) + vec_bytes(&self.targets)
    }
}

/// The plant's operators. Each changes a set in place.
pub struct Images {
    observable: Groups,
    hidden: Groups,
    hidden_events: EventSet,
    successors: Successors,
    states: usize,
    closures: Option<Closures>,
    /// Likewise through states that are not secret. Only strong goals build them.
    non_secret_closures: Option<Closures>,
    non_secret: Vec<u64>,
    /// Both are empty between calls.
    result: Builder,
    entered: Builder,
    /// Blocks handled so far: a measure of time that is the same on every machine.
    pub work: u64,
}

impl Images {
    pub fn new(plant: &Plant) -> Self {
        let states = plant.state_count();
        let mut non_secret = vec![0; states.div_ceil(64)];
        for state in (0..states as u32).map(StateId).filter(|&state| !plant.is_secret(state)) {
            non_secret[state.index() / 64] |= Block::of(state).bits;
        }
        let hidden = Groups::new(plant, false);
        Self {
            observable: Groups::new(plant, true),
            hidden_events: hidden.groups.iter().map(|group| group.event).collect(),
            hidden,
            successors: Successors::new(plant),
            states,
            closures: None,
            non_secret_closures: None,
            non_secret,
            result: Builder::new(states),
            entered: Builder::new(states),
            work: 0,
        }
    }

    pub fn set_of(&mut self, blocks: impl IntoIterator<Item = Block>) -> Vec<Block> {
        for block in blocks {
            self.result.add(block);
        }
        let mut set = Vec::new();
        self.result.finish(&mut set);
        set
    }

    /// NX, for an observable event.
    pub fn enter(&mut self, set: &mut Vec<Block>, event: EventId) {
        self.work += set.len() as u64;
        for &block in set.iter() {
            for group in self.observable.by(block, event) {
                self.result.add_states(self.observable.follow(group, block));
            }
        }
        self.result.finish(set);
    }

    /// NX and then UR.
    pub fn observe(&mut self, set: &mut Vec<Block>, event: EventId, disabled: &EventSet) {
        self.make_closures();
        let Some(closures) = self.closures_under(disabled) else {
            self.enter(set, event);
            return self.close(set, disabled);
        };
        let mut union = Row::default();
        for &block in set.iter() {
            for group in self.observable.by(block, event) {
                closures.add(self.observable.follow(group, block), &mut union);
            }
        }
        self.work += 2 * set.len() as u64;
        union.write_to(set);
    }

    fn closures_are_due(&self) -> bool {
        self.states <= closures::MOST_STATES
            && self.work > WORK_BEFORE_CLOSURES * self.states as u64
    }

    fn make_closures(&mut self) {
        if self.closures.is_none() && self.closures_are_due() {
            let open = EventSet::default();
            self.closures = Some(Closures::new(self.states, |set| self.close(set, &open)));
        }
    }

    fn disables_no_hidden_event(&self, disabled: &EventSet) -> bool {
        disabled.is_disjoint(&self.hidden_events)
    }

    fn closures_under(&self, disabled: &EventSet) -> Option<&Closures> {
        self.closures.as_ref().filter(|_| self.disables_no_hidden_event(disabled))
    }

    /// UR, under the decision that disables `disabled`.
    pub fn close(&mut self, set: &mut Vec<Block>, disabled: &EventSet) {
        let Some(closures) = self.closures_under(disabled) else {
            return self.search::<false>(set, disabled);
        };
        closures.reach(set);
        self.work += set.len() as u64;
    }

    /// UR through states that are not secret.
    pub fn close_non_secret(&mut self, set: &mut Vec<Block>, disabled: &EventSet) {
        debug_assert!(!self.has_secret(set));
        if !self.closures_are_due() || !self.disables_no_hidden_event(disabled) {
            return self.search::<true>(set, disabled);
        }
        let closures = self.non_secret_closures.take();
        let build = || Closures::new(self.states, |set| self.search::<true>(set, disabled));
        let closures = closures.unwrap_or_else(build);
        self.non_secret_closures.insert(closures).reach(set);
        self.work += set.len() as u64;
    }

    /// Searches along the enabled hidden events, breadth first.
    fn search<const NON_SECRET: bool>(&mut self, set: &mut Vec<Block>, disabled: &EventSet) {
        let is_open = self.disables_no_hidden_event(disabled);
        let Self { hidden, successors, result, entered, work, non_secret, .. } = self;
        result.add_all(set);
        // Meanwhile `set` holds the states that the last round found.
        while !set.is_empty() {
            *work += set.len() as u64;
            if is_open {
                entered.add_states(successors.of(set).iter().copied());
                set.clear();
            }
            for block in set.drain(..) {
                for group in hidden.of(block).iter().filter(|group| !disabled.contains(group.event))
                {
                    entered.add_states(hidden.follow(group, block));
                }
            }
            entered.drain(|mut block| {
                if NON_SECRET {
                    block.bits &= non_secret[block.index as usize];
                    if block.bits == 0 {
                        return;
                    }
                }
                match result.add(block) {
                    0 => {}
                    bits => set.push(Block { bits, ..block }),
                }
            });
        }
        result.finish(set);
    }

    pub fn has_secret(&self, set: &[Block]) -> bool {
        set.iter().any(|block| block.bits & !self.non_secret[block.index as usize] != 0)
    }

    pub fn drop_secret(&self, set: &mut Vec<Block>) {
        set.retain_mut(|block| {
            block.bits &= self.non_secret[block.index as usize];
            block.bits != 0
        });
    }

    /// The observable events that some state of `set` has a transition for.
    pub fn observations(&self, set: &[Block]) -> EventSet {
        let mut events = EventSet::default();
        self.observable.add_active(set, &mut events);
        events
    }

    /// The same, with the hidden events too.
    pub fn active(&self, set: &[Block]) -> EventSet {
        let mut events = self.observations(set);
        self.hidden.add_active(set, &mut events);
        events
    }

    pub fn bytes(&self) -> usize {
        self.observable.bytes()
            + self.hidden.bytes()
            + self.successors.bytes()
            + 3 * vec_bytes(&self.non_secret)
            + self
                .closures
                .iter()
                .chain(&self.non_secret_closures)
                .map(Closures::bytes)
                .sum::<usize>()
    }
}

impl Operators for Images {
    type Set = Vec<Block>;
    /// The events that are disabled.
    type Decision = EventSet;

    fn non_secret(&mut self, mut set: Vec<Block>) -> Vec<Block> {
        self.drop_secret(&mut set);
        set
    }

    fn next(&mut self, mut set: Vec<Block>, event: EventId) -> Vec<Block> {
        self.enter(&mut set, event);
        set
    }

    fn reach(&mut self, mut set: Vec<Block>, disabled: &EventSet) -> Vec<Block> {
        self.close(&mut set, disabled);
        set
    }

    fn non_secret_reach(&mut self, mut set: Vec<Block>, disabled: &EventSet) -> Vec<Block> {
        self.close_non_secret(&mut set, disabled);
        set
    }

    #[inline]
    fn advance(&mut self, mut set: Vec<Block>, event: EventId, disabled: &EventSet) -> Vec<Block> {
        self.observe(&mut set, event, disabled);
        set
    }
}
