//! From values to decisions: the choices of the paper's Algorithms 1 and 2, on the alibi game.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Game;
use super::arena::{NodeId, Outcome, Step};
use super::bounds::Status;
use super::moves::Cursor;
use super::nogoods::Cause;
use crate::plant::{EventId, EventSet};
use crate::solve::interner::Interner;
use crate::solve::sets::HiddenId;
use crate::solve::{Cost, Limits, Stopped};
use crate::sorting::SharedSort;

/// All that a supervisor needs to remember: the node, and the budget left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BudgetedNode {
    pub node: NodeId,
    pub budget: u64,
}

/// Decisions taken by hand. Each must win at its node.
pub type Overrides = FxHashMap<BudgetedNode, EventSet>;

/// A winning decision, and the budgeted nodes that follow it.
#[derive(Clone)]
pub struct Plan {
    pub decision: EventSet,
    pub next: SmallVec<[(EventId, BudgetedNode); 6]>,
}

impl Plan {
    /// Where an observation leads. `None` for an event that is hidden or does not occur.
    pub fn after(&self, event: EventId) -> Option<BudgetedNode> {
        let found = self.next.binary_search_by_key(&event, |&(event, _)| event);
        found.ok().map(|place| self.next[place].1)
    }
}

impl BudgetedNode {
    pub fn first(budget: u64) -> Self {
        Self { node: NodeId::START, budget }
    }

    /// The next budgeted node, unless the charges on the way exceed the budget.
    pub fn after(self, outcome: &Outcome, step: Step) -> Option<Self> {
        let budget = self.budget.checked_sub(outcome.charge.plus(step.charge).finite()?)?;
        Some(Self { node: step.node, budget })
    }
}

impl Game {
    /// The least cost of the rest of the game, once `decision` is taken at `node`.
    pub fn decision_value(
        &mut self,
        node: NodeId,
        decision: &EventSet,
        limits: &Limits,
    ) -> Result<Cost, Stopped> {
        let outcome = self.arena.take(node, decision);
        if self.arena.breaks_demand(outcome.position.estimate, decision) {
            return Ok(Cost::Infinite);
        }
        let mut worst = outcome.charge;
        for step in self.arena.steps(&outcome, decision) {
            if worst != Cost::Infinite {
                worst = worst.max(outcome.charge.plus(self.step_value(step, limits)?));
            }
        }
        Ok(worst)
    }

    pub fn step_value(&mut self, step: Step, limits: &Limits) -> Result<Cost, Stopped> {
        match step.charge {
            Cost::Infinite => Ok(Cost::Infinite),
            charge => Ok(charge.plus(self.value(step.node, limits)?)),
        }
    }

    /// Whether `decision` obeys the restriction and keeps the cost within the budget.
    pub fn wins(
        &mut self,
        at: BudgetedNode,
        decision: &EventSet,
        limits: &Limits,
    ) -> Result<bool, Stopped> {
        Ok(self.arena.required(at.node).is_subset(decision)
            && self.decision_value(at.node, decision, limits)? <= Cost::Finite(at.budget))
    }

    /// The budgeted node after `step`, if it can be won.
    fn afford(
        &mut self,
        at: BudgetedNode,
        outcome: &Outcome,
        step: Step,
        limits: &Limits,
    ) -> Result<Option<BudgetedNode>, Stopped> {
        match at.after(outcome, step) {
            Some(next) => Ok(self.is_within(next.node, next.budget, limits)?.then_some(next)),
            None => Ok(None),
        }
    }

    /// The largest winning decision that has this hidden part and contains `required`. Failing
    /// that, the cause if it is known.
    fn complete(
        &mut self,
        at: BudgetedNode,
        hidden: HiddenId,
        required: &EventSet,
        limits: &Limits,
    ) -> Result<Result<Plan, Option<Cause>>, Stopped> {
        if !self.arena.admits(at.node, hidden, required) {
            return Ok(Err(Some(Cause::Restriction)));
        }
        let outcome = self.arena.decide(at.node, hidden);
        if outcome.charge > Cost::Finite(at.budget) {
            return Ok(Err(Some(self.cause_at_once(&outcome))));
        }
        let decision = self.arena.enabled_by(at.node, hidden).union(required);
        let mut plan = Plan { decision, next: SmallVec::new() };
        let forced = self.arena.plant.observations(&outcome.active, required);
        let possible = outcome.active.intersection(self.arena.plant.observable());
        let known = self.confirmed_successors(at.node, hidden, &forced);
        for (place, event) in forced.iter().enumerate() {
            let step = match known.get(place) {
                Some(&node) => Step { event, charge: Cost::ZERO, node },
                None => self.arena.observe(&outcome, event),
            };
            match self.afford(at, &outcome, step, limits)? {
                Some(next) => plan.next.push((event, next)),
                None => return Ok(Err(self.cause(step))),
            }
        }
        for event in possible.difference(&forced).iter() {
            let step = self.arena.observe(&outcome, event);
            if let Some(next) = self.afford(at, &outcome, step, limits)? {
                plan.decision.insert(event);
                plan.next.push((event, next));
            }
        }
        // Each successor has a supervisor that meets the demands, so only this instant is left.
        if self.arena.breaks_demand(outcome.position.estimate, &plan.decision) {
            return Ok(Err(None));
        }
        plan.next.sort_unstable_by_key(|&(event, _)| event);
        Ok(Ok(plan))
    }

