//! Carries a nogood back over an observation and a decision.
//!
//! UR and NX distribute over unions, so each state answers for itself. A needed state is supplied
//! by any one source, along events that must then be enabled. An avoided state forbids all its
//! sources, along all events but those that must then be disabled. Both lists of events are made
//! as short as they can be, so that one refutation covers many decisions.
//!
//! The sources of an alibi's states come from applying the rule for alibis to the reversed plant.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::proof::Refutation;
use super::{AlibiCondition, Backward, Cause, Nogood, Nogoods, are_apart};
use crate::plant::{EventId, EventSet, StateId};
use crate::solve::game::arena::{Arena, NodeId};
use crate::solve::sets::{HiddenId, SetId, Sets, blocks};
use crate::solve::{Operators, Start};

/// Backward sets can be as large as the plant while the nodes are tiny. Learning is left off when
/// it has done this many times the work of the game, which is always sound.
const EFFORT: u64 = 32;
const HEAD_START: u64 = 1 << 16;

/// A set of the node, and the states that it must not lead to before the observation.
#[derive(Clone, Copy)]
enum Exclusion {
    Estimate(SetId),
    NewAlibi(SetId),
    Alibi(usize, AlibiCondition),
}

struct Refuter<'a> {
    arena: &'a Arena,
    node: NodeId,
    backward: &'a mut Sets,
}

impl Backward {
    fn new(arena: &Arena) -> Self {
        let mut sets = Sets::new(&Arc::new(arena.plant.reversed()));
        let everything = sets.intern(&arena.plant.states().collect::<Vec<_>>());
        Self { everything, avoided: sets.intern(&arena.sets.states(arena.avoided)), sets }
    }
}

impl Nogoods {
    /// The reason why the move `hidden` fails at `node`, in the most general form that is found.
    pub fn refute(
        &mut self,
        arena: &mut Arena,
        node: NodeId,
        hidden: HiddenId,
        cause: Cause,
    ) -> Option<Refutation> {
        let Backward { sets, everything, avoided } =
            self.backward.get_or_insert_with(|| Backward::new(arena));
        if sets.work() / EFFORT > arena.sets.work() + HEAD_START {
            return None;
        }
        let (enabled, disabled) = (arena.enabled_by(node, hidden), arena.sets.disabled(hidden));
        let (everything, avoided) = (*everything, *avoided);
        let mut refuter = Refuter { arena, node, backward: sets };
        let (event, nogood) = match cause {
            Cause::Restriction => return refuter.by_restriction(disabled),
            Cause::Avoided(event) => return refuter.by_reaching(avoided, event, enabled),
            Cause::AtOnce if arena.rule.start != Start::AfterDecision => return None,
            Cause::AtOnce => {
                return Some(refuter.by_exclusions(&[Exclusion::NewAlibi(everything)], disabled));
            }
            Cause::LeadsTo(event, nogood) => (event, &self.all[nogood.0 as usize]),
            Cause::Reveals(event) => {
                let oldest = arena.rule.horizon().map_or(0, |ages| ages - 1);
                let conditions = smallvec![AlibiCondition { avoids: everything, oldest }];
                let nothing = SetId::EMPTY;
                (event, &Nogood { needs: nothing, avoids: nothing, conditions, base_state: None })
            }
        };
        // Only the restriction makes the supervisor allow a controllable observation.
        let by_restriction = arena.plant.controllable().contains(event);
        if by_restriction && !arena.required(node).contains(event) {
            return None;
        }
        let exclusions = refuter.exclusions(nogood, event, disabled)?;
        let mut refutation = refuter.by_exclusions(&exclusions, disabled);
        let targets = refuter.targets(nogood, event, everything);
        (refutation.enabled, refutation.needs) = refuter.supply(&targets, enabled);
        refutation.base_state =
            arena.base_state(node).filter(|_| by_restriction || nogood.base_state.is_some());
        Some(refutation)
    }
}

