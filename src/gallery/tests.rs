//! Each example's story is held to the claims beside it in the index.

use serde::Deserialize;

use super::{EXAMPLES, example, examples, file};
use crate::draw::{Graph, route};
use crate::format::json;
use crate::model::{Extent, Model, compose};
use crate::plant::EventId;
use crate::query::{Problem, Request, Solver, split_string};
use crate::solve::{Cost, Demand, Goal, Limits, Supervisor};

#[derive(Deserialize)]
struct Entry {
    name: String,
    claims: Vec<Claim>,
}

/// `www/examples/README.md` explains the fields.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Claim {
    goal: Option<Goal>,
    require: Option<String>,
    #[serde(default)]
    without: Vec<String>,
    #[serde(default)]
    keep: Vec<String>,

    opaque: Option<bool>,
    leak: Option<Vec<String>>,
    estimate: Option<Vec<String>>,
    open_cost: Option<Cost>,
    cost: Option<Cost>,
    choices: Option<Vec<Vec<String>>>,
    supervisor_states: Option<usize>,
    stops: Option<Vec<String>>,
    #[serde(default)]
    allows: Vec<String>,
    #[serde(default)]
    forbids: Vec<String>,
}

fn entries() -> Vec<Entry> {
    serde_json::from_str(file("index").unwrap()).unwrap()
}

fn model(name: &str) -> Model {
    let (model, warnings) = json::read(example(name).unwrap().file).unwrap();
    assert!(warnings.is_empty(), "{name}: {warnings:?}");
    model
}

fn allows(problem: &Problem, supervisor: &Supervisor, string: &[EventId]) -> bool {
    let mut state = supervisor.state(0);
    string.iter().all(|&event| {
        let is_enabled = problem.plant.is_enabled(event, &state.enable);
        state = state.after(event).map_or(state, |next| supervisor.state(next));
        is_enabled
    })
}

fn check(name: &str, claim: &Claim) {
    let mut model = model(name);
    model.goal = claim.goal.clone().or(model.goal);
    model.require = claim.require.as_ref().map_or(model.require, |text| text.parse().unwrap());
    for event in &claim.without {
        let event = model.event_named(event).unwrap();
        model.transitions.retain(|transition| transition.event != event);
    }
    if model.is_system() {
        model = compose(&model, Extent::Whole, &Limits::default()).unwrap().model;
    }
    let problem = Problem::new(model).unwrap();
    let (mut solver, limits) = (Solver::new(problem.clone()), Limits::default());
    let string = |text: &String| problem.string(&split_string(&problem.model, text)).unwrap();
    macro_rules! holds {
        ($field:ident, $found:expr) => {
            if claim.$field.is_some() {
                assert_eq!($found, claim.$field, "{name}: {}", stringify!($field));
            }
        };
    }

    let open = solver.verify(&limits).unwrap();
    let leak = open.leak.as_ref();
    holds!(opaque, Some(leak.is_none()));
    holds!(leak, leak.map(|leak| problem.event_names(leak.play.observation.clone())));
    holds!(estimate, leak.map(|leak| problem.state_names(&leak.estimate)));
    holds!(open_cost, Some(open.cost));

    let keep: Vec<_> = claim.keep.iter().map(string).collect();
    let cost = solver.optimum(&keep, &limits).unwrap();
    holds!(cost, Some(cost));
    let choices = cost.finite().map(|_| {
        let choices = solver.first_decisions(&keep, usize::MAX, &limits).unwrap();
        let mut names: Vec<_> = choices.iter().map(|set| problem.event_names(set.iter())).collect();
        names.sort();
        names
    });
    holds!(choices, choices);
    let supervisor = solver
        .synthesize(&Request { keep, ..Request::default() }, &limits)
        .unwrap()
        .map(|found| found.supervisor);
    holds!(supervisor_states, supervisor.as_ref().map(|found| found.states.len()));
    let stop = supervisor
        .as_ref()
        .and_then(|found| solver.run_breaking(found, Demand::Live, &limits).unwrap());
    holds!(stops, stop.as_ref().map(|run| problem.event_names(run.events())));
    for (texts, expected) in [(&claim.allows, true), (&claim.forbids, false)] {
        for text in texts {
            let found = supervisor.as_ref().map(|found| allows(&problem, found, &string(text)));
            assert_eq!(found, Some(expected), "{name}: is \"{text}\" allowed?");
        }
    }
}

#[test]
fn every_claim_holds() {
    for Entry { name, claims } in entries() {
        assert!(!claims.is_empty(), "{name} claims nothing");
        claims.iter().for_each(|claim| check(&name, claim));
    }
}

#[test]
fn the_index_lists_every_file_once() {
    let mut listed: Vec<_> = entries().into_iter().map(|entry| entry.name).collect();
    assert_eq!(examples().len(), listed.len(), "an entry lacks a field or a file");
    let mut files: Vec<_> = EXAMPLES.iter().map(|file| file.0).filter(|&s| s != "index").collect();
    listed.sort();
    files.sort_unstable();
    assert_eq!(listed, files);
}

#[test]
fn every_example_is_drawn_cleanly() {
    for example in examples() {
        let graph = Graph::of_model(&model(&example.name));
        assert!(graph.nodes.iter().all(|node| node.position.is_some()), "{}", example.name);
        assert_eq!(route(&graph).collisions(&graph), [""; 0], "{}", example.name);
    }
}

#[test]
fn a_story_is_found_by_its_plant_and_names_only_what_that_has() {
    for example in examples() {
        let mut model = model(&example.name);
        let (found, original) = super::titled(&model.name).unwrap();
        assert!(found == example && super::stems_from(&model, &original));
        for names in example.story.split('`').skip(1).step_by(2) {
            let is_string = names.split(' ').all(|name| model.event_named(name).is_some());
            assert!(is_string || model.state_named(names).is_some(), "{}: {names}", example.name);
        }
        model.states.iter_mut().for_each(|state| state.name.push('x'));
        assert!(!super::stems_from(&model, &original), "a namesake of {}", example.name);
    }
}
