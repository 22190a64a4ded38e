use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::format::text;
use crate::model::{Component, Event, Role, State, Transition};
use crate::query::{Problem, Solver};
use crate::solve::{Demand, Demands};

fn composed(lines: &str, extent: Extent) -> Result<Model, ComposeError> {
    Ok(compose(&text::read(lines).unwrap(), extent, &Limits::default())?.model)
}

fn names(model: &Model, has: fn(&State) -> bool) -> String {
    let states = model.states.iter().filter(|state| has(state));
    states.map(|state| state.name.as_str()).collect::<Vec<_>>().join(" ")
}

const CHAIN: &str = "plant: P\ninitial: 0\n0 a 1\n1 b 2\n";

#[test]
fn a_blocked_event_means_what_the_role_says() {
    let with = |role: &str| {
        composed(&format!("{CHAIN}{role}: K\ninitial: k\nblocked: a"), Extent::Whole).unwrap()
    };
    assert_eq!(names(&with("plant"), |_| true), "0|k");
    assert_eq!(names(&with("specification"), |it| it.forbidden), "1|⊥ 2|⊥");
    assert_eq!(names(&with("monitor"), |it| !it.forbidden), "0|k 1|⊥ 2|⊥");
}

#[test]
fn a_monitor_has_no_say_in_what_is_marked() {
    let marked = |lines: &str| {
        names(&composed(&format!("{CHAIN}{lines}"), Extent::Whole).unwrap(), |it| it.marked)
    };
    let watcher = "initial: k\nk a l\nblocked: b\n";
    assert_eq!(marked(&format!("marked: 1 2\nmonitor: K\nmarked: k\n{watcher}")), "1|l 2|⊥");
    assert_eq!(marked(&format!("monitor: K\nmarked: k\n{watcher}")), "");
    assert_eq!(marked(&format!("marked: 1 2\nspecification: K\nmarked: l\n{watcher}")), "1|l");
    assert_eq!(marked(&format!("marked: 1 2\nspecification: K\n{watcher}")), "1|l 2|⊥");
}

