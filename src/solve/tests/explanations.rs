//! Observers and the alibis of runs, against verification and the definitions.

use proptest::prelude::*;
use proptest::sample::select;

use super::plants::{GOALS, exercised, random, seeded, with_goal};
use super::*;
use crate::plant::Plant;
use crate::solve::{Direction, Play, Run, secrets_to_hide};

/// The states of a run, each with its instant, if it is a run of the plant.
fn visits(plant: &Plant, run: &Run) -> Vec<(bool, usize)> {
    assert!(plant.initial().has(run.start));
    let (mut at, mut instant) = (run.start, 0);
    let mut visits = vec![(plant.is_secret(at), 0)];
    for step in &run.steps {
        assert!(plant.from(at).contains(step));
        (at, instant) = (step.to, instant + usize::from(plant.is_observable(step.event)));
        visits.push((plant.is_secret(at), instant));
    }
    visits
}

#[test]
fn each_secret_run_of_an_opaque_plant_has_an_alibi() {
    exercised(1500, 300, (random(6, 16, false), select(&GOALS)), |(model, goal)| {
        let problem = with_goal(&model, goal);
        let (plant, mut solver, mut checked) = (&problem.plant, solver(&problem), 0);
        let is_opaque = solver.leak(&limits()).unwrap().is_none();
        for &secret in secrets_to_hide(plant, &problem.goal).iter() {
            let runs = solver.secret_runs(secret, 4, &limits()).unwrap();
            prop_assert!(!runs.is_empty());
            for found in runs {
                prop_assert_eq!(found.run.state_after(found.secret_at), secret);
                let instant = visits(plant, &found.run)[found.secret_at].1;
                let Some(alibi) = found.alibi else {
                    prop_assert!(!is_opaque);
                    continue;
                };
                let observation = found.run.observation(plant);
                prop_assert_eq!(&alibi.run.observation(plant), &observation);
                let visits = visits(plant, &alibi.run);
                prop_assert_eq!(visits[alibi.innocent_at], (false, instant));
                let counts = |at: usize| {
                    problem.goal.rule().charge((observation.len() - at) as u32) != Cost::ZERO
                };
                prop_assert!(counts(instant));
                prop_assert!(!problem.goal.is_initial() || !visits[0].0);
                prop_assert!(
                    !problem.goal.is_strong()
                        || visits.iter().all(|&(secret, at)| !(secret && counts(at)))
                );
                checked += usize::from(is_opaque);
            }
        }
        Ok(checked)
    });
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_two_observers_give_every_delayed_estimate(model in random(6, 12, false)) {
        let problem = with_goal(&model, "infinite");
        let plant = &problem.plant;
        let [forward, reverse] = [Direction::Forward, Direction::Reverse].map(|way| solver(&problem).observer(way, &limits()).unwrap());
        let leaks = |goal| solver(&with_goal(&model, goal)).leak(&limits()).unwrap().is_some();
        prop_assert_eq!((0..forward.len() as u32).any(|id| forward.is_revealing(id)), leaks("current"));
        prop_assert_eq!((0..reverse.len() as u32).any(|id| reverse.is_revealing(id)), leaks("initial"));
        let mut is_revealed = false;
        for (row, column) in (0..forward.len() as u32).flat_map(|row| (0..reverse.len() as u32).map(move |column| (row, column))) {
            let later = reverse.estimate(column);
            let cell = forward.estimate(row).filter(|state| later.has(state));
            let (before, after) = (forward.observation_of(row), reverse.observation_of(column));
            let (instant, observation) = (before.len(), [before, after].concat());
            let play = Play { decisions: vec![plant.controllable().clone(); observation.len() + 1], observation };
            prop_assert_eq!(&play.delayed_estimates(plant, &problem.goal, play.observation.len())[instant], &cell);
            is_revealed |= !cell.is_empty() && plant.non_secret(&cell).is_empty();
        }
        prop_assert_eq!(is_revealed, leaks("infinite"));
    }
}
