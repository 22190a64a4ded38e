//! The order in which a BTS is grown, pruned or valued, and what is on show at each step.

use super::{Diagram, Place};
use crate::plant::{Breach, EventId};
use crate::solve::Cost;
use crate::solve::paper::Removal;

/// The variants are in the order in which they come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Start,
    Decide {
        y: usize,
        z: usize,
    },
    Observe {
        z: usize,
        event: EventId,
        y: usize,
    },
    Total,
    /// Round 0 leaves T_0.
    Prune(usize),
    Trim,
    Iterate(usize),
    /// The values in the limit.
    Values,
    Supervisor,
}

impl Step {
    /// The state that it adds or leads to.
    pub fn target(self) -> Option<Place> {
        match self {
            Self::Start => Some(Place::Y(0)),
            Self::Decide { z, .. } => Some(Place::Z(z)),
            Self::Observe { y, .. } => Some(Place::Y(y)),
            _ => None,
        }
    }

    /// The state from which it does so.
    pub fn origin(self) -> Option<Place> {
        match self {
            Self::Decide { y, .. } => Some(Place::Y(y)),
            Self::Observe { z, .. } => Some(Place::Z(z)),
            _ => None,
        }
    }

    pub fn has_removed(self, removal: Removal) -> bool {
        match (self, removal) {
            (Self::Prune(now), Removal::Round(round)) => round <= now,
            (Self::Trim | Self::Supervisor, _) => true,
            _ => false,
        }
    }
}

impl Diagram {
    pub fn value(&self, place: Place, step: Step) -> Option<Cost> {
        match step {
            Step::Iterate(round) => Some(place.of(&self.rounds[round])),
            Step::Values | Step::Supervisor => place.of(&self.values),
            _ => None,
        }
    }

    /// Whether states are marked as winning or losing, in place of pruned or kept. So they are where
    /// pruning is out of reach, and in a result of which it leaves nothing.
    pub fn tells_winners(&self, step: Step) -> bool {
        !self.is_whole() || step == Step::Supervisor && self.removal(Place::Y(0)).is_some()
    }

    /// The demand that a state is known by this step to break. One that blocks only for want of
    /// pruned states is not, until its round.
    pub fn breach_at(&self, place: Place, step: Step) -> Option<Breach> {
        let is_known = |removal| removal == Removal::Round(0) || step.has_removed(removal);
        self.breach(place).filter(|_| self.removal(place).is_none_or(is_known))
    }

    /// Each decision and observation once, breadth first.
    pub(super) fn moves(&self) -> Vec<Step> {
        let (mut moves, mut is_grown) = (Vec::new(), vec![false; self.z.len()]);
        for (y, state) in self.y.iter().enumerate() {
            for &z in &state.decisions {
                moves.push(Step::Decide { y, z });
                if !std::mem::replace(&mut is_grown[z], true) {
                    let observations = self.z[z].observations.iter();
                    moves.extend(observations.map(|&(event, y)| Step::Observe { z, event, y }));
                }
            }
        }
        moves
    }

    /// A diagram that is not whole has its result alone.
    pub fn steps(&self) -> Vec<Step> {
        if !self.is_whole() {
            return vec![Step::Supervisor];
        }
        let mut steps = [vec![Step::Start], self.moves(), vec![Step::Total]].concat();
        if self.is_graded {
            steps.extend((0..self.rounds.len()).map(Step::Iterate));
            steps.push(Step::Values);
        } else {
            let round = |place| match self.removal(place)? {
                Removal::Round(round) => Some(round),
                Removal::Unreachable => None,
            };
            steps.extend((0..=self.places().filter_map(round).max().unwrap_or(0)).map(Step::Prune));
            steps.push(Step::Trim);
        }
        steps.push(Step::Supervisor);
        steps
    }
}

/// Where to go on from a step and its number, which may stem from the plant before an edit.
pub fn resumed(steps: &[Step], (index, step): (usize, Step)) -> usize {
    let last_like = |is_like: fn(&Step) -> bool| steps.iter().rposition(is_like);
    let found = match step {
        Step::Start | Step::Decide { .. } | Step::Observe { .. } => {
            last_like(|step| step.target().is_some()).map(|last| last.min(index))
        }
        _ if steps.contains(&step) => steps.iter().position(|other| *other == step),
        Step::Prune(_) => last_like(|step| matches!(step, Step::Prune(_))),
        Step::Iterate(_) => last_like(|step| matches!(step, Step::Iterate(_))),
        _ => None,
    };
    found.unwrap_or(steps.len() - 1)
}
