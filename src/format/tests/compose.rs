//! Parallel composition of automata from files.

use super::{assert_warnings, file, first, import, sketch};
use crate::model::{ComposeError, Extent, Model, Role, compose};
use crate::solve::{Limits, Stopped};

pub fn composed(parts: &[Model], limits: &Limits) -> Result<(Model, Vec<String>), ComposeError> {
    let parts: Vec<_> = parts.iter().map(|part| (part, Role::Plant)).collect();
    let (system, warnings) = Model::from_parts(&parts);
    Ok((compose(&system, Extent::Whole, limits)?.model, warnings))
}

#[test]
fn shared_events_synchronise_and_blocked_ones_never_occur() {
    let parts: Vec<_> = import(file("rooms.wmod")).automata.into_iter().map(|a| a.model).collect();
    let (model, warnings) = composed(&parts, &Limits::default()).unwrap();
    assert_eq!(
        sketch(&model),
        "hall|open>* lab|shut café|open! hall|shut* café|shut! / enter+ sneak? leave lock+ / \
         hall|open-enter-lab|shut hall|open-sneak-café|open hall|open-lock-hall|shut \
         café|open-enter-lab|shut café|open-lock-café|shut hall|shut-sneak-café|shut"
    );
    assert_eq!(model.name, "Rooms || Door");
    assert_warnings(&warnings, &[]);
}

#[test]
fn choices_multiply_and_disagreements_are_reported() {
    let parts = ["2 2\n0 1 2\na 0 c o\na 1 c o\n1 1 0", "2\nx 0 2\na x uc uo\na y uc uo\ny 0 0"];
    let (model, warnings) =
        composed(&parts.map(|text| first(text).model), &Limits::default()).unwrap();
    assert_eq!(sketch(&model), "0|x> 1|x> 0|y 1|y / a? / 0|x-a-0|x 0|x-a-0|y 0|x-a-1|x 0|x-a-1|y");
    assert_warnings(&warnings, &["unobservable: \"a\"", "uncontrollable: \"a\""]);
}

#[test]
fn composed_names_stay_distinct() {
    let parts = ["2 2\na 1 0\na|b 1 0", "2 2\nb|c 1 0\nc 1 0"].map(|text| first(text).model);
    let (model, _) = composed(&parts, &Limits::default()).unwrap();
    assert_eq!(sketch(&model), "a|b|c> a|c> a|b|b|c> a|b|c_2> /  / ");
}

#[test]
fn composition_stops_at_its_limit() {
    let parts = vec![first("2 2\n0 1 0\n1 1 0").model; 60];
    assert_eq!(composed(&parts, &Limits::default().with_memory(1)), Err(Stopped::Memory(1).into()));
}

#[test]
fn a_composed_state_is_forbidden_by_any_part_and_marked_by_all_that_mark() {
    let flagged = |lists: [&str; 2]| {
        let parts = [("initial: a\na x b\n", lists[0]), ("initial: c\nc y d\n", lists[1])]
            .map(|(lines, list)| crate::format::text::read(&format!("{lines}{list}")).unwrap());
        let (model, _) = composed(&parts, &Limits::default()).unwrap();
        let states = model.states.into_iter().filter(|state| state.marked || state.forbidden);
        states.map(|state| state.name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(flagged(["forbidden: b", "forbidden: d"]), "b|c a|d b|d");
    assert_eq!(flagged(["marked: b", "marked: d"]), "b|d");
    assert_eq!(flagged(["marked: b", ""]), "b|c b|d");
    assert_eq!(flagged(["", ""]), "");
}
