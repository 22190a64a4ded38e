//! Reduction, summaries, online execution and the covering list, against brute force.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;

use super::brute_force::{INFINITE, Language, all_supervisors, language, worst};
use super::plants::{GOALS, busy, exercised, random, rivals, with_goal, written};
use super::*;
use crate::model::Model;
use crate::plant::{EventSet, Plant, StateSet, Transition};
use crate::query::{Alternatives, Execution, Words};
use crate::solve::{ClosedLoop, Condition};

fn plants() -> impl Strategy<Value = Model> {
    prop_oneof![random(6, 14, false), busy(6, 0.6, 1), rivals(false)]
}

/// The estimate and the decision after each observation of at most `depth` events.
fn walk(
    plant: &Plant,
    supervisor: &Supervisor,
    depth: usize,
) -> BTreeMap<Vec<EventId>, (StateSet, EventSet)> {
    let (mut all, mut pending) = (BTreeMap::new(), vec![(Vec::new(), plant.initial().clone(), 0)]);
    while let Some((seen, entered, id)) = pending.pop() {
        let state = supervisor.state(id);
        let estimate = plant.unobservable_reach(&entered, &state.enable);
        let active = plant.active(&estimate);
        for event in
            plant.observations(&active, &state.enable).iter().filter(|_| seen.len() < depth)
        {
            let next = state.after(event).expect("it has no gap");
            pending.push((
                [&seen[..], &[event]].concat(),
                plant.observable_reach(&estimate, event),
                next,
            ));
        }
        all.insert(seen, (estimate, state.enable.intersection(&active)));
    }
    all
}

/// The size that first-fit merging gives, by relabelling states until nothing changes.
fn first_fit(plant: &Arc<Plant>, supervisor: &Supervisor) -> usize {
    let count = supervisor.states.len();
    let mut needs = vec![(EventSet::default(), EventSet::default()); count];
    let mut moves = BTreeSet::new();
    for &(state, id) in &ClosedLoop::new(plant, supervisor, &limits()).unwrap().states {
        for step in plant.from(state) {
            let is_enabled = plant.is_enabled(step.event, &supervisor.state(id).enable);
            let (enable, disable) = &mut needs[id as usize];
            if is_enabled { enable } else { disable }.insert(step.event);
            let next = supervisor.state(id).after(step.event).filter(|_| is_enabled);
            moves.extend(next.map(|to| (id as usize, step.event, to as usize)));
        }
    }
    let merged = |classes: &[usize], one: usize, other: usize| {
        let (mut classes, mut pair) = (classes.to_vec(), Some((one, other)));
        while let Some((one, other)) = pair {
            let (low, high) = (classes[one].min(classes[other]), classes[one].max(classes[other]));
            classes.iter_mut().filter(|class| **class == high).for_each(|class| *class = low);
            let mut pairs = moves.iter().flat_map(|a| moves.iter().map(move |b| (a, b)));
            pair = pairs
                .find(|(a, b)| {
                    a.1 == b.1 && classes[a.0] == classes[b.0] && classes[a.2] != classes[b.2]
                })
                .map(|(a, b)| (a.2, b.2));
        }
        let conflicts = |a: usize| {
            (0..count).any(|b| classes[a] == classes[b] && !needs[a].0.is_disjoint(&needs[b].1))
        };
        (!(0..count).any(conflicts)).then_some(classes)
    };
    let mut classes: Vec<_> = (0..count).collect();
    for state in 1..count {
        if classes[state] == state {
            classes =
                (0..state).find_map(|earlier| merged(&classes, earlier, state)).unwrap_or(classes);
        }
    }
    BTreeSet::from_iter(classes).len()
}

#[test]
fn reduction_keeps_the_closed_loop_and_is_no_worse_than_first_fit() {
    exercised(1500, 100, (plants(), select(&GOALS)), |(model, goal)| {
        let problem = with_goal(&model, goal);
        let plant = &problem.plant;
        let Some(full) = solve(&problem, &[]).1.filter(|full| full.states.len() <= 24) else {
            return Ok(0);
        };
        let reduced = full.reduce(plant, &limits()).unwrap();
        prop_assert_eq!(walk(plant, &reduced, 4), walk(plant, &full, 4));
        let canonical = |supervisor: &Supervisor| {
            supervisor.normalise(plant, &limits()).unwrap().unwrap().minimise(&limits())
        };
        prop_assert_eq!(canonical(&reduced), canonical(&full));
        prop_assert!(reduced.states.len() <= first_fit(plant, &full));
        Ok(usize::from(reduced.states.len() < full.states.len()))
    });
}

