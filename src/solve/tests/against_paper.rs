use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;

use super::plants::{GOALS, UNGRADED, random, seeded, wide, with_goal};
use super::*;
use crate::model::Model;
use crate::solve::game::{BudgetedNode, Game, NodeId, Restriction};
use crate::solve::paper::{Bts, normal_decisions};

fn agree(model: &Model, goal: &str) -> Result<(), TestCaseError> {
    let problem = with_goal(model, goal);
    let Ok(bts) = Bts::total(&problem.plant, &problem.goal, &limits().with_nodes(1500)) else {
        return Ok(());
    };
    let values = bts.values(&limits()).unwrap();
    let (optimum, supervisor) = solve(&problem, &[]);
    prop_assert_eq!(optimum, values.y[0]);
    prop_assert_eq!(&values.y, &iterated(&bts));

    let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
    for y in 0..bts.y_count() {
        prop_assert_eq!(game.y_value(bts.y(y), &limits()).unwrap(), values.y[y]);
    }
    let mut papers = vec![bts.algorithm_2(&values, &limits()).unwrap()];
    if !problem.goal.is_graded() {
        papers.push(bts.algorithm_1(&bts.prune(), &limits()).unwrap());
    }
    for supervisor in papers.iter().chain([&supervisor]) {
        prop_assert_eq!(supervisor.is_some(), optimum != Cost::Infinite);
        if let Some(supervisor) = supervisor {
            prop_assert_eq!(cost_of(&problem, supervisor), optimum);
            prop_assert!(is_maximal(&problem, supervisor));
        }
    }
    if optimum != Cost::Infinite {
        let theirs = bts
            .locally_maximal(0, |z| values.z[z] <= optimum)
            .into_iter()
            .map(|z| bts.decision(z).clone());
        let ours = solver(&problem).first_decisions(&[], usize::MAX, &limits()).unwrap();
        prop_assert_eq!(BTreeSet::from_iter(ours), theirs.collect());
    }
    Ok(())
}

/// The values of the Y-states by plain iteration. No finite value exceeds the sum of all finite
/// costs of Z-states, so a value above that is ∞.
fn iterated(bts: &Bts) -> Vec<Cost> {
    let bound = Cost::total(bts.costs.iter().copied().filter(|&cost| cost != Cost::Infinite));
    let mut values = vec![Cost::ZERO; bts.y_count()];
    loop {
        let before = values.clone();
        for y in (0..bts.y_count()).rev() {
            let worth = |&z: &usize| {
                bts.observations[z]
                    .iter()
                    .map(|&(_, y)| values[y])
                    .fold(Cost::ZERO, Cost::max)
                    .plus(bts.costs[z])
            };
            values[y] = bts.decisions[y]
                .iter()
                .map(worth)
                .min()
                .filter(|&value| value <= bound)
                .unwrap_or(Cost::Infinite);
        }
        if values == before {
            return values;
        }
    }
}

proptest! {
    #![proptest_config(seeded(700))]

    #[test]
    fn the_alibi_game_gives_the_papers_answers(model in random(6, 12, false), goal in select(&GOALS)) {
        agree(&model, goal)?;
    }

    #[test]
    fn minimising_keeps_the_closed_loop_and_is_canonical(model in random(7, 16, false), goal in select(&GOALS)) {
        let problem = with_goal(&model, goal);
        if let Some(supervisor) = solve(&problem, &[]).1.filter(|supervisor| !supervisor.is_permissive(&problem.plant)) {
            let unfolded = supervisor.normalise(&problem.plant, &limits()).unwrap().unwrap();
            prop_assert_eq!(&unfolded.minimise(&limits()).unwrap(), &supervisor);
            // Moore's refinement, as a second opinion.
            let mut classes = vec![0; supervisor.states.len()];
            for _ in 0..classes.len() {
                let mut kinds = crate::solve::Interner::default();
                let kind = |state: &crate::solve::SupervisorState| {
                    let next: Vec<_> = state.next.iter().map(|&(event, to)| (event, classes[to as usize])).collect();
                    kinds.intern((state.enable.clone(), next)).0
                };
                classes = supervisor.states.iter().map(kind).collect();
            }
            prop_assert_eq!(BTreeSet::from_iter(&classes).len(), classes.len());
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The paper's BTS is out of reach here, so each decision is valued on its own.
    #[test]
    fn searching_for_moves_skips_none_that_matters(model in wide(), goal in select(&GOALS[..=UNGRADED])) {
        let problem = with_goal(&model, goal);
        let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
        let optimum = game.value(NodeId::START, &limits()).unwrap();
        let valued: Vec<_> = normal_decisions(&problem.plant, problem.plant.initial())
            .map(|decision| (game.decision_value(NodeId::START, &decision, &limits()).unwrap(), decision))
            .collect();
        prop_assert_eq!(Some(optimum), valued.iter().map(|pair| pair.0).min());
        if let Some(budget) = optimum.finite() {
            let winning: Vec<_> = valued.into_iter().filter(|pair| pair.0 == optimum).map(|pair| pair.1).collect();
            let maximal = winning.iter().filter(|a| !winning.iter().any(|b| *a != b && a.is_subset(b)));
            let found = game.maximal_decisions(BudgetedNode::first(budget), usize::MAX, &limits()).unwrap();
            prop_assert_eq!(BTreeSet::from_iter(&found), maximal.collect());
        }
    }
}
