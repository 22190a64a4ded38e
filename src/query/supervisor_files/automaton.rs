//! An automaton as a supervisor: it restricts the plant as it would in a parallel composition.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::format::{self, Automaton, BLOCKED_STATE};
use crate::model::names::{listed, quoted};
use crate::model::{Event, Model};
use crate::query::{SupervisorState, SupervisorTable};

/// The table of the supervisor that `automaton` is for `plant`, with what had to be assumed.
pub fn table(
    automaton: &Automaton,
    plant: &Model,
) -> Result<(SupervisorTable, Vec<String>), String> {
    Reading::new(automaton, plant)?.table()
}

/// An automaton beside the plant that it is to supervise. The plant's event flags count.
struct Reading<'a> {
    automaton: &'a Automaton,
    plant: &'a Model,
    initial: usize,
    reachable: Vec<bool>,
    /// For each of the automaton's events, the plant's.
    in_plant: Vec<Option<usize>>,
}

/// What to make of a plant's event for which the automaton lacks transitions.
#[derive(Clone, Copy, PartialEq)]
enum Absence {
    /// The plant has no transition on it either.
    Harmless,
    /// It is outside a declared alphabet, so composition leaves it free.
    Free,
    /// It is controllable and nowhere in a file that declares no alphabet.
    AssumedDisabled,
    /// It is an uncontrollable observation, and nowhere in such a file.
    AssumedIgnored,
    /// It is uncontrollable, and composition would block it.
    Unblockable,
}

impl Absence {
    fn warning(self, names: &str) -> Option<String> {
        Some(match self {
            Self::Harmless => return None,
            Self::Free => format!(
                "the supervisor's alphabet lacks {names}: taken as free, so always enabled, as in \
                 a composition. To disable an event for good, declare it without a transition"
            ),
            Self::AssumedDisabled => format!(
                "the supervisor has no transition on {names}: taken as always disabled. The file \
                 has no alphabet, so composing it with the plant in another tool would leave them \
                 free, and the secret may leak; give them loops on an unreachable state"
            ),
            Self::AssumedIgnored => format!(
                "the supervisor has no transition on {names}: taken as leaving its state unchanged"
            ),
            Self::Unblockable => format!(
                "the supervisor lacks transitions on the uncontrollable {names}: taken as leaving \
                 its state unchanged, though composing it with the plant would block them"
            ),
        })
    }
}

impl<'a> Reading<'a> {
    fn new(automaton: &'a Automaton, plant: &'a Model) -> Result<Self, String> {
        let Model { states, events, .. } = &automaton.model;
        let initial: Vec<_> = (0..states.len()).filter(|&state| states[state].initial).collect();
        let &[initial] = initial.as_slice() else {
            let count = initial.len();
            return Err(format!("a supervisor needs one initial state, and this has {count}"));
        };
        // An event goes by its own name, or by the one that it gets in this format.
        let written = automaton.naming.map(|target| format::event_names(plant, target));
        let mut ids: FxHashMap<_, _> = written.iter().flatten().zip(0..).collect();
        ids.extend(plant.events.iter().map(|event| &event.name).zip(0..));
        let in_plant = events.iter().map(|event| ids.get(&event.name).copied()).collect();
        let reachable = reachable(&automaton.model, initial);
        Ok(Self { automaton, plant, initial, reachable, in_plant })
    }

    fn table(&self) -> Result<(SupervisorTable, Vec<String>), String> {
        let mut states = self.rows()?;
        let absences = self.absences();
        for (event, &absence) in self.plant.events.iter().zip(&absences) {
            if absence.is_some_and(|absence| absence != Absence::AssumedDisabled) {
                states.iter_mut().enumerate().for_each(|(id, state)| allow(state, event, id));
            }
        }
        let last = self.automaton.model.states.last().zip(self.reachable.last());
        let only_blocks = last.is_some_and(|(state, &is)| state.name == BLOCKED_STATE && !is);
        let is_entered = |id| states[..id].iter().any(|row| row.next.values().any(|&to| to == id));
        if only_blocks && !is_entered(states.len() - 1) {
            states.pop();
        }
        Ok((SupervisorTable { initial: self.initial, states }, self.warnings(&absences)))
    }

