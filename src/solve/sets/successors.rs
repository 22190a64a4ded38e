//! Where one hidden event leads from a set, with all of them enabled.
//!
//! States have a few such moves each, so a loop over them would end at a branch that is hard to
//! predict. A fixed number is copied instead, and the next state's overwrite the excess.

use super::blocks::{Block, ones};
use crate::plant::{Plant, StateId};
use crate::solve::memory::vec_bytes;

const COPIED: usize = 4;

pub struct Successors {
    /// Those of state `x` are the targets from `starts[x]` to `starts[x + 1]`.
    starts: Vec<usize>,
    /// It ends in [`COPIED`] more, so that no copy runs past its end.
    targets: Vec<StateId>,
    found: Vec<StateId>,
}

impl Successors {
    pub fn new(plant: &Plant) -> Self {
        let (mut starts, mut targets) = (vec![0], Vec::new());
        for state in plant.states() {
            let hidden = plant.from(state).iter().filter(|step| !plant.is_observable(step.event));
            targets.extend(hidden.map(|step| step.to));
            starts.push(targets.len());
        }
        targets.extend([StateId(0); COPIED]);
        Self { starts, found: targets.clone(), targets }
    }

    /// In no order, and with repeats.
    #[inline]
    pub fn of(&mut self, set: &[Block]) -> &[StateId] {
        let mut count = 0;
        let (starts, targets, found) = (&self.starts[..], &self.targets[..], &mut self.found[..]);
        for &Block { index, bits } in set {
            for state in ones(bits).map(|bit| (index * 64 + bit) as usize) {
                let (start, end) = (starts[state], starts[state + 1]);
                found[count..count + COPIED].copy_from_slice(&targets[start..start + COPIED]);
                if end - start > COPIED {
                    found[count..count + end - start].copy_from_slice(&targets[start..end]);
                }
                count += end - start;
            }
        }
        &self.found[..count]
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.starts) + vec_bytes(&self.targets) + vec_bytes(&self.found)
    }
}
