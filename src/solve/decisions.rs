//! Decisions in normal form, one at a time.
//!
//! A depth-first search decides each event once it can occur, enabling before disabling. So its
//! leaves are exactly the normal forms, and a decision comes before all that it contains. It
//! leaves failed decisions by conflict-directed backjumping (Prosser, 1993).

use crate::plant::{EventId, EventSet};

#[derive(Clone, Debug, Default)]
pub struct DecisionSearch {
    choices: Vec<Choice>,
    exhausted: bool,
    disables_first: bool,
}

#[derive(Clone, Debug)]
struct Choice {
    event: EventId,
    /// `None` during the first try; then, the earlier choices that made that fail.
    refuted_by: Option<EventSet>,
}

impl DecisionSearch {
    /// The other order, in which a decision comes after all that it contains.
    pub fn smallest_first() -> Self {
        Self { disables_first: true, ..Self::default() }
    }

    /// The decision that the search stands at. `can_occur` gives, for a decision, those of the
    /// events to be decided that can occur under it.
    pub fn current(
        &mut self,
        mut can_occur: impl FnMut(&EventSet) -> EventSet,
    ) -> Option<EventSet> {
        if self.exhausted {
            return None;
        }
        let (mut enabled, disabled) = self.split(&self.decided());
        loop {
            let fresh = can_occur(&enabled).difference(&enabled).difference(&disabled);
            if fresh.is_empty() {
                return Some(enabled);
            }
            self.choices.extend(fresh.iter().map(|event| Choice { event, refuted_by: None }));
            if self.disables_first {
                return Some(enabled);
            }
            enabled = enabled.union(&fresh);
        }
    }

    /// Moves on to the next decision.
    pub fn advance(&mut self) {
        self.jump(self.decided());
    }

    /// Moves past every decision that fails for the same reason as the current one.
    ///
    /// `refuted(enabled, disabled)` may say that all decisions with those choices fail. The fewer
    /// choices a refutation needs, the further the search jumps back.
    pub fn reject(&mut self, mut refuted: impl FnMut(&EventSet, &EventSet) -> bool) {
        let mut culprits = self.decided();
        let mut suffices = |culprits: &EventSet| {
            let (enabled, disabled) = self.split(culprits);
            refuted(&enabled, &disabled)
        };
        if suffices(&culprits) {
            for choice in self.choices.iter().rev() {
                culprits.remove(choice.event);
                if !suffices(&culprits) {
                    culprits.insert(choice.event);
                }
            }
        }
        self.jump(culprits);
    }

    /// Moves past every decision that agrees with the current one on `culprits`.
    pub fn jump(&mut self, mut culprits: EventSet) {
        while let Some(Choice { event, refuted_by }) = self.choices.pop() {
            if !culprits.contains(event) {
                continue;
            }
            culprits.remove(event);
            match refuted_by {
                Some(others) => culprits = culprits.union(&others),
                None => return self.choices.push(Choice { event, refuted_by: Some(culprits) }),
            }
        }
        self.exhausted = true;
    }

    fn decided(&self) -> EventSet {
        self.choices.iter().map(|choice| choice.event).collect()
    }

    /// `events`, as those now enabled and those now disabled.
    fn split(&self, events: &EventSet) -> (EventSet, EventSet) {
        let enabled =
            self.choices.iter().filter(|choice| choice.refuted_by.is_some() == self.disables_first);
        let enabled = enabled.map(|choice| choice.event).collect::<EventSet>().intersection(events);
        let disabled = events.difference(&enabled);
        (enabled, disabled)
    }

    pub fn bytes(&self) -> usize {
        self.choices.capacity() * size_of::<Choice>()
    }
}

/// Every decision in normal form, lazily.
pub fn normal_forms(
    mut can_occur: impl FnMut(&EventSet) -> EventSet,
) -> impl Iterator<Item = EventSet> {
    let mut search = DecisionSearch::default();
    std::iter::from_fn(move || {
        let decision = search.current(&mut can_occur)?;
        search.advance();
        Some(decision)
    })
}
