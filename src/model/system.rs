//! Systems: several automata over one table of events.
//!
//! A system is one [`Model`] whose states each belong to a [`Component`]. So selecting, editing and
//! drawing work on it as on a lone plant.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::names::{Unique, abridged, listed, quoted};
use super::{EventFlag, Model, Role, State, Transition};

/// One automaton of a system, apart from its states and transitions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Component {
    pub name: String,
    /// One of [`Role::IN_SYSTEM`].
    pub role: Role,
    /// The events of its alphabet that it has no transition for, in increasing order.
    pub blocked: Vec<usize>,
}

impl Component {
    pub fn new(name: impl Into<String>, role: Role) -> Self {
        Self { name: name.into(), role, blocked: Vec::new() }
    }

    /// As messages name it: `the specification "Buffer"`.
    pub fn described(&self) -> String {
        format!("the {} {}", self.role.noun(), quoted(&self.name))
    }
}

impl Model {
    /// Whether it has to be composed before it is solved.
    pub fn is_system(&self) -> bool {
        self.components.len() > 1 || self.components.iter().any(|it| it.role != Role::Plant)
    }

    /// Makes a system of one plant a lone plant, and keeps in each `blocked` only what belongs there.
    pub fn normalise(&mut self) {
        if !self.is_system() {
            if let Some(only) = self.components.pop().filter(|_| self.name.is_empty()) {
                self.name = only.name;
            }
            return;
        }
        for (component, used) in self.used_by_component().into_iter().enumerate() {
            let blocked = &mut self.components[component].blocked;
            blocked.sort_unstable();
            blocked.dedup();
            blocked.retain(|event| used.binary_search(event).is_err());
        }
    }

    /// For each component, the events of its transitions, in increasing order.
    fn used_by_component(&self) -> Vec<Vec<usize>> {
        let mut used = vec![Vec::new(); self.components.len().max(1)];
        for transition in &self.transitions {
            used[self.states[transition.from].component].push(transition.event);
        }
        for events in &mut used {
            events.sort_unstable();
            events.dedup();
        }
        used
    }

    /// For each event, the components that have it in their alphabet, in order.
    pub fn owners(&self) -> Vec<Vec<usize>> {
        let mut owners = vec![Vec::new(); self.events.len()];
        for (index, used) in self.used_by_component().iter().enumerate() {
            let blocked = self.components.get(index).into_iter().flat_map(|it| &it.blocked);
            for &event in used.iter().chain(blocked) {
                if owners[event].last() != Some(&index) {
                    owners[event].push(index);
                }
            }
        }
        owners
    }

    /// A lone plant counts as component 0.
    pub fn role_of(&self, component: usize) -> Role {
        self.components.get(component).map_or(Role::Plant, |component| component.role)
    }

    /// For each component, its states.
    pub fn states_by_component(&self) -> Vec<Vec<usize>> {
        let mut states = vec![Vec::new(); self.components.len().max(1)];
        for (index, state) in self.states.iter().enumerate() {
            states[state.component].push(index);
        }
        states
    }

    /// The system of these automata, each with all its events as its alphabet. Events are matched by
    /// name, and there is a warning for each flag on which the automata disagree.
    pub fn from_parts(parts: &[(&Model, Role)]) -> (Self, Vec<String>) {
        let name = parts.iter().map(|(part, _)| part.name.as_str()).collect::<Vec<_>>();
        let mut system = Self { name: name.join(" || "), ..Self::default() };
        let warnings = system.add_parts(parts);
        (system, warnings)
    }

