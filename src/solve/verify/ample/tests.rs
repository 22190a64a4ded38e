use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::plant::StateSet;
use crate::solve::Interner;
use crate::solve::tests::plants::{busy, exercised, with_goal};

/// Whether some observation leaves `start` no run that is non-secret at every instant.
fn runs_out(plant: &Plant, start: &StateSet) -> bool {
    let mut sets = Interner::starting_with([plant.non_secret(start)]);
    let reach = |states: &StateSet| plant.unobservable_reach(states, plant.controllable());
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
fn sets_that_are_found_ample_never_run_out() {
    let questions = vec((vec(prop::bool::weighted(0.75), 14), 0..1000u32), 8);
    exercised(100, 50, (busy(14, 0.98, 9), questions), |(model, questions)| {
        let plant = with_goal(&model, "infinite").plant;
        let mut images = Images::new(&plant);
        let mut ample = Ample::new(&plant, &mut images);
        // As if a long search had earned it all the work that it wants.
        images.work = 1 << 30;
        for _ in 0..100 {
            prop_assert!(!ample.covers(&mut images, History(0), &[]));
        }
        let mut found = 0;
        for (members, history) in questions {
            let members = members.into_iter().zip(0..).filter(|&(is_in, _)| is_in);
            let states: StateSet = members.map(|(_, state)| StateId(9 * state)).collect();
            let set = images.set_of(states.iter().copied().map(Block::of));
            if ample.covers(&mut images, History(history), &set) {
                prop_assert!(!runs_out(&plant, &states));
                found += 1;
            }
        }
        Ok(found)
    });
}
