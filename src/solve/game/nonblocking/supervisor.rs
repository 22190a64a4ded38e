//! A maximal nonblocking supervisor, where taking a maximal winning decision everywhere blocks.
//!
//! That greedy supervisor may circle for ever and never take a way out. So this one also remembers
//! one run to a marked state that it is keeping possible, and the states that wait for their turn.
//! The method is ours, and `docs/theory.md` shows that it is nonblocking and maximal.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ways::Ways;
use crate::plant::{EventId, EventSet, Plant, StateId, StateSet, Transition};
use crate::solve::game::{BudgetedNode, Game, Overrides, Plan};
use crate::solve::memory::map_bytes;
use crate::solve::{ClosedLoop, Interner, Limits, Stopped, Supervisor, SupervisorState};

/// The events that are left of a run. It is empty when there is no run.
type Rest = Vec<EventId>;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Memory {
    at: BudgetedNode,
    rest: Rest,
    /// It never grows until it is empty, so each of its states gets a run.
    waiting: StateSet,
}

struct Builder<'a> {
    game: &'a mut Game,
    prefer: &'a [EventId],
    overrides: &'a Overrides,
    limits: &'a Limits,
    /// The nodes from which the greedy supervisor never blocks. They need no memory.
    greedy: FxHashSet<BudgetedNode>,
    ways: Ways,
    /// A maximal plan among those that keep a run possible, if there is one.
    keeping: FxHashMap<(BudgetedNode, Rest), Option<Plan>>,
}

