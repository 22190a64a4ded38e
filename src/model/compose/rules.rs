//! What a tuple of parts can do, and what its name and flags are.

use super::{Extent, Part};
use crate::model::{Composed, Model, Role, State, StateFlag};

/// Stands between the parts of a composed state's name. It is no comma, which would split a list.
const SEPARATOR: char = '|';
const SINK_NAME: &str = "⊥";
const IGNORED_NAME: &str = "*";

/// An event, and the state that it leads to.
pub type Move = (u32, Part);

pub struct Rules<'a> {
    pub system: &'a Model,
    extent: Extent,
    pub roles: Vec<Role>,
    /// For each event, the components that have it: plants first.
    pub owners: Vec<Vec<usize>>,
    /// The events that no plant has.
    pub free: Vec<usize>,
    /// Whether the states that every supervisor must avoid are to be found, and made one.
    pub merges_lost: bool,
    /// For each event, whether it is uncontrollable and may lead to a forbidden state.
    pub is_threat: Vec<bool>,
    /// For each state, its moves in increasing order.
    moves: Vec<Vec<Move>>,
    /// For each component, whether its states decide which composed states are marked.
    marks: Vec<bool>,
    has_secrets: Vec<bool>,
    /// For each flag, whether any state has it.
    is_used: [bool; StateFlag::ALL.len()],
}

/// Most tuples have none, so an early exit would only keep it off vector instructions.
fn has_sink(tuple: &[Part]) -> bool {
    tuple.iter().fold(false, |found, &part| found | (part == Part::SINK))
}

impl<'a> Rules<'a> {
    pub fn new(system: &'a Model, extent: Extent) -> Self {
        let roles: Vec<_> =
            (0..system.components.len().max(1)).map(|it| system.role_of(it)).collect();
        let mut owners = system.owners();
        for list in &mut owners {
            let (plants, others): (Vec<_>, Vec<_>) =
                list.iter().partition(|&&owner| roles[owner] == Role::Plant);
            *list = [plants, others].concat();
        }
        let mut moves = vec![Vec::new(); system.states.len()];
        for t in &system.transitions {
            moves[t.from].push((t.event as u32, t.to as u32));
        }
        let moves = moves.into_iter().map(|mut own| {
            own.sort_unstable();
            own.dedup();
            own.into_iter().map(|(event, to)| (event, Part(to))).collect()
        });
        let (mut marks, mut has_secrets) = (vec![false; roles.len()], vec![false; roles.len()]);
        for state in &system.states {
            marks[state.component] |= state.marked && roles[state.component] != Role::Monitor;
            has_secrets[state.component] |= state.secret;
        }
        let has_specification =
            |list: &Vec<usize>| list.iter().any(|&it| roles[it] == Role::Specification);
        let mut is_threat: Vec<_> = owners.iter().map(has_specification).collect();
        for t in &system.transitions {
            is_threat[t.event] |= system.states[t.to].forbidden;
        }
        let merges_lost = extent == Extent::UpToForbidden && is_threat.contains(&true);
        is_threat.iter_mut().zip(&system.events).for_each(|(it, event)| *it &= !event.controllable);
        let (free, moves) = (system.free_events(), moves.collect());
        Self {
            system,
            extent,
            roles,
            owners,
            free,
            merges_lost,
            is_threat,
            moves,
            marks,
            has_secrets,
            is_used: StateFlag::ALL.map(|flag| flag.is_used(system)),
        }
    }

    pub fn moves(&self, part: Part) -> &[Move] {
        part.state().map_or(&[], |state| &self.moves[state])
    }

    pub fn moves_on(&self, part: Part, event: u32) -> &[Move] {
        let moves = self.moves(part);
        let later = &moves[moves.partition_point(|it| it.0 < event)..];
        &later[..later.partition_point(|it| it.0 == event)]
    }

    /// For each component, its initial states, as moves with no event.
    pub fn starts(&self) -> Vec<Vec<Move>> {
        let mut starts = vec![Vec::new(); self.roles.len()];
        for (index, state) in self.system.states.iter().enumerate().filter(|it| it.1.initial) {
            starts[state.component].push((0, Part(index as u32)));
        }
        starts
    }

    /// The specifications that are in their sink.
    fn broken(&self, tuple: &[Part]) -> impl Iterator<Item = usize> {
        (0..tuple.len())
            .filter(|&it| tuple[it] == Part::SINK && self.roles[it] == Role::Specification)
    }

    pub fn has(&self, flag: StateFlag, tuple: &[Part]) -> bool {
        let has = |part: &Part| part.state().is_some_and(|it| flag.of(&self.system.states[it]));
        match flag.info().composed {
            _ if flag == StateFlag::Forbidden
                && has_sink(tuple)
                && self.broken(tuple).next().is_some() =>
            {
                true
            }
            Composed::Any => self.is_used[flag as usize] && tuple.iter().any(has),
            Composed::All => tuple.iter().all(has),
            Composed::AllThatUseIt => {
                self.marks.contains(&true)
                    && tuple.iter().zip(&self.marks).all(|(part, marks)| !marks || has(part))
            }
        }
    }

    /// Whether neither this state nor any after it can be marked, or nothing asks which are.
    fn is_marking_settled(&self, tuple: &[Part]) -> bool {
        self.system.require.is_empty() || self.broken(tuple).any(|it| self.marks[it])
    }

    /// Whether the extent ends at this state, which is forbidden.
    pub fn is_last(&self, tuple: &[Part]) -> bool {
        match self.extent {
            Extent::Whole => false,
            Extent::UpToForbidden => true,
            // A secret can leak, and `live` be broken, after a forbidden state.
            Extent::Verification => {
                !self.has_secrets.contains(&true)
                    && !self.system.require.live
                    && self.is_marking_settled(tuple)
            }
        }
    }

    /// Whether a state is forbidden for having this part.
    pub fn forbids(&self, component: usize, part: Part) -> bool {
        match part.state() {
            Some(state) => self.system.states[state].forbidden,
            None => part == Part::SINK && self.roles[component] == Role::Specification,
        }
    }

    /// Once one specification is broken for good, the others change no answer unless they hold a
    /// secret. Following them on would multiply the states past that point by theirs.
    pub fn ignore_needless(&self, tuple: &mut [Part]) {
        if self.extent == Extent::Whole || !has_sink(tuple) {
            return;
        }
        if self.broken(tuple).next().is_some() && self.is_marking_settled(tuple) {
            for (component, part) in tuple.iter_mut().enumerate() {
                let is_needless =
                    self.roles[component] == Role::Specification && !self.has_secrets[component];
                if is_needless && *part != Part::SINK {
                    *part = Part::IGNORED;
                }
            }
        }
    }

    /// Whether two tuples could get one name.
    pub fn names_may_clash(&self) -> bool {
        let is_odd =
            |name: &str| name.contains(SEPARATOR) || [SINK_NAME, IGNORED_NAME].contains(&name);
        self.system.states.iter().any(|state| is_odd(&state.name))
    }

    pub fn state(&self, tuple: &[Part]) -> State {
        let name = |part: &Part| match part.state() {
            Some(state) => &self.system.states[state].name,
            None if *part == Part::SINK => SINK_NAME,
            None => IGNORED_NAME,
        };
        let mut joined = String::with_capacity(tuple.iter().map(|it| name(it).len() + 1).sum());
        for part in tuple {
            joined.push_str(name(part));
            joined.push(SEPARATOR);
        }
        joined.pop();
        let mut state = State::new(joined);
        for flag in StateFlag::ALL {
            flag.set(&mut state, self.has(flag, tuple));
        }
        state
    }
}
