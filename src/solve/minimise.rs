//! Hopcroft's minimisation ("An n log n Algorithm for Minimizing States in a Finite Automaton",
//! 1971), in time m log n for m moves and n states.

use super::interner::Interner;
use super::{Limits, Stopped, Supervisor, SupervisorState};
use crate::plant::EventId;
use crate::sorting::SharedSort;

impl Supervisor {
    /// Merges states with equal decisions and equal futures, and numbers the rest breadth first.
    /// Two supervisors in normal form with the same closed loop come out equal.
    pub fn minimise(&self, limits: &Limits) -> Result<Self, Stopped> {
        let block_of = self.equivalent_states(limits)?;
        let mut blocks = Interner::starting_with([block_of[0]]);
        let (mut members, mut states) = (vec![0], Vec::new());
        while let Some(&member) = members.get(states.len()) {
            let state = self.state(member);
            let renumber = |&(event, target): &(EventId, u32)| {
                let (id, new) = blocks.intern(block_of[target as usize]);
                if new {
                    members.push(target);
                }
                (event, id)
            };
            let next = state.next.iter().map(renumber).collect();
            states.push(SupervisorState { enable: state.enable.clone(), next });
        }
        Ok(Self { states })
    }

    fn equivalent_states(&self, limits: &Limits) -> Result<Vec<u32>, Stopped> {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for (state, id) in self.states.iter().zip(0u32..) {
            for &(event, target) in &state.next {
                incoming[target as usize].push((event, id));
            }
        }
        let mut decisions = Interner::default();
        let mut partition = Partition::new(
            self.states.iter().map(|state| decisions.intern(&state.enable).0).collect(),
        );
        // Every first block is a splitter, which also parts states that lack a move from the rest.
        let mut splitter = 0;
        let mut moves: Vec<(EventId, u32)> = Vec::new();
        while splitter < partition.blocks.len() {
            limits.step(0, || self.states.len() * 160)?;
            moves.clear();
            moves.extend(
                partition.members(splitter).iter().flat_map(|&state| &incoming[state as usize]),
            );
            moves.sort_unstable();
            for same_event in moves.chunk_by(|a, b| a.0 == b.0) {
                partition.split(same_event.iter().map(|&(_, source)| source));
            }
            splitter += 1;
        }
        Ok(partition.block_of)
    }
}

/// States in an order in which each block is a range.
struct Partition {
    order: Vec<u32>,
    place: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    /// During a split, how many states have been moved to the front.
    moved: usize,
}

impl Partition {
    /// Blocks must be numbered consecutively from 0.
    fn new(block_of: Vec<u32>) -> Self {
        let mut order: Vec<u32> = (0..block_of.len() as u32).collect();
        order.order_by_key(|&state| block_of[state as usize]);
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(index, &state)| place[state as usize] = index);
        let blocks =
            order.chunk_by(|&a, &b| block_of[a as usize] == block_of[b as usize]).map(|members| {
                let start = place[members[0] as usize];
                Block { start, end: start + members.len(), moved: 0 }
            });
        Self { blocks: blocks.collect(), order, place, block_of }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.order[self.blocks[block].start..self.blocks[block].end]
    }

    /// Parts `states`, all distinct, from the rest of their blocks. The smaller half is the new one.
    fn split(&mut self, states: impl Iterator<Item = u32>) {
        let mut touched = Vec::new();
        for state in states {
            let id = self.block_of[state as usize] as usize;
            let block = &mut self.blocks[id];
            if block.moved == 0 {
                touched.push(id);
            }
            let (from, to) = (self.place[state as usize], block.start + block.moved);
            self.place.swap(state as usize, self.order[to] as usize);
            self.order.swap(from, to);
            block.moved += 1;
        }
        for id in touched {
            let Block { start, end, moved } = self.blocks[id];
            let front = Block { start, end: start + moved, moved: 0 };
            let back = Block { start: start + moved, end, moved: 0 };
            let (small, large) =
                if 2 * moved < end - start { (front, back) } else { (back, front) };
            self.blocks[id] = large;
            if small.start < small.end {
                for &state in &self.order[small.start..small.end] {
                    self.block_of[state as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(small);
            }
        }
    }
}
