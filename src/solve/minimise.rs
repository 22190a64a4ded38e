//! Hopcroft's minimisation ("An n log n Algorithm for Minimizing States in a Finite Automaton",
//! 1971), in time m log n for m moves and n states.

use super::interner::Interner;
use super::{Limits, Stopped, Supervisor, SupervisorState};
use crate::plant::EventId;

impl Supervisor {
    /// Merges states with equal decisions and equal futures, and numbers the rest breadth first.
    /// Two supervisors in normal form with the same closed loop come out equal.
    pub fn minimise(&self, limits: &Limits) -> Result<Self, Stopped> {
        let block_of = self.equivalent_states(limits)?;
        let mut numbers = vec![None; self.states.len()];
        numbers[block_of[0] as usize] = Some(0);
        let (mut members, mut states) = (vec![0], Vec::new());
        while let Some(&member) = members.get(states.len()) {
            let state = self.state(member);
            let renumber = |&(event, target): &(EventId, u32)| {
                let number = numbers[block_of[target as usize] as usize].get_or_insert_with(|| {
                    members.push(target);
                    members.len() as u32 - 1
                });
                (event, *number)
            };
            let next = state.next.iter().map(renumber).collect();
            states.push(SupervisorState { enable: state.enable.clone(), next });
        }
        Ok(Self { states })
    }

    fn equivalent_states(&self, limits: &Limits) -> Result<Vec<u32>, Stopped> {
        let moves = self.states.iter().zip(0u32..).flat_map(|(state, id)| {
            state.next.iter().map(move |&(event, target)| (target, (event.0, id)))
        });
        let (incoming, starts) = grouped(moves, self.states.len());
        let mut decisions = Interner::default();
        let mut partition = Partition::new(
            self.states.iter().map(|state| decisions.intern(&state.enable).0).collect(),
        );
        // Every first block is a splitter, which also parts states that lack a move from the rest.
        let mut splitter = 0;
        let event_count = incoming.iter().map(|&(event, _)| event as usize + 1).max().unwrap_or(0);
        let (mut sources, mut events) = (vec![Vec::new(); event_count], Vec::new());
        while splitter < partition.blocks.len() && partition.blocks.len() < self.states.len() {
            limits.step(0, || self.states.len() * 160)?;
            for &state in partition.members(splitter) {
                let state = state as usize;
                for &(event, source) in &incoming[starts[state]..starts[state + 1]] {
                    if sources[event as usize].is_empty() {
                        events.push(event);
                    }
                    sources[event as usize].push(source);
                }
            }
            for event in events.drain(..) {
                partition.split(sources[event as usize].drain(..));
            }
            splitter += 1;
        }
        Ok(partition.block_of)
    }
}

/// A counting sort: the items by their keys, which are below `keys`, and where each key's start.
fn grouped<T: Copy + Default>(
    items: impl Iterator<Item = (u32, T)> + Clone,
    keys: usize,
) -> (Vec<T>, Vec<usize>) {
    let mut starts = vec![0; keys + 1];
    items.clone().for_each(|(key, _)| starts[key as usize] += 1);
    (0..keys).for_each(|key| starts[key + 1] += starts[key]);
    let mut sorted = vec![T::default(); starts[keys]];
    items.for_each(|(key, item)| {
        starts[key as usize] -= 1;
        sorted[starts[key as usize]] = item;
    });
    (sorted, starts)
}

/// States in an order in which each block is a range.
struct Partition {
    order: Vec<u32>,
    place: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    /// During a split, the blocks that it has met.
    touched: Vec<usize>,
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
        let count = block_of.iter().max().map_or(0, |&last| last as usize + 1);
        let (order, starts) = grouped(block_of.iter().copied().zip(0u32..), count);
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(index, &state)| place[state as usize] = index);
        let blocks = starts.windows(2).map(|ends| Block { start: ends[0], end: ends[1], moved: 0 });
        Self { blocks: blocks.collect(), order, place, block_of, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.order[self.blocks[block].start..self.blocks[block].end]
    }

    /// Parts `states`, all distinct, from the rest of their blocks. The smaller half is the new one.
    fn split(&mut self, states: impl Iterator<Item = u32>) {
        for state in states {
            let id = self.block_of[state as usize] as usize;
            let block = &mut self.blocks[id];
            if block.end - block.start == 1 {
                continue;
            }
            if block.moved == 0 {
                self.touched.push(id);
            }
            let (from, to) = (self.place[state as usize], block.start + block.moved);
            self.place.swap(state as usize, self.order[to] as usize);
            self.order.swap(from, to);
            block.moved += 1;
        }
        for id in self.touched.drain(..) {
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
