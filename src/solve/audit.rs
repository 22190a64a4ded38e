//! Is a given supervisor maximal, and what contains it if not?
//!
//! Both are answered on the game in which each decision must contain the supervisor's own. The
//! method is ours; `docs/theory.md` gives the argument.

use std::sync::Arc;

use super::game::{BudgetedNode, Game, NodeId, Overrides, Restriction};
use super::interner::Interner;
use super::supervisor::trace_back;
use super::{
    Cost, Goal, Leak, Limits, Play, Run, Stopped, Supervisor, Unmet, Verification, unmet, verify,
};
use crate::plant::{EventId, EventSet, Plant};

pub struct Audit {
    game: Game,
    goal: Goal,
    supervisor: Supervisor,
    verified: Option<Verification>,
}

/// What a supervisor gives away, and whether it gives up more than it must for that.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Findings {
    pub leak: Option<Leak>,
    pub cost: Cost,
    pub unmet: Unmet,
    /// See [`Audit::needlessly_disabled`]. Not sought unless the supervisor is admissible.
    pub needless: Option<Run>,
}

impl Findings {
    /// Whether its cost is finite, and it meets the demands.
    pub fn is_admissible(&self) -> bool {
        self.cost != Cost::Infinite && self.unmet.is_empty()
    }

    pub fn is_maximal(&self) -> bool {
        self.is_admissible() && self.needless.is_none()
    }
}

impl Audit {
    /// `supervisor` must be in normal form.
    pub fn new(plant: &Arc<Plant>, goal: &Goal, supervisor: &Supervisor) -> Self {
        Self {
            game: Game::new(plant, goal, Restriction::AtLeast(supervisor.clone())),
            goal: goal.clone(),
            supervisor: supervisor.clone(),
            verified: None,
        }
    }

    pub fn supervisor(&self) -> &Supervisor {
        &self.supervisor
    }

    fn verify(&mut self, limits: &Limits) -> Result<Verification, Stopped> {
        let known = self.verified.take().map(Ok);
        let found = known.unwrap_or_else(|| {
            verify(&self.game.arena.plant, &self.goal, &self.supervisor, limits)
        })?;
        Ok(self.verified.insert(found).clone())
    }

    /// The caller, the audit and its game each hold a copy.
    fn beside_supervisor(&self, limits: &Limits) -> Limits {
        limits.beside(3 * self.supervisor.bytes())
    }

    pub fn findings(&mut self, limits: &Limits) -> Result<Findings, Stopped> {
        let limits = &self.beside_supervisor(limits);
        let Verification { leak, cost } = self.verify(limits)?;
        let unmet = unmet(&self.game.arena.plant, &self.supervisor, limits)?;
        let needless = cost
            .finite()
            .filter(|_| unmet.is_empty())
            .map(|cost| self.needlessly_disabled(cost, limits))
            .transpose()?
            .flatten();
        Ok(Findings { leak, cost, unmet, needless })
    }

    /// A run whose last step the supervisor forbids, though one of at most its `cost` could allow
    /// that and all else that it does. There is none exactly when it is maximal.
    pub fn needlessly_disabled(
        &mut self,
        cost: u64,
        limits: &Limits,
    ) -> Result<Option<Run>, Stopped> {
        let mut nodes = Interner::starting_with([BudgetedNode::first(cost)]);
        let mut reached_by = vec![None];
        let mut done = 0;
        while let Some(&at) = nodes.values().get(done as usize) {
            limits.step(nodes.len(), || self.game.bytes() + nodes.bytes())?;
            if self.game.arena.base_is_in_sink(at.node) {
                done += 1;
                continue;
            }
            let own = self.game.arena.required(at.node);
            if self.game.arena.active_controllable(at.node, &own) != own {
                let extra = self.game.best_decision(at, &[], limits)?.difference(&own);
                if !extra.is_empty() {
                    return Ok(Some(self.run_into(trace_back(&reached_by, done), &extra)));
                }
            }
            for (event, next) in self.game.successors(at, &own) {
                if nodes.intern(next).1 {
                    reached_by.push(Some((done, event)));
                }
            }
            done += 1;
        }
        Ok(None)
    }

    /// A run of the closed loop with this observation, and then one step by an `extra` event.
    fn run_into(&self, observation: Vec<EventId>, extra: &EventSet) -> Run {
        let plant = &self.game.arena.plant;
        let banned =
            |state| plant.from(state).iter().copied().find(|step| extra.contains(step.event));
        let decisions =
            self.supervisor.decisions_along(&observation).expect("the search followed it");
        let run = Play { decisions, observation }.run_to(plant, |state| banned(state).is_some());
        let mut run =
            run.expect("of the extra events in a normal form, one can occur without the others");
        run.steps.extend(banned(run.end()));
        run
    }

    /// A maximal supervisor that allows all that this one does, for at most its cost.
    ///
    /// If that is ∞, or a demand is unmet, it is one of least cost: enabling more can add alibis. There may be none.
    pub fn improvement(&mut self, limits: &Limits) -> Result<Option<Supervisor>, Stopped> {
        let limits = &self.beside_supervisor(limits);
        let cost = self.verify(limits)?.cost;
        let is_admissible = cost != Cost::Infinite
            && unmet(&self.game.arena.plant, &self.supervisor, limits)?.is_empty();
        let budget = if is_admissible { cost } else { self.game.value(NodeId::START, limits)? };
        budget
            .finite()
            .map(|budget| self.game.supervisor(budget, &[], &Overrides::default(), limits))
            .transpose()
    }
}
