//! Answers in the user's own names, for the page and the command line alike.

use crate::model::Model;
use crate::plant::{EventId, EventSet, StateId};
use crate::solve::paper::Member;
use crate::solve::{Goal, GoalKind, Leak, Run};

/// Longer lists lose their middle.
const SHOWN: usize = 40;

#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub model: &'a Model,
    show: fn(&str) -> String,
}

fn joined(items: impl ExactSizeIterator<Item = String>, separator: &str, most: usize) -> String {
    let mut items: Vec<_> = items.collect();
    if items.len() > most + 1 {
        let gap = format!("… {} more …", items.len() - most);
        items.splice(most / 2..items.len() - most.div_ceil(2), [gap]);
    }
    items.join(separator)
}

/// "infinite-step opaque", "2-step opaque".
pub fn opaque_under(goal: &Goal) -> String {
    match goal.kind() {
        GoalKind::Infinite => "infinite-step opaque".into(),
        GoalKind::Current => "current-state opaque".into(),
        GoalKind::Initial => "initial-state opaque".into(),
        GoalKind::KStep(k) => format!("{k}-step opaque"),
        GoalKind::Linear(_) | GoalKind::Table(_) => "never charged".into(),
    }
}

impl<'a> Words<'a> {
    /// `show` makes a name fit for its medium.
    pub fn new(model: &'a Model, show: fn(&str) -> String) -> Self {
        Self { model, show }
    }

    pub fn state(&self, state: StateId) -> String {
        (self.show)(&self.model.states[state.index()].name)
    }

    pub fn event(&self, event: EventId) -> String {
        (self.show)(&self.model.events[event.index()].name)
    }

    /// "{0, 1}".
    pub fn set(&self, states: &[StateId]) -> String {
        self.short_set(states, SHOWN)
    }

    fn short_set(&self, states: &[StateId], most: usize) -> String {
        braced(joined(states.iter().map(|&state| self.state(state)), ", ", most))
    }

    /// "{0,1}", for where room is scarce. Longer names keep their spaces.
    pub fn tight_set(&self, states: &[StateId], most: usize) -> String {
        let mut names: Vec<_> = states.iter().take(most).map(|&state| self.state(state)).collect();
        names.extend((states.len() > most).then(|| format!("+{}", states.len() - most)));
        let is_short = names.iter().all(|name| name.chars().count() <= 2 && !name.contains(','));
        braced(names.join(if is_short { "," } else { ", " }))
    }

    /// "{a, b}".
    pub fn decision(&self, decision: &EventSet) -> String {
        let events: Vec<_> = decision.iter().collect();
        braced(joined(events.iter().map(|&event| self.event(event)), ", ", SHOWN))
    }

    /// "{(0,0), (0,1)}".
    pub fn member(&self, member: &Member) -> String {
        let pairs = member
            .pairs
            .iter()
            .map(|&(then, now)| format!("({},{})", self.state(then), self.state(now)));
        self.aged(braced(joined(pairs, ", ", SHOWN)), member.age)
    }

    /// `text` with "@age" after it, under goals that keep ages.
    pub fn aged(&self, text: String, age: u32) -> String {
        let keeps_ages = self.model.goal.as_ref().is_some_and(|goal| goal.horizon().is_some());
        if keeps_ages { format!("{text}@{age}") } else { text }
    }

    /// "o1 o2".
    pub fn string(&self, events: &[EventId]) -> String {
        joined(events.iter().map(|&event| self.event(event)), " ", SHOWN)
    }

    /// "at the start", "after o1 o2".
    pub fn after(&self, observation: &[EventId]) -> String {
        if observation.is_empty() {
            "at the start".into()
        } else {
            format!("after {}", self.string(observation))
        }
    }

    /// "0 –a→ 1 –b→ 2".
    pub fn run(&self, run: &Run) -> String {
        let steps = run
            .steps
            .iter()
            .map(|step| format!("–{}→ {}", self.event(step.event), self.state(step.to)));
        format!("{} {}", self.state(run.start), joined(steps, " ", SHOWN)).trim_end().to_owned()
    }

    /// "5", "one of {3, 5}".
    pub fn one_of(&self, states: &[StateId]) -> String {
        match states {
            [only] => self.state(*only),
            _ => format!("one of {}", self.short_set(states, 8)),
        }
    }

    /// "the plant was in 5 one step ago".
    pub fn knowledge(&self, estimate: &[StateId], delay: usize) -> String {
        let place = self.one_of(estimate);
        match delay {
            _ if self.model.goal.as_ref().is_some_and(Goal::is_initial) => {
                format!("the plant started in {place}")
            }
            0 => format!("the plant is in {place} now"),
            1 => format!("the plant was in {place} one step ago"),
            // States are often called by numbers, and two numbers side by side read as one.
            _ => match ["two", "three", "four", "five", "six", "seven", "eight", "nine"]
                .get(delay - 2)
            {
                Some(number) => format!("the plant was in {place} {number} steps ago"),
                None => format!("{delay} steps ago the plant was in {place}"),
            },
        }
    }

    pub fn leak(&self, leak: &Leak) -> String {
        let knowledge = self.knowledge(&leak.estimate, leak.play.observation.len() - leak.instant);
        match leak.play.observation.as_slice() {
            [] => format!("Before seeing anything, the intruder knows that {knowledge}."),
            seen => {
                format!("After seeing {}, the intruder knows that {knowledge}.", self.string(seen))
            }
        }
    }
}

fn braced(items: String) -> String {
    if items.is_empty() { "∅".into() } else { format!("{{{items}}}") }
}
