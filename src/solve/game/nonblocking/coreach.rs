//! Which pairs of a viable move and a state of its estimate can reach a marked state.

use smallvec::SmallVec;

use super::graph::Step;
use super::level::Level;
use crate::plant::{Plant, StateId};
use crate::solve::sets::blocks::{self, Block};
use crate::solve::{Limits, Stopped};

/// A subset of each of several sets, as one word for each of its blocks.
#[derive(Clone, Default)]
struct Subsets {
    starts: Vec<usize>,
    words: Vec<u64>,
}

/// The states that have been found to reach a marked one: by move, and under some move by node.
///
/// It is kept while moves are opened and lost, since finding it afresh is most of the work. It
/// may then hold too much, which still gives lower bounds.
#[derive(Clone, Default)]
pub struct Found {
    of_moves: Subsets,
    of_nodes: Subsets,
    /// Whether a move has been lost that some of it may rest on.
    pub is_stale: bool,
}

/// A backward search from the marked states and from the nodes that have been settled.
pub struct Coreach<'a> {
    level: &'a Level<'a>,
    reversed: &'a Plant,
    pub found: Found,
    pending: Vec<(u32, StateId)>,
}

impl Found {
    pub fn note_lost_move(&mut self) {
        self.is_stale = !self.of_moves.starts.is_empty();
    }
}

impl Subsets {
    /// Adds empty subsets until there are `count`, given the number of blocks of each set.
    fn grow(&mut self, count: usize, size: impl Fn(usize) -> usize) {
        for id in self.starts.len()..count {
            self.starts.push(self.words.len());
            self.words.resize(self.words.len() + size(id), 0);
        }
    }

    fn has(&self, id: u32, set: &[Block], state: StateId) -> bool {
        let Block { index, bits } = Block::of(state);
        let place = set.binary_search_by_key(&index, |block| block.index);
        place.is_ok_and(|place| self.words[self.starts[id as usize] + place] & bits != 0)
    }

    /// Adds `state` to a subset of `set`, and says whether it is in `set` and new.
    fn insert(&mut self, id: u32, set: &[Block], state: StateId) -> bool {
        let Block { index, bits } = Block::of(state);
        let Ok(place) = set.binary_search_by_key(&index, |block| block.index) else { return false };
        let word = &mut self.words[self.starts[id as usize] + place];
        let new = bits & set[place].bits & !*word;
        *word |= new;
        new != 0
    }

    /// The members of `set` that its subset lacks.
    fn missing(&self, id: u32, set: &[Block]) -> impl Iterator<Item = StateId> {
        let blocks = set.iter().zip(&self.words[self.starts[id as usize]..]);
        blocks.flat_map(|(&Block { index, bits }, word)| {
            blocks::ones(bits & !word).map(move |bit| StateId(index * 64 + bit))
        })
    }
}

impl<'a> Coreach<'a> {
    /// Goes on from what was `found`, along the moves that are open.
    pub fn new(
        level: &'a Level<'a>,
        reversed: &'a Plant,
        mut found: Found,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let (graph, arena) = (level.graph, level.arena);
        let is_first = found.of_moves.starts.is_empty();
        found
            .of_moves
            .grow(graph.moves.len(), |own| arena.sets.blocks(graph.moves[own].estimate).len());
        found.of_nodes.grow(graph.nodes.len(), |id| {
            arena.sets.blocks(arena.estimate(graph.nodes[id].node)).len()
        });
        let mut search = Self { level, reversed, found, pending: Vec::new() };
        for own in search.viable_moves() {
            // In a first search, all that is found later is passed back anyway.
            let steps = search
                .steps(own)
                .iter()
                .filter(|step| if is_first { level.is_exit(step) } else { level.is_enabled(step) });
            let steps: SmallVec<[_; 8]> = steps.collect();
            let ends = |&state: &StateId| {
                arena.plant.marked().has(state)
                    || steps.iter().any(|step| search.finishes_by(state, step))
            };
            let ends: Vec<_> =
                search.found.of_moves.missing(own, search.estimate(own)).filter(ends).collect();
            ends.into_iter().for_each(|state| search.add(own, state));
            search.propagate(limits)?;
        }
        Ok(search)
    }

    fn finishes_by(&self, state: StateId, step: &Step) -> bool {
        let Level { graph, arena, .. } = self.level;
        let entered = || arena.sets.blocks(arena.estimate(graph.nodes[step.target as usize].node));
        let mut targets = arena.plant.targets(state, step.event);
        targets.any(|to| {
            self.level.is_exit(step) || self.found.of_nodes.has(step.target, entered(), to)
        })
    }

    fn viable_moves(&self) -> impl Iterator<Item = u32> + use<'a> {
        let level = self.level;
        level.moves.iter().copied().filter(move |&own| level.is_viable[own as usize])
    }

    fn estimate(&self, own: u32) -> &'a [Block] {
        self.level.arena.sets.blocks(self.level.graph.moves[own as usize].estimate)
    }

    fn steps(&self, own: u32) -> &'a [Step] {
        &self.level.graph.moves[own as usize].steps
    }

    fn can_take(&self, state: StateId, step: &Step) -> bool {
        self.level.arena.plant.targets(state, step.event).next().is_some()
    }

    fn add(&mut self, own: u32, state: StateId) {
        if self.found.of_moves.insert(own, self.estimate(own), state) {
            self.pending.push((own, state));
        }
    }

    fn propagate(&mut self, limits: &Limits) -> Result<(), Stopped> {
        let (level, reversed) = (self.level, self.reversed);
        while let Some((own, state)) = self.pending.pop() {
            limits.step(0, || {
                8 * (self.found.of_moves.words.len()
                    + self.found.of_nodes.words.len()
                    + self.pending.capacity())
            })?;
            let own_move = &level.graph.moves[own as usize];
            for step in reversed.hidden_from(state, &own_move.decision) {
                self.add(own, step.to);
            }
            let node = &level.graph.nodes[own_move.node as usize];
            if !self.found.of_nodes.insert(
                own_move.node,
                level.arena.sets.blocks(level.arena.estimate(node.node)),
                state,
            ) {
                continue;
            }
            for &(before, place) in
                node.incoming.iter().filter(|edge| level.is_viable[edge.0 as usize])
            {
                let step = &self.steps(before)[place as usize];
                if level.is_enabled(step) {
                    reversed.targets(state, step.event).for_each(|source| self.add(before, source));
                }
            }
        }
        Ok(())
    }

    /// Goes on as if each node with moves that are not open had one under which nothing blocks.
    /// Returns those of them that a pair needed.
    pub fn count_on_more_moves(&mut self, limits: &Limits) -> Result<Vec<u32>, Stopped> {
        let (level, mut needed, mut helped) = (self.level, Vec::new(), Vec::new());
        for own in self.viable_moves() {
            let is_hopeful = |step: &&Step| {
                level.is_enabled(step) && level.graph.nodes[step.target as usize].has_more()
            };
            for state in self.found.of_moves.missing(own, self.estimate(own)) {
                for step in self
                    .steps(own)
                    .iter()
                    .filter(is_hopeful)
                    .filter(|step| self.can_take(state, step))
                {
                    needed.push(step.target);
                    helped.push((own, state));
                }
            }
        }
        helped.into_iter().for_each(|(own, state)| self.add(own, state));
        self.propagate(limits)?;
        Ok(needed)
    }

    pub fn blocking_moves(&self) -> Vec<u32> {
        self.viable_moves()
            .filter(|&own| self.found.of_moves.missing(own, self.estimate(own)).next().is_some())
            .collect()
    }
}
