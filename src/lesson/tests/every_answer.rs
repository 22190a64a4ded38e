//! On small random plants, every possible answer is graded as the definitions say.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use super::{solution, under};
use crate::format::json::write_compact;
use crate::lesson::{Attempt, Grade, Task, exercise};
use crate::model::{Event, Model, State, Transition};
use crate::query::{Problem, Solver, SupervisorTable};
use crate::solve::brute_force::{INFINITE, all_supervisors, meets_demands, worst};
use crate::solve::plants::{GOALS, exercised, random, rivals};
use crate::solve::{Cost, Demands, Direction, Limits, Play};

/// No run of an acyclic plant here is longer.
const DEPTH: usize = 8;

/// Says whether each answer is right. None may go ungraded, and a wrong one needs a reason.
fn judge(model: &Model, task: &Task) -> impl Fn(&Value) -> bool + use<> {
    let set = exercise::set(model, task);
    move |answer| match exercise::grade(&set, &answer.to_string()).0 {
        Grade::Right => true,
        Grade::Wrong(mistake) => {
            assert!(mistake.reason.ends_with(['.', '?']), "{mistake:?}");
            assert!(!mistake.reason.contains("one of ∅"), "{mistake:?}");
            false
        }
        Grade::Ungraded(cause) => panic!("{cause}"),
    }
}

fn with_goal(plants: impl Strategy<Value = Model>) -> impl Strategy<Value = (Model, &'static str)> {
    (plants, select(&GOALS[..])).prop_map(|(model, goal)| (under(goal, model), goal))
}

fn demanding() -> impl Strategy<Value = Model> {
    let plants = prop_oneof![random(6, 8, true), rivals(true)];
    (plants, 0..6u8, 1..128u8, 1..6usize).prop_map(|(mut model, kind, marked, forbidden)| {
        model.require =
            Demands { live: kind == 1 || kind == 3, nonblocking: kind == 2 || kind == 3 };
        for (index, state) in model.states.iter_mut().enumerate() {
            state.marked = marked >> index & 1 == 1 || index == 5;
            state.forbidden = kind == 4 && index == forbidden;
        }
        model
    })
}

fn permissive(model: &Model) -> SupervisorTable {
    let solver = Solver::new(Problem::new(model.clone()).unwrap());
    solver.problem.table(&solver.permissive())
}

#[test]
fn exactly_the_maximal_supervisors_of_least_cost_are_right() {
    exercised(150, 60, with_goal(demanding()), |(model, goal)| {
        let Some(all) = all_supervisors(&model) else { return Ok(0) };
        let cost = |table| match meets_demands(&model, table) {
            true => worst(&model, goal, table, DEPTH).0,
            false => INFINITE,
        };
        let costs: Vec<_> = all.values().map(cost).collect();
        let least = *costs.iter().min().unwrap();
        let best: Vec<_> =
            all.keys().zip(&costs).filter(|it| *it.1 == least && least < INFINITE).collect();
        let is_right = judge(&model, &Task::Supervisor);
        for (language, table) in &all {
            let mut containing = best.iter().filter(|other| other.0.is_superset(language));
            let expected =
                containing.next().is_some_and(|it| it.0 == language) && containing.next().is_none();
            prop_assert_eq!(is_right(&json!(table)), expected, "{:?}", table);
        }
        prop_assert_eq!(super::passes(&model, &Task::Supervisor), least < INFINITE);

        // A first decision wins when a supervisor of least cost starts with it.
        let problem = Problem::new(model.clone()).unwrap();
        let first =
            |table: &SupervisorTable| {
                let decision = problem.events(&table.states[0].enable).unwrap().into();
                BTreeSet::from_iter(problem.event_names(
                    problem.plant.normal_form(problem.plant.initial(), &decision).iter(),
                ))
            };
        let winning: Vec<_> = best.iter().map(|it| first(&all[it.0])).collect();
        for maximal in [false, true] {
            let task = Task::Decision { with: Vec::new(), maximal };
            let is_right = judge(&model, &task);
            for decision in all.values().map(first).collect::<BTreeSet<_>>() {
                let is_within =
                    winning.iter().any(|it| *it != decision && it.is_superset(&decision));
                let expected = winning.contains(&decision) && !(maximal && is_within);
                prop_assert_eq!(is_right(&json!(decision)), expected, "{:?}", decision);
            }
            prop_assert_eq!(super::passes(&model, &task), least < INFINITE);
        }
        let none =
            all.values().zip(&costs).filter(|it| first(it.0).is_empty()).map(|it| *it.1).min();
        let after = none.filter(|&cost| cost < INFINITE).map_or(Cost::Infinite, Cost::Finite);
        let is_right = judge(&model, &Task::CostAfter(Vec::new()));
        for cost in (0..6).map(Cost::Finite).chain([after, Cost::Infinite]) {
            prop_assert_eq!(is_right(&json!(cost)), cost == after);
        }
        Ok(usize::from(all.len() > 2 && least < INFINITE))
    });
}

#[test]
fn verdicts_and_open_costs_are_those_of_the_definitions() {
    exercised(200, 60, with_goal(random(6, 9, true)), |(model, goal)| {
        let cost = worst(&model, goal, &permissive(&model), DEPTH).0;
        let is_right = judge(&model, &Task::Opaque);
        prop_assert_eq!([is_right(&json!(true)), is_right(&json!(false))], [cost == 0, cost > 0]);
        let (cost, is_right) = (
            if cost == INFINITE { Cost::Infinite } else { Cost::Finite(cost) },
            judge(&model, &Task::OpenCost),
        );
        for given in (0..6).map(Cost::Finite).chain([cost, Cost::Infinite]) {
            prop_assert_eq!(is_right(&json!(given)), given == cost);
        }
        prop_assert_eq!(super::passes(&model, &Task::Leak), cost != Cost::ZERO);
        Ok(usize::from(cost != Cost::ZERO))
    });
}

