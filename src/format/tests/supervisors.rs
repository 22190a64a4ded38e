//! An exported supervisor gives the same closed loop, in a composition and when it is read back.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::round_trip::{models, seeded};
use super::{assert_warnings, first, import};
use crate::format::{Target, event_names, naming, write};
use crate::model::{Model, Role};
use crate::query::{Problem, SupervisorState, SupervisorTable};
use crate::solve::{ClosedLoop, Limits, Supervisor};

/// For each of three states and four events: whether it is enabled, and where it leads.
type Choices = [[(bool, usize); 4]; 3];

fn table(plant: &Model, choices: Choices) -> SupervisorTable {
    let state = |row: [(bool, usize); 4]| {
        let mut state = SupervisorState::default();
        for (event, (enabled, to)) in plant.events.iter().zip(row) {
            state.enable.extend((event.controllable && enabled).then(|| event.name.clone()));
            state.next.extend(event.observable.then(|| (event.name.clone(), to % 3)));
        }
        state
    };
    SupervisorTable { initial: 0, states: choices.map(state).into() }
}

fn supervisor(problem: &Problem, table: &SupervisorTable) -> Supervisor {
    problem.supervisor(table, &Limits::default()).unwrap().unwrap()
}

/// The initial states and the transitions, by name.
fn behaviour(model: &Model) -> (BTreeSet<&str>, BTreeSet<[&str; 3]>) {
    let state = |index: usize| model.states[index].name.as_str();
    let initial = (0..model.states.len()).filter(|&at| model.states[at].initial).map(state);
    let moves = model.transitions.iter();
    let moves = moves.map(|t| [state(t.from), model.events[t.event].name.as_str(), state(t.to)]);
    (initial.collect(), moves.collect())
}

/// The closed loop, with the names that the plant has in a format.
fn closed_loop(problem: &Problem, supervisor: &Supervisor, target: Target) -> Model {
    let mut plant = Model::clone(&problem.model);
    let (states, events) = (naming::state_names(&plant, target), event_names(&plant, target));
    plant.states.iter_mut().zip(states).for_each(|(state, name)| state.name = name);
    plant.events.iter_mut().zip(events).for_each(|(event, name)| event.name = name);
    let closed_loop = ClosedLoop::new(&problem.plant, supervisor, &Limits::default()).unwrap();
    Problem::new(plant).unwrap().closed_loop_automaton(&closed_loop)
}

prop_compose! {
    fn supervised()(mut plant in models(), choices: Choices) -> (Problem, Supervisor) {
        plant.states[0].initial = true;
        plant.require.nonblocking &= plant.states.iter().any(|state| state.marked);
        let table = table(&plant, choices);
        let problem = Problem::new(plant).unwrap();
        let supervisor = supervisor(&problem, &table);
        (problem, supervisor)
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn composing_the_files_gives_the_closed_loop((problem, supervisor) in supervised()) {
        let automaton = problem.supervisor_automaton(&supervisor);
        for target in Target::ALL {
            let mut plant = Model::clone(&problem.model);
            // New names must not depend on the order of the events.
            plant.events.reverse();
            let last = plant.events.len() - 1;
            plant.transitions.iter_mut().for_each(|t| t.event = last - t.event);
            // Nothing synchronises with a lambda move, as the supervisor's warning says.
            plant.events.iter_mut().for_each(|event| event.observable |= target == Target::Jflap);
            let files = [(&plant, Role::Plant), (&automaton, Role::Supervisor)]
                .map(|(model, role)| first(&write(model, role, target).unwrap().text).model);
            if matches!(target, Target::Desuma | Target::Veip | Target::Jflap) {
                // These formats' rule: the alphabet is what the transitions use.
                prop_assert!(files.iter().all(|file| !file.used_events().contains(&false)));
            }
            let (composed, _) = super::compose::composed(&files, &Limits::default()).unwrap();
            let expected = closed_loop(&problem, &supervisor, target);
            prop_assert_eq!(behaviour(&composed), behaviour(&expected), "{:?}", target);
        }
    }

    #[test]
    fn reading_it_back_gives_the_same_supervisor((problem, exported) in supervised()) {
        let automaton = problem.supervisor_automaton(&exported);
        for target in Target::ALL {
            let file = import(&write(&automaton, Role::Supervisor, target).unwrap().text);
            let (table, warnings) = SupervisorTable::of_import(&file, &problem.model).unwrap();
            prop_assert_eq!(table.states.len(), exported.states.len(), "{:?}", target);
            prop_assert_eq!(&supervisor(&problem, &table), &exported, "{:?}", target);
            assert_warnings(&warnings, &[]);
        }
    }
}

/// The first state of a supervisor of a plant with each kind of event, and its warnings.
#[track_caller]
fn reads(file: &str, enable: &str, next: &str, phrases: &[&str]) {
    let plant = first("0 c, hc, u, hu 0\nhidden: hc hu\nuncontrollable: u hu").model;
    let (table, warnings) = SupervisorTable::of_import(&import(file), &plant).unwrap();
    let state = &table.states[0];
    assert_eq!(state.enable.join(" "), enable);
    assert_eq!(Vec::from_iter(state.next.keys().cloned()).join(" "), next);
    assert_warnings(&warnings, phrases);
}

#[test]
fn events_are_free_blocked_or_assumed_by_what_the_file_declares() {
    reads("initial: s", "c hc", "c u", &[r#"lacks "c", "hc", "u", "hu": taken as free"#]);
    reads("initial: s\nevents: c hc\ns u, hu s", "", "u", &[]);
    let blocks = r#"uncontrollable "u", "hu": taken as"#;
    reads("initial: s\nevents: c hc u hu x", "", "u", &[blocks, r#"plant lacks: "x""#]);
    let assumed = [r#""c", "hc": taken as always disabled"#, r#""u": taken as leaving"#];
    reads("1\ns 1 0", "", "u", &assumed);
    reads("1\ns 1 0\nEVENTS\nc c o", "hc", "u", &[r#"lacks "hc", "u", "hu": taken as free"#]);
    reads("2\ns 1 0\nt 0 2\nc t c o\nhc t c uo", "", "u", &assumed[1..]);
}