impl Game {
    /// `None` if the `greedy` supervisor, whose states stand for `nodes`, is nonblocking.
    pub(in crate::solve::game) fn unblocked(
        &mut self,
        (greedy, nodes): (&Supervisor, &[BudgetedNode]),
        prefer: &[EventId],
        overrides: &Overrides,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, Stopped> {
        let may_block = states_that_may_block(
            &self.arena.plant,
            greedy,
            &limits.beside(self.bytes() + greedy.bytes()),
        )?;
        if !may_block[0] {
            return Ok(None);
        }
        let greedy = nodes
            .iter()
            .zip(may_block)
            .filter(|(_, may_block)| !may_block)
            .map(|(&at, _)| at)
            .collect();
        let (ways, keeping) = Default::default();
        let built = Builder { game: self, prefer, overrides, limits, greedy, ways, keeping }
            .build(nodes[0]);
        self.held = 0;
        built.map(Some)
    }
}

/// For each state of the supervisor, whether the closed loop can block there or later.
fn states_that_may_block(
    plant: &Plant,
    supervisor: &Supervisor,
    limits: &Limits,
) -> Result<Vec<bool>, Stopped> {
    let closed_loop = ClosedLoop::new(plant, supervisor, limits)?;
    let pairs = closed_loop.states.iter().zip(closed_loop.coreachable(plant));
    let mut pending: Vec<_> =
        pairs.filter(|(_, can_finish)| !can_finish).map(|(pair, _)| pair.1).collect();
    let mut sources = vec![Vec::new(); supervisor.states.len()];
    for (state, id) in supervisor.states.iter().zip(0..) {
        state.next.iter().for_each(|&(_, to)| sources[to as usize].push(id));
    }
    let mut may_block = vec![false; sources.len()];
    while let Some(id) = pending.pop() {
        may_block[id as usize] = true;
        pending.append(&mut sources[id as usize]);
    }
    Ok(may_block)
}

/// The controllable events of a run's first instant, and its first observation with what follows.
fn split<'a>(plant: &Plant, run: &'a [EventId]) -> (EventSet, Option<(EventId, &'a [EventId])>) {
    let seen = run.iter().position(|&event| plant.is_observable(event));
    let now: EventSet = run[..seen.map_or(run.len(), |place| place + 1)].iter().copied().collect();
    (now.intersection(plant.controllable()), seen.map(|place| (run[place], &run[place + 1..])))
}

/// The observation that a waiting state follows. `None` if it reaches a marked state without one.
fn exit(plant: &Plant, state: StateId, decision: &EventSet) -> Option<Transition> {
    let reached = plant.unobservable_reach(&[state], decision);
    let mut steps = reached.iter().flat_map(|&state| plant.enabled_from(state, decision));
    steps
        .find(|step| plant.is_observable(step.event))
        .filter(|_| !reached.iter().any(|&state| plant.marked().has(state)))
}

impl Builder<'_> {
    fn build(&mut self, first: BudgetedNode) -> Result<Supervisor, Stopped> {
        let mut memories = Interner::starting_with([self.memory(first, &[], StateSet::default())]);
        let (mut states, mut bytes) = (Vec::new(), 0);
        while let Some(memory) = memories.values().get(states.len()).cloned() {
            self.game.held =
                bytes + memories.bytes() + self.ways.bytes() + 2 * map_bytes(&self.keeping);
            self.limits.step(memories.len(), || self.game.bytes())?;
            bytes += 4 * (memory.rest.len() + memory.waiting.len());
            let state = if self.overrides.is_empty() && self.game.bounds.of(memory.at.node).is_sink
            {
                SupervisorState::permissive_sink(&self.game.arena.plant, states.len() as u32)
            } else {
                let (enable, next) = self.decide(memory)?;
                SupervisorState {
                    enable,
                    next: next
                        .into_iter()
                        .map(|(event, next)| (event, memories.intern(next).0))
                        .collect(),
                }
            };
            bytes += state.bytes();
            states.push(state);
        }
        Ok(Supervisor { states })
    }

    fn memory(&self, at: BudgetedNode, rest: &[EventId], waiting: StateSet) -> Memory {
        let waiting = if self.greedy.contains(&at) { StateSet::default() } else { waiting };
        Memory { at, rest: rest.to_vec(), waiting }
    }

    fn decide(
        &mut self,
        Memory { at, mut rest, waiting }: Memory,
    ) -> Result<(EventSet, Vec<(EventId, Memory)>), Stopped> {
        let plant = self.game.arena.plant.clone();
        let plan = match rest.is_empty() {
            true => self.game.plan(at, self.prefer, self.overrides, self.limits)?,
            false => self.keeping(at, &rest)?,
        };
        let refills = rest.is_empty() && waiting.is_empty() && !self.greedy.contains(&at);
        let entered = || self.game.arena.sets.states(self.game.arena.estimate(at.node));
        let waiting =
            if refills { plant.unobservable_reach(&entered(), &plan.decision) } else { waiting };
        let mut exits: Vec<_> = waiting
            .iter()
            .filter_map(|&state| Some((state, exit(&plant, state, &plan.decision)?)))
            .collect();
        if rest.is_empty() && !exits.is_empty() {
            rest =
                self.ways.run_to_marked(self.game, (at, &plan), exits.remove(0).0, self.limits)?;
        }
        let kept = split(&plant, &rest).1;
        let next = plan.next.iter().map(|&(event, to)| {
            let rest = kept.filter(|kept| kept.0 == event).map_or(&[][..], |kept| kept.1);
            let waiting =
                exits.iter().filter(|(_, step)| step.event == event).map(|(_, step)| step.to);
            (event, self.memory(to, rest, waiting.collect()))
        });
        Ok((plan.decision.clone(), next.collect()))
    }

    /// A depth-first search for winning plans, one for each instant of the run.
    fn keeping(&mut self, at: BudgetedNode, run: &[EventId]) -> Result<Plan, Stopped> {
        let plant = self.game.arena.plant.clone();
        let mut stack = Vec::new();
        if !self.keeping.contains_key(&(at, run.to_vec())) {
            stack.push((at, run, self.game.arena.first_move(at.node), None));
        }
        while let Some((at, run, mut cursor, tried)) = stack.pop() {
            let (wanted, later) = split(&plant, run);
            let plan: Option<Plan> = match tried {
                None => self.game.next_plan(at, &wanted, &mut cursor, self.limits)?,
                tried => tried,
            };
            let next = later
                .filter(|later| !later.1.is_empty())
                .and_then(|(event, rest)| Some((plan.as_ref()?.after(event)?, rest)));
            match next.map(|(to, rest)| (to, rest, self.keeping.get(&(to, rest.to_vec())))) {
                None | Some((.., Some(Some(_)))) => {
                    drop(self.keeping.insert((at, run.to_vec()), plan))
                }
                Some((.., Some(None))) => stack.push((at, run, cursor, None)),
                Some((to, rest, None)) => stack.extend([
                    (at, run, cursor, plan),
                    (to, rest, self.game.arena.first_move(to.node), None),
                ]),
            }
        }
        Ok(self.keeping[&(at, run.to_vec())]
            .clone()
            .expect("the run was found along winning plans"))
    }
}
