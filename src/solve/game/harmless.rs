//! Drops alibis that no play can empty. The reduction is ours.
//!
//! Under a long table, such an alibi would otherwise be carried at every age, and several of them
//! at every combination of ages.
//!
//! Sound for every rule and demand: the search moves the alibi by the rule, under all decisions.

use super::arena::{Arena, Position};
use super::lasting::Pair;
use super::moves::active_hidden;
use crate::solve::decisions::normal_forms;
use crate::solve::interner::Interner;
use crate::solve::sets::SetId;

/// Shorter tables do not repay the search.
const LONG_TABLE: u32 = 4;
/// Steps to spend in all. Past that, alibis are kept, which is always sound.
const EFFORT: usize = 200_000;

impl Arena {
    pub(super) fn drop_harmless(&mut self, position: &mut Position) {
        if self.rule.horizon().is_some_and(|horizon| horizon >= LONG_TABLE) {
            position.alibis.retain(|alibi| !self.is_harmless((position.estimate, alibi.states)));
        }
    }

    fn is_harmless(&mut self, start: Pair) -> bool {
        if let Some(&known) = self.harmless.known.get(&start) {
            return known;
        }
        if self.harmless.spent > EFFORT {
            return false;
        }
        let mut pairs = Interner::starting_with([start]);
        let (mut sources, mut harmful) = (vec![Vec::new()], Vec::new());
        let mut done = 0;
        while let Some(&pair) = pairs.values().get(done) {
            match self.harmless.known.get(&pair) {
                Some(true) => {}
                Some(false) => harmful.push(done),
                None => match self.next_pairs(pair) {
                    None => harmful.push(done),
                    Some(next_pairs) => {
                        for successor in next_pairs {
                            let target = pairs.intern(successor).0 as usize;
                            sources.resize(pairs.len(), Vec::new());
                            sources[target].push(done);
                        }
                    }
                },
            }
            done += 1;
        }
        let mut harmless = vec![true; pairs.len()];
        while let Some(pair) = harmful.pop() {
            harmless[pair] = false;
            harmful.append(&mut sources[pair]);
        }
        self.harmless.known.extend(pairs.values().iter().copied().zip(harmless));
        self.harmless.known[&start]
    }

    /// Where any decision and observation lead, or `None` if the pair must count as harmful.
    fn next_pairs(&mut self, (estimate, alibi): Pair) -> Option<Vec<Pair>> {
        if alibi == SetId::EMPTY || self.harmless.spent > EFFORT || self.has_many_moves(estimate) {
            return None;
        }
        let mut next_pairs = Vec::new();
        let parts: Vec<_> =
            normal_forms(|part| active_hidden(&mut self.sets, estimate, part)).collect();
        for part in parts {
            let hidden = self.sets.hidden_part(&part);
            let estimate = self.sets.reach(estimate, hidden);
            let alibi = self.rule.decide(&mut self.sets, alibi, &hidden);
            for event in self.sets.active(estimate).intersection(self.plant.observable()).iter() {
                let entered = self.sets.next(estimate, event);
                next_pairs.push((entered, self.rule.observe(&mut self.sets, alibi, event)));
            }
        }
        self.harmless.spent += next_pairs.len();
        next_pairs.retain(|(estimate, alibi)| estimate != alibi || !self.rule.moves_as_estimate());
        Some(next_pairs)
    }
}
