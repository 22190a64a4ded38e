//! Supervisors by name: as tables, and as automata for other tools.

use super::{Problem, SupervisorState, SupervisorTable};
use crate::format::Import;
use crate::model::names::{listed, quoted};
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
    pub fn supervisor_automaton(&self, supervisor: &Supervisor) -> Model {
        let mut automaton = self.automaton("supervisor");
        for (from, state) in supervisor.states.iter().enumerate() {
            automaton.states.push(State {
                initial: from == 0,
                marked: true,
                ..State::new(format!("S{from}"))
            });
            for event in (0..automaton.events.len() as u32).map(crate::plant::EventId) {
                if self.plant.is_enabled(event, &state.enable) {
                    let to = state.after(event).map_or(from, |to| to as usize);
                    automaton.transitions.push(Transition::new(from, event.index(), to));
                }
            }
        }
        automaton
    }

    /// The closed loop as a plant of its own, with the same goal.
    pub fn closed_loop_automaton(&self, closed_loop: &ClosedLoop) -> Model {
        let mut automaton =
            Model { goal: self.model.goal.clone(), ..self.automaton("closed loop") };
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

/// The plant's state, of the name of a state of its closed loop.
pub fn closed_loop_origin(name: &str) -> &str {
    name.rsplit_once('|').map_or(name, |(state, _)| state)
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
    pub fn starting_at_zero(&self) -> Self {
        let mut table = self.clone();
        if self.initial < self.states.len() {
            table.initial = 0;
            table.states.swap(0, self.initial);
            let targets = table.states.iter_mut().flat_map(|state| state.next.values_mut());
            targets.for_each(|target| *target = swap_initial(self, *target));
        }
        table
    }

    /// Reads a file's automaton as a supervisor of `plant`, with what had to be assumed. Of
    /// several, it must be the only one that the file calls a supervisor.
    pub fn of_import(import: &Import, plant: &Model) -> Result<(Self, Vec<String>), String> {
        let is_supervisor = |role: &String| role.eq_ignore_ascii_case("supervisor");
        let mut candidates: Vec<_> = import.automata.iter().collect();
        if candidates.len() > 1 {
            candidates.retain(|automaton| automaton.role.as_ref().is_some_and(is_supervisor));
        }
        let [automaton] = candidates[..] else {
            let names = listed(import.automata.iter().map(|automaton| &automaton.model.name));
            return Err(format!(
                "the file holds several automata ({names}); save the supervisor on its own"
            ));
        };
        let (table, mut warnings) = Self::of_automaton(&automaton.model, plant)?;
        if import.automata.len() > 1 {
            warnings.insert(0, format!("took {} as the supervisor", quoted(&automaton.model.name)));
        }
        Ok((table, warnings))
    }

    /// A state enables the controllable events that leave it. The plant's flags count, not the
    /// automaton's.
    fn of_automaton(automaton: &Model, plant: &Model) -> Result<(Self, Vec<String>), String> {
        let initial: Vec<_> =
            (0..automaton.states.len()).filter(|&state| automaton.states[state].initial).collect();
        let &[initial] = initial.as_slice() else {
            return Err(format!(
                "a supervisor needs one initial state, and this has {}",
                initial.len()
            ));
        };
        let in_plant: Vec<_> =
            automaton.events.iter().map(|event| plant.event_named(&event.name)).collect();
        let mut states = vec![SupervisorState::default(); automaton.states.len()];
        let mut used = vec![false; plant.events.len()];
        for t in &automaton.transitions {
            let name = &automaton.events[t.event].name;
            let fail = |cause: &str| {
                format!(
                    "the supervisor's state {}: {} {cause}",
                    quoted(&automaton.states[t.from].name),
                    quoted(name)
                )
            };
            let index = in_plant[t.event].ok_or_else(|| fail("is not an event of the plant"))?;
            let (event, state) = (&plant.events[index], &mut states[t.from]);
            used[index] = true;
            if !event.observable && t.from != t.to {
                return Err(fail(
                    "is hidden, so the supervisor cannot move on it: draw it as a loop",
                ));
            }
            if event.observable
                && state.next.insert(name.clone(), t.to).is_some_and(|to| to != t.to)
            {
                return Err(fail("leads to two states"));
            }
            if event.controllable && !state.enable.contains(name) {
                state.enable.push(name.clone());
            }
        }
        let unused =
            || plant.events.iter().zip(&used).filter(|(_, used)| !**used).map(|(event, _)| event);
        let disabled: Vec<_> =
            unused().filter(|event| event.controllable).map(|event| &event.name).collect();
        let ignored: Vec<_> = unused()
            .filter(|event| event.observable && !event.controllable)
            .map(|event| &event.name)
            .collect();
        for (id, state) in states.iter_mut().enumerate() {
            state.next.extend(ignored.iter().map(|&name| (name.clone(), id)));
        }
        let assumptions = [(disabled, "always disabled"), (ignored, "leaving its state unchanged")];
        let warnings =
            assumptions.iter().filter(|(names, _)| !names.is_empty()).map(|(names, reading)| {
                format!("the supervisor has no transition on {}: taken as {reading}", listed(names))
            });
        Ok((Self { initial, states }, warnings.collect()))
    }

    /// Reads a supervisor file, or the whole output of `alibi synth --json`. `None` if the text is
    /// meant as something else, such as a model.
    pub fn of_json(text: &str) -> Option<Result<Self, String>> {
        #[derive(serde::Deserialize)]
        struct Keys {
            initial: Option<serde::de::IgnoredAny>,
            supervisor: Option<serde::de::IgnoredAny>,
            alibi: Option<serde::de::IgnoredAny>,
            transitions: Option<serde::de::IgnoredAny>,
        }
        #[derive(serde::Deserialize)]
        struct Wrapped {
            supervisor: SupervisorTable,
        }
        let keys: Keys =
            serde_json::from_str(text).ok().filter(|_| text.trim_start().starts_with('{'))?;
        let table = match keys {
            Keys { supervisor: Some(_), .. } => {
                serde_json::from_str(text).map(|wrapped: Wrapped| wrapped.supervisor)
            }
            Keys { initial: Some(_), .. } | Keys { alibi: None, transitions: None, .. } => {
                serde_json::from_str(text)
            }
            _ => return None,
        };
        Some(table.map_err(|error| format!("not a supervisor: {error}")))
    }
}
