//! Finds nodes from which nothing leaks with everything enabled. There the supervisor can let go
//! for good, and what follows is never built.
//!
//! That is a question for verification, which needs far fewer nodes than the game and keeps what
//! it has proved. It asks about nodes in the order in which they were made, beside the solver, and
//! with a bounded share of the work, since in many plants every answer is no.

use super::Game;
use super::arena::{Arena, NodeId, Rule};
use crate::solve::sets::HiddenId;
use crate::solve::supervisor::LARGE;
use crate::solve::verify::{Search, Standing};
use crate::solve::{Cost, Limits, Stopped};

/// What a node costs beyond its images, in the units of their work.
const WORK_PER_NODE: u64 = 40;
/// The game does this many times the work of the questions that fail, and as much as all of them.
const PATIENCE: u64 = 16;

pub struct LettingGo {
    /// The size of the game at which the questions start.
    pub from_size: usize,
    search: Option<Box<Search<'static>>>,
    /// The node in question, or else the next to be.
    node: NodeId,
    /// The work that the search had done when the open question was asked.
    asked_at: Option<u64>,
    wasted: u64,
}

impl Default for LettingGo {
    fn default() -> Self {
        Self { from_size: LARGE, search: None, node: NodeId::START, asked_at: None, wasted: 0 }
    }
}

impl LettingGo {
    pub fn bytes(&self) -> usize {
        self.search.as_ref().map_or(0, |search| search.bytes())
    }

    fn ask(&mut self, arena: &Arena) {
        let new = || Box::new(Search::uncontrolled(&arena.plant, &arena.goal));
        let search = self.search.get_or_insert_with(new);
        self.asked_at = Some(search.work());
        let alibis = arena.alibis(self.node).iter();
        let alibis = alibis.map(|alibi| (arena.sets.blocks(alibi.states), alibi.age));
        search.start_from(arena.sets.blocks(arena.estimate(self.node)), alibis);
    }

    /// Works on the open question, until all questions together have had their `allowance`.
    fn answer(&mut self, allowance: u64, limits: &Limits) -> Result<Option<bool>, Stopped> {
        let (Some(search), Some(asked_at)) = (&mut self.search, self.asked_at) else {
            return Ok(None);
        };
        let mut standing = Ok(Standing::Open);
        while standing == Ok(Standing::Open) {
            if search.work() > allowance {
                return Ok(None);
            }
            standing = search.advance(limits);
        }
        self.asked_at = None;
        if standing != Ok(Standing::Opaque) {
            self.wasted += search.work() - asked_at;
            search.retract();
        }
        Ok(Some(standing? == Standing::Opaque))
    }
}

impl Game {
    /// Lets the questions catch up with the game, as far as their share of the work allows.
    pub(super) fn look_for_letting_go(&mut self, limits: &Limits) -> Result<(), Stopped> {
        if self.arena.len() < self.letting_go.from_size {
            return Ok(());
        }
        let work = self.arena.sets.work() + WORK_PER_NODE * self.arena.len().max(LARGE) as u64;
        while self.letting_go.node.index() < self.arena.len()
            && self.letting_go.wasted <= work / PATIENCE
        {
            let node = self.letting_go.node;
            if self.letting_go.asked_at.is_none() && self.may_let_go(node) {
                if self.arena.open_parent(node).is_some_and(|above| self.bounds.of(above).lets_go) {
                    self.bounds.let_go(node, self.arena.first_move(node));
                } else {
                    self.letting_go.ask(&self.arena);
                }
            }
            if self.letting_go.asked_at.is_some() {
                let limits = limits.beside(self.bytes() - self.letting_go.bytes());
                match self.letting_go.answer(work, &limits)? {
                    Some(true) => self.bounds.let_go(node, self.arena.first_move(node)),
                    Some(false) => {}
                    None => break,
                }
            }
            self.letting_go.node = node.next();
        }
        Ok(())
    }

    fn may_let_go(&mut self, node: NodeId) -> bool {
        let bound = self.bounds.of(node);
        bound.low == Cost::ZERO
            && bound.cursor().current.is_none_or(|hidden| hidden == HiddenId::OPEN)
            && (!matches!(self.arena.rule, Rule::Exactly(_)) || self.arena.guide_has_let_go(node))
    }
}
