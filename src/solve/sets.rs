//! Estimates and alibis as numbers, with UR and NX remembered.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::interner::{Interner, SliceInterner, table_bytes};
use crate::plant::{EventId, EventSet, Plant, StateId, StateSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(u32);

impl SetId {
    pub const EMPTY: Self = Self(0);
}

/// The hidden part of a decision: all that UR depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HiddenId(u32);

pub struct Sets {
    plant: Arc<Plant>,
    sets: SliceInterner<StateId>,
    /// One bit for each state modulo 64, which refutes most inclusions at once.
    signatures: Vec<u64>,
    active: Vec<Option<EventSet>>,
    active_bytes: usize,
    hidden_parts: Interner<EventSet>,
    reach: FxHashMap<(SetId, HiddenId), SetId>,
    next: FxHashMap<(SetId, EventId), SetId>,
    /// All false between calls.
    marks: Vec<bool>,
}

impl Sets {
    pub fn new(plant: &Arc<Plant>) -> Self {
        let mut sets = Self {
            plant: plant.clone(),
            sets: SliceInterner::default(),
            signatures: Vec::new(),
            active: Vec::new(),
            active_bytes: 0,
            hidden_parts: Interner::default(),
            reach: FxHashMap::default(),
            next: FxHashMap::default(),
            marks: vec![false; plant.state_count()],
        };
        sets.intern(&StateSet::default());
        sets
    }

    pub fn intern(&mut self, states: &StateSet) -> SetId {
        let (id, new) = self.sets.intern(states);
        if new {
            self.signatures.push(states.iter().fold(0, |bits, state| bits | 1 << (state.0 % 64)));
            self.active.push(None);
        }
        SetId(id)
    }

    pub fn states(&self, set: SetId) -> StateSet {
        self.sets.get(set.0).iter().copied().collect()
    }

    pub fn hidden_part(&mut self, decision: &EventSet) -> HiddenId {
        let hidden = decision.difference(self.plant.observable());
        HiddenId(self.hidden_parts.intern(hidden).0)
    }

    pub fn events(&self, hidden: HiddenId) -> &EventSet {
        &self.hidden_parts.values()[hidden.0 as usize]
    }

    /// UR.
    pub fn reach(&mut self, set: SetId, hidden: HiddenId) -> SetId {
        if let Some(&known) = self.reach.get(&(set, hidden)) {
            return known;
        }
        let decision = &self.hidden_parts.values()[hidden.0 as usize];
        let mut states = self.sets.get(set.0).to_vec();
        states.iter().for_each(|state| self.marks[state.index()] = true);
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            done += 1;
            for transition in self.plant.hidden_from(state, decision) {
                if !std::mem::replace(&mut self.marks[transition.to.index()], true) {
                    states.push(transition.to);
                }
            }
        }
        states.iter().for_each(|state| self.marks[state.index()] = false);
        let reached = self.intern(&states.into_iter().collect());
        self.reach.insert((set, hidden), reached);
        reached
    }

    /// NX.
    pub fn next(&mut self, set: SetId, event: EventId) -> SetId {
        if let Some(&known) = self.next.get(&(set, event)) {
            return known;
        }
        let reached = self.intern(&self.plant.observable_reach(self.sets.get(set.0), event));
        self.next.insert((set, event), reached);
        reached
    }

    pub fn non_secret(&mut self, set: SetId) -> SetId {
        self.intern(&self.plant.non_secret(&self.states(set)))
    }

    /// The alibi of the present instant, given the estimate after UR.
    pub fn new_alibi(&mut self, estimate: SetId, hidden: HiddenId) -> SetId {
        let non_secret = self.non_secret(estimate);
        if non_secret == estimate { estimate } else { self.reach(non_secret, hidden) }
    }

    pub fn active(&mut self, set: SetId) -> EventSet {
        let find = || {
            let active = self.plant.active(self.sets.get(set.0));
            self.active_bytes += active.bytes() - size_of::<EventSet>();
            active
        };
        self.active[set.0 as usize].get_or_insert_with(find).clone()
    }

    pub fn is_subset(&self, small: SetId, large: SetId) -> bool {
        if small == large {
            return true;
        }
        if self.signatures[small.0 as usize] & !self.signatures[large.0 as usize] != 0 {
            return false;
        }
        let (small, large) = (self.sets.get(small.0), self.sets.get(large.0));
        let mut rest = large.iter();
        small.len() < large.len() && small.iter().all(|x| rest.find(|y| *y >= x) == Some(x))
    }

    pub fn bytes(&self) -> usize {
        self.sets.bytes()
            + self.signatures.capacity() * (8 + size_of::<Option<EventSet>>())
            + self.active_bytes
            + self.hidden_parts.len() * self.plant.controllable().bytes()
            + table_bytes::<[u32; 3]>(self.reach.capacity() + self.next.capacity())
    }
}
