//! Answers in the user's own names, for the page and the command line alike.

mod demands;
mod summary;
mod system;

use std::marker::PhantomData;

use crate::draw::{NameKind, Phrase, Text, phrase, pretty};
use crate::model::{Model, Part, Projection};
use crate::plant::{EventId, EventSet, StateId};
use crate::solve::paper::Member;
use crate::solve::{Goal, Leak, Run};

/// Longer lists lose their middle.
const SHOWN: usize = 40;

/// Gives plain strings, or phrases in which the page can tell the names from the rest.
pub struct Words<'a, T = String> {
    pub model: &'a Model,
    /// Where the model is a composition: the system, and the parts of each composed state in turn.
    system: Option<(&'a Model, &'a [Part])>,
    show: fn(&str) -> String,
    text: PhantomData<T>,
}

impl<T> Clone for Words<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Words<'_, T> {}

fn joined<T: Text>(items: impl Iterator<Item = T>, separator: &str, most: usize) -> T {
    let mut items: Vec<_> = items.collect();
    if items.len() > most + 1 {
        let gap = format!("… {} more …", items.len() - most);
        items.splice(most / 2..items.len() - most.div_ceil(2), [gap.into()]);
    }
    T::joined(items, separator)
}

impl<'a> Words<'a> {
    /// `show` makes a name fit for its medium.
    pub fn new(model: &'a Model, show: fn(&str) -> String) -> Self {
        Self { model, system: None, show, text: PhantomData }
    }
}

impl<'a, T> Words<'a, T> {
    /// Sentences then name the system's specifications.
    pub fn of_parts(self, system: &'a Model, parts: &'a [Part]) -> Self {
        Self { system: Some((system, parts)), ..self }
    }
}

impl<'a> Words<'a, Phrase> {
    /// With names as the page shows them.
    pub fn phrases(model: &'a Model) -> Self {
        Self { model, system: None, show: pretty, text: PhantomData }
    }

    /// Sentences then name the system's specifications.
    pub fn of_system(self, system: Option<&'a Projection>) -> Self {
        Self { system: system.map(|it| (&*it.system, &it.parts[..])), ..self }
    }
}

impl<T: Text> Words<'_, T> {
    pub fn state(&self, state: StateId) -> T {
        T::name((self.show)(&self.model.states[state.index()].name), NameKind::State)
    }

    pub fn event(&self, event: EventId) -> T {
        let event = &self.model.events[event.index()];
        T::name((self.show)(&event.name), NameKind::of_event(event))
    }

    /// An event that a table or a kept string names, and that the plant may no longer have.
    pub fn event_named(&self, name: &str) -> T {
        match self.model.event_named(name) {
            Some(event) => self.event(EventId(event as u32)),
            None => T::name((self.show)(name), NameKind::SeenEvent),
        }
    }

    /// "{0, 1}".
    pub fn set(&self, states: &[StateId]) -> T {
        self.short_set(states, SHOWN)
    }

    fn short_set(&self, states: &[StateId], most: usize) -> T {
        braced(joined(states.iter().map(|&state| self.state(state)), ", ", most))
    }

    /// "{0,1}", for where room is scarce. Longer names keep their spaces.
    pub fn tight_set(&self, states: &[StateId], most: usize) -> T {
        let mut names: Vec<T> = states.iter().take(most).map(|&state| self.state(state)).collect();
        names.extend((states.len() > most).then(|| format!("+{}", states.len() - most).into()));
        let is_short = names.iter().all(|name| name.chars().count() <= 2 && !name.contains(','));
        braced(T::joined(names, if is_short { "," } else { ", " }))
    }

    /// "{a, b}".
    pub fn decision(&self, decision: &EventSet) -> T {
        let events: Vec<_> = decision.iter().collect();
        braced(joined(events.iter().map(|&event| self.event(event)), ", ", SHOWN))
    }

    /// "{(0,0), (0,1)}".
    pub fn member(&self, member: &Member) -> T {
        let pairs = member
            .pairs
            .iter()
            .map(|&(then, now)| phrase!("({},{})", self.state(then), self.state(now)));
        self.aged(braced(joined(pairs, ", ", SHOWN)), member.age)
    }

    /// `text` with "@age" after it, under goals that keep ages.
    pub fn aged(&self, text: T, age: u32) -> T {
        let keeps_ages =
            self.model.goal.as_ref().is_some_and(|goal| goal.rule().horizon().is_some());
        if keeps_ages { phrase!("{}@{age}", text) } else { text }
    }

    /// "o1 o2".
    pub fn string(&self, events: &[EventId]) -> T {
        joined(events.iter().map(|&event| self.event(event)), " ", SHOWN)
    }

    /// "at the start", "after o1 o2".
    pub fn after(&self, observation: &[EventId]) -> T {
        if observation.is_empty() {
            "at the start".to_owned().into()
        } else {
            phrase!("after {}", self.string(observation))
        }
    }

    /// "0 –a→ 1 –b→ 2".
    pub fn run(&self, run: &Run) -> T {
        let steps = run
            .steps
            .iter()
            .map(|step| phrase!("–{}→ {}", self.event(step.event), self.state(step.to)));
        if run.steps.is_empty() {
            return self.state(run.start);
        }
        phrase!("{} {}", self.state(run.start), joined(steps, " ", SHOWN))
    }

    /// "5", "one of {3, 5}".
    pub fn one_of(&self, states: &[StateId]) -> T {
        match states {
            [only] => self.state(*only),
            _ => phrase!("one of {}", self.short_set(states, 8)),
        }
    }

    /// "the plant was in 5 one step ago".
    pub fn knowledge(&self, estimate: &[StateId], delay: usize) -> T {
        let place = self.one_of(estimate);
        match delay {
            _ if self.model.goal.as_ref().is_some_and(Goal::is_initial) => {
                phrase!("the plant started in {}", place)
            }
            _ if self.model.goal.as_ref().is_some_and(Goal::is_strong) => self.visit(place, delay),
            0 => phrase!("the plant is in {} now", place),
            1 => phrase!("the plant was in {} one step ago", place),
            // States are often called by numbers, and two numbers side by side read as one.
            _ => match ["two", "three", "four", "five", "six", "seven", "eight", "nine"]
                .get(delay - 2)
            {
                Some(number) => phrase!("the plant was in {} {number} steps ago", place),
                None => phrase!("{delay} steps ago the plant was in {}", place),
            },
        }
    }

    /// What a strong goal forbids the intruder to know.
    fn visit(&self, place: T, delay: usize) -> T {
        let forgets = self.model.goal.as_ref().is_some_and(|goal| goal.rule().horizon().is_some());
        match delay {
            0 => phrase!("the plant has just been in {}", place),
            _ if !forgets => phrase!("the plant has been in {}", place),
            1 => phrase!("the plant has been in {} within the last step", place),
            _ => phrase!("the plant has been in {} within the last {delay} steps", place),
        }
    }

    pub fn leak(&self, leak: &Leak) -> T {
        let knowledge = self.knowledge(&leak.estimate, leak.play.observation.len() - leak.instant);
        match leak.play.observation.as_slice() {
            [] => phrase!("Before seeing anything, the intruder knows that {}.", knowledge),
            seen => {
                phrase!(
                    "After seeing {}, the intruder knows that {}.",
                    self.string(seen),
                    knowledge
                )
            }
        }
    }
}

fn braced<T: Text>(items: T) -> T {
    if items.is_empty() { "∅".to_owned().into() } else { phrase!("{{{}}}", items) }
}
