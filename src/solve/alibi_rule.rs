//! The rule for alibis: how one starts, moves, ages, is dropped and is charged.
//!
//! An *alibi* is the set of states in which the innocent runs can be now. When it is empty, the
//! intruder is sure. Goals differ only in this rule, which verification, the game, the drawn alibi
//! game and single plays all apply through the functions here. The rule is ours; `docs/theory.md`
//! proves that it gives the answers of the definitions.
//!
//! Whatever the rule, alibis grow with the set that they come from and with the decision, each
//! state of an alibi moves on its own, and charges never rise with age. Reductions rely on that.

use super::Cost;
use crate::plant::{EventId, EventSet, Plant, StateSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlibiRule {
    pub start: Start,
    pub innocence: Innocence,
    pub charges: Charges,
}

/// When an alibi starts. It starts with the states that are not secret then.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Once, from the initial states.
    Once,
    /// From the initial states, and from the states that each observation enters.
    OnEntry,
    /// After each decision, from all the states that the instant can hold. Weak innocence only.
    AfterDecision,
}

/// Which runs count as innocent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Innocence {
    /// Those that were not secret when the alibi started. They may enter secret states later.
    Weak,
    /// Those that have kept out of the secret states ever since.
    Strong,
}

/// What an empty alibi costs, by its age in observations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Charges {
    /// ∞ at any age, so ages are not kept.
    Always,
    /// ∞ up to this age.
    Until(u32),
    /// This number less the age.
    Linear(u32),
    /// Never empty and never rising.
    Table(Vec<Cost>),
}

/// The plant's operators, on one representation of sets of states.
pub trait Operators {
    type Set: Clone;
    type Decision;

    fn non_secret(&mut self, set: Self::Set) -> Self::Set;
    /// NX.
    fn next(&mut self, set: Self::Set, event: EventId) -> Self::Set;
    /// UR.
    fn reach(&mut self, set: Self::Set, decision: &Self::Decision) -> Self::Set;
    /// UR through states that are not secret, from a set that holds no secret state.
    fn non_secret_reach(&mut self, set: Self::Set, decision: &Self::Decision) -> Self::Set;

    /// UR of the part of `reached` that is not secret, where `reached` is closed under UR.
    fn reach_from_non_secret(
        &mut self,
        reached: Self::Set,
        decision: &Self::Decision,
    ) -> Self::Set {
        let innocent = self.non_secret(reached);
        self.reach(innocent, decision)
    }

    /// NX and then UR.
    fn advance(&mut self, set: Self::Set, event: EventId, decision: &Self::Decision) -> Self::Set {
        let entered = self.next(set, event);
        self.reach(entered, decision)
    }
}

impl AlibiRule {
    /// The alibi that stands before the first decision.
    pub fn first<O: Operators>(&self, sets: &mut O, initial: &O::Set) -> Option<O::Set> {
        (self.start != Start::AfterDecision).then(|| sets.non_secret(initial.clone()))
    }

    /// The alibi that starts with an observation that enters `entered`.
    #[inline]
    pub fn start_on_entry<O: Operators>(&self, sets: &mut O, entered: &O::Set) -> Option<O::Set> {
        (self.start == Start::OnEntry).then(|| sets.non_secret(entered.clone()))
    }

    /// The alibi that starts with a decision, given the estimate after it.
    #[inline]
    pub fn start_after_decision<O: Operators>(
        &self,
        sets: &mut O,
        estimate: O::Set,
        decision: &O::Decision,
    ) -> Option<O::Set> {
        debug_assert!(self.start != Start::AfterDecision || self.moves_as_estimate());
        (self.start == Start::AfterDecision).then(|| sets.reach_from_non_secret(estimate, decision))
    }

    /// Moves an alibi along the hidden events of a decision. That never empties it.
    #[inline]
    pub fn decide<O: Operators>(
        &self,
        sets: &mut O,
        alibi: O::Set,
        decision: &O::Decision,
    ) -> O::Set {
        match self.innocence {
            Innocence::Weak => sets.reach(alibi, decision),
            Innocence::Strong => sets.non_secret_reach(alibi, decision),
        }
    }

