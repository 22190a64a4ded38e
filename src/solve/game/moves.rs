//! The supervisor's moves: the hidden parts of its decisions, larger ones first.
//!
//! Observable events need no branching. Given the hidden part, each is enabled exactly when what
//! follows it is affordable.
//!
//! A move is named by what it disables among the events that can occur. So every node has the same
//! first move, and most never need a search.

use super::Game;
use super::arena::{Arena, NodeId, Restriction};
use super::nogoods::{Cause, Proof};
use crate::plant::EventSet;
use crate::solve::Cost;
use crate::solve::decisions::DecisionSearch;
use crate::solve::sets::{HiddenId, SetId, Sets};

/// With this many active hidden events, moves are too many to try one by one.
const MANY_EVENTS: usize = 9;

/// A place among the moves of a node.
pub struct Cursor {
    /// `None` after the last move.
    pub current: Option<HiddenId>,
    /// `None` at the first move.
    search: Option<Box<Search>>,
}

#[derive(Default)]
struct Search {
    decisions: DecisionSearch,
    proof: Proof,
}

impl Cursor {
    pub const DONE: Self = Self { current: None, search: None };

    /// Why the moves so far were left.
    pub fn into_proof(self) -> Option<Proof> {
        self.search.map(|search| search.proof)
    }

    pub fn forget_search(&mut self) {
        self.search = None;
    }

    pub fn heap_bytes(&self) -> usize {
        let bytes = |search: &Search| search.decisions.bytes() + search.proof.bytes();
        self.search.as_deref().map_or(0, |search| size_of::<Search>() + bytes(search))
    }
}

/// The hidden controllable events that can occur from `estimate` under `decision`.
pub(super) fn active_hidden(sets: &mut Sets, estimate: SetId, decision: &EventSet) -> EventSet {
    let hidden = sets.hidden_part(decision);
    let reached = sets.reach(estimate, hidden);
    sets.active(reached).clone().intersection(sets.hidden_controllable())
}

impl Arena {
    /// The controllable events that can occur at `node` under `decision`, enabled or not.
    pub fn active_controllable(&mut self, node: NodeId, decision: &EventSet) -> EventSet {
        let hidden = self.sets.hidden_part(decision);
        self.active_controllable_after(node, hidden)
    }

    /// Those of them that it disables.
    pub(super) fn prevented(&mut self, node: NodeId, decision: &EventSet) -> EventSet {
        self.active_controllable(node, decision).difference(decision)
    }

    fn active_controllable_after(&mut self, node: NodeId, hidden: HiddenId) -> EventSet {
        let reached = self.sets.reach(self.estimate(node), hidden);
        self.sets.active(reached).intersection(self.plant.controllable())
    }

    /// The hidden events that a move enables, in normal form.
    pub(super) fn enabled_by(&mut self, node: NodeId, hidden: HiddenId) -> EventSet {
        let active_controllable = self.active_controllable_after(node, hidden);
        active_controllable
            .difference(self.plant.observable())
            .difference(self.sets.disabled(hidden))
    }

    pub(super) fn has_many_moves(&mut self, estimate: SetId) -> bool {
        let everything = self.sets.hidden_controllable().clone();
        everything.len() >= MANY_EVENTS
            && active_hidden(&mut self.sets, estimate, &everything).len() >= MANY_EVENTS
    }

    /// Whether some decision in normal form has this hidden part and contains `required`.
    pub(super) fn admits(&mut self, node: NodeId, hidden: HiddenId, required: &EventSet) -> bool {
        required.is_empty()
            || matches!(self.restriction, Restriction::Exactly(_))
            || (hidden == HiddenId::OPEN && self.base_is_in_sink(node))
            || required.is_subset(
                &self
                    .active_controllable_after(node, hidden)
                    .difference(self.sets.disabled(hidden)),
            )
    }

    /// The move at the cursor may lack required events.
    pub(super) fn first_move(&mut self, node: NodeId) -> Cursor {
        let hidden = match self.restriction {
            Restriction::Exactly(_) => self.sets.hidden_part(&self.required(node)),
            _ => HiddenId::OPEN,
        };
        Cursor { current: Some(hidden), search: None }
    }

    /// The first move in the opposite order, smaller ones first, for a game without a restriction.
    pub(super) fn smallest_move(&mut self, node: NodeId) -> Cursor {
        let estimate = self.estimate(node);
        let active = active_hidden(&mut self.sets, estimate, &EventSet::default());
        Cursor { current: Some(self.sets.disabling(active)), search: None }
    }

    pub(super) fn next_move(&mut self, node: NodeId, cursor: &mut Cursor) {
        self.leave_move(node, cursor, |_, search| search.decisions.advance());
    }

    /// Lets `leave` take the search past the current move, and finds the next that is still open.
    fn leave_move(
        &mut self,
        node: NodeId,
        cursor: &mut Cursor,
        leave: impl FnOnce(&mut Self, &mut Search),
    ) {
        if matches!(self.restriction, Restriction::Exactly(_)) {
            cursor.current = None;
            return;
        }
        let estimate = self.estimate(node);
        let search = cursor.search.get_or_insert_with(|| {
            let mut search = Box::<Search>::default();
            // The first move tells the order.
            if cursor.current != Some(HiddenId::OPEN) {
                search.decisions = DecisionSearch::smallest_first();
            }
            search.decisions.current(|part| active_hidden(&mut self.sets, estimate, part));
            search
        });
        leave(self, search);
        cursor.current = loop {
            let mut active_controllable = EventSet::default();
            let enabled = search.decisions.current(|part| {
                active_controllable = active_hidden(&mut self.sets, estimate, part);
                active_controllable.clone()
            });
            let Some(enabled) = enabled else { break None };
            let disabled = active_controllable.difference(&enabled);
            match search.proof.culprits(&enabled, &disabled) {
                Some(culprits) => search.decisions.jump(culprits),
                None => break Some(self.sets.disabling(disabled)),
            }
        };
    }
}

impl Game {
    /// Leaves a move that lacks required events or exceeds `budget`, and perhaps others that
    /// provably do too. Returns what those others are worth at least.
    pub(super) fn reject_move(
        &mut self,
        node: NodeId,
        cursor: &mut Cursor,
        cause: Option<Cause>,
        required: &EventSet,
        budget: Cost,
    ) -> Cost {
        let (hidden, mut least) = (cursor.current.expect("a move is left"), Cost::Infinite);
        self.arena.leave_move(node, cursor, |arena, Search { decisions, proof }| {
            let refutation = cause
                .filter(|_| !arena.rule.is_graded())
                .and_then(|cause| self.nogoods.refute(arena, node, hidden, cause));
            if let Some(culprits) = proof.add(refutation) {
                return decisions.jump(culprits);
            }
            if !arena.has_many_moves(arena.estimate(node)) {
                return decisions.advance();
            }
            decisions.reject(|enabled, disabled| {
                let allowed = arena.plant.controllable().difference(disabled);
                if !required
                    .is_subset(&arena.active_controllable(node, &allowed).intersection(&allowed))
                {
                    return true;
                }
                let enabled = enabled.union(required);
                let charge = arena.unavoidable_charge(node, &enabled, &allowed, budget);
                least = least.min(charge.unwrap_or(Cost::Infinite));
                charge.is_some()
            });
        });
        least
    }
}
