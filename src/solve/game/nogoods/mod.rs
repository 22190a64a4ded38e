//! Learns why nodes are lost, so that one loss dooms all nodes that share its reason.
//!
//! The plant wins by a few runs, for want of a few others. A *nogood* says just that: a node is
//! lost if its estimate holds certain states and avoids others, and it has alibis that avoid
//! certain states. Nogoods are found backwards from the leaks, as clauses are in a SAT solver.
//!
//! They only ever say that something is worth ∞, so they change no answer, only the work.

mod index;
mod proof;
mod refute;

use smallvec::SmallVec;

use super::arena::{Arena, NodeId};
use crate::plant::EventId;
use crate::solve::memory::vec_bytes;
use crate::solve::sets::{SetId, Sets, blocks};
use index::Index;
pub use proof::Proof;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct NogoodId(u32);

/// Why a move is worth ∞.
#[derive(Clone, Copy)]
pub enum Cause {
    /// It disables an event that the rule requires.
    Rule,
    /// It reveals the present instant.
    AtOnce,
    /// This observation then reveals an instant.
    Reveals(EventId),
    /// This observation then leads to a lost node.
    LeadsTo(EventId, NogoodId),
}

/// Asks for an alibi that has none of these states and is at most this old.
#[derive(Clone, Copy)]
struct Weakness {
    avoids: SetId,
    oldest: u32,
}

/// Its sets belong to [`Nogoods::backward`].
#[derive(Clone)]
struct Nogood {
    needs: SetId,
    avoids: SetId,
    weaknesses: SmallVec<[Weakness; 2]>,
    /// The state of the rule's guide, if the nogood relies on it.
    guide: Option<u32>,
}

#[derive(Default)]
pub struct Nogoods {
    /// UR and NX of the plant with its arrows turned round. Built at the first loss.
    backward: Option<Backward>,
    all: Vec<Nogood>,
    index: Index,
    heap_bytes: usize,
}

struct Backward {
    sets: Sets,
    everything: SetId,
}

impl Nogoods {
    /// The id that the next nogood will have.
    pub fn end(&self) -> NogoodId {
        NogoodId(self.all.len() as u32)
    }

    /// A nogood, from `first` on, by which `node` is lost.
    pub fn dooming(&self, arena: &Arena, node: NodeId, first: NogoodId) -> Option<NogoodId> {
        let backward = &self.backward.as_ref().filter(|_| first < self.end())?.sets;
        let estimate = arena.sets.blocks(arena.estimate(node));
        let is_weak = |weakness: &Weakness| {
            arena.alibis(node).iter().any(|alibi| {
                alibi.age <= weakness.oldest
                    && are_apart(arena.sets.blocks(alibi.states), backward.blocks(weakness.avoids))
            })
        };
        let applies = |id: NogoodId| {
            let nogood = &self.all[id.0 as usize];
            are_apart(estimate, backward.blocks(nogood.avoids))
                && blocks::is_subset(backward.blocks(nogood.needs), estimate)
                && nogood.guide.is_none_or(|guide| arena.guide(node) == Some(guide))
                && nogood.weaknesses.iter().all(is_weak)
        };
        let alibis = arena.alibis(node).iter().map(|alibi| arena.sets.blocks(alibi.states));
        self.index.find(estimate, alibis, first, applies)
    }

    /// Learns a nogood from a proof that has refuted all moves of a node.
    pub fn learn(&mut self, proof: Proof) -> Option<NogoodId> {
        let (id, backward) = (self.end(), &mut self.backward.as_mut()?.sets);
        let nogood = proof.conclude(backward)?;
        self.index.add(id, &nogood, backward);
        self.heap_bytes += size_of_val(&nogood.weaknesses[..]);
        self.all.push(nogood);
        Some(id)
    }

    pub fn bytes(&self) -> usize {
        self.backward.as_ref().map_or(0, |backward| backward.sets.bytes())
            + vec_bytes(&self.all)
            + self.index.bytes()
            + self.heap_bytes
    }
}

fn are_apart(one: &[blocks::Block], other: &[blocks::Block]) -> bool {
    blocks::common(one, other).is_none()
}
