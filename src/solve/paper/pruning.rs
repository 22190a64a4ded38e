//! From T_total to T*, as the paper prunes it.

use serde::{Deserialize, Serialize};

use super::{Bipartite, InformationState, PerState};
use crate::plant::{Breach, Demand};
use crate::solve::Cost;

/// Why a state is not in T*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Removal {
    /// In this round: 0 for a Z-state that is revealing or breaks a demand, later for a Y-state
    /// with no decision left or a Z-state that has lost an observation or now blocks.
    Round(usize),
    /// It survives every round, but the first Y-state no longer reaches it.
    Unreachable,
}

/// `None` for the states of T*.
pub type Pruning = PerState<Option<Removal>>;

impl<K: InformationState> Bipartite<K> {
    pub fn prune(&self) -> Pruning {
        self.prune_with_breaches().0
    }

    /// Also gives, for each Z-state, the demand that it is removed for, if any. Under
    /// `nonblocking`, the Z-states that block fall whenever the rounds have come to rest.
    pub fn prune_with_breaches(&self) -> (Pruning, Vec<Option<Breach>>) {
        let mut breaches = self.breaches.clone();
        let mut removed = PerState { y: vec![None; self.y_count()], z: vec![None; self.z_count()] };
        let (mut deciders, mut observers) =
            (vec![Vec::new(); self.z_count()], vec![Vec::new(); self.y_count()]);
        for (y, decisions) in self.decisions.iter().enumerate() {
            decisions.iter().for_each(|&z| deciders[z].push(y));
        }
        for (z, observations) in self.observations.iter().enumerate() {
            observations.iter().for_each(|&(_, y)| observers[y].push(z));
        }
        let mut decisions_left: Vec<usize> = self.decisions.iter().map(Vec::len).collect();
        let mut lost: Vec<usize> =
            (0..self.z_count()).filter(|&z| self.charge(z) != Cost::ZERO).collect();
        // Z-states can only fall in even rounds, and Y-states in odd ones.
        let mut round = 0;
        loop {
            lost.retain(|&z| removed.z[z].is_none());
            if lost.is_empty() && self.plant.demands().nonblocking {
                let kept: Vec<_> = removed.z.iter().map(Option::is_none).collect();
                for (z, state) in self.blocking(&kept, |_| false) {
                    breaches[z] = Some(Breach::at(state, Demand::Nonblocking));
                    lost.push(z);
                }
            }
            if lost.is_empty() {
                break;
            }
            for z in std::mem::take(&mut lost) {
                if removed.z[z].is_some() {
                    continue;
                }
                removed.z[z] = Some(Removal::Round(round));
                for &y in &deciders[z] {
                    decisions_left[y] -= 1;
                    if decisions_left[y] == 0 {
                        removed.y[y] = Some(Removal::Round(round + 1));
                        lost.extend(&observers[y]);
                    }
                }
            }
            round += 2;
        }
        self.trim(&mut removed);
        debug_assert!(self.is_closed(&removed));
        (removed, breaches)
    }

    /// Whether what is left has no revealing state, a decision at each Y-state, and every
    /// observation at each Z-state.
    fn is_closed(&self, removed: &Pruning) -> bool {
        let has_decision = |y: usize| self.decisions[y].iter().any(|&z| removed.z[z].is_none());
        let is_safe = |z: usize| {
            !self.is_revealing(z)
                && self.observations[z].iter().all(|&(_, y)| removed.y[y].is_none())
        };
        (0..self.y_count()).all(|y| removed.y[y].is_some() || has_decision(y))
            && (0..self.z_count()).all(|z| removed.z[z].is_some() || is_safe(z))
    }

    fn trim(&self, removed: &mut Pruning) {
        let mut reached =
            PerState { y: vec![false; self.y_count()], z: vec![false; self.z_count()] };
        let mut pending = vec![0];
        while let Some(y) = pending.pop() {
            if removed.y[y].is_none() && !std::mem::replace(&mut reached.y[y], true) {
                for &z in self.decisions[y].iter().filter(|&&z| removed.z[z].is_none()) {
                    reached.z[z] = true;
                    pending.extend(self.observations[z].iter().map(|&(_, y)| y));
                }
            }
        }
        let states = removed.y.iter_mut().zip(reached.y).chain(removed.z.iter_mut().zip(reached.z));
        for (removal, _) in states.filter(|&(_, reached)| !reached) {
            removal.get_or_insert(Removal::Unreachable);
        }
    }
}

impl Pruning {
    /// How many Y-states and Z-states T* has.
    pub fn kept(&self) -> (usize, usize) {
        let count =
            |states: &[Option<Removal>]| states.iter().filter(|removal| removal.is_none()).count();
        (count(&self.y), count(&self.z))
    }
}