impl Refuter<'_> {
    fn estimate(&self) -> &[blocks::Block] {
        self.arena.sets.blocks(self.arena.estimate(self.node))
    }

    fn by_restriction(&mut self, disabled: &EventSet) -> Option<Refutation> {
        let event = self.arena.required(self.node).intersection(disabled).iter().next()?;
        Some(Refutation {
            disabled: EventSet::from_iter([event]),
            base_state: self.arena.base_state(self.node),
            ..self.by_exclusions(&[], &EventSet::default())
        })
    }

    /// The refutation of all decisions that enable a way to one of `states`.
    fn by_reaching(
        &mut self,
        states: SetId,
        last: Option<EventId>,
        enabled: EventSet,
    ) -> Option<Refutation> {
        let optional = last.filter(|&event| self.arena.plant.controllable().contains(event));
        if optional.is_some_and(|event| !self.arena.required(self.node).contains(event)) {
            return None;
        }
        let target = last.map_or(states, |event| self.backward.next(states, event));
        let (enabled, needs) = self.supply(&[target], enabled);
        let base_state = optional.and(self.arena.base_state(self.node));
        Some(Refutation {
            enabled,
            needs,
            base_state,
            ..self.by_exclusions(&[], &EventSet::default())
        })
    }

    /// What `nogood` excludes after `event`, as exclusions before it that the node obeys.
    fn exclusions(
        &mut self,
        nogood: &Nogood,
        event: EventId,
        disabled: &EventSet,
    ) -> Option<SmallVec<[Exclusion; 4]>> {
        let hidden = self.backward.disabling(disabled.clone());
        let (arena, rule) = (self.arena, &self.arena.rule);
        let mut exclusions: SmallVec<_> =
            smallvec![Exclusion::Estimate(self.backward.next(nogood.avoids, event))];
        for condition in &nogood.conditions {
            let entered = rule.innocent(self.backward, condition.avoids);
            let avoids = self.backward.next(entered, event);
            // An alibi that the observation starts has age 0, and comes from the estimate.
            let on_entry = (rule.start == Start::OnEntry).then_some(Exclusion::Estimate(avoids));
            let before = condition.oldest.checked_sub(rule.ageing()).map(|oldest| {
                let new =
                    (rule.start == Start::AfterDecision).then_some(Exclusion::NewAlibi(avoids));
                let old = arena.alibis(self.node).iter().enumerate();
                let old = old.filter(move |(_, alibi)| alibi.age <= oldest);
                new.into_iter().chain(old.map(move |(place, _)| {
                    Exclusion::Alibi(place, AlibiCondition { avoids, oldest })
                }))
            });
            let mut options = on_entry.into_iter().chain(before.into_iter().flatten());
            exclusions.push(options.find(|&exclusion| self.obeys(exclusion, hidden))?);
        }
        Some(exclusions)
    }

    /// The states that the exclusion's set must avoid before the decision.
    fn sources(&mut self, exclusion: Exclusion, hidden: HiddenId) -> SetId {
        let rule = &self.arena.rule;
        match exclusion {
            Exclusion::Estimate(avoids) => self.backward.reach(avoids, hidden),
            Exclusion::Alibi(_, AlibiCondition { avoids, .. }) => {
                let avoids = rule.innocent(self.backward, avoids);
                rule.decide(self.backward, avoids, &hidden)
            }
            // UR, dropping the secret states and UR again reads the same backwards.
            Exclusion::NewAlibi(avoids) => {
                let sources = self.backward.reach(avoids, hidden);
                Operators::reach_from_non_secret(self.backward, sources, &hidden)
            }
        }
    }

    fn obeys(&mut self, exclusion: Exclusion, hidden: HiddenId) -> bool {
        let sources = self.sources(exclusion, hidden);
        let set = match exclusion {
            Exclusion::Alibi(place, _) => self.arena.alibis(self.node)[place].states,
            _ => self.arena.estimate(self.node),
        };
        are_apart(self.arena.sets.blocks(set), self.backward.blocks(sources))
    }

    /// The half of a refutation that keeps `exclusions`, with as few of `disabled` as it can.
    fn by_exclusions(&mut self, exclusions: &[Exclusion], disabled: &EventSet) -> Refutation {
        let disabled = fewest(disabled.clone(), |fewer| {
            let hidden = self.backward.disabling(fewer.clone());
            exclusions.iter().all(|&exclusion| self.obeys(exclusion, hidden))
        });
        let hidden = self.backward.disabling(disabled.clone());
        let (mut avoids, mut conditions) = (SmallVec::<[_; 4]>::new(), SmallVec::new());
        for &exclusion in exclusions {
            let sources = self.sources(exclusion, hidden);
            match exclusion {
                Exclusion::Alibi(place, condition) => {
                    conditions.push((place, AlibiCondition { avoids: sources, ..condition }));
                }
                _ => avoids.push(sources),
            }
        }
        let (enabled, avoids) = (EventSet::default(), self.backward.union(avoids));
        Refutation { enabled, disabled, needs: SetId::EMPTY, avoids, conditions, base_state: None }
    }

    /// The sets that the estimate must each reach, for `event` to occur and to lead to the states
    /// that `nogood` needs.
    fn targets(&mut self, nogood: &Nogood, event: EventId, everything: SetId) -> Vec<SetId> {
        if nogood.needs == SetId::EMPTY {
            return vec![self.backward.next(everything, event)];
        }
        let needs = self.backward.states(nogood.needs);
        let sources = |&state: &StateId| {
            let state = self.backward.intern(&[state]);
            self.backward.next(state, event)
        };
        needs.iter().map(sources).collect()
    }

    /// Few of the `enabled` events, and few states of the estimate, that reach all `targets`.
    fn supply(&mut self, targets: &[SetId], enabled: EventSet) -> (EventSet, SetId) {
        let enabled = fewest(enabled, |fewer| {
            let hidden = self.backward.hidden_part(fewer);
            targets.iter().all(|&target| self.supplier(target, hidden).is_some())
        });
        let hidden = self.backward.hidden_part(&enabled);
        let mut needs = SmallVec::<[StateId; 8]>::new();
        for &target in targets {
            let sources = self.backward.reach(target, hidden);
            let sources = self.backward.blocks(sources);
            if needs.iter().all(|&state| are_apart(&[blocks::Block::of(state)], sources)) {
                needs.push(self.supplier(target, hidden).expect("the nogood holds after the move"));
            }
        }
        (enabled, self.backward.intern(&needs))
    }

    fn supplier(&mut self, target: SetId, hidden: HiddenId) -> Option<StateId> {
        let sources = self.backward.reach(target, hidden);
        blocks::common(self.estimate(), self.backward.blocks(sources))
    }
}

/// `events` without each that `suffice` can do without, trying the last first.
fn fewest(mut events: EventSet, mut suffice: impl FnMut(&EventSet) -> bool) -> EventSet {
    let all: SmallVec<[EventId; 8]> = events.iter().collect();
    for &event in all.iter().rev() {
        events.remove(event);
        if !suffice(&events) {
            events.insert(event);
        }
    }
    events
}