#[test]
fn every_charged_observation_is_a_leak() {
    exercised(150, 200, with_goal(random(6, 14, false)), |(model, _)| {
        let (problem, is_right) =
            (Problem::new(model.clone()).unwrap(), judge(&model, &Task::Leak));
        let (plant, all) = (&problem.plant, problem.plant.controllable());
        let (mut pending, mut leaks) = (vec![Play::starting_with(all.clone())], 0);
        while let Some(play) = pending.pop() {
            let can_occur = !play.estimates(plant).last().unwrap().is_empty();
            let expected = can_occur
                && play.revelations(plant, &problem.goal).iter().any(|it| it.charge != Cost::ZERO);
            let names = problem.event_names(play.observation.iter().copied());
            prop_assert_eq!(is_right(&json!(names)), expected, "{:?}", names);
            leaks += usize::from(expected);
            for event in plant.observable().iter().filter(|_| can_occur && names.len() < 4) {
                pending.push(play.clone());
                pending.last_mut().unwrap().push(event, all.clone());
            }
        }
        Ok(leaks)
    });
}

#[test]
fn the_observer_is_right_in_any_order_and_wrong_after_any_change() {
    exercised(60, 300, random(5, 10, false), |model| {
        let solver = Solver::new(Problem::new(model.clone()).unwrap());
        let observer = solver.observer(Direction::Forward, &Limits::default()).unwrap();
        let states: Vec<_> = solver.problem.named_observer(&observer).collect();
        let is_right = judge(&model, &Task::Observer);
        prop_assert!(is_right(&json!({"states": states})), "its own");

        let Some(Attempt::Automaton(mut drawn)) = solution(&model, &Task::Observer) else {
            panic!()
        };
        let last = drawn.len() - 1;
        drawn.reverse();
        drawn.iter_mut().flat_map(|node| &mut node.next).for_each(|arrow| arrow.1 = last - arrow.1);
        let checked = exercise::check(&model, &Task::Observer, &Attempt::Automaton(drawn));
        prop_assert_eq!(checked.unwrap().grade, Grade::Right);

        let mut changed = vec![[&states[..], &states[last..]].concat()];
        for index in 0..states.len() {
            for State { name, .. } in &model.states {
                let mut other = states.clone();
                other[index].estimate.retain(|it| it != name);
                other[index]
                    .estimate
                    .extend((!states[index].estimate.contains(name)).then(|| name.clone()));
                changed.push(other);
            }
            for (Event { name, .. }, to) in model.events.iter().zip([0, last, 0, last]) {
                let mut other = states.clone();
                if other[index].next.insert(name.clone(), to) == Some(to) {
                    other[index].next.remove(name);
                }
                changed.push(other);
            }
        }
        let wrong = changed.iter().filter(|states| !is_right(&json!({"states": states})));
        prop_assert_eq!(wrong.count(), changed.len());
        Ok(changed.len())
    });
}

#[test]
fn a_pruning_is_right_unless_it_misses_a_removed_state_or_strikes_one_of_t_star() {
    use crate::solve::paper::Removal::Unreachable;
    exercised(120, 30, with_goal(demanding()), |(model, _)| {
        let solved =
            Solver::new(Problem::new(model.clone()).unwrap()).bts(&Limits::default()).unwrap();
        let Some(Attempt::Names(struck)) = solution(&model, &Task::Prune) else { return Ok(0) };
        let is_right = judge(&model, &Task::Prune);
        prop_assert!(is_right(&json!(struck)), "its own");
        for (letter, removals) in [("Y", &solved.pruning.y), ("Z", &solved.pruning.z)] {
            for (number, removal) in removals.iter().enumerate() {
                let other =
                    &BTreeSet::from_iter(struck.clone()) ^ &[format!("{letter}{number}")].into();
                prop_assert_eq!(is_right(&json!(other)), *removal == Some(Unreachable));
            }
        }
        let is_right = judge(&model, &Task::KeptZStates);
        for count in 0..=solved.bts.z_count() + 1 {
            prop_assert_eq!(is_right(&json!(count)), count == solved.pruning.kept().1);
        }
        Ok(usize::from(!struck.is_empty()))
    });
}

#[test]
fn every_repair_is_right_and_the_search_misses_none() {
    exercised(50, 8, with_goal(random(4, 5, false)), |(model, _)| {
        let is_opaque = |model: &Model| {
            Solver::new(Problem::new(model.clone()).unwrap())
                .leak(&Limits::default())
                .unwrap()
                .is_none()
        };
        if is_opaque(&model) {
            return Ok(0);
        }
        let (task, mut larger, mut any) = (Task::Repair { add: 1, hide: 0 }, model.clone(), false);
        let is_right = judge(&model, &task);
        larger.states.push(State::new("new"));
        for code in 0..4 * 4 * 5 {
            let mut changed = larger.clone();
            changed.transitions.push(Transition::new(code % 4, code / 4 % 4, code / 16));
            let expected = is_opaque(&changed);
            prop_assert_eq!(
                is_right(&serde_json::from_str(&write_compact(&changed)).unwrap()),
                expected
            );
            any |= expected;
        }
        prop_assert_eq!(super::passes(&model, &task), any);
        Ok(usize::from(any))
    });
}