    /// A state enables the controllable events that leave it.
    fn rows(&self) -> Result<Vec<SupervisorState>, String> {
        let model = &self.automaton.model;
        let mut states = vec![SupervisorState::default(); model.states.len()];
        for t in &model.transitions {
            let fail = |cause: &str| {
                let [state, event] = [&model.states[t.from].name, &model.events[t.event].name];
                Err(format!("the supervisor's state {}: {} {cause}", quoted(state), quoted(event)))
            };
            let event = match self.in_plant[t.event] {
                Some(index) => &self.plant.events[index],
                None if !self.reachable[t.from] => continue,
                None if self.automaton.lambda == Some(t.event) => {
                    return fail("is a lambda move; label it with the plant's hidden event");
                }
                None => return fail("is not an event of the plant"),
            };
            let state = &mut states[t.from];
            if !event.observable && t.from != t.to {
                return fail("is hidden, so the supervisor cannot move on it: draw it as a loop");
            }
            if state.next.get(&event.name).is_some_and(|&to| to != t.to) {
                return fail("leads to two states");
            }
            allow(state, event, t.to);
        }
        Ok(states)
    }

    /// For each of the plant's events, how it is absent, if that calls for more than the rule that
    /// a missing controllable event is disabled and a missing observation is a gap.
    fn absences(&self) -> Vec<Option<Absence>> {
        let mut declared = vec![false; self.plant.events.len()];
        self.in_plant.iter().flatten().for_each(|&event| declared[event] = true);
        let live = self.automaton.model.transitions.iter().filter(|t| self.reachable[t.from]);
        let sources: FxHashSet<_> =
            live.filter_map(|t| Some((self.in_plant[t.event]?, t.from))).collect();
        let mut source_counts = vec![0; declared.len()];
        sources.iter().for_each(|&(event, _)| source_counts[event] += 1);
        let states = self.reachable.iter().filter(|&&is| is).count();
        let used = self.plant.used_events();
        let absence = |(index, event): (usize, &Event)| {
            let count = source_counts[index];
            match (declared[index], self.automaton.alphabet_assumed) {
                _ if !used[index] => (count == 0).then_some(Absence::Harmless),
                (false, false) => Some(Absence::Free),
                (false, true) if event.controllable => Some(Absence::AssumedDisabled),
                (false, true) => event.observable.then_some(Absence::AssumedIgnored),
                _ if event.controllable => None,
                _ if event.observable => (count == 0).then_some(Absence::Unblockable),
                _ => (count < states).then_some(Absence::Unblockable),
            }
        };
        self.plant.events.iter().enumerate().map(absence).collect()
    }

    fn warnings(&self, absences: &[Option<Absence>]) -> Vec<String> {
        use Absence::{AssumedDisabled, AssumedIgnored, Free, Unblockable};
        let mut warnings = Vec::new();
        for kind in [Free, AssumedDisabled, AssumedIgnored, Unblockable] {
            let events = self.plant.events.iter().zip(absences);
            let names = listed(events.filter(|(_, is)| **is == Some(kind)).map(|(e, _)| &e.name));
            warnings.extend(kind.warning(&names).filter(|_| !names.is_empty()));
        }
        let events = self.automaton.model.events.iter().zip(&self.in_plant);
        let foreign = listed(events.filter(|(_, own)| own.is_none()).map(|(event, _)| &event.name));
        if !foreign.is_empty() {
            warnings.push(format!("the supervisor blocks events that the plant lacks: {foreign}"));
        }
        warnings
    }
}

/// Lets `event` occur in `state`. If it is observed, it leads to `to` unless it leads elsewhere.
fn allow(state: &mut SupervisorState, event: &Event, to: usize) {
    if event.observable {
        state.next.entry(event.name.clone()).or_insert(to);
    }
    if event.controllable && !state.enable.contains(&event.name) {
        state.enable.push(event.name.clone());
    }
}

fn reachable(model: &Model, initial: usize) -> Vec<bool> {
    let mut targets = vec![Vec::new(); model.states.len()];
    model.transitions.iter().for_each(|t| targets[t.from].push(t.to));
    let (mut reached, mut open) = (vec![false; model.states.len()], vec![initial]);
    while let Some(state) = open.pop() {
        if !std::mem::replace(&mut reached[state], true) {
            open.extend(&targets[state]);
        }
    }
    reached
}
