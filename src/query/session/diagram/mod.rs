//! The BTS as the page shows it: whole if it is small, and otherwise as far as it has been opened.

mod growth;
mod picture;
mod reason;
mod script;
mod telling;

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{Path, Session};
use crate::plant::{Breach, EventId, EventSet};
use crate::query::Constraints;
use crate::solve::paper::{
    Alibis, AnyInformation, Bipartite, InformationState, PerState, Pruning, normal_decisions,
};
use crate::solve::{Cost, Interner, Limits, Stopped, Supervisor};
use growth::Growth;
pub use picture::{Painter, past};
pub use reason::Reason;
pub use script::{Step, resumed};
pub use telling::Fork;

/// The most states of a graph that is built whole, and can be stepped through.
pub const MOST_STEPPED: usize = 300;
/// The most that the states of such a graph may weigh, in MiB. They are all sent to the page.
const WEIGHT: usize = 4;
/// The most rounds of value iteration that are shown before their limit.
const ROUNDS: usize = 60;
/// The decisions that a Y-state lacks are counted up to this many.
const MOST_COUNTED: usize = 100;
/// How many nodes the alibi game may gain to tell which states of a larger graph win.
const GAME_NODES: usize = 30_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BuildBts {
    pub constraints: Constraints,
    /// The alibi game, in place of the paper's BTS.
    pub alibis: bool,
    /// For a graph that is not whole: an earlier answer's `taken`, and a Y-state to open further.
    pub opening: Option<(Vec<(usize, EventSet)>, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Place {
    Y(usize),
    Z(usize),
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
    /// From Y0 to a revealing state, or else to one that breaks a demand, if one is known.
    pub way: Vec<Place>,
    pub is_graded: bool,
    /// Unless it is whole, the decisions that built it. They build it again with the same numbers.
    pub taken: Vec<(usize, EventSet)>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct YState {
    pub information: AnyInformation,
    pub decisions: Vec<usize>,
    /// How many more decisions it has, up to [`MOST_COUNTED`].
    pub more: usize,
    /// The Y-state, Z-state and observation before it: along the chosen supervisor if possible, and
    /// otherwise by the cheapest decisions.
    reached_by: Option<(usize, usize, EventId)>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct ZState {
    pub information: AnyInformation,
    pub decision: EventSet,
    pub disabled: EventSet,
    pub cost: Cost,
    /// A demand that it breaks within its instant, or by blocking once other states are pruned.
    pub breach: Option<Breach>,
    pub observations: Vec<(EventId, usize)>,
}

impl BuildBts {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Diagram, Stopped> {
        if !self.alibis {
            match self.diagram(session, |any| any, limits) {
                // The pairs of one state can be the square of the plant, and alibis never are.
                Err(Stopped::Nodes(_)) if self.opening.is_none() => {}
                answer => return answer,
            }
        }
        self.diagram::<Alibis>(session, AnyInformation::Alibis, limits)
    }

    fn diagram<K: InformationState>(
        &self,
        session: &mut Session,
        general: fn(K) -> AnyInformation,
        limits: &Limits,
    ) -> Result<Diagram, Stopped> {
        let (plant, goal) =
            (session.solver.problem.plant.clone(), session.solver.problem.goal.clone());
        let brief = session.brief(limits);
        let chosen = session.chosen(&self.constraints, &brief).ok();
        let supervisor = chosen.as_ref().and_then(|chosen| chosen.supervisor.as_ref().ok());
        let leak = session.solver.leak(&brief).ok().flatten().map(|leak| leak.play.clone());
        let small = limits.clone().with_memory(WEIGHT).with_nodes(MOST_STEPPED);
        let whole = self.opening.is_none().then(|| Bipartite::<K>::total(&plant, &goal, &small));
        let (bts, exact, values, taken) = if let Some(Ok(bts)) = whole {
            let exact = bts.values(limits)?;
            let known = |values: &[Cost]| values.iter().copied().map(Some).collect();
            let values = PerState { y: known(&exact.y), z: known(&exact.z) };
            (bts, Some(exact), values, Vec::new())
        } else {
            let limits = limits.clone().with_nodes(session.solver.nodes() + GAME_NODES);
            let mut growth = Growth::<K>::new(session, &limits);
            match &self.opening {
                Some((taken, y)) => growth.reopen(taken, *y, supervisor)?,
                None => growth.begin(leak.as_ref(), supervisor)?,
            }
            let values = growth.values();
            (growth.bts, None, values, growth.taken)
        };
        let chosen = supervisor.map(|it| overlay(&bts, session, it)).unwrap_or_default();
        let more = |y: usize| {
            let all = normal_decisions(&plant, bts.y(y).estimate());
            all.skip(bts.decisions[y].len()).take(MOST_COUNTED).count()
        };
        let y = best_ways(&bts, &values, &chosen).into_iter().enumerate().map(|(y, reached_by)| {
            YState {
                information: general(bts.y(y).clone()),
                decisions: bts.decisions[y].clone(),
                more: if exact.is_some() { 0 } else { more(y) },
                reached_by,
            }
        });
        // Under a graded goal revealing states stay, so none comes to block for want of them.
        let (pruning, breaches) = if exact.is_some() && !goal.is_graded() {
            let (pruning, breaches) = bts.prune_with_breaches();
            (Some(pruning), breaches)
        } else {
            (exact.is_some().then(|| bts.prune()), bts.breaches.clone())
        };
        let z = (0..bts.z_count()).map(|z| ZState {
            information: general(bts.z(z).clone()),
            decision: bts.decision(z).clone(),
            disabled: plant.disabled(&plant.active(bts.z(z).estimate()), bts.decision(z)),
            cost: bts.costs[z],
            breach: breaches[z],
            observations: bts.observations[z].clone(),
        });
        Ok(Diagram {
            y: y.collect(),
            z: z.collect(),
            pruning,
            rounds: exact
                .filter(|_| goal.is_graded())
                .map(|exact| rounds(&bts, &exact))
                .unwrap_or_default(),
            values,
            chosen,
            way: telling::way(&bts, leak.as_ref(), &breaches),
            is_graded: goal.is_graded(),
            taken,
        })
    }
}

impl Place {
    /// Its key in the figure.
    pub fn key(self) -> usize {
        match self {
            Self::Y(y) => 2 * y,
            Self::Z(z) => 2 * z + 1,
        }
    }

    pub fn of_key(key: usize) -> Self {
        if key.is_multiple_of(2) { Self::Y(key / 2) } else { Self::Z(key / 2) }
    }

    fn of<T: Copy>(self, table: &PerState<T>) -> T {
        match self {
            Self::Y(y) => table.y[y],
            Self::Z(z) => table.z[z],
        }
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Y(y) => write!(f, "Y{y}"),
            Self::Z(z) => write!(f, "Z{z}"),
        }
    }
}

impl Diagram {
    pub fn is_whole(&self) -> bool {
        self.pruning.is_some()
    }

    pub fn is_alibi_game(&self) -> bool {
        matches!(self.y[0].information, AnyInformation::Alibis(_))
    }

    pub fn places(&self) -> impl Iterator<Item = Place> + use<> {
        (0..self.y.len()).map(Place::Y).chain((0..self.z.len()).map(Place::Z))
    }

    pub fn information(&self, place: Place) -> &AnyInformation {
        match place {
            Place::Y(y) => &self.y[y].information,
            Place::Z(z) => &self.z[z].information,
        }
    }

    pub fn is_revealing(&self, place: Place) -> bool {
        matches!(place, Place::Z(z) if self.z[z].cost != Cost::ZERO)
    }

    pub fn breach(&self, place: Place) -> Option<Breach> {
        if let Place::Z(z) = place { self.z[z].breach } else { None }
    }

    /// Whether a supervisor of least cost can afford it. `None` if a limit left that open.
    pub fn wins(&self, place: Place) -> Option<bool> {
        let value = place.of(&self.values)?;
        Some(value != Cost::Infinite && self.values.y[0].is_none_or(|optimum| value <= optimum))
    }

    pub fn path(&self, y: usize) -> Path {
        let before = |&(y, ..): &(usize, usize, EventId)| self.y[y].reached_by;
        let steps = std::iter::successors(self.y[y].reached_by, before);
        let mut path: Path =
            steps.map(|(_, z, event)| (self.z[z].decision.clone(), event)).collect();
        path.reverse();
        path
    }

    /// The first Y-state with a decision that leads to this Z-state.
    pub fn decider(&self, z: usize) -> usize {
        self.y.iter().position(|state| state.decisions.contains(&z)).unwrap_or(0)
    }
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

/// For each Y-state, its [`YState::reached_by`].
fn best_ways<K: InformationState>(
    bts: &Bipartite<K>,
    values: &PerState<Option<Cost>>,
    chosen: &[(usize, usize)],
) -> Vec<Option<(usize, usize, EventId)>> {
    let optimum = values.y[0].unwrap_or(Cost::Infinite);
    let preferences: [&dyn Fn(usize, usize) -> bool; 4] = [
        &|y, z| chosen.contains(&(y, z)),
        &|y, z| values.z[z] == values.y[y] && values.z[z] <= Some(optimum),
        &|_, z| values.z[z] <= Some(optimum),
        &|_, _| true,
    ];
    let mut ways = vec![None; bts.y_count()];
    for allowed in preferences {
        let mut queue: VecDeque<_> =
            (0..ways.len()).filter(|&y| y == 0 || ways[y].is_some()).collect();
        while let Some(y) = queue.pop_front() {
            for &z in bts.decisions[y].iter().filter(|&&z| allowed(y, z)) {
                for &(event, next) in &bts.observations[z] {
                    if next != 0 && ways[next].is_none() {
                        ways[next] = Some((y, z, event));
                        queue.push_back(next);
                    }
                }
            }
        }
    }
    ways
}