#[test]
fn an_event_that_no_plant_has_occurs_freely_with_a_warning() {
    let lines = "events: unused\nplant: P\ninitial: 0\nspecification: K\ninitial: k\nk x l";
    assert_eq!(names(&composed(lines, Extent::Whole).unwrap(), |_| true), "0|k 0|l 0|⊥");
    let warnings = text::read(lines).unwrap().system_warnings();
    assert!(warnings[0].ends_with(r#": "x" (in the specification "K")"#), "{warnings:?}");
}

#[test]
fn a_flaw_names_its_automaton_and_its_place() {
    for (lines, message) in [
        ("plant: Q\nq a q", r#"the plant "Q" has no initial state"#),
        (
            "monitor: W\ninitial: u v",
            r#"the monitor "W" must be deterministic, but both "u" and "v" are initial"#,
        ),
        (
            "specification: K\ninitial: k\nk a k\nk a l",
            r#"the specification "K" must be deterministic, but in state "k" the event "a" leads both to "k" and to "l""#,
        ),
    ] {
        let error = composed(&format!("{CHAIN}{lines}"), Extent::Whole).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn what_lies_past_a_forbidden_state_is_built_only_if_it_matters() {
    let mut lines = "plant: Gate\ninitial: shut\nshut go open\n".to_owned();
    for bit in 0..40 {
        lines += &format!("open flip{bit} open\n");
    }
    for bit in 0..40 {
        lines += &format!("specification: Bit{bit}\ninitial: 0\n0 flip{bit} 1\n1 flip{bit} 0\n");
    }
    lines += "specification: Never\ninitial: k\nblocked: go\n";
    let size = |lines: &str, extent| composed(lines, extent).unwrap().states.len();
    assert_eq!(size(&lines, Extent::Verification), 2);
    lines += "monitor: Seen\ninitial: 0\nsecret: 1\n0 flip0 1\n";
    assert_eq!([Extent::UpToForbidden, Extent::Verification].map(|it| size(&lines, it)), [2, 4]);
}

#[test]
fn synthesis_ends_where_a_forbidden_state_cannot_be_prevented() {
    let lines = "plant: P\ninitial: 0\nuncontrollable: slip\n0 go 1\n0 run 2\n1 go 3\n1 slip 0\n2 slip 0\n\
                 specification: Never\ninitial: k\nblocked: slip\n";
    let model = composed(lines, Extent::UpToForbidden).unwrap();
    assert_eq!(Vec::from_iter(model.states.iter().map(|state| state.forbidden)), [false, true]);
}

#[test]
fn automata_that_are_never_marked_together_have_no_nonblocking_supervisor() {
    let lines =
        format!("require: nonblocking\n{CHAIN}marked: 0\nplant: Q\ninitial: q\nmarked: r\nq a r");
    let problem = Problem::of_composition(composed(&lines, Extent::Whole).unwrap());
    let (mut solver, limits) = (Solver::new(problem), Limits::default());
    assert_eq!(solver.optimum(&[], &limits).unwrap().finite(), None);
    assert_eq!(solver.unmet(&limits).unwrap()[0].0, Demand::Nonblocking);
}

/// Two plants, two specifications and a monitor, of three states each.
fn any_system() -> impl Strategy<Value = Model> {
    let roles = [Role::Plant, Role::Plant, Role::Specification, Role::Specification, Role::Monitor];
    let moves = prop::collection::vec((0..3usize, 0..4usize, 0..3usize), 2..8);
    let parts = prop::array::uniform5((moves, [0..40u8, 0..40, 0..40], 0..12usize));
    (parts, any::<[[bool; 2]; 5]>(), 0..3usize).prop_map(move |(parts, flags, goal)| {
        let [live, nonblocking] = flags[4];
        let goal = ["infinite", "current", "strong"][goal].parse().ok();
        let mut model = Model { goal, require: Demands { live, nonblocking }, ..Model::default() };
        for (name, [observable, controllable]) in ["a", "b", "c", "d"].into_iter().zip(flags) {
            model.events.push(Event { name: name.into(), observable, controllable });
        }
        for (component, ((moves, dice, blocked), role)) in parts.into_iter().zip(roles).enumerate()
        {
            let (first, blocked) =
                (model.states.len(), Vec::from_iter((blocked < 2).then_some(blocked)));
            model
                .components
                .push(Component { blocked, ..Component::new(format!("G{component}"), role) });
            model.states.extend(dice.into_iter().enumerate().map(|(index, die)| State {
                initial: index == 0,
                secret: die < 3,
                forbidden: die == 3,
                marked: die > 26,
                component,
                ..State::new(index.to_string())
            }));
            let mut taken = BTreeSet::new();
            for (from, event, to) in moves {
                if taken.insert((from, event, if role == Role::Plant { to } else { 0 })) {
                    model.transitions.push(Transition::new(first + from, event, first + to));
                }
            }
        }
        model.normalise();
        model
    })
}

fn solver(system: &Model, extent: Extent) -> Solver {
    Solver::new(Problem::of_composition(compose(system, extent, &Limits::default()).unwrap().model))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_smaller_extent_gives_the_answers_of_the_whole(system in any_system()) {
        let limits = Limits::default();
        let verified = |extent| {
            let mut solver = solver(&system, extent);
            let leak = solver.leak(&limits).unwrap().map(|leak| leak.play.observation.len());
            let unmet = solver.unmet(&limits).unwrap().iter().map(|it| (it.0, it.1.steps.len()));
            (leak, unmet.collect::<Vec<_>>())
        };
        prop_assert_eq!(verified(Extent::Verification), verified(Extent::Whole));
        let solved = |extent| {
            let mut solver = solver(&system, extent);
            let cost = solver.optimum(&[], &limits).unwrap();
            cost.finite().map(|_| {
                let first = solver.first_decisions(&[], usize::MAX, &limits).unwrap();
                let found = solver.synthesize(&Default::default(), &limits).unwrap().unwrap();
                (BTreeSet::from_iter(first), found.supervisor)
            })
        };
        let whole = solved(Extent::Whole);
        prop_assert_eq!(&solved(Extent::Verification), &whole);
        prop_assert_eq!(&solved(Extent::UpToForbidden), &whole);
    }

    #[test]
    fn a_system_survives_its_file_its_text_and_its_parts(system in any_system()) {
        let file = crate::format::json::write(&system);
        prop_assert_eq!(crate::format::json::read(&file).unwrap(), (system.clone(), vec![]));
        let typed = text::read(&text::write(&system)).unwrap();
        let parts = system.parts();
        let (joined, warnings) = Model::from_parts(&Vec::from_iter(parts.iter().map(|it| (&it.0, it.1))));
        prop_assert!(warnings.is_empty());
        let reached = |model: &Model| {
            let model = compose(model, Extent::Whole, &Limits::default()).unwrap().model;
            let name = |state: usize| model.states[state].name.clone();
            let steps = model.transitions.iter().map(|t| (name(t.from), model.events[t.event].name.clone(), name(t.to)));
            steps.collect::<BTreeSet<_>>()
        };
        prop_assert_eq!(reached(&joined), reached(&system));
        prop_assert_eq!(reached(&typed), reached(&system));
    }
}
