//! The supervisor's moves: the hidden parts of its decisions, larger ones first.
//!
//! Observable events need no branching. Given the hidden part, each is enabled exactly when what
//! follows it is affordable.

use rustc_hash::FxHashMap;

use super::arena::{Arena, NodeId, Rule};
use crate::plant::EventSet;
use crate::solve::Cost;
use crate::solve::decisions::{DecisionSearch, normal_forms};
use crate::solve::interner::table_bytes;
use crate::solve::sets::{HiddenId, SetId, Sets};

/// With more hidden events to decide than this, moves are searched for instead of listed.
const LISTED_EVENTS: usize = 8;

/// The moves at each estimate that has few of them.
#[derive(Default)]
pub struct Menus {
    ranges: FxHashMap<SetId, Option<(u32, u32)>>,
    moves: Vec<HiddenId>,
}

/// A place among the moves of a node.
#[derive(Clone, Debug)]
pub enum Cursor {
    Listed {
        at: u32,
        end: u32,
    },
    Searching(Box<DecisionSearch>),
    /// The rule leaves one move, until it is rejected.
    Forced(Option<HiddenId>),
}

impl Menus {
    pub fn bytes(&self) -> usize {
        table_bytes::<[u32; 4]>(self.ranges.capacity())
            + self.moves.capacity() * size_of::<HiddenId>()
    }
}

/// The events among `candidates` that can occur from `estimate` under `decision`.
fn can_occur(
    sets: &mut Sets,
    estimate: SetId,
    decision: &EventSet,
    candidates: &EventSet,
) -> EventSet {
    let hidden = sets.hidden_part(decision);
    let reached = sets.reach(estimate, hidden);
    sets.active(reached).intersection(candidates)
}

impl Arena {
    fn hidden_controllable(&self) -> EventSet {
        self.plant.controllable().difference(self.plant.observable())
    }

    /// The controllable events that can occur at `node` under `decision`, enabled or not.
    pub fn at_stake(&mut self, node: NodeId, decision: &EventSet) -> EventSet {
        let estimate = self.estimate(node);
        can_occur(&mut self.sets, estimate, decision, self.plant.controllable())
    }

    /// All moves at `estimate`, unless there may be too many to list.
    pub(super) fn menu(&mut self, estimate: SetId) -> Option<Vec<HiddenId>> {
        let (at, end) = self.menu_range(estimate)?;
        Some(self.menus.moves[at as usize..end as usize].to_vec())
    }

    fn menu_range(&mut self, estimate: SetId) -> Option<(u32, u32)> {
        if let Some(&range) = self.menus.ranges.get(&estimate) {
            return range;
        }
        let hidden = self.hidden_controllable();
        let few = can_occur(&mut self.sets, estimate, &hidden, &hidden).len() <= LISTED_EVENTS;
        let range = few.then(|| {
            let mut parts: Vec<_> =
                normal_forms(|decision| can_occur(&mut self.sets, estimate, decision, &hidden))
                    .collect();
            parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
            let start = self.menus.moves.len() as u32;
            self.menus.moves.extend(parts.iter().map(|part| self.sets.hidden_part(part)));
            (start, self.menus.moves.len() as u32)
        });
        self.menus.ranges.insert(estimate, range);
        range
    }

    pub(super) fn first_move(&mut self, node: NodeId) -> Cursor {
        if matches!(self.rule, Rule::Exactly(_)) {
            return Cursor::Forced(Some(self.sets.hidden_part(&self.required(node))));
        }
        match self.menu_range(self.estimate(node)) {
            Some((at, end)) => Cursor::Listed { at, end },
            None => Cursor::Searching(Box::default()),
        }
    }

    /// The move at the cursor, which may lack required events.
    pub(super) fn current_move(&mut self, node: NodeId, cursor: &mut Cursor) -> Option<HiddenId> {
        match cursor {
            Cursor::Listed { at, end } => (at < end).then(|| self.menus.moves[*at as usize]),
            Cursor::Forced(only) => *only,
            Cursor::Searching(search) => {
                let (estimate, hidden) = (self.estimate(node), self.hidden_controllable());
                let part = search
                    .current(|decision| can_occur(&mut self.sets, estimate, decision, &hidden))?;
                Some(self.sets.hidden_part(&part))
            }
        }
    }

    /// Whether some decision in normal form has this hidden part and contains `required`.
    pub(super) fn admits(&mut self, node: NodeId, hidden: HiddenId, required: &EventSet) -> bool {
        if required.is_empty() || matches!(self.rule, Rule::Exactly(_)) {
            return true;
        }
        let part = self.sets.events(hidden).clone();
        let observable = self.at_stake(node, &part).intersection(self.plant.observable());
        required.is_subset(&part.union(&observable))
    }

    /// Leaves a move that lacks required events or exceeds `budget`, and perhaps others that
    /// provably do too. Returns what those others are worth at least.
    pub(super) fn reject_move(
        &mut self,
        node: NodeId,
        cursor: &mut Cursor,
        required: &EventSet,
        budget: Cost,
    ) -> Cost {
        let Cursor::Searching(search) = cursor else {
            cursor.advance();
            return Cost::Infinite;
        };
        let mut least = Cost::Infinite;
        search.reject(|enabled, disabled| {
            let allowed = self.plant.controllable().difference(disabled);
            if !required.is_subset(&self.at_stake(node, &allowed).intersection(&allowed)) {
                return true;
            }
            let charge = self.unavoidable_charge(node, &enabled.union(required), &allowed, budget);
            least = least.min(charge.unwrap_or(Cost::Infinite));
            charge.is_some()
        });
        least
    }
}

impl Cursor {
    pub fn advance(&mut self) {
        match self {
            Self::Listed { at, .. } => *at += 1,
            Self::Searching(search) => search.advance(),
            Self::Forced(only) => *only = None,
        }
    }

    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::Searching(search) => search.bytes(),
            _ => 0,
        }
    }
}