#[test]
fn every_rule_of_a_summary_is_true() {
    exercised(2500, 100, (plants(), select(&GOALS)), |(model, goal)| {
        let problem = with_goal(&model, goal);
        let plant = &problem.plant;
        let Some(supervisor) = solve(&problem, &[]).1 else { return Ok(0) };
        let closed_loop = ClosedLoop::new(plant, &supervisor, &limits()).unwrap();
        let (summary, effect) = (
            closed_loop.summary(plant, &supervisor, (0, &|_, _| None), &limits()).unwrap(),
            closed_loop.effect(plant, &supervisor),
        );
        for (seen, (estimate, decision)) in walk(plant, &supervisor, 4) {
            let active = plant.active(&estimate);
            let mut expected = summary.always.clone();
            for (condition, events) in &summary.rules {
                let holds = match condition {
                    Condition::Is(observation) => seen == *observation,
                    Condition::Lacks(event) => !seen.contains(event),
                    Condition::Contains(event) => seen.contains(event),
                    Condition::EndsIn(events) => events.contains(&seen.last().copied()),
                    Condition::While(_) => unreachable!("the plant has no parts"),
                };

                expected = if holds { expected.union(events) } else { expected };
            }
            let prevented = plant.disabled(&active, &decision);
            prop_assert_eq!(
                prevented.difference(&summary.sometimes),
                expected.intersection(&active)
            );
            let sometimes = prevented.intersection(&summary.sometimes);
            if let Some((case, events)) = &summary.shortest_case {
                prop_assert!(seen.len() >= case.len() || sometimes.is_empty());
                prop_assert!(seen != *case || (sometimes == *events && !events.is_empty()));
            }
            for step in estimate.iter().flat_map(|&state| plant.from(state)) {
                let (always, at_times) = (
                    effect.always_prevented.contains(step),
                    effect.sometimes_prevented.contains(step),
                );
                let agrees =
                    if prevented.contains(step.event) { always != at_times } else { !always };
                prop_assert!(agrees && !effect.no_longer_reached.has(step.from));
            }
        }
        Ok(summary.rules.len())
    });
}

#[test]
fn each_kind_of_rule_has_its_sentence() {
    for (plant, sentence) in [
        ("0 o 1, 1 c s, 0 ca s, 0 cb s", "Always disable c, ca and cb."),
        ("0 c 2, 0 o 1, 1 c s", "After seeing o, disable c."),
        ("0 c s, 0 o 1, 1 c 2", "At the start, disable c."),
        ("0 o1 0, 0 c s, 0 o2 1, 1 o1 1, 1 c 1", "Until o2 is seen, disable c."),
        ("0 o1 0, 0 c 0, 0 o2 1, 1 o1 1, 1 c s", "Once o2 has been seen, disable c."),
        ("0 c 0, 0 o1 1, 1 o2 0, 1 c s", "Whenever the last event seen is o1, disable c."),
        (
            "0 c 0, 0 o 1, 1 o 0, 1 c s",
            "Sometimes disable c. Shortest case: after seeing o, disable c.",
        ),
        ("0 c 1", "Disable nothing."),
    ] {
        let problem = with_goal(&written(plant), "infinite");
        let (plant, supervisor) = (&problem.plant, solve(&problem, &[]).1.unwrap());
        let closed_loop = ClosedLoop::new(plant, &supervisor, &limits()).unwrap();
        let summary =
            closed_loop.summary(plant, &supervisor, (0, &|_, _| None), &limits()).unwrap();
        assert_eq!(Words::new(&problem.model, str::to_owned).summary(&summary), sentence);
    }
}

