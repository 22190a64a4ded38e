//! The telling part of a diagram: the way to a revealing state and the decision that avoids it, or
//! what the present step is about.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Diagram, Place, Reason, Step};
use crate::draw::ends_first;
use crate::plant::Breach;
use crate::solve::Play;
use crate::solve::paper::{Bipartite, InformationState, Removal};
use crate::sorting::SharedSort;

/// The plant's own leak, which the verdict tells, is the way unless it has more observations than
/// this and another way is shorter.
pub(super) const SHORT_LEAK: usize = 3;
/// How many arrows of a state are shown before those of the next.
const FAN: usize = 3;
/// In decisions.
const SMALL_SUPERVISOR: usize = 6;
/// More states than any pane holds.
const RANKED: usize = 40;

/// The last Y-state on the way that has a better decision than the way takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fork {
    pub y: usize,
    /// The Z-states of the two decisions.
    pub worse: usize,
    pub better: usize,
}

/// As in [`crate::draw::PartialGraph`], and the states that must be in sight.
pub(super) struct Focus {
    pub essential: Vec<Place>,
    pub priority: Vec<Place>,
    pub followed: Vec<Place>,
}

pub(super) fn way<K: InformationState>(
    bts: &Bipartite<K>,
    leak: Option<&Play>,
    breaches: &[Option<Breach>],
) -> Vec<Place> {
    let revealing = shortest_way(bts, |z| bts.is_revealing(z));
    if revealing.is_empty() {
        return shortest_way(bts, |z| breaches[z].is_some());
    }
    let is_short = |way: &Vec<Place>| way.len() <= revealing.len().max(2 * SHORT_LEAK + 2);
    leak.and_then(|leak| along(bts, leak)).filter(is_short).unwrap_or(revealing)
}

/// The states of a play with everything enabled, up to the first that is revealing.
fn along<K: InformationState>(bts: &Bipartite<K>, play: &Play) -> Option<Vec<Place>> {
    let (mut way, mut y, mut events) = (Vec::new(), 0, play.observation.iter());
    loop {
        let z = *bts.decisions[y].iter().max_by_key(|&&z| bts.decision(z).len())?;
        way.extend([Place::Y(y), Place::Z(z)]);
        if bts.is_revealing(z) {
            return Some(way);
        }
        let event = events.next()?;
        y = bts.observations[z].iter().find(|step| step.0 == *event)?.1;
    }
}

/// To a Z-state that is wanted. Empty if there is none.
pub(super) fn shortest_way<K: InformationState>(
    bts: &Bipartite<K>,
    is_wanted: impl Fn(usize) -> bool,
) -> Vec<Place> {
    let (mut reached, mut before) = (vec![Place::Y(0)], BTreeMap::from([(Place::Y(0), None)]));
    let mut done = 0;
    while let Some(&place) = reached.get(done) {
        done += 1;
        let next: Vec<_> = match place {
            Place::Y(y) => bts.decisions[y].iter().map(|&z| Place::Z(z)).collect(),
            Place::Z(z) if is_wanted(z) => {
                let mut way: Vec<_> = std::iter::successors(Some(place), |at| before[at]).collect();
                way.reverse();
                return way;
            }
            Place::Z(z) => bts.observations[z].iter().map(|&(_, y)| Place::Y(y)).collect(),
        };
        for next in next {
            before.entry(next).or_insert_with(|| {
                reached.push(next);
                Some(place)
            });
        }
    }
    Vec::new()
}

impl Diagram {
    pub fn fork(&self) -> Option<Fork> {
        self.way.chunks(2).rev().find_map(|pair| {
            let &[Place::Y(y), Place::Z(worse)] = pair else { return None };
            let Place::Z(better) = *self.successors(Place::Y(y)).first()? else { return None };
            let is_better = self.values.z[better]? < self.values.z[worse]?;
            is_better.then_some(Fork { y, worse, better })
        })
    }

    /// Decisions go from the cheapest to the dearest, and among equals the chosen and larger first.
    fn successors(&self, place: Place) -> Vec<Place> {
        match place {
            Place::Y(y) => {
                let mut decisions = self.y[y].decisions.clone();
                decisions.order_by_key(|&z| {
                    let (value, is_chosen) = (self.values.z[z], self.chosen.contains(&(y, z)));
                    (value.is_none(), value, !is_chosen, Reverse(self.z[z].decision.len()))
                });
                decisions.into_iter().map(Place::Z).collect()
            }
            Place::Z(z) => self.z[z].observations.iter().map(|&(_, y)| Place::Y(y)).collect(),
        }
    }

    /// For the last of `steps[..=now]`.
    pub(super) fn focus(&self, steps: &[Step], now: usize) -> Focus {
        let step = steps[now];
        if let Some(target) = step.target() {
            let (before, after) = steps.split_at(now);
            let near = after.iter().take(8).chain(before.iter().rev().take(8)).chain(after);
            let followed: Vec<_> = step.origin().into_iter().chain([target]).collect();
            let priority = near.filter_map(|step| step.target()).take(RANKED).collect();
            return Focus { essential: followed.clone(), priority, followed };
        }
        let changed: Vec<_> = self.places().filter(|&place| self.changes(place, step)).collect();
        let mut focus = self.overview();
        // The picture stays as it is while something in it changes.
        if let Some(&place) = focus.essential.iter().find(|place| changed.contains(place)) {
            focus.followed = vec![place];
        } else if let Some(&place) = changed.first() {
            let cause = match self.reason(place) {
                Some(Reason::Observation(_, y)) => Some(Place::Y(y)),
                _ => None,
            };
            let essential: Vec<_> = [place].into_iter().chain(cause).collect();
            let around = self.successors(place).into_iter().take(FAN);
            let priority = around.chain(changed).chain(focus.priority).collect();
            return Focus { essential, priority, followed: vec![place] };
        }
        focus
    }

    /// Whether a round of pruning or of value iteration does something to a state.
    pub fn changes(&self, place: Place, step: Step) -> bool {
        match step {
            Step::Prune(round) => self.removal(place) == Some(Removal::Round(round)),
            Step::Iterate(round) if round > 0 => {
                place.of(&self.rounds[round]) != place.of(&self.rounds[round - 1])
            }
            _ => false,
        }
    }

    fn overview(&self) -> Focus {
        let fork = self.fork().map(|it| [Place::Z(it.better), Place::Y(it.y), Place::Z(it.worse)]);
        let ends = [Place::Y(0)].into_iter().chain(self.way.last().copied());
        let followed: Vec<_> = ends.chain(fork.into_iter().flatten()).collect();
        let breaking = self.places().find(|&place| self.breach(place).is_some());
        let essential =
            [followed.clone(), Vec::from_iter(breaking), ends_first(&self.way)].concat();
        let roots = fork.into_iter().flatten().chain([Place::Y(0)]);
        let mut priority: Vec<_> = roots.collect();
        let chosen = self.chosen.iter().flat_map(|&(y, z)| [Place::Y(y), Place::Z(z)]);
        let mut done = 0;
        while let Some(&place) = priority.get(done).filter(|_| priority.len() < RANKED) {
            done += 1;
            let mut next = self.successors(place);
            next.retain(|place| !priority.contains(place));
            // What follows a revealing state matters only where costs add up.
            let fan = if self.is_revealing(place) && !self.is_graded { 0 } else { FAN };
            priority.extend(next.into_iter().take(fan));
        }
        // A small supervisor is shown to its end.
        if self.chosen.len() <= SMALL_SUPERVISOR {
            priority.splice(0..0, chosen);
        }
        Focus { essential, priority, followed }
    }
}
