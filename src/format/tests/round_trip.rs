//! Each writer's file reads back as the same automaton, but for the losses that it names.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::{assert_warnings, file, first};
use crate::format::{Target, json, write};
use crate::model::{Event, Model, Point, Role, State, Transition};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() }
}

/// Pieces of names that mean something in one format or another.
const AWKWARD: &str = "a|b|0|1|3|0.5|0x3|c|uc|o|uo|EVENTS|+C+|%|#|#3|_|_2| |\t|\n|\r|\0|\u{A0}|\u{FEFF}|\u{FFFF}|\
    \"|'|\\|<|>|&|&amp;|]]>|<T>|(1, 2)|,|é|λ|状態|🙂|secret|:accepting|[|(|alibi_start|alibi_blocked";

fn name() -> impl Strategy<Value = String> {
    let pieces: Vec<_> = AWKWARD.split('|').collect();
    prop::collection::vec(select(pieces), 1..4).prop_map(|pieces| pieces.concat())
}

prop_compose! {
    pub fn models()(
        name in name(),
        state_names in prop::collection::btree_set(name(), 1..6),
        event_names in prop::collection::btree_set(name(), 1..5),
        flags in any::<[[bool; 6]; 6]>(),
        [live, nonblocking] in any::<[bool; 2]>(),
        places in prop::array::uniform6(prop::option::of((0.0..1e4, 0.0..1e4))),
        triples in prop::collection::vec(any::<[usize; 3]>(), 0..12),
    ) -> Model {
        let states: Vec<_> = state_names.into_iter().zip(flags).zip(places).map(|((name, flags), place)| {
            let [initial, secret, marked, forbidden, ..] = flags;
            State { component: 0, name, initial, secret, marked, forbidden, position: place.map(|(x, y)| Point { x, y }) }
        }).collect();
        let events: Vec<_> = event_names.into_iter().zip(flags).map(|(name, [.., observable, controllable])| {
            Event { name, observable, controllable }
        }).collect();
        let triples: BTreeSet<_> = triples.iter()
            .map(|[from, event, to]| (from % states.len(), event % events.len(), to % states.len()))
            .collect();
        let transitions = triples.into_iter().map(|(from, event, to)| Transition::new(from, event, to));
        Model { components: Vec::new(), name, transitions: transitions.collect(), states, events, goal: None, require: crate::solve::Demands { live, nonblocking } }
    }
}

/// The model that a target is documented to keep, with its states in the file's order.
fn kept(mut model: Model, target: Target) -> Model {
    use Target::{Desuma, Faudes, Jflap, Veip, Wmod};
    if matches!(target, Desuma | Veip) {
        let mut order: Vec<_> = (0..model.states.len()).collect();
        if model.states.iter().filter(|state| state.initial).count() == 1 {
            order.sort_by_key(|&state| !model.states[state].initial);
        }
        let place = |state| order.iter().position(|&old| old == state).unwrap();
        model.transitions.iter_mut().for_each(|t| (t.from, t.to) = (place(t.from), place(t.to)));
        model.transitions.sort_by_key(|t| t.from);
        model.states = order.iter().map(|&old| model.states[old].clone()).collect();
    }
    model.require = Default::default();
    let has_initial = model.states.iter().any(|state| state.initial);
    for (index, state) in model.states.iter_mut().enumerate() {
        state.secret &= matches!(target, Veip | Wmod);
        state.forbidden &= target == Wmod;
        state.marked &= target != Veip;
        state.initial |= target == Desuma && index == 0 && !has_initial;
        state.position = match target {
            Desuma | Veip | Faudes => None,
            Wmod => state.position.map(|point| Point { x: point.x.round(), y: point.y.round() }),
            _ => state.position,
        };
    }
    if matches!(target, Desuma | Veip | Jflap) {
        let (old, mut seen) = (std::mem::take(&mut model.events), Vec::new());
        for transition in &mut model.transitions {
            let mut event = old[transition.event].clone();
            event.controllable &= target == Desuma;
            if target == Jflap && !event.observable {
                event.name.clear();
            }
            if !model.events.contains(&event) {
                model.events.push(event.clone());
            }
            transition.event = model.events.iter().position(|own| *own == event).unwrap();
        }
        model.transitions.retain(|&t| {
            !seen.contains(&t) && {
                seen.push(t);
                true
            }
        });
    }
    model
}

