//! The BTS as the page shows it: whole if it is small, and otherwise opened node by node.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{Decisions, Path, Session};
use crate::plant::{EventId, EventSet};
use crate::query::Constraints;
use crate::solve::paper::{
    Alibis, AnyInformation, Bipartite, InformationState, PerState, Pruning, normal_decisions,
};
use crate::solve::{Cost, Interner, Limits, Stopped, Supervisor};

/// The most states that are drawn at once.
const DRAWN: usize = 90;
/// How many more decisions each opening of a Y-state shows.
const PAGE: usize = 6;
/// The most rounds of value iteration that are shown before their limit.
const ROUNDS: usize = 60;
/// The most that the states of a diagram may weigh, in MiB. They are all sent to the page.
const WEIGHT: usize = 4;
const TOO_LARGE: Stopped = Stopped::Nodes(DRAWN);

fn light(limits: &Limits) -> Limits {
    limits.clone().with_memory(WEIGHT)
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Structure {
    pub constraints: Constraints,
    /// The alibi game, in place of the paper's BTS.
    pub alibis: bool,
    /// If it is too large to draw: the Y-states that were opened, in order, beyond the first.
    pub opened: Vec<usize>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub y: Vec<YState>,
    pub z: Vec<ZState>,
    /// `None` where a limit stopped the search.
    pub values: PerState<Option<Cost>>,
    /// Only for a diagram that is whole.
    pub pruning: Option<Pruning>,
    /// Of value iteration, until all that is finite has been reached. Under graded goals only.
    pub rounds: Vec<PerState<Cost>>,
    /// The decisions (Y, Z) that the chosen supervisor takes.
    pub chosen: Vec<(usize, usize)>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct YState {
    pub known: AnyInformation,
    pub decisions: Vec<usize>,
    pub has_more: bool,
    /// Along the chosen supervisor if possible, and otherwise by the cheapest decisions.
    pub path: Path,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct ZState {
    pub known: AnyInformation,
    pub decision: EventSet,
    pub disabled: EventSet,
    pub cost: Cost,
    pub observations: Vec<(EventId, usize)>,
}

impl Structure {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Diagram, Stopped> {
        let limits = session.brief(limits);
        if self.alibis {
            self.diagram::<Alibis>(session, AnyInformation::Alibis, &limits)
        } else {
            self.diagram(session, |any| any, &limits)
        }
    }

    fn diagram<K: InformationState>(
        &self,
        session: &mut Session,
        known: fn(K) -> AnyInformation,
        limits: &Limits,
    ) -> Result<Diagram, Stopped> {
        let (plant, goal) =
            (session.solver.problem.plant.clone(), session.solver.problem.goal.clone());
        let chosen = session.chosen(&self.constraints, limits).ok();
        let supervisor = chosen.as_ref().and_then(|chosen| chosen.supervisor.as_ref().ok());
        let (bts, whole) =
            match Bipartite::<K>::total(&plant, &goal, &light(limits).with_nodes(DRAWN)) {
                Ok(bts) => (bts, true),
                Err(_) => (self.opened(session, limits)?, false),
            };
        let exact = whole.then(|| bts.values(limits)).transpose()?;
        let values = match &exact {
            Some(exact) => PerState {
                y: exact.y.iter().copied().map(Some).collect(),
                z: exact.z.iter().copied().map(Some).collect(),
            },
            None => values_from_game(&bts, session, limits),
        };
        let chosen =
            supervisor.map(|supervisor| overlay(&bts, session, supervisor)).unwrap_or_default();
        let y = paths(&bts, &values, &chosen).into_iter().enumerate().map(|(y, path)| YState {
            known: known(bts.y(y).clone()),
            decisions: bts.decisions[y].clone(),
            has_more: !whole
                && normal_decisions(&plant, bts.y(y).estimate())
                    .nth(bts.decisions[y].len())
                    .is_some(),
            path,
        });
        let z = (0..bts.z_count()).map(|z| ZState {
            known: known(bts.z(z).clone()),
            decision: bts.decision(z).clone(),
            disabled: plant.disabled(&plant.active(bts.z(z).estimate()), bts.decision(z)),
            cost: bts.costs[z],
            observations: bts.observations[z].clone(),
        });
        Ok(Diagram {
            y: y.collect(),
            z: z.collect(),
            pruning: whole.then(|| bts.prune()),
            rounds: exact
                .filter(|_| goal.is_graded())
                .map(|exact| rounds(&bts, &exact))
                .unwrap_or_default(),
            values,
            chosen,
        })
    }

    /// Each opening adds a page of decisions, the maximal winning ones first. The numbering depends
    /// only on the openings, so it is stable from one question to the next.
    fn opened<K: InformationState>(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Bipartite<K>, Stopped> {
        let plant = session.solver.problem.plant.clone();
        let mut bts = Bipartite::<K>::start(&plant, &session.solver.problem.goal);
        let mut paths = vec![Path::new()];
        for &y in [0].iter().chain(&self.opened) {
            let Some(path) = paths.get(y).cloned() else { continue };
            let choices = Decisions { path: path.clone(), keep: Vec::new(), including: None }
                .answer(session, limits);
            let maximal =
                choices.into_iter().flat_map(|found| found.choices).filter(|choice| choice.maximal);
            let estimate = bts.y(y).estimate().clone();
            let mut shown =
                Interner::starting_with(bts.decisions[y].iter().map(|&z| bts.decision(z).clone()));
            let candidates =
                maximal.map(|choice| choice.decision).chain(normal_decisions(&plant, &estimate));
            for decision in
                candidates.filter(|decision| shown.intern(decision.clone()).1).take(PAGE)
            {
                let z = bts.decide(y, decision.clone(), &light(limits)).map_err(|_| TOO_LARGE)?;
                for &(event, next) in &bts.observations[z] {
                    if next == paths.len() {
                        paths.push([path.clone(), vec![(decision.clone(), event)]].concat());
                    }
                }
            }
        }
        Ok(bts)
    }
}

fn values_from_game<K: InformationState>(
    bts: &Bipartite<K>,
    session: &mut Session,
    limits: &Limits,
) -> PerState<Option<Cost>> {
    let game = session.solver.game(&[]);
    let y: Vec<_> = (0..bts.y_count()).map(|y| game.y_value(bts.y(y), limits).ok()).collect();
    let z_value = |z: usize| {
        let after = || bts.observations[z].iter().map(|&(_, next)| y[next]);
        if bts.costs[z] == Cost::Infinite || after().any(|value| value == Some(Cost::Infinite)) {
            return Some(Cost::Infinite);
        }
        Some(
            after()
                .try_fold(Cost::ZERO, |worst, value| Some(worst.max(value?)))?
                .plus(bts.costs[z]),
        )
    };
    PerState { z: (0..bts.z_count()).map(z_value).collect(), y }
}

fn rounds<K: InformationState>(bts: &Bipartite<K>, limit: &PerState<Cost>) -> Vec<PerState<Cost>> {
    let mut rounds: Vec<_> = bts.value_iteration().take(ROUNDS).collect();
    if rounds.last() != Some(limit) {
        // Unbounded values rise for ever: a few rounds past the others show that well enough.
        let reached = |now: &[Cost], limit: &[Cost]| {
            now.iter().zip(limit).all(|(now, limit)| now == limit || *limit == Cost::Infinite)
        };
        let settled = rounds
            .iter()
            .position(|round| reached(&round.y, &limit.y) && reached(&round.z, &limit.z));
        rounds.truncate(settled.map_or(ROUNDS, |settled| settled + 9));
    }
    rounds
}

fn overlay<K: InformationState>(
    bts: &Bipartite<K>,
    session: &Session,
    supervisor: &Supervisor,
) -> Vec<(usize, usize)> {
    let mut pairs = Interner::starting_with([(0, 0)]);
    let (mut edges, mut done) = (Interner::default(), 0);
    while let Some(&(y, id)) = pairs.values().get(done) {
        done += 1;
        let state = supervisor.state(id);
        let decision = session.solver.problem.plant.normal_form(bts.y(y).estimate(), &state.enable);
        let Some(&z) = bts.decisions[y].iter().find(|&&z| *bts.decision(z) == decision) else {
            continue;
        };
        edges.intern((y, z));
        for &(event, next) in &bts.observations[z] {
            pairs.intern((next, state.after(event).expect("it has no gap")));
        }
    }
    edges.values().to_vec()
}

fn paths<K: InformationState>(
    bts: &Bipartite<K>,
    values: &PerState<Option<Cost>>,
    chosen: &[(usize, usize)],
) -> Vec<Path> {
    let optimum = values.y[0].unwrap_or(Cost::Infinite);
    let preferences: [&dyn Fn(usize, usize) -> bool; 4] = [
        &|y, z| chosen.contains(&(y, z)),
        &|y, z| values.z[z] == values.y[y] && values.z[z] <= Some(optimum),
        &|_, z| values.z[z] <= Some(optimum),
        &|_, _| true,
    ];
    let mut paths = vec![None; bts.y_count()];
    paths[0] = Some(Path::new());
    for allowed in preferences {
        let mut queue: VecDeque<_> = (0..paths.len()).filter(|&y| paths[y].is_some()).collect();
        while let Some(y) = queue.pop_front() {
            for &z in bts.decisions[y].iter().filter(|&&z| allowed(y, z)) {
                for &(event, next) in &bts.observations[z] {
                    if paths[next].is_none() {
                        paths[next] = paths[y]
                            .clone()
                            .map(|path| [path, vec![(bts.decision(z).clone(), event)]].concat());
                        queue.push_back(next);
                    }
                }
            }
        }
    }
    paths.into_iter().map(Option::unwrap_or_default).collect()
}
