//! Blocking in the BTS, which the paper does not consider. It follows Yin and Lafortune (2016).

use rustc_hash::FxHashSet;

use super::{Bipartite, InformationState};
use crate::plant::StateId;
use crate::solve::{Cost, Limits, Stopped};

impl<K: InformationState> Bipartite<K> {
    /// The Z-states that are `kept` and hold a state with no way to a marked one, each with such a
    /// state. Ways lead through the kept Z-states, and may end in a Y-state that `is_won`.
    pub(super) fn blocking(
        &self,
        kept: &[bool],
        is_won: impl Fn(usize) -> bool,
    ) -> Vec<(usize, StateId)> {
        let (plant, reversed) = (&self.plant, self.plant.reversed());
        let all = || (0..self.z_count()).filter(|&z| kept[z]);
        let pairs =
            || all().flat_map(|z| self.z(z).estimate().iter().map(move |&state| (z, state)));
        let mut sources = vec![Vec::new(); self.z_count()];
        for (z, &(event, y)) in
            all().flat_map(|z| self.observations[z].iter().map(move |step| (z, step)))
        {
            self.decisions[y].iter().for_each(|&next| sources[next].push((z, event)));
        }
        let ends = |&(z, state): &(usize, StateId)| {
            let mut exits = self.observations[z].iter().filter(|&&(_, y)| is_won(y));
            plant.marked().has(state)
                || exits.any(|&(event, _)| plant.targets(state, event).next().is_some())
        };
        let (mut pending, mut can_finish): (Vec<_>, _) =
            (pairs().filter(ends).collect(), FxHashSet::default());
        while let Some((z, state)) = pending.pop() {
            if self.z(z).estimate().has(state) && can_finish.insert((z, state)) {
                pending
                    .extend(reversed.hidden_from(state, self.decision(z)).map(|step| (z, step.to)));
                for &(before, event) in &sources[z] {
                    pending.extend(reversed.targets(state, event).map(|source| (before, source)));
                }
            }
        }
        let mut blocked: Vec<_> = pairs().filter(|pair| !can_finish.contains(pair)).collect();
        blocked.dedup_by_key(|pair| pair.0);
        blocked
    }

    /// The values of the Y-states under `nonblocking`, settled in rising order.
    pub(super) fn nonblocking_values(&self, limits: &Limits) -> Result<Vec<Cost>, Stopped> {
        let (mut values, mut level) = (vec![Cost::Infinite; self.y_count()], Cost::ZERO);
        while level != Cost::Infinite {
            let mut kept: Vec<_> = (0..self.z_count()).map(|z| self.charge(z) <= level).collect();
            let has_decision = |kept: &[bool], y: usize| self.decisions[y].iter().any(|&z| kept[z]);
            loop {
                limits.check(0, self.bytes)?;
                let fits = |z: usize, y: usize| {
                    self.charge(z).plus(values[y]) <= level
                        || (self.charge(z) == Cost::ZERO && has_decision(&kept, y))
                };
                let mut lost: Vec<_> = (0..kept.len())
                    .filter(|&z| kept[z] && !self.observations[z].iter().all(|&(_, y)| fits(z, y)))
                    .collect();
                if lost.is_empty() {
                    lost.extend(
                        self.blocking(&kept, |y| values[y] != Cost::Infinite)
                            .iter()
                            .map(|pair| pair.0),
                    );
                }
                if lost.is_empty() {
                    break;
                }
                lost.iter().for_each(|&z| kept[z] = false);
            }
            (0..values.len())
                .filter(|&y| has_decision(&kept, y))
                .for_each(|y| values[y] = values[y].min(level));
            let worth = |z: usize| {
                self.observations[z]
                    .iter()
                    .map(|&(_, y)| values[y])
                    .chain([Cost::ZERO])
                    .map(move |value| value.plus(self.charge(z)))
            };
            level = (0..kept.len())
                .flat_map(worth)
                .filter(|&cost| cost > level)
                .min()
                .unwrap_or(Cost::Infinite);
        }
        Ok(values)
    }
}
