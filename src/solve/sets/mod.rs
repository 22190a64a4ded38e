//! Estimates and alibis as numbers. Each set is stored once, and its UR and NX are cached.

pub mod blocks;
mod closures;
mod images;
mod numbering;
mod successors;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::alibi_rule::Operators;
use super::interner::{Interner, SliceInterner};
use super::memory::{map_bytes, vec_bytes};
use crate::plant::{EventId, EventSet, Plant, StateId, StateSet};
use blocks::Block;
pub use images::Images;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(u32);

impl SetId {
    pub const EMPTY: Self = Self(0);
    /// An image that has not been asked for yet.
    const UNKNOWN: Self = Self(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The hidden events that a decision disables: all that UR depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HiddenId(u32);

impl HiddenId {
    /// None is disabled.
    pub const OPEN: Self = Self(0);
}

/// What is remembered of a set. Most decisions disable no hidden event, so that case needs no
/// hash table.
#[derive(Clone, Copy)]
struct Facts {
    signature: u64,
    size: u32,
    open_reach: SetId,
    non_secret: SetId,
    exits: Option<Exits>,
}

/// A set's active events, and where its images under the observable ones are kept.
#[derive(Clone, Copy)]
struct Exits {
    active: u32,
    first: u32,
}

pub struct Sets {
    plant: Arc<Plant>,
    images: Images,
    sets: SliceInterner<Block>,
    facts: Vec<Facts>,
    /// Each distinct set of active events, and the observable ones among them.
    active: Interner<EventSet>,
    observable: Vec<Box<[EventId]>>,
    next: Vec<SetId>,
    hidden_controllable: EventSet,
    disabled: Interner<EventSet>,
    reach: FxHashMap<(SetId, HiddenId), SetId>,
    non_secret_reach: FxHashMap<(SetId, HiddenId), SetId>,
    scratch: Vec<Block>,
    event_bytes: usize,
}

impl Sets {
    pub fn new(plant: &Arc<Plant>) -> Self {
        let mut sets = Self {
            plant: plant.clone(),
            images: Images::new(plant),
            sets: SliceInterner::default(),
            facts: Vec::new(),
            active: Interner::default(),
            observable: Vec::new(),
            next: Vec::new(),
            hidden_controllable: plant.controllable().difference(plant.observable()),
            disabled: Interner::starting_with([EventSet::default()]),
            reach: FxHashMap::default(),
            non_secret_reach: FxHashMap::default(),
            scratch: Vec::new(),
            event_bytes: 0,
        };
        sets.intern_scratch();
        sets
    }

    pub fn intern(&mut self, states: &[StateId]) -> SetId {
        self.scratch = self.images.set_of(states.iter().map(|&state| Block::of(state)));
        self.intern_scratch()
    }

    pub fn union(&mut self, sets: impl IntoIterator<Item = SetId>) -> SetId {
        let blocks = sets.into_iter().flat_map(|set| self.sets.get(set.0)).copied();
        self.scratch = self.images.set_of(blocks);
        self.intern_scratch()
    }

    fn intern_scratch(&mut self) -> SetId {
        let (id, new) = self.sets.intern((), &self.scratch);
        if new {
            self.facts.push(Facts {
                signature: blocks::signature(&self.scratch),
                size: blocks::size(&self.scratch),
                open_reach: SetId::UNKNOWN,
                non_secret: SetId::UNKNOWN,
                exits: None,
            });
        }
        SetId(id)
    }

    /// The set that `change` makes of `set`.
    fn image(&mut self, set: SetId, change: impl FnOnce(&mut Self)) -> SetId {
        self.scratch.clear();
        self.scratch.extend_from_slice(self.sets.get(set.0));
        change(self);
        if self.scratch == self.blocks(set) { set } else { self.intern_scratch() }
    }

    pub fn blocks(&self, set: SetId) -> &[Block] {
        self.sets.get(set.0)
    }

    pub fn states(&self, set: SetId) -> StateSet {
        blocks::members(self.blocks(set)).collect()
    }

    pub fn signature(&self, set: SetId) -> u64 {
        self.facts[set.index()].signature
    }

    pub fn hidden_controllable(&self) -> &EventSet {
        &self.hidden_controllable
    }

    pub fn hidden_part(&mut self, decision: &EventSet) -> HiddenId {
        self.disabling(self.hidden_controllable.difference(decision))
    }

    pub fn disabling(&mut self, events: EventSet) -> HiddenId {
        debug_assert!(events.is_subset(&self.hidden_controllable));
        let bytes = events.bytes();
        let (id, new) = self.disabled.intern(events);
        self.event_bytes += if new { bytes } else { 0 };
        HiddenId(id)
    }

    pub fn disabled(&self, hidden: HiddenId) -> &EventSet {
        &self.disabled.values()[hidden.0 as usize]
    }

    /// UR.
    #[inline]
    pub fn reach(&mut self, set: SetId, hidden: HiddenId) -> SetId {
        let known = match hidden {
            HiddenId::OPEN => self.facts[set.index()].open_reach,
            _ => self.reach.get(&(set, hidden)).copied().unwrap_or(SetId::UNKNOWN),
        };
        if known == SetId::UNKNOWN { self.find_reach(set, hidden) } else { known }
    }

    fn find_reach(&mut self, set: SetId, hidden: HiddenId) -> SetId {
        let reached = self.image(set, |Self { images, scratch, disabled, .. }| {
            images.close(scratch, &disabled.values()[hidden.0 as usize]);
        });
        if hidden == HiddenId::OPEN {
            self.facts[set.index()].open_reach = reached;
        } else {
            self.reach.insert((set, hidden), reached);
        }
        reached
    }

    /// NX, for an observable event.
    pub fn next(&mut self, set: SetId, event: EventId) -> SetId {
        debug_assert!(self.plant.is_observable(event));
        let exits = self.exits(set);
        let Ok(rank) = self.observable[exits.active as usize].binary_search(&event) else {
            return SetId::EMPTY;
        };
        let place = exits.first as usize + rank;
        if self.next[place] == SetId::UNKNOWN {
            self.next[place] = self.image(set, |sets| sets.images.enter(&mut sets.scratch, event));
        }
        self.next[place]
    }

    #[inline]
    fn exits(&mut self, set: SetId) -> Exits {
        self.facts[set.index()].exits.unwrap_or_else(|| self.find_exits(set))
    }

    fn find_exits(&mut self, set: SetId) -> Exits {
        let (active, new) = self.active.intern(self.images.active(self.blocks(set)));
        if new {
            let events = &self.active.values()[active as usize];
            self.observable.push(events.intersection(self.plant.observable()).iter().collect());
            self.event_bytes += events.bytes() + events.len() * size_of::<EventId>();
        }
        let exits = Exits { active, first: self.next.len() as u32 };
        self.next.resize(self.next.len() + self.observable[active as usize].len(), SetId::UNKNOWN);
        self.facts[set.index()].exits = Some(exits);
        exits
    }

    pub fn active(&mut self, set: SetId) -> &EventSet {
        let exits = self.exits(set);
        &self.active.values()[exits.active as usize]
    }

    pub fn non_secret(&mut self, set: SetId) -> SetId {
        if self.facts[set.index()].non_secret == SetId::UNKNOWN {
            self.facts[set.index()].non_secret =
                self.image(set, |sets| sets.images.drop_secret(&mut sets.scratch));
        }
        self.facts[set.index()].non_secret
    }

    pub fn is_subset(&self, small: SetId, large: SetId) -> bool {
        small == large
            || (self.facts[small.index()].size < self.facts[large.index()].size
                && self.signature(small) & !self.signature(large) == 0
                && blocks::is_subset(self.blocks(small), self.blocks(large)))
    }

    pub fn work(&self) -> u64 {
        self.images.work
    }

    pub fn bytes(&self) -> usize {
        self.images.bytes()
            + self.sets.bytes()
            + vec_bytes(&self.facts)
            + self.active.bytes()
            + vec_bytes(&self.observable)
            + vec_bytes(&self.next)
            + self.disabled.bytes()
            + map_bytes(&self.reach)
            + map_bytes(&self.non_secret_reach)
            + self.event_bytes
    }
}

impl Operators for Sets {
    type Set = SetId;
    type Decision = HiddenId;

    #[inline]
    fn non_secret(&mut self, set: SetId) -> SetId {
        Sets::non_secret(self, set)
    }

    #[inline]
    fn next(&mut self, set: SetId, event: EventId) -> SetId {
        Sets::next(self, set, event)
    }

    #[inline]
    fn reach(&mut self, set: SetId, &hidden: &HiddenId) -> SetId {
        Sets::reach(self, set, hidden)
    }

    // Out of line, so that the rule stays small enough to be inlined for weak goals.
    #[inline(never)]
    fn non_secret_reach(&mut self, set: SetId, &hidden: &HiddenId) -> SetId {
        if let Some(&known) = self.non_secret_reach.get(&(set, hidden)) {
            return known;
        }
        let reached = self.image(set, |Self { images, scratch, disabled, .. }| {
            images.close_non_secret(scratch, &disabled.values()[hidden.0 as usize]);
        });
        self.non_secret_reach.insert((set, hidden), reached);
        reached
    }

    #[inline]
    fn reach_from_non_secret(&mut self, reached: SetId, &hidden: &HiddenId) -> SetId {
        let non_secret = Sets::non_secret(self, reached);
        if non_secret == reached { reached } else { Sets::reach(self, non_secret, hidden) }
    }
}
