//! Carries a nogood back over an observation and a decision.
//!
//! UR and NX distribute over unions, so each state answers for itself. A needed state is supplied
//! by any one source, along events that must then be enabled. An avoided state forbids all its
//! sources, along all events but those that must then be disabled. Both lists of events are made
//! as short as they can be, so that one refutation covers many decisions.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::proof::Refutation;
use super::{Backward, Cause, Nogood, Nogoods, Weakness, are_apart};
use crate::plant::{EventId, EventSet, Plant, StateId};
use crate::solve::game::arena::{Arena, NodeId};
use crate::solve::sets::{HiddenId, SetId, Sets, blocks};

/// Backward sets can be as large as the plant while the nodes are tiny. Learning is left off when
/// it has done this many times the work of the game, which is always sound.
const EFFORT: u64 = 32;
const HEAD_START: u64 = 1 << 16;

/// A set of the node, and the states that it must not lead to before the observation.
#[derive(Clone, Copy)]
enum Ban {
    Estimate(SetId),
    NewAlibi(SetId),
    Alibi(usize, Weakness),
}

struct Refuter<'a> {
    arena: &'a Arena,
    node: NodeId,
    backward: &'a mut Sets,
}

impl Backward {
    fn new(plant: &Plant) -> Self {
        let mut sets = Sets::new(&Arc::new(plant.reversed()));
        let states: Vec<_> = (0..plant.state_count() as u32).map(StateId).collect();
        Self { everything: sets.intern(&states), sets }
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
        let Backward { sets, everything } =
            self.backward.get_or_insert_with(|| Backward::new(&arena.plant));
        if sets.work() / EFFORT > arena.sets.work() + HEAD_START {
            return None;
        }
        let (enabled, disabled) = (arena.enabled_by(node, hidden), arena.sets.disabled(hidden));
        let (everything, mut refuter) = (*everything, Refuter { arena, node, backward: sets });
        let (event, nogood) = match cause {
            Cause::Rule => return refuter.by_rule(disabled),
            Cause::AtOnce if arena.goal.is_initial() => return None,
            Cause::AtOnce => return Some(refuter.by_bans(&[Ban::NewAlibi(everything)], disabled)),
            Cause::LeadsTo(event, nogood) => (event, &self.all[nogood.0 as usize]),
            Cause::Reveals(event) => {
                let oldest = arena.goal.horizon().map_or(0, |ages| ages - 1);
                let weaknesses = smallvec![Weakness { avoids: everything, oldest }];
                let nothing = SetId::EMPTY;
                (event, &Nogood { needs: nothing, avoids: nothing, weaknesses, guide: None })
            }
        };
        // Only the rule makes the supervisor allow a controllable observation.
        let by_rule = arena.plant.controllable().contains(event);
        if by_rule && !arena.required(node).contains(event) {
            return None;
        }
        let bans = refuter.bans(nogood, event, disabled)?;
        let mut refutation = refuter.by_bans(&bans, disabled);
        let targets = refuter.targets(nogood, event, everything);
        (refutation.enabled, refutation.needs) = refuter.supply(&targets, enabled);
        refutation.guide = arena.guide(node).filter(|_| by_rule || nogood.guide.is_some());
        Some(refutation)
    }
}

impl Refuter<'_> {
    fn estimate(&self) -> &[blocks::Block] {
        self.arena.sets.blocks(self.arena.estimate(self.node))
    }

    fn by_rule(&mut self, disabled: &EventSet) -> Option<Refutation> {
        let event = self.arena.required(self.node).intersection(disabled).iter().next()?;
        Some(Refutation {
            disabled: EventSet::from_iter([event]),
            guide: self.arena.guide(self.node),
            ..self.by_bans(&[], &EventSet::default())
        })
    }

    /// What `nogood` bans after `event`, as bans before it that the node obeys.
    fn bans(
        &mut self,
        nogood: &Nogood,
        event: EventId,
        disabled: &EventSet,
    ) -> Option<SmallVec<[Ban; 4]>> {
        let hidden = self.backward.disabling(disabled.clone());
        let ageing = self.arena.goal.ageing();
        let mut bans: SmallVec<_> =
            smallvec![Ban::Estimate(self.backward.next(nogood.avoids, event))];
        for weakness in &nogood.weaknesses {
            let avoids = self.backward.next(weakness.avoids, event);
            let weakness = Weakness { avoids, oldest: weakness.oldest.checked_sub(ageing)? };
            let new = (!self.arena.goal.is_initial()).then_some(Ban::NewAlibi(avoids));
            let old = self.arena.alibis(self.node).iter().enumerate();
            let old = old.filter(|(_, alibi)| alibi.age <= weakness.oldest);
            let mut options =
                new.into_iter().chain(old.map(|(place, _)| Ban::Alibi(place, weakness)));
            bans.push(options.find(|&ban| self.obeys(ban, hidden))?);
        }
        Some(bans)
    }

    /// The states that the ban's set must avoid before the decision.
    fn sources(&mut self, ban: Ban, hidden: HiddenId) -> SetId {
        match ban {
            Ban::Estimate(avoids) | Ban::Alibi(_, Weakness { avoids, .. }) => {
                self.backward.reach(avoids, hidden)
            }
            // UR, dropping the secret states and UR again is its own mirror image.
            Ban::NewAlibi(avoids) => {
                let sources = self.backward.reach(avoids, hidden);
                self.backward.new_alibi(sources, hidden)
            }
        }
    }

    fn obeys(&mut self, ban: Ban, hidden: HiddenId) -> bool {
        let sources = self.sources(ban, hidden);
        let set = match ban {
            Ban::Alibi(place, _) => self.arena.alibis(self.node)[place].states,
            _ => self.arena.estimate(self.node),
        };
        are_apart(self.arena.sets.blocks(set), self.backward.blocks(sources))
    }

    /// The half of a refutation that keeps `bans`, with as few of `disabled` as it can.
    fn by_bans(&mut self, bans: &[Ban], disabled: &EventSet) -> Refutation {
        let disabled = fewest(disabled.clone(), |fewer| {
            let hidden = self.backward.disabling(fewer.clone());
            bans.iter().all(|&ban| self.obeys(ban, hidden))
        });
        let hidden = self.backward.disabling(disabled.clone());
        let (mut avoids, mut weaknesses) = (SmallVec::<[_; 4]>::new(), SmallVec::new());
        for &ban in bans {
            let sources = self.sources(ban, hidden);
            match ban {
                Ban::Alibi(place, weakness) => {
                    weaknesses.push((place, Weakness { avoids: sources, ..weakness }));
                }
                _ => avoids.push(sources),
            }
        }
        let (enabled, avoids) = (EventSet::default(), self.backward.union(avoids));
        Refutation { enabled, disabled, needs: SetId::EMPTY, avoids, weaknesses, guide: None }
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
