//! The part of a large BTS that is worth building: a way to a revealing state, and what lies round
//! it. The alibi game says which states win, and which decisions are maximal.

use super::telling::{SHORT_LEAK, shortest_way};
use super::{MOST_STEPPED, Place};
use crate::draw::ends_first;
use crate::plant::{EventId, EventSet};
use crate::query::Problem;
use crate::query::session::decisions::arrive;
use crate::query::session::{Path, Session};
use crate::solve::game::BudgetedNode;
use crate::solve::paper::{Alibis, Bipartite, InformationState, PerState, normal_decisions};
use crate::solve::{Cost, Limits, Play, Stopped, Supervisor, shortest_leak};

/// How many decisions a Y-state gets at first, and at each opening.
const FIRST_DECISIONS: usize = 3;
const MORE_DECISIONS: usize = 6;
/// How many Z-states are built at first, beyond the way. Fewer states than `TOO_FEW` make no figure.
const SURROUNDINGS: usize = 20;
const TOO_FEW: usize = 16;
/// The most that the states may weigh in MiB: at first sight, and as they are opened.
const WEIGHTS: (usize, usize) = (8, 32);
/// How far the alibi game is searched for a revealing state, in states and in MiB.
const SEARCHED: (usize, usize) = (4000, 12);
/// How many events are tried as the one to disable, to make an opaque plant leak.
const MOST_TRIED: usize = 12;
const TOO_LARGE: Stopped = Stopped::Nodes(MOST_STEPPED);

pub struct Growth<'a, K> {
    session: &'a mut Session,
    limits: &'a Limits,
    pub bts: Bipartite<K>,
    pub taken: Vec<(usize, EventSet)>,
    /// For each Y-state, the decision in `taken` and the observation that found it.
    found_by: Vec<Option<(usize, EventId)>>,
    weight: usize,
}

impl<'a, K: InformationState> Growth<'a, K> {
    pub fn new(session: &'a mut Session, limits: &'a Limits) -> Self {
        let bts = Bipartite::start(&session.solver.problem.plant, &session.solver.problem.goal);
        Self { session, limits, bts, taken: Vec::new(), found_by: vec![None], weight: WEIGHTS.1 }
    }

    pub fn begin(
        &mut self,
        leak: Option<&Play>,
        supervisor: Option<&Supervisor>,
    ) -> Result<(), Stopped> {
        let revealing = revealing_play(&self.session.solver.problem, leak, self.limits);
        let plays: Vec<_> = revealing.into_iter().chain(self.breaking_play()).collect();
        let ways = plays.iter().map(|play| self.follow(play)).collect::<Result<Vec<_>, _>>()?;
        let way = ways.into_iter().next().unwrap_or_else(|| vec![0]);
        self.weight = WEIGHTS.0;
        match self.surround(&way, supervisor) {
            Err(stopped) if self.bts.y_count() + self.bts.z_count() < TOO_FEW => Err(stopped),
            _ => Ok(()),
        }
    }

    /// A play in which the uncontrolled plant breaks a demand.
    fn breaking_play(&mut self) -> Option<Play> {
        let plant = self.session.solver.problem.plant.clone();
        let (_, run) = self.session.solver.unmet(self.limits).ok()?.first()?;
        let observation = run.observation(&plant);
        Some(Play {
            decisions: vec![plant.controllable().clone(); observation.len() + 1],
            observation,
        })
    }

    /// Builds what was built before, and then more decisions of `y`.
    pub fn reopen(
        &mut self,
        taken: &[(usize, EventSet)],
        y: usize,
        supervisor: Option<&Supervisor>,
    ) -> Result<(), Stopped> {
        for (y, decision) in taken {
            self.decide(*y, decision)?;
        }
        self.take_chosen(y, supervisor)?;
        self.add_decisions(y, MORE_DECISIONS)
    }

    fn decide(&mut self, y: usize, decision: &EventSet) -> Result<usize, Stopped> {
        let (bts, plant) = (&mut self.bts, &self.session.solver.problem.plant);
        let decision = plant.normal_form(bts.y(y).estimate(), decision);
        if let Some(&z) = bts.decisions[y].iter().find(|&&z| *bts.decision(z) == decision) {
            return Ok(z);
        }
        let before = bts.decisions[y].len();
        let decided =
            bts.decide(y, decision.clone(), &self.limits.clone().with_memory(self.weight));
        // The state that passes the limit has been added all the same.
        if let Some(&z) = bts.decisions[y].get(before) {
            for &(event, next) in &bts.observations[z] {
                if next == self.found_by.len() {
                    self.found_by.push(Some((self.taken.len(), event)));
                }
            }
            self.taken.push((y, decision));
        }
        decided.map_err(|_| TOO_LARGE)
    }

    /// Builds a play, and gives its Y-states.
    fn follow(&mut self, play: &Play) -> Result<Vec<usize>, Stopped> {
        let mut way = vec![0];
        for (index, decision) in play.decisions.iter().enumerate() {
            let z = self.decide(way[index], decision)?;
            let mut next = self.bts.observations[z].iter();
            match next.find(|(event, _)| Some(event) == play.observation.get(index)) {
                Some(&(_, y)) => way.push(y),
                None => break,
            }
        }
        Ok(way)
    }