/// Gives `read` the expected names, after checking that only awkward ones had changed.
fn restore_names(read: &mut Model, expected: &Model, warnings: &[String]) {
    let states = read.states.iter_mut().zip(&expected.states).map(|(a, b)| (&mut a.name, &b.name));
    let events = read.events.iter_mut().zip(&expected.events).map(|(a, b)| (&mut a.name, &b.name));
    for (name, original) in states.chain(events) {
        if name != original && !original.is_empty() {
            let is_word = original.chars().all(|c| c.is_ascii_alphanumeric());
            assert!(!is_word || original == "secret" || original.starts_with(char::is_numeric));
            let change = format!("\"{original}\" to \"{name}\"");
            assert!(warnings.iter().any(|warning| warning.contains(&change)), "{change}");
        }
        name.clone_from(original);
    }
    read.name.clone_from(&expected.name);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn json_is_exact(mut model in models(), bend in -1e3..1e3) {
        if let Some(transition) = model.transitions.first_mut() {
            transition.bend = Some(bend);
        }
        for text in [json::write(&model), json::write_compact(&model)] {
            prop_assert_eq!(json::read(&text), Ok((model.clone(), Vec::new())));
        }
    }

    #[test]
    fn other_formats_keep_what_they_can_hold(model in models()) {
        for target in Target::ALL.into_iter().filter(|target| !matches!(target, Target::Json | Target::Text)) {
            let written = write(&model, Role::Plant, target).unwrap();
            let (mut read, expected) = (first(&written.text).model, kept(model.clone(), target));
            restore_names(&mut read, &expected, &written.warnings);
            prop_assert_eq!(read, expected, "{}", written.text);
        }
    }
}

#[test]
fn each_loss_is_named() {
    let mut model = first(file("rooms.json")).model;
    model.states[1].initial = true;
    model.events.push(Event::new("idle"));
    let (secret, initial) = ("no longer secret: \"café\"", r#"unseen to: "hall", "lab""#);
    let (unused, control) = ("dropped: \"idle\"", "no longer controllable: \"enter\"");
    let renamed = r#""café" to "cafe""#;
    for (target, losses) in [
        (Target::Text, &["positions"][..]),
        (Target::Desuma, &[secret, initial, unused, "positions", "PYTHONUTF8"]),
        (Target::Veip, &[control, initial, unused, "marked: \"hall\"", "positions", "UTF-8"]),
        (Target::Faudes, &["no longer secret: \"cafe\"", "positions", renamed]),
        (Target::Wmod, &["rounded", renamed]),
        (Target::Jflap, &[secret, initial, unused, control, "moves: \"sneak\"", "several"]),
    ] {
        let warnings = write(&model, Role::Plant, target).unwrap().warnings;
        assert_warnings(&warnings, &[losses, &["goal (k-step:2)", "bends"]].concat());
    }
}

#[test]
fn a_format_without_forbidden_states_or_demands_says_so() {
    let model = first("initial: a\nmarked: a\nforbidden: b\nrequire: live\na go b").model;
    for target in Target::ALL {
        let warnings = write(&model, Role::Plant, target).unwrap().warnings;
        let says = |loss: &str| warnings.iter().any(|warning| warning.contains(loss));
        let is_own = matches!(target, Target::Json | Target::Text);
        assert_eq!(says("no longer forbidden: \"b\""), !is_own && target != Target::Wmod);
        assert_eq!(says("the demands (live) are dropped"), !is_own);
        assert_eq!(says("no longer marked: \"a\""), target == Target::Veip);
    }
}
