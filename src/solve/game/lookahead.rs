//! Refutes many decisions at once, where there are too many to try one by one.
//!
//! It follows the runs that no supervisor can prevent, and grants them every alibi that any
//! supervisor could provide. An instant that is revealed even so is revealed under all of them.

use super::arena::{Arena, NodeId};
use crate::plant::EventSet;
use crate::solve::Cost;
use crate::solve::interner::Interner;
use crate::solve::sets::{HiddenId, SetId};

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
        let suspects: Vec<_> =
            alibis.chain((!self.goal.is_initial()).then_some((estimate, None))).collect();
        let mut probes = Interner::default();
        for (possible, age) in suspects {
            probes
                .intern(self.closed(Probe { certain: estimate, possible, age, first: true }, now));
        }
        let ageing = self.goal.ageing();
        for index in 0..EFFORT {
            let probe = *probes.values().get(index)?;
            let (decision, bounds) = if probe.first { (least, now) } else { (&nothing, later) };
            match probe.age.map(|age| self.goal.charge(age)) {
                Some(charge) if charge <= budget => continue,
                Some(charge) if probe.possible == SetId::EMPTY => return Some(charge),
                Some(_) => {}
                None => {
                    let possible = self.sets.new_alibi(probe.possible, bounds.1);
                    probes.intern(Probe { possible, age: Some(0), ..probe });
                }
            }
            for event in self.plant.observations(self.sets.active(probe.certain), decision).iter() {
                let entered = Probe {
                    certain: self.sets.next(probe.certain, event),
                    possible: self.sets.next(probe.possible, event),
                    age: probe.age.map(|age| age + ageing),
                    first: false,
                };
                probes.intern(self.closed(entered, later));
            }
        }
        None
    }

    fn closed(&mut self, probe: Probe, (least, most): (HiddenId, HiddenId)) -> Probe {
        let certain = self.sets.reach(probe.certain, least);
        Probe { certain, possible: self.sets.reach(probe.possible, most), ..probe }
    }
}