    fn surround(&mut self, way: &[usize], supervisor: Option<&Supervisor>) -> Result<(), Stopped> {
        let values = self.values();
        let can_do_better =
            |&y: &usize| self.bts.decisions[y].first().is_some_and(|&z| values.z[z] > values.y[y]);
        let fork = way.iter().copied().rfind(can_do_better);
        let enough = self.bts.z_count() + SURROUNDINGS;
        let near_way = fork.into_iter().chain(ends_first(way).into_iter().take(4));
        let mut opened = Vec::new();
        for y in near_way.chain(0..) {
            if y >= self.bts.y_count() || self.bts.z_count() >= enough {
                break;
            }
            if !opened.contains(&y) {
                opened.push(y);
                self.take_chosen(y, supervisor)?;
                let wanted = FIRST_DECISIONS + usize::from(y == 0 || Some(y) == fork);
                self.add_decisions(y, wanted.saturating_sub(self.bts.decisions[y].len()).max(1))?;
            }
        }
        Ok(())
    }

    fn path(&self, y: usize) -> Path {
        let before = |&(taken, _): &(usize, EventId)| self.found_by[self.taken[taken].0];
        let steps = std::iter::successors(self.found_by[y], before);
        let mut path: Path =
            steps.map(|(taken, event)| (self.taken[taken].1.clone(), event)).collect();
        path.reverse();
        path
    }

    /// Adds the supervisor's decision, if it is the supervisor that leads to `y`.
    fn take_chosen(&mut self, y: usize, supervisor: Option<&Supervisor>) -> Result<(), Stopped> {
        let Some(supervisor) = supervisor else { return Ok(()) };
        let plant = &self.session.solver.problem.plant;
        let (mut estimate, mut state) = (plant.initial().clone(), supervisor.state(0));
        for (decision, event) in self.path(y) {
            let is_taken = plant.normal_form(&estimate, &state.enable) == decision;
            let Some(next) = state.after(event).filter(|_| is_taken) else { return Ok(()) };
            estimate =
                plant.observable_reach(&plant.unobservable_reach(&estimate, &decision), event);
            state = supervisor.state(next);
        }
        self.decide(y, &state.enable).map(drop)
    }

    /// Adds decisions that `y` lacks: maximal ones of least cost, and then the larger ones first.
    fn add_decisions(&mut self, y: usize, count: usize) -> Result<(), Stopped> {
        let (path, plant) = (self.path(y), self.session.solver.problem.plant.clone());
        let wanted = self.bts.decisions[y].len() + count;
        let game = self.session.solver.game(&[]);
        let node = arrive(game, &path).node;
        let budget = game.value(node, self.limits).ok().and_then(Cost::finite);
        let maximal = budget.and_then(|budget| {
            game.maximal_decisions(BudgetedNode { node, budget }, wanted, self.limits).ok()
        });
        let estimate = self.bts.y(y).estimate().clone();
        for decision in maximal.into_iter().flatten().chain(normal_decisions(&plant, &estimate)) {
            if self.bts.decisions[y].len() >= wanted {
                break;
            }
            self.decide(y, &decision)?;
        }
        Ok(())
    }

    pub fn values(&mut self) -> PerState<Option<Cost>> {
        let (bts, game) = (&self.bts, self.session.solver.game(&[]));
        let y: Vec<_> =
            (0..bts.y_count()).map(|y| game.y_value(bts.y(y), self.limits).ok()).collect();
        let z_value = |z: usize| {
            let after = || bts.observations[z].iter().map(|&(_, next)| y[next]);
            if bts.charge(z) == Cost::Infinite || after().any(|it| it == Some(Cost::Infinite)) {
                return Some(Cost::Infinite);
            }
            let worst = after().try_fold(Cost::ZERO, |worst, value| Some(worst.max(value?)))?;
            Some(worst.plus(bts.costs[z]))
        };
        PerState { z: (0..bts.z_count()).map(z_value).collect(), y }
    }
}

/// A short play that ends in a revealing state. An opaque plant can have one too, since a decision
/// can take an alibi away.
fn revealing_play(problem: &Problem, leak: Option<&Play>, limits: &Limits) -> Option<Play> {
    let Problem { plant, goal, .. } = problem;
    if leak.is_some_and(|leak| leak.observation.len() <= SHORT_LEAK) {
        return leak.cloned();
    }
    let mut game = Bipartite::<Alibis>::start(plant, goal);
    let searched = limits.clone().with_nodes(SEARCHED.0).with_memory(SEARCHED.1);
    let is_whole = game.complete(&searched).is_ok();
    let way = shortest_way(&game, |z| game.is_revealing(z));
    let mut play = Play { decisions: Vec::new(), observation: Vec::new() };
    for pair in way.windows(2) {
        match (pair[0], pair[1]) {
            (_, Place::Z(z)) => play.decisions.push(game.decision(z).clone()),
            (Place::Z(z), Place::Y(y)) => {
                let found = game.observations[z].iter().find(|step| step.1 == y);
                play.observation.extend(found.map(|step| step.0));
            }
            _ => {}
        }
    }
    let all = plant.controllable();
    let fixed = [EventSet::default()].into_iter().chain(all.iter().map(|event| all.toggled(event)));
    let leak_under = |enable| {
        let mut supervisor = Supervisor::permissive(plant);
        supervisor.states[0].enable = enable;
        Some(shortest_leak(plant, goal, &supervisor, &searched).ok()??.play)
    };
    let nearest = (!way.is_empty()).then_some(play);
    let known = leak.cloned().into_iter().chain(nearest).min_by_key(|play| play.observation.len());
    known.or_else(|| fixed.take(if is_whole { 0 } else { MOST_TRIED }).find_map(leak_under))
}
