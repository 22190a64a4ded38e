//! The winning plans of the budgeted nodes that a search has met, found as they are asked for.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::moves::Cursor;
use super::{BudgetedNode, Game, Plan};
use crate::plant::{EventId, EventSet, Plant};
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::{Limits, Stopped};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PlanId(u32);

pub type PlanIds = SmallVec<[PlanId; 4]>;

#[derive(Default)]
pub struct Plans {
    /// `None` is that of a permissive sink.
    all: Vec<Option<Plan>>,
    /// Those found so far, and the first move that has not been tried.
    of_node: FxHashMap<BudgetedNode, (PlanIds, Cursor)>,
}

impl Plans {
    fn add(&mut self, plan: Option<Plan>) -> PlanId {
        self.all.push(plan);
        PlanId(self.all.len() as u32 - 1)
    }

    /// The number of a winning plan at a node. Most are the first one.
    pub fn id_of(
        &mut self,
        game: &mut Game,
        at: BudgetedNode,
        plan: &Plan,
        limits: &Limits,
    ) -> Result<PlanId, Stopped> {
        let first = self.at(game, at, 1, limits)?[0];
        let is_same =
            self.all[first.0 as usize].as_ref().is_some_and(|own| own.decision == plan.decision);
        Ok(if is_same { first } else { self.add(Some(plan.clone())) })
    }

    /// The first `most` at a node that can be won.
    pub fn at(
        &mut self,
        game: &mut Game,
        at: BudgetedNode,
        most: usize,
        limits: &Limits,
    ) -> Result<PlanIds, Stopped> {
        if let Some((ids, cursor)) = self.of_node.get(&at)
            && (ids.len() >= most || cursor.current.is_none())
        {
            return Ok(PlanIds::from_slice(&ids[..most.min(ids.len())]));
        }
        let (mut ids, mut cursor) = match self.of_node.remove(&at) {
            Some(known) => known,
            None if game.bounds.of(at.node).is_sink => {
                (PlanIds::from_elem(self.add(None), 1), Cursor::DONE)
            }
            None => (PlanIds::new(), game.arena.first_move(at.node)),
        };
        while ids.len() < most
            && let Some(plan) = game.next_plan(at, &EventSet::default(), &mut cursor, limits)?
        {
            ids.push(self.add(Some(plan)));
        }
        let first = ids.iter().copied().take(most).collect();
        self.of_node.insert(at, (ids, cursor));
        Ok(first)
    }

    /// The first `most` plans that can hold after `event`. There are none if it is disabled.
    pub fn after(
        &mut self,
        game: &mut Game,
        id: PlanId,
        event: EventId,
        most: usize,
        limits: &Limits,
    ) -> Result<PlanIds, Stopped> {
        if !self.enables(&game.arena.plant, id, event) {
            return Ok(PlanIds::new());
        }
        match self.all[id.0 as usize].as_ref().and_then(|plan| plan.after(event)) {
            Some(next) => self.at(game, next, most, limits),
            None => Ok(PlanIds::from_elem(id, 1)),
        }
    }

    pub fn enables(&self, plant: &Plant, id: PlanId, event: EventId) -> bool {
        self.all[id.0 as usize].as_ref().is_none_or(|plan| plant.is_enabled(event, &plan.decision))
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.all) + map_bytes(&self.of_node)
    }
}