#[test]
fn online_decisions_are_those_of_the_whole_supervisor() {
    let inputs = (
        plants(),
        select(&GOALS),
        prop::collection::vec(0..6u32, 0..2),
        prop::collection::vec(0..4u32, 30),
    );
    exercised(900, 1000, inputs, |(model, goal, prefer, tries)| {
        let problem = with_goal(&model, goal);
        let prefer = prefer.into_iter().filter(|&event| (event as usize) < model.events.len());
        let request = Request { prefer: prefer.map(EventId).collect(), ..Request::default() };
        let whole = solver(&problem).synthesize(&request, &limits()).unwrap();
        let mut online = solver(&problem);
        let lazy = online.lazy_supervisor(request, &limits()).unwrap();
        prop_assert_eq!(
            lazy.as_ref().map(|lazy| lazy.cost),
            whole.as_ref().map(|whole| whole.cost)
        );
        let (Some(mut lazy), Some(whole)) = (lazy, whole) else { return Ok(0) };
        let (plant, whole) = (&problem.plant, whole.supervisor);
        let known = walk(plant, &whole, 4);
        let prevents = |(seen, (estimate, decision)): (&Vec<_>, &(StateSet, _))| {
            (!plant.disabled(&plant.active(estimate), decision).is_empty()).then_some(seen.len())
        };
        let case = lazy.shortest_case(&mut online, &limits()).unwrap();
        prop_assert_eq!(
            case.map(|case| case.0.len()).filter(|&length| length <= 4),
            known.iter().filter_map(prevents).min()
        );
        let mut execution = Execution::start(&mut online, lazy, &limits()).unwrap();
        let mut seen = Vec::new();
        for event in tries.into_iter().map(EventId) {
            prop_assert_eq!(
                Some(execution.decision().clone()),
                whole.decisions_along(&seen).unwrap().pop()
            );
            let longer = [&seen[..], &[event]].concat();
            let moved =
                execution.observe(&mut online, problem.event_name(event), &limits()).unwrap();
            prop_assert!(longer.len() > 4 || moved.is_ok() == known.contains_key(&longer));
            seen = if moved.is_ok() { longer } else { seen };
        }
        Ok(seen.len())
    });
}

#[test]
fn a_list_that_covers_holds_every_string_of_every_optimal_supervisor() {
    exercised(
        1000,
        50,
        (prop_oneof![random(6, 12, true), rivals(true)], select(&GOALS), 1..4usize),
        |(model, goal, most)| {
            let problem = with_goal(&model, goal);
            let Some(all) = all_supervisors(&model) else { return Ok(0) };
            let costs: Vec<_> = all.values().map(|table| worst(&model, goal, table, 6).0).collect();
            let least = costs.iter().copied().min().filter(|&cost| cost != INFINITE);
            let optimal: Vec<_> = all
                .keys()
                .zip(costs)
                .filter(|pair| Some(pair.1) == least)
                .map(|pair| pair.0)
                .collect();
            let maximal: Vec<_> = optimal
                .iter()
                .filter(|one| !optimal.iter().any(|other| other != *one && other.is_superset(one)))
                .collect();
            let possible: Language = optimal.iter().copied().flatten().cloned().collect();

            let (mut solver, mut list) = (solver(&problem), Alternatives::new(&Request::default()));
            solver.extend(&mut list, most, &limits()).unwrap();
            let mut shown = Language::new();
            for (_, supervisor) in &list.members {
                let strings = language(&model, &problem.table(supervisor));
                prop_assert!(maximal.contains(&&&strings) && !strings.is_subset(&shown));
                shown.extend(strings);
            }
            prop_assert_eq!(list.covers, Some(shown == possible));
            prop_assert!(list.members.len() == most || shown == possible);
            prop_assert_eq!(list.members.len() == 1 && shown == possible, maximal.len() == 1);

            let plant = &problem.plant;
            let ends = |string: &[usize]| {
                string.iter().fold(plant.initial().clone(), |states, &event| {
                    plant.observable_reach(&states, EventId(event as u32))
                })
            };
            for wanted in model.transitions.iter().map(|transition| transition.step()) {
                let Transition { from, event, .. } = wanted;
                let using = possible.iter().filter(|string| {
                    string.split_last().is_some_and(|(&last, before)| {
                        last == event.index() && ends(before).has(from)
                    })
                });
                let found = solver.run_using(&[], wanted, &limits()).unwrap();
                prop_assert_eq!(found.map(|run| run.steps.len()), using.map(Vec::len).min());
            }
            Ok(usize::from(list.members.len() > 1))
        },
    );
}
