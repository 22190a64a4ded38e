//! Plants for tests: written as text, or drawn at random from a fixed seed.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::model::{Event, Model, State, Transition};
use crate::query::Problem;

/// How many of [`GOALS`], from the first, are not graded.
pub const UNGRADED: usize = 9;

pub const GOALS: [&str; 13] = [
    "infinite",
    "current",
    "initial",
    "k-step:1",
    "k-step:4",
    "strong",
    "strong:0",
    "strong:1",
    "strong:4",
    "linear:2",
    "linear:4",
    "table:inf,4,1",
    "table:3,3,0",
];

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override these for a longer run.
pub fn seeded(cases: u32) -> ProptestConfig {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(2102);
    }
    config
}

/// Checks a property that says how often a shortcut was taken, which must be `at_least` in all.
pub fn exercised<S: Strategy>(
    cases: u32,
    at_least: usize,
    inputs: S,
    check: impl Fn(S::Value) -> Result<usize, TestCaseError>,
) {
    let taken = Cell::new(0);
    let counted = |input| check(input).map(|count| taken.set(taken.get() + count));
    TestRunner::new(seeded(cases)).run(&inputs, counted).unwrap();
    assert!(taken.get() >= at_least, "the shortcut was taken only {} times", taken.get());
}

pub fn with_goal(model: &Model, goal: &str) -> Problem {
    Problem::new(Model { goal: Some(goal.parse().unwrap()), ..model.clone() }).unwrap()
}

/// Transitions like `0 h1 s2`, between commas. State `0` is initial and those that start with `s`
/// are secret. An event's first letter says what it is: `o` observable, `u` hidden, and the
/// controllable `c` observable and `h` hidden.
pub fn written(text: &str) -> Model {
    let mut model = Model::default();
    for line in text.split(',').filter(|line| !line.trim().is_empty()) {
        let [from, event, to] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let [from, to] = [from, to].map(|name| {
            model.state_named(name).unwrap_or_else(|| {
                model.states.push(State {
                    initial: name == "0",
                    secret: name.starts_with('s'),
                    ..State::new(name)
                });
                model.states.len() - 1
            })
        });
        let event = model.event_named(event).unwrap_or_else(|| {
            let (observable, controllable) =
                (event.starts_with(['o', 'c']), event.starts_with(['c', 'h']));
            model.events.push(Event { name: event.into(), observable, controllable });
            model.events.len() - 1
        });
        model.transitions.push(Transition::new(from, event, to));
    }
    model
}

/// Any mix of flags, nondeterminism, hidden cycles and initial states.
pub fn random(states: usize, transitions: usize, acyclic: bool) -> impl Strategy<Value = Model> {
    let flags = vec((prop::bool::weighted(0.15), prop::bool::weighted(0.3)), states);
    let events = vec((any::<bool>(), any::<bool>()), 2);
    let arrows = vec((0..states, 0..4usize, 0..states), transitions / 2..=transitions);
    (flags, events, arrows).prop_map(move |(flags, events, arrows)| {
        let events = [(true, false), (false, true)].into_iter().chain(events).enumerate();
        let state = |(index, (initial, secret)): (usize, (bool, bool))| State {
            initial: initial || index == 0,
            secret: (secret && (index > 0 || initial)) || index == states - 2,
            ..State::new(index.to_string())
        };
        let arrow = |(from, event, to): (usize, usize, usize)| match acyclic {
            true => (from != to).then(|| Transition::new(from.min(to), event, from.max(to))),
            false => Some(Transition::new(from, event, to)),
        };
        Model {
            events: events
                .map(|(index, (observable, controllable))| Event {
                    name: format!("e{index}"),
                    observable,
                    controllable,
                })
                .collect(),
            states: flags.into_iter().enumerate().map(state).collect(),
            transitions: arrows.into_iter().filter_map(arrow).collect(),
            ..Model::default()
        }
    })
}

/// Plants with more hidden controllable events than are listed, so that moves are searched for.
pub fn wide() -> impl Strategy<Value = Model> {
    (random(7, 12, false), vec((0..3usize, 0..7usize), 9)).prop_map(|(mut model, arrows)| {
        for (index, (from, to)) in arrows.into_iter().enumerate() {
            model.transitions.push(Transition::new(from / 2, model.events.len(), to));
            model.events.push(Event { observable: false, ..Event::new(format!("h{index}")) });
        }
        model
    })
}

/// Larger plants whose estimates grow: most states have a move for each of three observations, and
/// some have hidden ones. The states are `spacing` apart, so that sets span several words.
pub fn busy(states: usize, density: f64, spacing: usize) -> impl Strategy<Value = Model> {
    let targets = |chance| vec(prop::option::weighted(chance, 0..states), 3);
    let state = (prop::bool::weighted(0.15), targets(density), targets(density / 4.0));
    vec(state, states).prop_map(move |rows| {
        let mut model = written("0 o0 0, 0 o1 0, 0 c 0, 0 h0 0, 0 h1 0, 0 h2 0");
        model.transitions.clear();
        model.states.extend((1..states * spacing).map(|index| State::new(index.to_string())));
        for (from, (secret, seen, hidden)) in rows.into_iter().enumerate() {
            model.states[from * spacing].secret = secret && from > 1;
            model.states[from * spacing].initial = from <= 1;
            for (event, to) in seen.into_iter().chain(hidden).enumerate() {
                let arrow = |to| Transition::new(from * spacing, event, to * spacing);
                model.transitions.extend(to.map(arrow));
            }
        }
        model
    })
}

/// Plants in which two hidden controllable events open tracks that sound alike, so that enabling
/// one often rules out the other.
pub fn rivals(acyclic: bool) -> impl Strategy<Value = Model> {
    let arrows = vec((0..7usize, 0..5usize, 0..7usize), 1..=5);
    (arrows, vec(prop::bool::weighted(0.9), 7)).prop_map(move |(arrows, kept)| {
        let mut model = written("0 ha 1, 1 hb 2, 0 hb 3, 2 o1 s, 3 o2 5, s o2 6, 5 c 6");
        let mut kept = kept.into_iter();
        model.transitions.retain(|_| kept.next() == Some(true));
        let arrow = |(from, event, to): (usize, usize, usize)| match acyclic {
            true => (from != to).then(|| Transition::new(from.min(to), event, from.max(to))),
            false => Some(Transition::new(from, event, to)),
        };
        model.transitions.extend(arrows.into_iter().filter_map(arrow));
        model
    })
}
