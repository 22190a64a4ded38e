//! What a supervisor disables, in sentences.

use super::{SHOWN, Words, joined};
use crate::draw::{Text, phrase};
use crate::plant::{EventId, EventSet};
use crate::solve::{Condition, Summary};

/// A list of events names no more than this.
const NAMED: usize = 6;

impl<T: Text> Words<'_, T> {
    /// "Always disable lift. After seeing o1, disable a."
    pub fn summary(&self, summary: &Summary) -> T {
        let mut sentences: Vec<T> = Vec::new();
        if !summary.always.is_empty() {
            sentences.push(phrase!("Always disable {}.", self.events(&summary.always)));
        }
        for (condition, events) in &summary.rules {
            sentences.push(phrase!(
                "{}, disable {}.",
                self.condition(condition),
                self.events(events)
            ));
        }
        if let Some((observation, events)) = &summary.shortest_case {
            sentences.push(phrase!("Sometimes disable {}.", self.events(&summary.sometimes)));
            sentences.push(self.shortest_case(observation, events));
        }
        if sentences.is_empty() {
            sentences.push("Disable nothing.".to_owned().into());
        }
        T::joined(sentences, " ")
    }

    /// "Shortest case: after seeing o1, disable a."
    pub fn shortest_case(&self, observation: &[EventId], events: &EventSet) -> T {
        let when = match observation {
            [] => "at the start".to_owned().into(),
            seen => phrase!("after seeing {}", self.string(seen)),
        };
        phrase!("Shortest case: {}, disable {}.", when, self.events(events))
    }

    fn condition(&self, condition: &Condition) -> T {
        match condition {
            Condition::Is(seen) if seen.is_empty() => "At the start".to_owned().into(),
            Condition::Is(seen) => phrase!("After seeing {}", self.string(seen)),
            Condition::Lacks(event) => phrase!("Until {} is seen", self.event(*event)),
            Condition::Contains(event) => phrase!("Once {} has been seen", self.event(*event)),
            Condition::While(states) => {
                let names = states.iter().map(|&state| self.part(state));
                phrase!("While {} is in {}", self.owner(states[0]), joined(names, " or ", SHOWN))
            }
            Condition::EndsIn(last) => {
                let events =
                    joined(last.iter().flatten().map(|&event| self.event(event)), " or ", SHOWN);
                let lead =
                    if last.contains(&None) { "At the start, and whenever" } else { "Whenever" };
                phrase!("{lead} the last event seen is {}", events)
            }
        }
    }

    /// "a, b and c".
    fn events(&self, events: &EventSet) -> T {
        let shown = if events.len() > NAMED + 1 { NAMED } else { events.len() };
        let mut names: Vec<T> = events.iter().take(shown).map(|event| self.event(event)).collect();
        names.extend(
            (shown < events.len()).then(|| format!("{} more", events.len() - shown).into()),
        );
        match names.pop() {
            Some(last) if !names.is_empty() => phrase!("{} and {}", T::joined(names, ", "), last),
            only => only.unwrap_or_else(|| String::new().into()),
        }
    }
}
