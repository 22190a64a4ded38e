//! Forbidden states, `live` and `nonblocking`, alone and together, against brute force and the BTS.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::brute_force::{INFINITE, all_supervisors, language, meets_demands, worst};
use super::plants::{GOALS, busy, exercised, random, rivals, with_goal, written};
use super::*;
use crate::model::Model;
use crate::query::Requirement;
use crate::solve::game::{NodeId, Opponent};
use crate::solve::paper::Bts;
use crate::solve::{Demand, Demands, Play, SupervisorState, allowed_only_by};

/// Marks some states, and most of the dead ends, so that the demands can often be met.
fn demanding(plants: impl Strategy<Value = Model>) -> impl Strategy<Value = Model> {
    let flags = prop::collection::vec((0.0..1.0f64, prop::bool::weighted(0.04)), 16);
    (plants, flags, 0..4u8).prop_map(|(mut model, flags, demands)| {
        let has_exit = |state| model.transitions.iter().any(|t| t.from == state && t.to != state);
        let chances: Vec<_> =
            (0..model.states.len()).map(|state| if has_exit(state) { 0.2 } else { 0.9 }).collect();
        for ((state, (draw, forbidden)), chance) in model.states.iter_mut().zip(flags).zip(chances)
        {
            (state.marked, state.forbidden) = (draw < chance, forbidden && !state.initial);
        }
        model.states.last_mut().unwrap().marked = true;
        Model { require: Demands { live: demands & 1 == 1, nonblocking: demands != 1 }, ..model }
    })
}

fn marking(plant: &str, marked: &[&str], require: &str) -> Model {
    let mut model = Model { require: require.parse().unwrap(), ..written(plant) };
    model.states.iter_mut().for_each(|state| state.marked = marked.contains(&state.name.as_str()));
    model
}

/// Enabling `ha` is maximal and wins, but rules out `hb`, which alone leads to the marked state.
const CIRCLING: &str = "0 ha 1, 0 hb 2, 1 hb s, s ox 0, 0 o 0, 1 o 0, 2 od done, done o 0";

/// The same with arrows added at random, so that the greedy supervisor often blocks.
fn circling() -> impl Strategy<Value = Model> {
    (prop::collection::vec((0..5usize, 0..5usize, 0..5usize), 0..3), any::<bool>()).prop_map(
        |(arrows, live)| {
            let mut model =
                marking(&CIRCLING.replace("s ox 0", "s ox s2, s2 o 0"), &["done"], "nonblocking");
            model.require.live = live;
            model.transitions.extend(
                arrows
                    .into_iter()
                    .map(|(from, event, to)| crate::model::Transition::new(from, event, to)),
            );
            model
        },
    )
}

#[test]
fn optimum_and_maximality_hold_against_all_supervisors_of_an_acyclic_plant() {
    let plants = demanding(prop_oneof![random(6, 11, true), rivals(true)]);
    exercised(1200, 150, (plants, select(&GOALS), any::<Index>()), |(model, goal, pick)| {
        let problem = with_goal(&model, goal);
        let Some(all) = all_supervisors(&model) else { return Ok(0) };
        let price = |table: &_| {
            if meets_demands(&model, table) { worst(&model, goal, table, 6).0 } else { INFINITE }
        };
        let all: Vec<_> =
            all.into_iter().map(|(strings, table)| (price(&table), strings, table)).collect();
        let is_beaten = |cost: u64, strings: &_| {
            all.iter()
                .any(|other| other.0 <= cost && other.1 != *strings && other.1.is_superset(strings))
        };

        let (cost, strings, table) = pick.get(&all);
        let given = problem.supervisor(table, &limits()).unwrap().unwrap();
        let findings = solver(&problem).audit(&given, &limits()).unwrap();
        prop_assert_eq!(findings.unmet.is_empty(), meets_demands(&model, table));
        prop_assert_eq!(findings.is_maximal(), *cost != INFINITE && !is_beaten(*cost, strings));
        let better = solver(&problem)
            .improve(&given, &limits())
            .unwrap()
            .map(|better| problem.table(&better));
        prop_assert_eq!(
            better.is_some(),
            all.iter().any(|other| other.0 != INFINITE && other.1.is_superset(strings))
        );
        if let Some(better) = better {
            let more = language(&model, &better);
            prop_assert!(
                price(&better) <= (*cost).min(INFINITE - 1)
                    && more.is_superset(strings)
                    && !is_beaten(price(&better), &more)
            );
        }

        let mut restricts = 0;
        for kept in [&Vec::new(), strings.last().unwrap()] {
            let string: Vec<_> = kept.iter().map(|&event| EventId(event as u32)).collect();
            let (cost, supervisor) = solve(&problem, &[string]);
            let cost = cost.finite().unwrap_or(INFINITE);
            prop_assert_eq!(
                Some(cost),
                all.iter().filter(|other| other.1.contains(kept)).map(|other| other.0).min()
            );
            let Some(supervisor) = supervisor else { continue };
            let (table, strings) =
                (problem.table(&supervisor), language(&model, &problem.table(&supervisor)));
            prop_assert!(
                price(&table) == cost && strings.contains(kept) && !is_beaten(cost, &strings)
            );
            restricts |= usize::from(!supervisor.is_permissive(&problem.plant));
        }
        Ok(restricts)
    });
}