    /// Moves an alibi along an observation.
    #[inline]
    pub fn observe<O: Operators>(&self, sets: &mut O, alibi: O::Set, event: EventId) -> O::Set {
        let entered = sets.next(alibi, event);
        self.innocent(sets, entered)
    }

    /// Those of `states` that an innocent run may enter.
    #[inline]
    pub fn innocent<O: Operators>(&self, sets: &mut O, states: O::Set) -> O::Set {
        match self.innocence {
            Innocence::Weak => states,
            Innocence::Strong => sets.non_secret(states),
        }
    }

    /// [`Self::observe`] and then [`Self::decide`], which some operators do faster in one step.
    #[inline]
    pub fn advance<O: Operators>(
        &self,
        sets: &mut O,
        alibi: O::Set,
        event: EventId,
        decision: &O::Decision,
    ) -> O::Set {
        if self.moves_as_estimate() {
            return sets.advance(alibi, event, decision);
        }
        let entered = self.observe(sets, alibi, event);
        self.decide(sets, entered, decision)
    }

    /// How much older an observation makes an alibi. Where age does not count, all stay at 0.
    #[inline]
    pub fn ageing(&self) -> u32 {
        (!matches!(self.charges, Charges::Always)).into()
    }

    /// The charge for an alibi that is empty at this age.
    #[inline]
    pub fn charge(&self, age: u32) -> Cost {
        match &self.charges {
            Charges::Always => Cost::Infinite,
            Charges::Until(last) if age <= *last => Cost::Infinite,
            Charges::Until(_) => Cost::ZERO,
            Charges::Linear(first) => Cost::Finite(first.saturating_sub(age).into()),
            Charges::Table(costs) => costs.get(age as usize).copied().unwrap_or(Cost::ZERO),
        }
    }

    /// Whether an alibi can be dropped because it will never be charged.
    #[inline]
    pub fn drops(&self, age: u32, equals_estimate: bool) -> bool {
        (equals_estimate && self.moves_as_estimate()) || self.charge(age) == Cost::ZERO
    }

    /// Whether an alibi of `age` makes one of `other_age` redundant, given that it is a subset.
    /// It is then empty no later, and is charged ∞ whenever the other is. Graded charges add up,
    /// so each alibi counts there.
    #[inline]
    pub fn subsumes(&self, age: u32, other_age: u32) -> bool {
        age <= other_age && !self.is_graded()
    }

    /// Whether alibis move by the same UR and NX as the estimate. A run that is in an alibi then
    /// stays in it, so an alibi that equals the estimate is never empty.
    #[inline]
    pub fn moves_as_estimate(&self) -> bool {
        self.innocence == Innocence::Weak
    }

    /// How many ages an alibi is followed for. `None` is for ever.
    pub fn horizon(&self) -> Option<u32> {
        match &self.charges {
            Charges::Always => None,
            Charges::Until(last) => Some(last + 1),
            Charges::Linear(first) => Some(*first),
            Charges::Table(costs) => Some(costs.len() as u32),
        }
    }

    /// Whether revelations have prices, instead of being forbidden outright.
    #[inline]
    pub fn is_graded(&self) -> bool {
        matches!(self.charges, Charges::Linear(_) | Charges::Table(_))
    }
}

impl Operators for &Plant {
    type Set = StateSet;
    type Decision = EventSet;

    fn non_secret(&mut self, set: StateSet) -> StateSet {
        Plant::non_secret(self, &set)
    }

    fn next(&mut self, set: StateSet, event: EventId) -> StateSet {
        self.observable_reach(&set, event)
    }

    fn reach(&mut self, set: StateSet, decision: &EventSet) -> StateSet {
        self.unobservable_reach(&set, decision)
    }

    fn non_secret_reach(&mut self, set: StateSet, decision: &EventSet) -> StateSet {
        self.reach_through(&set, decision, |state| !self.is_secret(state))
    }
}
