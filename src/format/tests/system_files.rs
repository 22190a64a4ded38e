//! A format that holds a system gets it back whole, but for the losses that it names.

use proptest::prelude::*;
use proptest::sample::select;

use super::round_trip::{models, seeded};
use super::{assert_warnings, import, sketch};
use crate::format::{Target, text, write};
use crate::model::{Model, Role};

/// What both of the other tools' formats hold of an automaton, by numbers, since names may change.
fn shape(model: &Model) -> impl PartialEq + std::fmt::Debug + use<> {
    let states: Vec<_> = model.states.iter().map(|state| (state.initial, state.marked)).collect();
    let events: Vec<_> = model.events.iter().map(|it| (it.observable, it.controllable)).collect();
    (states, events, model.transitions.clone())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn automata_keep_their_roles_alphabets_and_shared_events(
        parts in prop::collection::vec((models(), select(&Role::IN_SYSTEM[..])), 2..4),
    ) {
        let (system, _) = Model::from_parts(&Vec::from_iter(parts.iter().map(|it| (&it.0, it.1))));
        for target in [Target::Json, Target::Wmod, Target::Faudes] {
            let read = import(&write(&system, Role::Plant, target).unwrap().text).automata;
            let read: Vec<_> = read.iter().map(|it| (&it.model, it.role.unwrap())).collect();
            let (again, warnings) = Model::from_parts(&read);
            prop_assert_eq!(warnings, [""; 0]);
            prop_assert_eq!(again.owners(), system.owners());
            prop_assert_eq!(shape(&again), shape(&system));
            for (new, old) in again.components.iter().zip(&system.components) {
                prop_assert_eq!((new.role, &new.blocked), (old.role, &old.blocked));
            }
        }
    }
}

#[test]
fn names_stay_and_each_loss_is_named() {
    let system = text::read(
        "events: spare\nplant: A\ninitial: x\nx go y\nmonitor: Wäch\ninitial: x\nsecret: y\n\
         x go y\nspecification: K\ninitial: é\nblocked: go",
    );
    let (system, lost) = (system.unwrap(), "are lost: \"spare\"");
    let losses = [lost, "\"é\" to \"e\"", "written as properties: \"Wäch\""];
    let module = write(&system, Role::Plant, Target::Wmod).unwrap();
    assert_warnings(&module.warnings, &losses);
    let sketches = import(&module.text).automata.into_iter().map(|it| sketch(&it.model));
    assert_eq!(
        Vec::from_iter(sketches),
        ["x> y / go+ / x-go-y", "x> y! / go+ / x-go-y", "e> / go+ / "]
    );

    let losses =
        [lost, losses[1], "secret: \"Wäch:y\"", "to \"Wach\"", "no plants: \"Wach\", \"K\""];
    assert_warnings(&write(&system, Role::Plant, Target::Faudes).unwrap().warnings, &losses);
}
