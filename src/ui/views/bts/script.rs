//! The order in which a BTS is grown, pruned or valued, and what is on show at each step.

use crate::plant::EventId;
use crate::query::session::Diagram;
use crate::solve::Cost;
use crate::solve::paper::Removal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Y(usize),
    Z(usize),
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Y(y) => write!(f, "Y{y}"),
            Self::Z(z) => write!(f, "Z{z}"),
        }
    }
}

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
    pub fn solver_input(self) -> Option<Place> {
        match self {
            Self::Start => Some(Place::Y(0)),
            Self::Decide { z, .. } => Some(Place::Z(z)),
            Self::Observe { y, .. } => Some(Place::Y(y)),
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

pub fn places(diagram: &Diagram) -> impl Iterator<Item = Place> + use<> {
    (0..diagram.y.len()).map(Place::Y).chain((0..diagram.z.len()).map(Place::Z))
}

/// Why a state is not in T*. Graded goals prune nothing.
pub fn removal(diagram: &Diagram, place: Place) -> Option<Removal> {
    let pruning = diagram.pruning.as_ref().filter(|_| diagram.rounds.is_empty())?;
    match place {
        Place::Y(y) => pruning.y[y],
        Place::Z(z) => pruning.z[z],
    }
}

pub fn value(diagram: &Diagram, place: Place, step: Step) -> Option<Cost> {
    match (step, place) {
        (Step::Iterate(round), Place::Y(y)) => Some(diagram.rounds[round].y[y]),
        (Step::Iterate(round), Place::Z(z)) => Some(diagram.rounds[round].z[z]),
        (Step::Values | Step::Supervisor, Place::Y(y)) => diagram.values.y[y],
        (Step::Values | Step::Supervisor, Place::Z(z)) => diagram.values.z[z],
        _ => None,
    }
}

/// The steps of a diagram that is whole.
pub fn script(diagram: &Diagram) -> Vec<Step> {
    let mut steps = vec![Step::Start];
    let mut grown = 0;
    for (y, state) in diagram.y.iter().enumerate() {
        for &z in &state.decisions {
            steps.push(Step::Decide { y, z });
            if z == grown {
                grown += 1;
                steps.extend(diagram.z[z].observations.iter().map(|&(event, y)| Step::Observe {
                    z,
                    event,
                    y,
                }));
            }
        }
    }
    steps.push(Step::Total);
    if diagram.rounds.is_empty() {
        let round = |place| {
            if let Removal::Round(round) = removal(diagram, place)? { Some(round) } else { None }
        };
        steps.extend((0..=places(diagram).filter_map(round).max().unwrap_or(0)).map(Step::Prune));
        steps.push(Step::Trim);
    } else {
        steps.extend((0..diagram.rounds.len()).map(Step::Iterate));
        steps.push(Step::Values);
    }
    steps.push(Step::Supervisor);
    steps
}

/// Where to go on from a step and its number, which may stem from the plant before an edit.
pub fn resumed(steps: &[Step], (index, step): (usize, Step)) -> usize {
    let last_like = |is_like: fn(&Step) -> bool| steps.iter().rposition(is_like);
    let found = match step {
        Step::Start | Step::Decide { .. } | Step::Observe { .. } => {
            last_like(|step| step.solver_input().is_some()).map(|last| last.min(index))
        }
        _ if steps.contains(&step) => steps.iter().position(|other| *other == step),
        Step::Prune(_) => last_like(|step| matches!(step, Step::Prune(_))),
        Step::Iterate(_) => last_like(|step| matches!(step, Step::Iterate(_))),
        _ => None,
    };
    found.unwrap_or(steps.len() - 1)
}