#[test]
fn with_cycles_the_game_agrees_with_the_bts_and_no_small_supervisor_does_better() {
    let plants = prop_oneof![
        demanding(prop_oneof![random(6, 13, false), rivals(false), busy(5, 0.6, 1)]),
        circling()
    ];
    let others = prop::collection::vec(any::<[(u8, u8); 2]>(), 12);
    exercised(1200, 60, (plants, select(&GOALS), others), |(model, goal, others)| {
        let problem = with_goal(&model, goal);
        let (plant, mut solver) = (&problem.plant, solver(&problem));
        let Ok(bts) = Bts::total(plant, &problem.goal, &limits().with_nodes(600)) else {
            return Ok(0);
        };
        let values = bts.values(&limits()).unwrap();
        let (cost, supervisor) = solve(&problem, &[]);
        prop_assert_eq!(cost, values.y[0]);
        prop_assert!(
            problem.goal.is_graded() || bts.prune().y[0].is_none() == supervisor.is_some()
        );
        for y in (0..bts.y_count()).rev() {
            prop_assert_eq!(solver.game(&[]).y_value(bts.y(y), &limits()).unwrap(), values.y[y]);
        }
        let Some(supervisor) = supervisor else {
            let (game, mut opponent) = (solver.game(&[]), Opponent::default());
            let play =
                Play::starting_with(opponent.defence(game, NodeId::START, &limits()).unwrap());
            let lasso = opponent.continue_play(game, play, NodeId::START, &limits()).unwrap();
            let leaks = lasso
                .play
                .revelations(plant, &problem.goal)
                .iter()
                .any(|r| r.charge == Cost::Infinite);
            prop_assert!(
                leaks || lasso.play.breach(plant).is_some() || lasso.repeats_from.is_some()
            );
            return Ok(0);
        };
        prop_assert!(meets_demands(&model, &problem.table(&supervisor)));
        prop_assert!(cost_of(&problem, &supervisor) == cost && is_maximal(&problem, &supervisor));
        prop_assert!(meets_demands(
            &model,
            &problem.table(&supervisor.reduce(plant, &limits()).unwrap())
        ));
        // Earlier questions must not change the answer.
        let again = solver
            .synthesize(&Request::default(), &limits())
            .unwrap()
            .map(|found| found.supervisor);
        prop_assert_eq!(again.as_ref(), Some(&supervisor));
        for rows in others {
            let state = |(enable, next): (u8, u8)| SupervisorState {
                enable: plant
                    .controllable()
                    .iter()
                    .filter(|event| enable >> event.0 & 1 == 1)
                    .collect(),
                next: plant
                    .observable()
                    .iter()
                    .map(|event| (event, u32::from(next >> event.0 & 1)))
                    .collect(),
            };
            let other = Supervisor { states: rows.map(state).into() };
            if meets_demands(&model, &problem.table(&other)) && cost_of(&problem, &other) <= cost {
                let only = |one, other| {
                    !allowed_only_by(plant, one, &[other], 1, &limits()).unwrap().is_empty()
                };
                prop_assert!(
                    cost_of(&problem, &other) == cost
                        && (only(&supervisor, &other) || !only(&other, &supervisor))
                );
            }
        }
        let greedy = solver.game(&[]).greedy(cost.finite().unwrap(), &limits()).unwrap();
        Ok(usize::from(!meets_demands(&model, &problem.table(&greedy))))
    });
}

#[test]
fn a_way_out_that_is_charged_each_time_has_no_finite_cost() {
    // Finishing passes the secret, and the plant can then start again.
    let plant = "0 c s, s o done, done o 0";
    let cost = |plant: &str, require| {
        solve(&with_goal(&marking(plant, &["done"], require), "table:1000000000"), &[]).0
    };
    assert_eq!(
        [cost(plant, ""), cost(plant, "live"), cost(plant, "nonblocking")],
        [Cost::ZERO, Cost::Infinite, Cost::Infinite]
    );
    assert_eq!(
        ["live", "nonblocking"].map(|require| cost("0 c s, s o done", require)),
        [Cost::Finite(1_000_000_000); 2]
    );
}

#[test]
fn what_is_enough_to_drop_is_least() {
    let dropped =
        |model: &Model| solver(&with_goal(model, "infinite")).relaxations(&[], &limits()).unwrap();
    let [live, nonblocking] = [Demand::Live, Demand::Nonblocking].map(Requirement::Demand);
    assert_eq!(
        dropped(&marking("0 c s, s o done", &["done"], "nonblocking")),
        [[nonblocking], [Requirement::Secret]]
    );
    let both = marking("0 c s, s o done", &["done"], "live,nonblocking");
    assert_eq!(dropped(&both), [vec![Requirement::Secret], vec![live, nonblocking]]);
}
