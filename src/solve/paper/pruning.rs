//! From T_total to T*.

use serde::{Deserialize, Serialize};

use super::{Bipartite, Knowledge, PerState};

/// Why a state is not in T*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Removal {
    /// In this round: 0 for a revealing Z-state, later for a Y-state with no decision left or a
    /// Z-state that has lost an observation.
    Round(usize),
    /// It survives every round, but the first Y-state no longer reaches it.
    Unreachable,
}

/// `None` for the states of T*.
pub type Pruning = PerState<Option<Removal>>;

impl<K: Knowledge> Bipartite<K> {
    pub fn prune(&self) -> Pruning {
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
        let mut doomed: Vec<usize> =
            (0..self.z_count()).filter(|&z| self.is_revealing(z)).collect();
        // Z-states can only fall in even rounds, and Y-states in odd ones.
        let mut round = 0;
        while !doomed.is_empty() {
            for z in std::mem::take(&mut doomed) {
                if removed.z[z].is_some() {
                    continue;
                }
                removed.z[z] = Some(Removal::Round(round));
                for &y in &deciders[z] {
                    decisions_left[y] -= 1;
                    if decisions_left[y] == 0 {
                        removed.y[y] = Some(Removal::Round(round + 1));
                        doomed.extend(&observers[y]);
                    }
                }
            }
            round += 2;
        }
        self.trim(&mut removed);
        removed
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
