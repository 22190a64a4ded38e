//! 304 small plants, with answers recorded from a separate reference program.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::{Value, json};

use super::plants::with_goal;
use super::*;
use crate::query::SupervisorTable;
use crate::solve::paper::Bts;

#[derive(Deserialize)]
struct Case {
    model: Value,
    goals: BTreeMap<String, Expected>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Expected {
    shortest_leak: Option<usize>,
    open_cost: Cost,
    cost: Cost,
    choices: BTreeSet<BTreeSet<String>>,
    bts: Option<Value>,
    #[serde(default)]
    audits: Vec<Audited>,
    keep: Option<Kept>,
}

#[derive(Deserialize)]
struct Audited {
    supervisor: SupervisorTable,
    cost: Cost,
    maximal: Option<bool>,
}

#[derive(Deserialize)]
struct Kept {
    strings: Vec<Vec<String>>,
    cost: Cost,
}

/// Runs `check` on each plant under each goal; it says whether it found something to check.
fn for_all(expected_count: usize, check: impl Fn(&Problem, &Expected, &str) -> bool) {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cases.jsonl");
    let mut count = 0;
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let (model, _) = crate::format::json::read(&case.model.to_string()).unwrap();
        for (goal, expected) in &case.goals {
            count += usize::from(check(
                &with_goal(&model, goal),
                expected,
                &format!("{} under {goal}", model.name),
            ));
        }
    }
    assert_eq!(count, expected_count);
}

#[test]
fn leaks_and_open_costs() {
    for_all(2131, |problem, expected, case| {
        let found = verify(&problem.plant, &problem.goal, &open(problem), &limits()).unwrap();
        assert_eq!(
            found.leak.map(|leak| leak.play.observation.len()),
            expected.shortest_leak,
            "{case}"
        );
        assert_eq!(found.cost, expected.open_cost, "{case}");
        true
    });
}

#[test]
fn optima_choices_and_supervisors() {
    for_all(2131, |problem, expected, case| {
        let (cost, supervisor) = solve(problem, &[]);
        assert_eq!(cost, expected.cost, "{case}");
        let choices = solver(problem).first_decisions(&[], usize::MAX, &limits()).unwrap();
        let named = choices
            .iter()
            .map(|decision| BTreeSet::from_iter(problem.event_names(decision.iter())));
        assert_eq!(named.collect::<BTreeSet<_>>(), expected.choices, "{case}");
        if let Some(supervisor) = supervisor {
            assert_eq!(cost_of(problem, &supervisor), cost, "{case}");
            assert!(is_maximal(problem, &supervisor), "{case}");
        }
        true
    });
}

#[test]
fn sizes_of_the_bts() {
    for_all(553, |problem, expected, case| {
        let Some(expected) = &expected.bts else { return false };
        let bts = Bts::total(&problem.plant, &problem.goal, &limits()).unwrap();
        let mut found =
            json!({ "y": bts.y_count(), "z": bts.z_count(), "revealing": bts.revealing_count() });
        if problem.goal == Default::default() {
            let (y, z) = bts.prune().kept();
            found["kept"] = json!({ "y": y, "z": z });
        }
        assert_eq!(found, *expected, "{case}");
        true
    });
}

#[test]
fn audits() {
    for_all(733, |problem, expected, case| {
        for audited in &expected.audits {
            let supervisor = problem.supervisor(&audited.supervisor, &limits()).unwrap().unwrap();
            assert_eq!(cost_of(problem, &supervisor), audited.cost, "{case}");
            if audited.cost != Cost::Infinite {
                assert_eq!(Some(is_maximal(problem, &supervisor)), audited.maximal, "{case}");
            }
        }
        !expected.audits.is_empty()
    });
}

#[test]
fn kept_strings() {
    for_all(738, |problem, expected, case| {
        let Some(kept) = &expected.keep else { return false };
        let strings: Vec<_> =
            kept.strings.iter().map(|string| problem.string(string).unwrap()).collect();
        let (cost, supervisor) = solve(problem, &strings);
        assert_eq!(cost, kept.cost, "{case}");
        if let Some(supervisor) = supervisor {
            assert_eq!(cost_of(problem, &supervisor), cost, "{case}");
            assert!(is_maximal(problem, &supervisor), "{case}");
        }
        true
    });
}
