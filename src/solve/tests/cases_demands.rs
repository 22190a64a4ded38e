//! Strong goals, demands and observers, against answers recorded from a separate reference program.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::Value;

use super::plants::{with_goal, written};
use super::*;
use crate::model::{Extent, Model, compose};
use crate::query::Alternatives;
use crate::solve::{Demand, Direction, unmet};

#[derive(Deserialize)]
struct Case {
    model: Value,
    observer: usize,
    reverse_observer: usize,
    open_unmet: BTreeSet<Demand>,
    answers: Vec<Expected>,
}

#[derive(Deserialize)]
struct Expected {
    goal: String,
    require: Vec<String>,
    opaque: bool,
    unique: Option<bool>,
    shortest_leak: Option<usize>,
    cost: Cost,
    #[serde(default)]
    choices: BTreeSet<BTreeSet<String>>,
}

#[test]
fn answers_under_demands_and_sizes_of_observers() {
    assert_eq!(check_cases("cases-demands.jsonl", Extent::Whole), 3780);
}

#[test]
fn answers_for_systems_however_far_they_are_composed() {
    for extent in [Extent::Whole, Extent::Verification, Extent::UpToForbidden] {
        assert_eq!(check_cases("cases-systems.jsonl", extent), 1260);
    }
}

/// A system's composition. A lone plant stays as it is, with its unreachable states.
fn flattened(model: &Model, extent: Extent) -> Model {
    match model.is_system() {
        true => compose(model, extent, &limits()).unwrap().model,
        false => model.clone(),
    }
}

/// Returns the number of answers.
fn check_cases(file: &str, extent: Extent) -> usize {
    let path = format!("{}/tests/data/{file}", env!("CARGO_MANIFEST_DIR"));
    let mut count = 0;
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let (model, _) = crate::format::json::read(&case.model.to_string()).unwrap();
        let free = with_goal(&flattened(&model, Extent::Whole), "infinite");
        let size = |direction| solver(&free).observer(direction, &limits()).unwrap().len();
        assert_eq!(
            [Direction::Forward, Direction::Reverse].map(size),
            [case.observer, case.reverse_observer],
            "{}",
            model.name
        );
        let breaks = |&demand: &Demand| {
            solver(&free).run_breaking(&open(&free), demand, &limits()).unwrap().is_some()
        };
        assert_eq!(
            BTreeSet::from_iter(Demand::ALL.into_iter().filter(breaks)),
            case.open_unmet,
            "{}",
            model.name
        );
        for expected in case.answers {
            let require = expected.require.join(",").parse().unwrap();
            let plant = flattened(&Model { require, ..model.clone() }, extent);
            let problem = Problem::of_composition(plant).with_goal(&expected.goal.parse().unwrap());
            let name = format!("{} under {} and {require}", model.name, expected.goal);
            let mut solver = solver(&problem);
            let leak = solver.leak(&limits()).unwrap().map(|leak| leak.play.observation.len());
            if extent != Extent::UpToForbidden {
                assert_eq!(leak.is_none(), expected.opaque, "{name}");
                assert!(expected.shortest_leak.is_none_or(|length| leak == Some(length)), "{name}");
            }
            let choices = solver.first_decisions(&[], usize::MAX, &limits()).unwrap();
            let named = choices
                .iter()
                .map(|choice| BTreeSet::from_iter(problem.event_names(choice.iter())));
            assert_eq!(named.collect::<BTreeSet<_>>(), expected.choices, "{name}");
            let (cost, supervisor) = solve(&problem, &[]);
            assert_eq!(cost, expected.cost, "{name}");
            if let Some(found) = supervisor {
                assert_eq!(unmet(&problem.plant, &found, &limits()), Ok(Vec::new()), "{name}");
                assert_eq!(cost_of(&problem, &found), cost, "{name}");
                assert!(is_maximal(&problem, &found), "{name}");
                let mut list = Alternatives::new(&Request::default());
                solver.extend(&mut list, 1, &limits()).unwrap();
                assert_eq!(list.covers, expected.unique, "{name}");
            }
            count += 1;
        }
    }
    count
}

#[test]
fn a_hidden_visit_breaks_only_the_strong_goals() {
    let model = written("0 u s, s o 1, 1 o 2");
    let leak = |goal| {
        let problem = with_goal(&model, goal);
        let leak = solver(&problem).leak(&limits()).unwrap().cloned()?;
        Some((leak.play.observation.len(), leak.instant, problem.state_names(&leak.estimate)))
    };
    assert_eq!(["infinite", "k-step:1", "strong:0"].map(leak), [None, None, None]);
    assert_eq!(
        ["strong", "strong:1"].map(leak),
        [(); 2].map(|()| Some((1, 0, vec!["s".to_owned()])))
    );
}
