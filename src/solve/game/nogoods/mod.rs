//! Learns why nodes are lost, so that all nodes that share the reason are lost at once. The
//! reduction is ours, after clause learning in SAT solvers.
//!
//! A loss depends on a few runs being possible and a few others not. A *nogood* records them: a node
//! is lost if its estimate holds certain states and avoids others, and it has alibis that avoid
//! certain states. Nogoods are found backwards from the leaks.
//!
//! Sound for every rule that is not graded, since each state of an alibi moves on its own. A nogood
//! only ever says that a node is worth ∞, so graded goals learn none. None is learned from a loss to
//! `live` or to `nonblocking`, other than by a state that is to be avoided.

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
    /// It disables an event that the restriction requires.
    Restriction,
    /// It lets the plant reach a state that is to be avoided, at once or by this observation.
    Avoided(Option<EventId>),
    /// It reveals the present instant.
    AtOnce,
    /// This observation then reveals an instant.
    Reveals(EventId),
    /// This observation then leads to a lost node.
    LeadsTo(EventId, NogoodId),
}

/// Asks for an alibi that has none of these states and is at most this old.
#[derive(Clone, Copy)]
struct AlibiCondition {
    avoids: SetId,
    oldest: u32,
}

/// Its sets belong to [`Nogoods::backward`].
#[derive(Clone)]
struct Nogood {
    needs: SetId,
    avoids: SetId,
    conditions: SmallVec<[AlibiCondition; 2]>,
    /// The state of the base supervisor, if the nogood relies on it.
    base_state: Option<u32>,
}

#[derive(Default)]
pub struct Nogoods {
    /// UR and NX of the plant with its transitions reversed. Built at the first loss.
    backward: Option<Backward>,
    all: Vec<Nogood>,
    index: Index,
    heap_bytes: usize,
}

struct Backward {
    sets: Sets,
    everything: SetId,
    avoided: SetId,
}

impl Nogoods {
    /// The id that the next nogood will have.
    pub fn end(&self) -> NogoodId {
        NogoodId(self.all.len() as u32)
    }

    /// A nogood, from `first` on, by which `node` is lost.
    pub fn matching(&self, arena: &Arena, node: NodeId, first: NogoodId) -> Option<NogoodId> {
        let backward = &self.backward.as_ref().filter(|_| first < self.end())?.sets;
        let estimate = arena.sets.blocks(arena.estimate(node));
        let is_met = |condition: &AlibiCondition| {
            arena.alibis(node).iter().any(|alibi| {
                alibi.age <= condition.oldest
                    && are_apart(arena.sets.blocks(alibi.states), backward.blocks(condition.avoids))
            })
        };
        let applies = |id: NogoodId| {
            let nogood = &self.all[id.0 as usize];
            are_apart(estimate, backward.blocks(nogood.avoids))
                && blocks::is_subset(backward.blocks(nogood.needs), estimate)
                && nogood
                    .base_state
                    .is_none_or(|base_state| arena.base_state(node) == Some(base_state))
                && nogood.conditions.iter().all(is_met)
        };
        let alibis = arena.alibis(node).iter().map(|alibi| arena.sets.blocks(alibi.states));
        self.index.find(estimate, alibis, first, applies)
    }

    /// Learns a nogood from a proof that has refuted all moves of a node.
    pub fn learn(&mut self, proof: Proof) -> Option<NogoodId> {
        let (id, backward) = (self.end(), &mut self.backward.as_mut()?.sets);
        let nogood = proof.conclude(backward)?;
        self.index.add(id, &nogood, backward);
        self.heap_bytes += size_of_val(&nogood.conditions[..]);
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
