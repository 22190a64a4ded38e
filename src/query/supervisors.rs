//! Supervisors by name: as tables, and as automata for other tools.

use super::{Problem, SupervisorState, SupervisorTable};
use crate::model::names::quoted;
use crate::model::{Model, State, Transition};
use crate::plant::EventSet;
use crate::solve::{self, ClosedLoop, Limits, Stopped, Supervisor};

impl Problem {
    pub fn table(&self, supervisor: &Supervisor) -> SupervisorTable {
        let row = |state: &solve::SupervisorState| SupervisorState {
            enable: self.event_names(state.enable.iter()),
            next: state
                .next
                .iter()
                .map(|&(event, to)| (self.event_name(event).to_owned(), to as usize))
                .collect(),
        };
        SupervisorTable { initial: 0, states: supervisor.states.iter().map(row).collect() }
    }

    /// Checks a table against the plant, and gives its supervisor in normal form.
    pub fn supervisor(
        &self,
        table: &SupervisorTable,
        limits: &Limits,
    ) -> Result<Result<Supervisor, String>, Stopped> {
        let supervisor = match self.numbered(table) {
            Ok(supervisor) => supervisor,
            Err(cause) => return Ok(Err(cause)),
        };
        Ok(supervisor.normalise(&self.plant, limits)?.map_err(|gap| {
            let names = self.event_names(gap.observation);
            format!(
                "the supervisor's state {} has no next state for {}, which can occur: the observation is {}",
                swap_initial(table, gap.state as usize),
                quoted(&names[names.len() - 1]),
                quoted(&names.join(" ")),
            )
        }))
    }

    /// The table as it stands, gaps and all.
    pub(super) fn numbered(&self, table: &SupervisorTable) -> Result<Supervisor, String> {
        let count = table.states.len();
        if table.initial >= count {
            return Err(format!(
                "the supervisor starts in state {}, but has {count} states, numbered from 0",
                table.initial
            ));
        }
        let state = |id: usize| {
            let id = swap_initial(table, id);
            self.numbered_state(table, &table.states[id])
                .map_err(|cause| format!("the supervisor's state {id}: {cause}"))
        };
        Ok(Supervisor { states: (0..count).map(state).collect::<Result<_, _>>()? })
    }

    fn numbered_state(
        &self,
        table: &SupervisorTable,
        row: &SupervisorState,
    ) -> Result<solve::SupervisorState, String> {
        let enable = EventSet::from(self.events(&row.enable)?);
        if let Some(event) = enable.difference(self.plant.controllable()).iter().next() {
            return Err(format!(
                "{} is uncontrollable, and only controllable events are listed as enabled",
                quoted(self.event_name(event))
            ));
        }
        let mut next = Vec::new();
        for (name, &target) in &row.next {
            let event = self.event(name)?;
            if !self.plant.is_observable(event) {
                return Err(format!(
                    "{} is hidden, so the supervisor cannot move on it",
                    quoted(name)
                ));
            }
            if target >= table.states.len() {
                return Err(format!(
                    "{} leads to state {target}, which does not exist",
                    quoted(name)
                ));
            }
            next.push((event, swap_initial(table, target) as u32));
        }
        next.sort_unstable();
        Ok(solve::SupervisorState { enable, next })
    }

    /// The supervisor as an automaton whose parallel composition with the plant is the closed loop.
    /// Events that it allows and does not move on are loops.
    ///
    /// It has all the plant's events, but no transition on one that the plant has none on. A file
    /// without an alphabet drops that event from the plant, and a loop here would let it occur.
    pub fn supervisor_automaton(&self, supervisor: &Supervisor) -> Model {
        let mut automaton = self.automaton("supervisor");
        let used = self.model.used_events();
        for (from, state) in supervisor.states.iter().enumerate() {
            automaton.states.push(State {
                initial: from == 0,
                marked: true,
                ..State::new(format!("S{from}"))
            });
            for event in (0..automaton.events.len() as u32).map(crate::plant::EventId) {
                if used[event.index()] && self.plant.is_enabled(event, &state.enable) {
                    let to = state.after(event).map_or(from, |to| to as usize);
                    automaton.transitions.push(Transition::new(from, event.index(), to));
                }
            }
        }
        automaton
    }

    /// The closed loop as a plant of its own, with the same goal, demands and flags.
    pub fn closed_loop_automaton(&self, closed_loop: &ClosedLoop) -> Model {
        let mut automaton = Model {
            goal: self.model.goal.clone(),
            require: self.model.require,
            ..self.automaton("closed loop")
        };
        // The closed loop's first states are the plant's initial ones.
        debug_assert!(self.plant.initial().iter().zip(&closed_loop.states).all(|(a, b)| *a == b.0));
        for (index, &(state, memory)) in closed_loop.states.iter().enumerate() {
            let own = &self.model.states[state.index()];
            let name = format!("{}|S{memory}", own.name);
            let initial = index < self.plant.initial().len();
            automaton.states.push(State { name, initial, position: None, ..*own });
        }
        let transitions = closed_loop.transitions.iter();
        automaton.transitions = transitions
            .map(|&(from, event, to)| Transition::new(from as usize, event.index(), to as usize))
            .collect();
        automaton
    }

    fn automaton(&self, role: &str) -> Model {
        let name = if self.model.name.is_empty() {
            role.to_owned()
        } else {
            format!("{} {role}", self.model.name)
        };
        Model { name, events: self.model.events.clone(), ..Model::default() }
    }
}

/// Tables may start anywhere and the solver's supervisors start at 0, so those two trade numbers.
fn swap_initial(table: &SupervisorTable, state: usize) -> usize {
    match state {
        0 => table.initial,
        state if state == table.initial => 0,
        state => state,
    }
}

impl SupervisorTable {
    /// The same supervisor, numbered as the solver numbers it.
    pub(crate) fn starting_at_zero(&self) -> Self {
        let mut table = self.clone();
        if self.initial < self.states.len() {
            table.initial = 0;
            table.states.swap(0, self.initial);
            let targets = table.states.iter_mut().flat_map(|state| state.next.values_mut());
            targets.for_each(|target| *target = swap_initial(self, *target));
        }
        table
    }
}
