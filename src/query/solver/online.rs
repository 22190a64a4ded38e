//! The supervisor of [`Solver::synthesize`], worked out only as far as it is asked for.

use super::{Request, Solver};
use crate::model::names::{listed, quoted};
use crate::plant::{EventId, EventSet, StateSet};
use crate::query::Problem;
use crate::solve::game::BudgetedNode;
use crate::solve::{Cost, Interner, Limits, Stopped, Supervisor, SupervisorState, trace_back};

/// How many nodes may go into finding out that the best supervisor disables nothing.
const PERMISSIVE_NODES: usize = 20_000;

/// States are numbered from 0 as they are met. It is not minimised, so it may have more of them
/// than the whole one, but it takes the same decision after every observation.
pub struct LazySupervisor {
    pub cost: u64,
    request: Request,
    /// Empty if the supervisor was built whole.
    nodes: Interner<BudgetedNode>,
    states: Vec<Option<SupervisorState>>,
}

impl Solver {
    /// Does only the work that shows that a supervisor exists. `None` if none does.
    pub fn lazy_supervisor(
        &mut self,
        request: Request,
        limits: &Limits,
    ) -> Result<Option<LazySupervisor>, Stopped> {
        let Some(cost) = self.optimum(&request.keep, limits)?.finite() else { return Ok(None) };
        if self.problem.plant.demands().nonblocking {
            // Whether a decision needs memory shows only in the whole closed loop.
            let found = self.synthesize(&request, limits)?;
            return Ok(found.map(|found| LazySupervisor::whole(cost, found.supervisor)));
        }
        let brief = limits.clone().with_nodes(PERMISSIVE_NODES);
        let is_permissive = self.needs_no_supervisor(limits)?
            || (cost > 0
                && self.unmet(limits)?.is_empty()
                && self.verify(&brief).is_ok_and(|open| open.cost == Cost::Finite(cost)));
        if is_permissive && request.overrides.is_empty() {
            return Ok(Some(LazySupervisor::whole(cost, self.permissive())));
        }
        let nodes = Interner::starting_with([BudgetedNode::first(cost)]);
        Ok(Some(LazySupervisor { cost, request, nodes, states: vec![None] }))
    }
}

impl LazySupervisor {
    /// The same interface to a supervisor that is at hand. It must have no gap.
    pub fn whole(cost: u64, supervisor: Supervisor) -> Self {
        let states = supervisor.states.into_iter().map(Some).collect();
        Self { cost, request: Request::default(), nodes: Interner::default(), states }
    }

    /// A state that has been met. `solver` must be the one that made this.
    pub fn state(
        &mut self,
        solver: &mut Solver,
        id: u32,
        limits: &Limits,
    ) -> Result<&SupervisorState, Stopped> {
        let state = match self.states[id as usize].take() {
            Some(known) => known,
            None => {
                let Request { keep, prefer, overrides } = &self.request;
                let plan = solver.game(keep).plan(
                    self.nodes.values()[id as usize],
                    prefer,
                    overrides,
                    limits,
                )?;
                let next =
                    plan.next.iter().map(|&(event, at)| (event, self.nodes.intern(at).0)).collect();
                self.states.resize(self.nodes.len(), None);
                SupervisorState { enable: plan.decision, next }
            }
        };
        Ok(self.states[id as usize].insert(state))
    }

    /// A shortest observation after which it prevents something, and all that it prevents then.
    pub fn shortest_case(
        &mut self,
        solver: &mut Solver,
        limits: &Limits,
    ) -> Result<Option<(Vec<EventId>, EventSet)>, Stopped> {
        let plant = solver.problem.plant.clone();
        let mut pairs = Interner::starting_with([(0, plant.initial().clone())]);
        let mut reached_by = vec![None];
        for done in 0.. {
            let Some((id, entered)) = pairs.values().get(done as usize).cloned() else { break };
            limits.step(pairs.len(), || pairs.len() * (64 + 4 * entered.len()))?;
            let state = self.state(solver, id, limits)?;
            let estimate = plant.unobservable_reach(&entered, &state.enable);
            let active = plant.active(&estimate);
            let prevented = plant.disabled(&active, &state.enable);
            if !prevented.is_empty() {
                return Ok(Some((trace_back(&reached_by, done), prevented)));
            }
            for &(event, to) in state.next.iter().filter(|next| active.contains(next.0)) {
                if pairs.intern((to, plant.observable_reach(&estimate, event))).1 {
                    reached_by.push(Some((done, event)));
                }
            }
        }
        Ok(None)
    }
}

/// A supervisor at work: it hears one observation at a time, and decides at once.
pub struct Execution {
    supervisor: LazySupervisor,
    state: SupervisorState,
    estimate: StateSet,
}

impl Execution {
    pub fn start(
        solver: &mut Solver,
        mut supervisor: LazySupervisor,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let state = supervisor.state(solver, 0, limits)?.clone();
        let plant = &solver.problem.plant;
        Ok(Self {
            estimate: plant.unobservable_reach(plant.initial(), &state.enable),
            supervisor,
            state,
        })
    }

    pub fn cost(&self) -> u64 {
        self.supervisor.cost
    }

    pub fn decision(&self) -> &EventSet {
        &self.state.enable
    }

    /// The observations that can come next.
    pub fn possible(&self, problem: &Problem) -> EventSet {
        problem.plant.observations(&problem.plant.active(&self.estimate), &self.state.enable)
    }

    /// Moves on. If the event cannot be observed now, or a limit is reached, nothing changes.
    pub fn observe(
        &mut self,
        solver: &mut Solver,
        name: &str,
        limits: &Limits,
    ) -> Result<Result<(), String>, Stopped> {
        let event = solver.problem.event(name).ok();
        let possible = self.possible(&solver.problem);
        let next = event
            .filter(|&event| possible.contains(event))
            .and_then(|event| Some((event, self.state.after(event)?)));
        let Some((event, next)) = next else { return Ok(Err(self.refusal(&solver.problem, name))) };
        self.state = self.supervisor.state(solver, next, limits)?.clone();
        let plant = &solver.problem.plant;
        self.estimate = plant
            .unobservable_reach(&plant.observable_reach(&self.estimate, event), &self.state.enable);
        Ok(Ok(()))
    }

    fn refusal(&self, problem: &Problem, name: &str) -> String {
        let cause = match problem.event(name) {
            Err(_) => "is not an event of the plant",
            Ok(event) if !problem.plant.is_observable(event) => {
                "is hidden, so it is never observed"
            }
            Ok(event) if problem.plant.active(&self.estimate).contains(event) => {
                "cannot occur now, since it is disabled"
            }
            Ok(_) => "cannot occur now",
        };
        match problem.event_names(self.possible(problem).iter())[..] {
            [] => format!("{} {cause}; no observation can occur any more", quoted(name)),
            ref names => {
                format!("{} {cause}; what can be observed now: {}", quoted(name), listed(names))
            }
        }
    }
}
