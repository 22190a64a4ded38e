//! Refutes many decisions at once, where there are too many to try one by one. The reduction
//! is ours.
//!
//! It follows the runs that no supervisor can prevent, and grants them every alibi that any
//! supervisor could provide. An instant that is revealed even so is revealed under all of them.
//!
//! Sound for every rule: alibis only grow with the estimate and with the decision. Demands
//! only take decisions away, so it is sound under them too.

use super::arena::{Arena, NodeId};
use crate::plant::EventSet;
use crate::solve::interner::Interner;
use crate::solve::sets::{HiddenId, SetId};
use crate::solve::{Cost, Start};

/// Giving up is always sound: the decisions are then tried.
const EFFORT: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Probe {
    /// Where the plant can surely be.
    certain: SetId,
    /// Where it can be at most: an alibi if there is an age, else the estimate.
    possible: SetId,
    age: Option<u32>,
    /// Whether the decision in question still holds.
    first: bool,
}

impl Arena {
    /// A charge above `budget` that the plant can force, under every decision at `node` that
    /// contains `least` and lies within `most`.
    pub(super) fn unavoidable_charge(
        &mut self,
        node: NodeId,
        least: &EventSet,
        most: &EventSet,
        budget: Cost,
    ) -> Option<Cost> {
        let nothing = EventSet::default();
        let now = (self.sets.hidden_part(least), self.sets.hidden_part(most));
        let later =
            (self.sets.hidden_part(&nothing), self.sets.hidden_part(self.plant.controllable()));
        let estimate = self.estimate(node);
        let alibis = self.alibis(node).iter().map(|alibi| (alibi.states, Some(alibi.age)));
        let starts: Vec<_> =
            alibis.chain((self.rule.start != Start::Once).then_some((estimate, None))).collect();
        let mut probes = Interner::default();
        for (possible, age) in starts {
            probes
                .intern(self.closed(Probe { certain: estimate, possible, age, first: true }, now));
        }
        let ageing = self.rule.ageing();
        for index in 0..EFFORT {
            let probe = *probes.values().get(index)?;
            let (decision, bounds) = if probe.first { (least, now) } else { (&nothing, later) };
            match probe.age.map(|age| self.rule.charge(age)) {
                Some(charge) if charge <= budget => continue,
                Some(charge) if probe.possible == SetId::EMPTY => return Some(charge),
                Some(_) => {}
                None => {
                    let new =
                        self.rule.start_after_decision(&mut self.sets, probe.possible, &bounds.1);
                    if let Some(possible) = new {
                        probes.intern(Probe { possible, age: Some(0), ..probe });
                    }
                }
            }
            for event in self.plant.observations(self.sets.active(probe.certain), decision).iter() {
                let entered = Probe {
                    certain: self.sets.next(probe.certain, event),
                    possible: match probe.age {
                        Some(_) => self.rule.observe(&mut self.sets, probe.possible, event),
                        None => self.sets.next(probe.possible, event),
                    },
                    age: probe.age.map(|age| age + ageing),
                    first: false,
                };
                probes.intern(self.closed(entered, later));
                if probe.age.is_none()
                    && let Some(possible) =
                        self.rule.start_on_entry(&mut self.sets, &entered.possible)
                {
                    probes.intern(self.closed(Probe { possible, age: Some(0), ..entered }, later));
                }
            }
        }
        None
    }

    fn closed(&mut self, probe: Probe, (least, most): (HiddenId, HiddenId)) -> Probe {
        let certain = self.sets.reach(probe.certain, least);
        let possible = match probe.age {
            Some(_) => self.rule.decide(&mut self.sets, probe.possible, &most),
            None => self.sets.reach(probe.possible, most),
        };
        Probe { certain, possible, ..probe }
    }
}
