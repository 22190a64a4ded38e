//! Bit sets and verification against the plain operators, on plants too large for brute force.

use std::collections::{HashSet, VecDeque};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::plants::{GOALS, busy, random, seeded, with_goal};
use super::*;
use crate::plant::{EventSet, StateId, StateSet};
use crate::solve::SupervisorState;
use crate::solve::sets::blocks::{Block, members};
use crate::solve::sets::{Images, Sets};

/// The length of a shortest leak, by a search over estimates and alibis with no shortcut.
fn plain_leak(problem: &Problem, supervisor: &Supervisor) -> Option<usize> {
    let Problem { plant, goal, .. } = problem;
    let (rule, strong) = (goal.rule(), goal.is_strong());
    let reach =
        |states: &StateSet, id| plant.unobservable_reach(states, &supervisor.state(id).enable);
    let allowed = |state| !(strong && plant.is_secret(state));
    let alibi_reach = |states: &StateSet, id| {
        plant.reach_through(&states.filter(allowed), &supervisor.state(id).enable, allowed)
    };
    // Each node is taken before UR.
    let alibi = goal.is_initial().then(|| (plant.non_secret(plant.initial()), 0));
    let mut queue = VecDeque::from([(0, (0, plant.initial().clone(), alibi))]);
    let mut seen = HashSet::new();
    while let Some((length, node)) = queue.pop_front() {
        if !seen.insert(node.clone()) {
            continue;
        }
        let (id, entered, alibi) = node;
        let (estimate, alibi) =
            (reach(&entered, id), alibi.map(|(states, age)| (alibi_reach(&states, id), age)));
        match &alibi {
            Some((_, age)) if rule.charge(*age) == Cost::ZERO => continue,
            Some((states, _)) if states.is_empty() => return Some(length),
            Some(_) => {}
            None => {
                let new = (plant.non_secret(if strong { &entered } else { &estimate }), 0);
                queue.push_front((length, (id, entered, Some(new))));
            }
        }
        let state = supervisor.state(id);
        for event in plant.observations(&plant.active(&estimate), &state.enable).iter() {
            let after = |states| plant.observable_reach(states, event);
            let ageing = u32::from(rule.horizon().is_some());
            let alibi = alibi.as_ref().map(|(states, age)| (after(states), age + ageing));
            queue.push_back((length + 1, (state.after(event).unwrap(), after(&estimate), alibi)));
        }
    }
    None
}

fn same_leak(problem: &Problem, supervisor: &Supervisor) -> Result<(), TestCaseError> {
    let leak = shortest_leak(&problem.plant, &problem.goal, supervisor, &limits()).unwrap();
    let length = leak.as_ref().map(|leak| leak.play.observation.len());
    prop_assert_eq!(length, plain_leak(problem, supervisor));
    let secret = |&state: &StateId| problem.plant.is_secret(state);
    prop_assert!(leak.is_none_or(|leak| leak.estimate.iter().all(secret)));
    Ok(())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn bit_sets_move_as_plain_sets_do(
        model in prop_oneof![random(20, 200, false), random(200, 900, false), busy(40, 0.9, 150)],
        picks in vec(0..40usize, 0..12),
        decision in vec(0..6u32, 0..6),
    ) {
        let plant = with_goal(&model, "infinite").plant;
        let spread = |pick| StateId((pick * plant.state_count() / 40) as u32);
        let states: StateSet = picks.into_iter().map(spread).collect();
        let decision: EventSet = decision.into_iter().map(EventId).collect();
        let mut sets = Sets::new(&plant);
        let (set, hidden) = (sets.intern(&states), sets.hidden_part(&decision));
        let (reached, plain) = (sets.reach(set, hidden), plant.unobservable_reach(&states, &decision));
        prop_assert_eq!(&sets.states(reached), &plain);
        prop_assert_eq!(sets.active(reached), &plant.active(&plain));
        for event in plant.observable().iter() {
            let (next, entered) = (sets.next(reached, event), plant.observable_reach(&plain, event));
            prop_assert_eq!(next, sets.intern(&entered));
            prop_assert_eq!(sets.is_subset(next, reached), entered.iter().all(|&x| plain.has(x)));
        }
    }

    #[test]
    fn rows_of_closures_move_as_plain_sets_do(
        // Up to the most states that have rows, and beyond.
        model in prop_oneof![busy(40, 0.9, 1), busy(128, 0.9, 4), busy(171, 0.9, 3)],
        picks in vec(0..1000usize, 0..60),
        disabled in vec(0..6u32, 0..2),
    ) {
        let plant = with_goal(&model, "infinite").plant;
        let states: StateSet = picks.iter().map(|pick| StateId((pick % plant.state_count()) as u32)).collect();
        let disabled = disabled.into_iter().map(EventId).collect::<EventSet>().intersection(plant.controllable());
        let decision = plant.controllable().difference(&disabled);
        let mut images = Images::new(&plant);
        // Enough to have paid for the rows.
        images.work = 1 << 30;
        let blocks = images.set_of(states.iter().copied().map(Block::of));
        for event in plant.observable().iter() {
            let mut set = blocks.clone();
            images.observe(&mut set, event, &disabled);
            let plain = plant.unobservable_reach(&plant.observable_reach(&states, event), &decision);
            prop_assert_eq!(members(&set).collect::<StateSet>(), plain);
        }
        let mut set = blocks.clone();
        images.drop_secret(&mut set);
        images.close_non_secret(&mut set, &disabled);
        let plain = plant.reach_through(&plant.non_secret(&states), &decision, |state| !plant.is_secret(state));
        prop_assert_eq!(members(&set).collect::<StateSet>(), plain);
        let mut set = blocks;
        images.close(&mut set, &disabled);
        prop_assert_eq!(members(&set).collect::<StateSet>(), plant.unobservable_reach(&states, &decision));
    }

    #[test]
    fn covering_loses_no_leak(
        model in prop_oneof![busy(10, 0.9, 1), busy(12, 0.97, 30), busy(14, 0.8, 1), random(6, 40, false)],
        goal in select(&GOALS),
    ) {
        let problem = with_goal(&model, goal);
        same_leak(&problem, &open(&problem))?;
    }

    #[test]
    fn covering_loses_no_leak_of_a_closed_loop(
        model in busy(10, 0.95, 20),
        goal in select(&GOALS),
        rows in vec((vec(2..6u32, 2..8), vec(0..4u32, 3)), 3),
    ) {
        let problem = with_goal(&model, goal);
        let state = |(enable, next): (Vec<u32>, Vec<u32>)| SupervisorState {
            enable: enable.into_iter().map(EventId).collect(),
            next: (0..).map(EventId).zip(next).collect(),
        };
        let states = rows.into_iter().map(state).chain([SupervisorState::permissive_sink(&problem.plant, 3)]);
        same_leak(&problem, &Supervisor { states: states.collect() })?;
    }
}
