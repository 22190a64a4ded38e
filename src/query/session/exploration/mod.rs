//! The states of the chosen supervisor and of its closed loop: all of them if they are few, and
//! otherwise as far as they have been opened.
//!
//! A lazy supervisor numbers its states as it meets them. Each question repeats the openings in
//! order, so the numbers stay the same, even in a new worker.

mod picture;
mod visits;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{EXPLANATION_NODES, Form, Session};
use crate::plant::{EventId, EventSet, StateId, StateSet};
use crate::query::{Constraints, LazySupervisor, Solver};
use crate::solve::{ClosedLoop, Interner, Limits, Stopped, Supervisor, SupervisorState};
pub use visits::Visit;

/// How many states are given unasked: of a whole supervisor, and of one that is worked out lazily.
const FIRST: (u32, u32) = (200, 40);

/// The answer is `None` if the constraints give no supervisor.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Explore {
    pub constraints: Constraints,
    pub form: Form,
    pub opened: Vec<Opening>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Opening {
    /// Asks for this state of the supervisor.
    State(u32),
    /// Asks for the transitions from this state of the closed loop.
    Pair(u32),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Exploration {
    /// `Full` if the reduced one would take too long.
    pub form: Form,
    /// The states that are at hand, by rising number.
    pub rows: Vec<Row>,
    /// How many states have a number. They are all, unless `full_size` is `None`.
    pub met: usize,
    /// How many states the full supervisor has, if it was built whole.
    pub full_size: Option<usize>,
    /// The states of the closed loop. The initial ones lead.
    pub pairs: Vec<Pair>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub id: u32,
    pub state: SupervisorState,
    /// `None` if it was not reached.
    pub first_visit: Option<Visit>,
    /// Where the plant can be, and what is prevented, on any visit.
    pub plant_states: StateSet,
    pub disabled: EventSet,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Pair {
    pub plant_state: StateId,
    pub supervisor_state: u32,
    pub is_initial: bool,
    pub next: Vec<(EventId, u32)>,
    /// How many arrows leave it, if it has not been opened.
    pub more: usize,
}

impl Explore {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<Rc<Exploration>>, Stopped> {
        let reduced = match self.form {
            Form::Reduced => session.reduced_if_small(&self.constraints, limits)?,
            Form::Full => None,
        };
        let full = match session.can_be_lazy() {
            true => session.chosen_if_small(&self.constraints, limits)?,
            false => Some(session.chosen(&self.constraints, limits)?),
        };
        let full = full.as_ref().and_then(|whole| whole.shown());
        let whole = reduced.as_deref().or(full);
        let supervisor = match whole {
            Some(whole) => Some(LazySupervisor::whole(0, whole.clone())),
            None => session.chosen_lazily(&self.constraints, limits)?,
        };
        let Some(supervisor) = supervisor else { return Ok(None) };
        let met = whole.map_or(1, |whole| whole.states.len());
        let mut explorer = Explorer::new(&mut session.solver, supervisor, met, limits)?;
        let first = if whole.is_some() { FIRST.0 } else { FIRST.1 };
        let unasked = (0..first).map(Opening::State).chain((0..first).map(Opening::Pair));
        for opening in unasked.chain(self.opened.iter().copied()) {
            explorer.open(opening)?;
        }
        Ok(Some(Rc::new(Exploration {
            form: if reduced.is_some() { Form::Reduced } else { Form::Full },
            rows: explorer.rows(whole),
            met: explorer.met,
            full_size: full.map(|full| full.states.len()),
            pairs: explorer.pairs,
        })))
    }
}

struct Explorer<'a> {
    solver: &'a mut Solver,
    supervisor: LazySupervisor,
    limits: &'a Limits,
    met: usize,
    /// The states that have been worked out, and those of them that were asked for.
    known: BTreeMap<u32, SupervisorState>,
    asked: BTreeSet<u32>,
    numbers: Interner<(StateId, u32)>,
    pairs: Vec<Pair>,
}

impl<'a> Explorer<'a> {
    fn new(
        solver: &'a mut Solver,
        supervisor: LazySupervisor,
        met: usize,
        limits: &'a Limits,
    ) -> Result<Self, Stopped> {
        let initial = solver.problem.plant.initial().clone();
        let (known, asked, numbers, pairs) = Default::default();
        let mut explorer = Self { solver, supervisor, limits, met, known, asked, numbers, pairs };
        for &state in initial.iter() {
            explorer.pair(state, 0)?;
        }
        explorer.pairs.iter_mut().for_each(|pair| pair.is_initial = true);
        Ok(explorer)
    }

    /// Does nothing for a number that no state has.
    fn open(&mut self, opening: Opening) -> Result<(), Stopped> {
        match opening {
            Opening::State(id) if (id as usize) < self.met => {
                self.work_out(id)?;
                self.asked.insert(id);
            }
            Opening::Pair(id) if self.pairs.get(id as usize).is_some_and(|pair| pair.more > 0) => {
                let (state, memory) = self.numbers.values()[id as usize];
                let mut next = Vec::new();
                for (event, state, memory) in self.moves(state, memory) {
                    next.push((event, self.pair(state, memory)?));
                }
                let pair = &mut self.pairs[id as usize];
                (pair.next, pair.more) = (next, 0);
            }
            _ => {}
        }
        Ok(())
    }

    fn work_out(&mut self, id: u32) -> Result<(), Stopped> {
        if !self.known.contains_key(&id) {
            let state = self.supervisor.state(self.solver, id, self.limits)?.clone();
            self.met = state.next.iter().map(|next| next.1 as usize + 1).fold(self.met, usize::max);
            self.known.insert(id, state);
        }
        Ok(())
    }

    fn pair(&mut self, plant_state: StateId, supervisor_state: u32) -> Result<u32, Stopped> {
        let (id, is_new) = self.numbers.intern((plant_state, supervisor_state));
        if is_new {
            self.work_out(supervisor_state)?;
            let moves = self.moves(plant_state, supervisor_state).into_iter();
            let more =
                moves.map(|(_, state, memory)| (state, memory)).collect::<BTreeSet<_>>().len();
            let next = Vec::new();
            self.pairs.push(Pair { plant_state, supervisor_state, is_initial: false, next, more });
        }
        Ok(id)
    }

    fn moves(&self, from: StateId, memory: u32) -> Vec<(EventId, StateId, u32)> {
        let (plant, state) = (&self.solver.problem.plant, &self.known[&memory]);
        let steps = plant.enabled_from(from, &state.enable);
        steps.map(|step| (step.event, step.to, state.after(step.event).unwrap_or(memory))).collect()
    }

    fn rows(&self, whole: Option<&Supervisor>) -> Vec<Row> {
        let (problem, plant) = (&self.solver.problem, &self.solver.problem.plant);
        let state_of = |id| whole.map(|whole| whole.state(id)).or_else(|| self.known.get(&id));
        let mut visits = visits::first_visits(problem, state_of, &self.asked);
        // A lazy supervisor's state has one estimate, but any other may have several.
        let brief = self.limits.clone().with_nodes(EXPLANATION_NODES);
        let closed_loop = whole.and_then(|whole| ClosedLoop::new(plant, whole, &brief).ok());
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for &(state, memory) in closed_loop.iter().flat_map(|closed_loop| &closed_loop.states) {
            places.entry(memory).or_default().push(state);
        }
        let row = |&id: &u32| {
            let (state, first_visit) = (self.known[&id].clone(), visits.remove(&id));
            let estimate = || first_visit.as_ref().map(|visit| visit.estimate.clone());
            let plant_states = places.remove(&id).map(StateSet::from_iter).or_else(estimate);
            let plant_states = plant_states.unwrap_or_default();
            let disabled = plant.disabled(&plant.active(&plant_states), &state.enable);
            Row { id, state, first_visit, plant_states, disabled }
        };
        self.asked.iter().map(row).collect()
    }
}

impl Exploration {
    pub fn row(&self, id: u32) -> Option<&Row> {
        Some(&self.rows[self.rows.binary_search_by_key(&id, |row| row.id).ok()?])
    }

    /// The states that have a number and are not at hand.
    pub fn missing(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.met as u32).filter(|&id| self.row(id).is_none())
    }
}
