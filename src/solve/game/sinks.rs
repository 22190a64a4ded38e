//! Finds *permissive sinks*: nodes from which nothing leaks with everything enabled. A supervisor
//! needs one state for all that follows such a node, so none of it is built. The reduction is ours.
//!
//! Verification decides this with far fewer nodes than the game, and keeps what it has proved. Nodes
//! are verified in the order in which they were made, with a bounded share of the work, since many
//! plants have no sink at all.
//!
//! Sound for every rule, as verification is. A plant with everything enabled is live. For the other
//! demands, a sink's estimate must have no way to a state that is to be avoided.

use super::Game;
use super::arena::{Arena, NodeId, Restriction};
use crate::solve::leak::{Search, SearchResult};
use crate::solve::sets::{HiddenId, SetId, blocks};
use crate::solve::supervisor::LARGE;
use crate::solve::{Cost, Limits, Stopped};

/// What a node costs beyond its images, in the units of their work.
const WORK_PER_NODE: u64 = 40;
/// Verifications that find a leak may take one part in this many of the game's work.
const FAILURE_SHARE: u64 = 16;

pub struct SinkSearch {
    /// The size of the game at which verification starts.
    pub from_size: usize,
    pub found_any: bool,
    search: Option<Box<Search<'static>>>,
    /// The node that is being verified, or else the next one.
    node: NodeId,
    /// The work that the search had done when it turned to that node.
    asked_at: Option<u64>,
    wasted: u64,
    /// The states with a way to one that is to be avoided.
    risky: Option<SetId>,
}

impl Default for SinkSearch {
    fn default() -> Self {
        Self {
            from_size: LARGE,
            found_any: false,
            search: None,
            node: NodeId::START,
            asked_at: None,
            wasted: 0,
            risky: None,
        }
    }
}

impl SinkSearch {
    pub fn bytes(&self) -> usize {
        self.search.as_ref().map_or(0, |search| search.bytes())
    }

    fn ask(&mut self, arena: &Arena) {
        let new = || Box::new(Search::uncontrolled(&arena.plant, &arena.rule));
        let search = self.search.get_or_insert_with(new);
        self.asked_at = Some(search.work());
        let alibis = arena.alibis(self.node).iter();
        let alibis = alibis.map(|alibi| (arena.sets.blocks(alibi.states), alibi.age));
        search.start_from(arena.sets.blocks(arena.estimate(self.node)), alibis);
    }

    /// Whether the node is a sink, or `None` if the search's total work passes `allowance` first.
    fn answer(&mut self, allowance: u64, limits: &Limits) -> Result<Option<bool>, Stopped> {
        let (Some(search), Some(asked_at)) = (&mut self.search, self.asked_at) else {
            return Ok(None);
        };
        let mut result = Ok(SearchResult::Unfinished);
        while result == Ok(SearchResult::Unfinished) {
            if search.work() > allowance {
                return Ok(None);
            }
            result = search.advance(limits);
        }
        self.asked_at = None;
        if result != Ok(SearchResult::Opaque) {
            self.wasted += search.work() - asked_at;
            search.retract();
        }
        self.found_any |= result == Ok(SearchResult::Opaque);
        Ok(Some(result? == SearchResult::Opaque))
    }
}

impl Game {
    /// Verifies the nodes made since the last call, as far as the share of the work allows.
    pub(super) fn look_for_sinks(&mut self, limits: &Limits) -> Result<(), Stopped> {
        if self.arena.len() < self.sinks.from_size {
            return Ok(());
        }
        let work = self.arena.sets.work() + WORK_PER_NODE * self.arena.len().max(LARGE) as u64;
        while self.sinks.node.index() < self.arena.len()
            && self.sinks.wasted <= work / FAILURE_SHARE
        {
            let node = self.sinks.node;
            if self.sinks.asked_at.is_none() && self.may_be_sink(node) {
                if self.arena.open_parent(node).is_some_and(|above| self.bounds.of(above).is_sink) {
                    self.bounds.make_sink(node, self.arena.first_move(node));
                } else {
                    self.sinks.ask(&self.arena);
                }
            }
            if self.sinks.asked_at.is_some() {
                let limits = limits.beside(self.bytes() - self.sinks.bytes());
                match self.sinks.answer(work, &limits)? {
                    Some(true) => self.bounds.make_sink(node, self.arena.first_move(node)),
                    Some(false) => {}
                    None => break,
                }
            }
            self.sinks.node = node.next();
        }
        Ok(())
    }

    fn is_risky(&mut self, node: NodeId) -> bool {
        let Arena { plant, sets, avoided, .. } = &mut self.arena;
        let risky = *self.sinks.risky.get_or_insert_with(|| {
            let has_way = plant.reversed().reach_from(&sets.states(*avoided), |_| true);
            sets.intern(&plant.states().filter(|state| has_way[state.index()]).collect::<Vec<_>>())
        });
        let sets = &self.arena.sets;
        blocks::common(sets.blocks(self.arena.estimate(node)), sets.blocks(risky)).is_some()
    }

    fn may_be_sink(&mut self, node: NodeId) -> bool {
        if self.arena.avoided != SetId::EMPTY && self.is_risky(node) {
            return false;
        }
        let bound = self.bounds.of(node);
        bound.low == Cost::ZERO
            && bound.cursor().current.is_none_or(|hidden| hidden == HiddenId::OPEN)
            && (!matches!(self.arena.restriction, Restriction::Exactly(_))
                || self.arena.base_is_in_sink(node))
    }
}