    /// Adds automata as [`Model::from_parts`] does. A lone plant becomes the first component.
    pub fn add_parts(&mut self, parts: &[(&Model, Role)]) -> Vec<String> {
        if self.components.is_empty() && !self.states.is_empty() {
            let name = if self.name.is_empty() { "Plant" } else { &self.name };
            let unused = self.used_events().into_iter().enumerate().filter(|it| !it.1);
            let blocked = unused.map(|it| it.0).collect();
            self.components.push(Component { blocked, ..Component::new(name, Role::Plant) });
        }
        let mut titles = Unique::default();
        self.components.iter().for_each(|component| drop(titles.claim(&component.name)));
        let mut ids: FxHashMap<String, usize> =
            self.events.iter().map(|event| event.name.clone()).zip(0..).collect();
        let mut first_owners: Vec<_> = self.owners().iter().map(|it| it.first().copied()).collect();
        let mut disputes = EventFlag::ALL.map(|_| Vec::new());
        for &(part, role) in parts {
            debug_assert!(!part.is_system());
            let (component, first_state) = (self.components.len(), self.states.len());
            let name = titles.claim(if part.name.is_empty() { role.noun() } else { &part.name });
            self.components.push(Component::new(name, role.in_system()));
            let mut events = Vec::new();
            for event in &part.events {
                let id = *ids.entry(event.name.clone()).or_insert_with(|| {
                    self.events.push(event.clone());
                    first_owners.push(Some(component));
                    self.events.len() - 1
                });
                for (flag, disputes) in EventFlag::ALL.into_iter().zip(&mut disputes) {
                    if flag.field(&self.events[id]) != flag.field(event) {
                        // A supervisor that relies on less is right either way.
                        flag.set_field(&mut self.events[id], false);
                        disputes.push((id, first_owners[id], component));
                    }
                }
                events.push(id);
            }
            self.states.extend(part.states.iter().map(|it| State { component, ..it.clone() }));
            self.transitions.extend(part.transitions.iter().map(|t| Transition {
                from: first_state + t.from,
                event: events[t.event],
                to: first_state + t.to,
                bend: t.bend,
            }));
            let used = part.used_events();
            let mut blocked: Vec<_> =
                events.into_iter().zip(used).filter(|it| !it.1).map(|it| it.0).collect();
            blocked.sort_unstable();
            self.components[component].blocked = blocked;
        }
        debug_assert!(self.is_well_formed());
        let disputes = EventFlag::ALL.into_iter().zip(disputes);
        disputes.filter_map(|(flag, disputes)| self.disagreement(flag, &disputes)).collect()
    }

    /// Each dispute is an event, the first component that has it, and one that differs from that.
    fn disagreement(
        &self,
        flag: EventFlag,
        disputes: &[(usize, Option<usize>, usize)],
    ) -> Option<String> {
        let mut is_named = vec![false; self.events.len()];
        let firsts = disputes.iter().filter(|it| !std::mem::replace(&mut is_named[it.0], true));
        let places = abridged(firsts.map(|&(event, first, other)| {
            let owners = first.into_iter().chain([other]).map(|it| &self.components[it].name);
            format!("{} (in {})", quoted(&self.events[event].name), listed(owners))
        }));
        let field = flag.info().field;
        (!disputes.is_empty()).then(|| {
            format!(
                "the automata disagree on which events are {field}; taken as un{field}: {places}"
            )
        })
    }

    /// Each automaton on its own, with its alphabet as its events.
    pub fn parts(&self) -> Vec<(Model, Role)> {
        if self.components.is_empty() {
            return vec![(self.clone(), Role::Plant)];
        }
        let part = |it: &Component| (Model { name: it.name.clone(), ..Model::default() }, it.role);
        let mut parts: Vec<_> = self.components.iter().map(part).collect();
        let mut events = FxHashMap::default();
        for (event, owners) in self.owners().into_iter().enumerate() {
            for owner in owners {
                events.insert((owner, event), parts[owner].0.events.len());
                parts[owner].0.events.push(self.events[event].clone());
            }
        }
        let mut states = Vec::new();
        for state in &self.states {
            let own = &mut parts[state.component].0.states;
            states.push(own.len());
            own.push(State { component: 0, ..state.clone() });
        }
        for t in &self.transitions {
            let owner = self.states[t.from].component;
            let (from, event, to) = (states[t.from], events[&(owner, t.event)], states[t.to]);
            parts[owner].0.transitions.push(Transition { from, event, to, bend: t.bend });
        }
        parts
    }

    /// The events that only specifications and monitors have. Nothing keeps them from occurring.
    pub fn free_events(&self) -> Vec<usize> {
        let is_free = |owners: &Vec<usize>| {
            !owners.is_empty() && owners.iter().all(|&owner| self.role_of(owner) != Role::Plant)
        };
        self.owners().iter().enumerate().filter(|it| is_free(it.1)).map(|it| it.0).collect()
    }

    /// What is probably a slip in a system that can be composed.
    pub fn system_warnings(&self) -> Vec<String> {
        let (free, owners) = (self.free_events(), self.owners());
        let places = free.iter().map(|&event| {
            let owner = &self.components[owners[event][0]];
            format!("{} (in {})", quoted(&self.events[event].name), owner.described())
        });
        let warning = format!(
            "no plant has these events, so they can occur at any time: {}",
            abridged(places)
        );
        Vec::from_iter((!free.is_empty()).then_some(warning))
    }
}