    /// Where `events` lead after a move, if the solver has found that and nothing is charged.
    fn confirmed_successors(
        &mut self,
        node: NodeId,
        hidden: HiddenId,
        events: &EventSet,
    ) -> SmallVec<[NodeId; 4]> {
        let bound = self.bounds.of(node);
        // `events` contains those that the solver had to allow, so as many are the same.
        let same = bound.cursor().current == Some(hidden) && bound.successors.len() == events.len();
        let free = bound.status == Status::Exact && bound.low == Cost::ZERO;
        // Under `live` the solver relies on further successors, which could make up the number.
        let same = same && !self.arena.demands.live;
        SmallVec::from_slice(if same && free { &bound.successors } else { &[] })
    }

    /// The first winning move that can enable `wanted`, completed.
    fn plan_with(
        &mut self,
        at: BudgetedNode,
        wanted: &EventSet,
        limits: &Limits,
    ) -> Result<Option<Plan>, Stopped> {
        let (node, budget) = (at.node, Cost::Finite(at.budget));
        let required = self.arena.required(node).union(wanted);
        // The moves before the one that the node assumes exceed its bound.
        let bound = self.bounds.of(node);
        if let Some(assumed) = bound.cursor().current.filter(|_| budget <= bound.low)
            && let Ok(plan) = self.complete(at, assumed, &required, limits)?
        {
            return Ok(Some(plan));
        }
        let mut cursor = self.arena.first_move(node);
        self.plan_from(at, &required, &mut cursor, limits)
    }

    /// The next winning move from `cursor` on that can enable `wanted`, completed. The cursor is
    /// left after it.
    pub(super) fn next_plan(
        &mut self,
        at: BudgetedNode,
        wanted: &EventSet,
        cursor: &mut Cursor,
        limits: &Limits,
    ) -> Result<Option<Plan>, Stopped> {
        let plan =
            self.plan_from(at, &self.arena.required(at.node).union(wanted), cursor, limits)?;
        if plan.is_some() {
            self.arena.next_move(at.node, cursor);
        }
        Ok(plan)
    }

    fn plan_from(
        &mut self,
        at: BudgetedNode,
        required: &EventSet,
        cursor: &mut Cursor,
        limits: &Limits,
    ) -> Result<Option<Plan>, Stopped> {
        while let Some(hidden) = cursor.current {
            self.step(limits)?;
            match self.complete(at, hidden, required, limits)? {
                Ok(plan) => return Ok(Some(plan)),
                Err(cause) => {
                    self.reject_move(at.node, cursor, cause, required, Cost::Finite(at.budget))
                }
            };
        }
        Ok(None)
    }

    /// A maximal winning decision that contains `wanted`, if there is one.
    pub fn decision_with(
        &mut self,
        at: BudgetedNode,
        wanted: &EventSet,
        limits: &Limits,
    ) -> Result<Option<EventSet>, Stopped> {
        Ok(self.plan_with(at, wanted, limits)?.map(|plan| plan.decision))
    }

    pub(super) fn best_plan(
        &mut self,
        at: BudgetedNode,
        prefer: &[EventId],
        limits: &Limits,
    ) -> Result<Plan, Stopped> {
        let mut wanted = EventSet::default();
        let mut best =
            self.plan_with(at, &wanted, limits)?.expect("the budget covers the node's value");
        for &event in prefer {
            if best.decision.contains(event) {
                wanted.insert(event);
            } else if let Some(better) = self.plan_with(at, &wanted.with(event), limits)? {
                wanted.insert(event);
                best = better;
            }
        }
        Ok(best)
    }

    /// A maximal decision at a budgeted node that can be won. Earlier events of `prefer` count for more.
    pub fn best_decision(
        &mut self,
        at: BudgetedNode,
        prefer: &[EventId],
        limits: &Limits,
    ) -> Result<EventSet, Stopped> {
        Ok(self.best_plan(at, prefer, limits)?.decision)
    }

    /// The maximal winning decisions, or the first `most` of them.
    ///
    /// Any other than those found has an event that each of them lacks, so the search adds such
    /// events to what it asks for, and never walks the power set.
    pub fn maximal_decisions(
        &mut self,
        at: BudgetedNode,
        most: usize,
        limits: &Limits,
    ) -> Result<Vec<EventSet>, Stopped> {
        let everything = self.arena.plant.controllable().clone();
        let possible = self.arena.active_controllable(at.node, &everything);
        let mut requests = Interner::starting_with([EventSet::default()]);
        let mut found: Vec<EventSet> = Vec::new();
        let mut refused: Vec<EventSet> = Vec::new();
        let mut done = 0;
        while let Some(wanted) = requests.values().get(done).filter(|_| found.len() < most).cloned()
        {
            done += 1;
            limits.step(self.arena.len(), || self.bytes() + requests.bytes())?;
            if refused.iter().any(|refused| refused.is_subset(&wanted)) {
                continue;
            }
            let decision = match found.iter().find(|decision| wanted.is_subset(decision)) {
                Some(known) => known.clone(),
                None => {
                    let Some(new) = self.decision_with(at, &wanted, limits)? else {
                        refused.push(wanted);
                        continue;
                    };
                    found.push(new.clone());
                    new
                }
            };
            for event in possible.difference(&decision).iter() {
                requests.intern(wanted.with(event));
            }
        }
        found.order_by_key(|decision| decision.iter().collect::<Vec<_>>());
        Ok(found)
    }
}
