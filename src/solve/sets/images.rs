//! UR and NX on bit sets, with no allocation and no hashing.

use super::blocks::{Block, Builder, ones};
use super::closures::{self, Closures, Row};
use crate::plant::{EventId, EventSet, Plant, StateId, Transition};
use crate::solve::memory::vec_bytes;

/// The work for each state of the plant after which its [`Closures`] have been paid for.
const PAYBACK: u64 = 4;

/// Transitions by one event from the states of one block, at most one from each. A single AND
/// finds those that a set can take.
struct Fan {
    event: EventId,
    sources: u64,
    /// Where the lowest source's target is; the others follow at their distance from it.
    targets: usize,
}

/// Transitions as fans, by block and then by event.
struct Fans {
    starts: Vec<usize>,
    fans: Vec<Fan>,
    targets: Vec<StateId>,
}

impl Fans {
    fn new(plant: &Plant, observable: bool) -> Self {
        let mut all = Self { starts: vec![0], fans: Vec::new(), targets: Vec::new() };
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
            for fan in ranked.chunk_by(|a, b| (a.0, a.1.event) == (b.0, b.1.event)) {
                all.push(fan);
            }
            all.starts.push(all.fans.len());
        }
        all
    }

    fn push(&mut self, transitions: &[(u32, Transition)]) {
        let lowest = transitions[0].1;
        let mut fan = Fan { event: lowest.event, sources: 0, targets: self.targets.len() };
        for (_, t) in transitions {
            fan.sources |= Block::of(t.from).bits;
            self.targets.resize(fan.targets + t.from.index() - lowest.from.index() + 1, t.to);
        }
        self.fans.push(fan);
    }

    fn of(&self, block: Block) -> &[Fan] {
        &self.fans[self.starts[block.index as usize]..self.starts[block.index as usize + 1]]
    }

    /// The targets of the transitions that `block` can take.
    #[inline]
    fn follow(&self, fan: &Fan, block: Block) -> impl Iterator<Item = StateId> {
        let targets = &self.targets[fan.targets..];
        let offsets = ones((block.bits & fan.sources) >> fan.sources.trailing_zeros());
        offsets.map(|offset| targets[offset as usize])
    }

    #[inline]
    fn by(&self, block: Block, event: EventId) -> impl Iterator<Item = &Fan> {
        let fans = self.of(block);
        let first = fans.partition_point(|fan| fan.event < event);
        fans[first..].iter().take_while(move |fan| fan.event == event)
    }

    fn add_active(&self, set: &[Block], events: &mut EventSet) {
        for &block in set {
            for fan in self.of(block).iter().filter(|fan| fan.sources & block.bits != 0) {
                events.insert(fan.event);
            }
        }
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.starts) + vec_bytes(&self.fans) + vec_bytes(&self.targets)
    }
}

/// The plant's operators. Each changes a set in place.
pub struct Images {
    observable: Fans,
    hidden: Fans,
    hidden_events: EventSet,
    states: usize,
    /// Made once enough work has been done to pay for them.
    closures: Option<Closures>,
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
        let hidden = Fans::new(plant, false);
        Self {
            observable: Fans::new(plant, true),
            hidden_events: hidden.fans.iter().map(|fan| fan.event).collect(),
            hidden,
            states,
            closures: None,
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
    pub fn next(&mut self, set: &mut Vec<Block>, event: EventId) {
        self.work += set.len() as u64;
        for &block in set.iter() {
            for fan in self.observable.by(block, event) {
                self.result.add_states(self.observable.follow(fan, block));
            }
        }
        self.result.finish(set);
    }

    /// NX and then UR.
    pub fn observe(&mut self, set: &mut Vec<Block>, event: EventId, disabled: &EventSet) {
        self.make_closures();
        let Some(closures) = self.closures_under(disabled) else {
            self.next(set, event);
            return self.reach(set, disabled);
        };
        let mut union = Row::default();
        for &block in set.iter() {
            for fan in self.observable.by(block, event) {
                closures.add(self.observable.follow(fan, block), &mut union);
            }
        }
        self.work += 2 * set.len() as u64;
        union.write_to(set);
    }

    fn make_closures(&mut self) {
        let (states, open) = (self.states, EventSet::default());
        let is_due = states <= closures::MOST_STATES && self.work > PAYBACK * states as u64;
        if is_due && self.closures.is_none() {
            self.closures = Some(Closures::new(states, |set| self.reach(set, &open)));
        }
    }

    fn closures_under(&self, disabled: &EventSet) -> Option<&Closures> {
        let is_open = || disabled.iter().all(|event| !self.hidden_events.contains(event));
        self.closures.as_ref().filter(|_| is_open())
    }

    /// UR, under the decision that disables `disabled`.
    pub fn reach(&mut self, set: &mut Vec<Block>, disabled: &EventSet) {
        if let Some(closures) = self.closures_under(disabled) {
            closures.reach(set);
            self.work += set.len() as u64;
            return;
        }
        let Self { hidden, result, entered, work, .. } = self;
        result.add_all(set);
        // Meanwhile `set` holds the states that the last round found.
        while !set.is_empty() {
            *work += set.len() as u64;
            for block in set.drain(..) {
                for fan in hidden.of(block).iter().filter(|fan| !disabled.contains(fan.event)) {
                    entered.add_states(hidden.follow(fan, block));
                }
            }
            entered.drain(|block| match result.add(block) {
                0 => {}
                bits => set.push(Block { bits, ..block }),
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
            + 3 * vec_bytes(&self.non_secret)
            + self.closures.as_ref().map_or(0, Closures::bytes)
    }
}
