use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::plant::StateSet;
use crate::query::Problem;
use crate::solve::Interner;
use crate::solve::tests::plants::{busy, exercised, with_goal};

/// Whether some observation leaves `start` no run that is non-secret at every instant, or
/// if `strong`, throughout.
fn runs_out(plant: &Plant, start: &StateSet, strong: bool) -> bool {
    let mut sets = Interner::starting_with([plant.non_secret(start)]);
    let allowed = |state| !(strong && plant.is_secret(state));
    let reach = |states: &StateSet| {
        plant.reach_through(&states.filter(allowed), plant.controllable(), allowed)
    };
    let mut done = 0;
    while let Some(states) = sets.values().get(done).map(reach) {
        for event in plant.observable().iter() {
            sets.intern(plant.non_secret(&reach(&plant.observable_reach(&states, event))));
        }
        done += 1;
    }
    sets.values().iter().any(|states| states.is_empty())
}

#[test]
fn sets_that_contain_a_member_never_run_out() {
    let questions = vec((vec(prop::bool::weighted(0.75), 14), 0..1000u32), 8);
    exercised(
        160,
        50,
        (busy(14, 0.98, 9), questions, any::<bool>()),
        |(model, questions, strong)| {
            let Problem { plant, goal, .. } =
                with_goal(&model, if strong { "strong" } else { "infinite" });
            let mut images = Images::new(&plant);
            let mut invariant = SafeInvariant::new(&plant, goal.rule(), &mut images);
            // As if a long search had earned it all the work that it wants.
            images.work = 1 << 30;
            for _ in 0..100 {
                prop_assert!(!invariant.covers(&mut images, History(0), &[]));
            }
            let mut found = 0;
            for (members, history) in questions {
                let members = members.into_iter().zip(0..).filter(|&(is_in, _)| is_in);
                let states: StateSet = members.map(|(_, state)| StateId(9 * state)).collect();
                let set = images.set_of(states.iter().copied().map(Block::of));
                if invariant.covers(&mut images, History(history), &set) {
                    prop_assert!(!runs_out(&plant, &states, strong));
                    found += 1;
                }
            }
            Ok(found)
        },
    );
}
