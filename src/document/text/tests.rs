use proptest::prelude::*;

use super::*;
use crate::document::tests::{any_model, assert_sound, awkward_name, config};
use crate::model::{Model, Point};

#[test]
fn lines_are_read_however_they_are_spaced() {
    let typed =
        "# a comment\r\n0 a,b 1\n\t1  \\sigma \"far away\" # why\nSecret : 1, 9\nhidden:a\n0 a 1";
    let tidy = "initial:\nsecret: 1 9\nhidden: a\nuncontrollable:\nstates: 9\n\n\
                0 a, b 1\n1 \\sigma \"far away\"\n";
    assert_eq!(write(&read(typed).unwrap()), tidy);
}

#[test]
fn errors_name_their_line() {
    for (line, cause) in [
        ("0 a", "a state, an event and a state"),
        ("0 a b 1", "commas between events"),
        ("0,1 a 2", "quotes round a name"),
        ("secrets: 5 6", "“secrets:” is not a list"),
        ("0 \"a 1", "not closed"),
        ("0 \"\" 1", "cannot be empty"),
    ] {
        let error = read(&format!("0 a 1\n\n{line}\n")).unwrap_err();
        assert!(error.line == 3 && error.cause.contains(cause), "{line}: {error}");
    }
}

#[test]
fn a_label_is_split_at_commas_unless_it_is_an_event() {
    let model = read("events: \"0,1\"").unwrap();
    assert_eq!(read_label(" a,open door, ", &model).unwrap(), ["a", "open door"]);
    assert_eq!(read_label("0,1", &model).unwrap(), ["0,1"]);
}

#[test]
fn states_keep_their_places_while_they_are_retyped() {
    let mut drawn = read("0 a 1").unwrap();
    let place = Some(Point { x: 90.0, y: 30.0 });
    drawn.states[1].position = place;
    let retyped = merge(read("0 a 12").unwrap(), &drawn, &drawn);
    assert_eq!(retyped.states[1].position, place);
    let cut = merge(read("").unwrap(), &drawn, &drawn);
    assert_eq!(merge(read("0 a 1").unwrap(), &cut, &drawn), drawn);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_model_survives_its_text(model in any_model()) {
        let read = read(&write(&model)).unwrap();
        prop_assert_eq!(merge(read, &model, &Model::default()), model);
    }

    #[test]
    fn a_label_survives_its_text(events in prop::collection::vec(awkward_name(), 1..4)) {
        let label = write_label(events.iter().map(String::as_str));
        prop_assert_eq!(read_label(&label, &Model::default()), Ok(events));
    }

    #[test]
    fn any_text_gives_a_sound_model_or_an_error(
        text in r#"(secret:|hidden:|0 a 1\n|\\u\{|[ab1é"\\,:#} \n\r]|\PC){0,16}"#
    ) {
        match read(&text) {
            Ok(model) => assert_sound(&merge(model.clone(), &model, &model)),
            Err(error) => prop_assert!((1..=text.lines().count()).contains(&error.line)),
        }
        if let Ok(events) = read_label(&text, &Model::default()) {
            prop_assert!(events.iter().all(|event| !event.is_empty()));
        }
    }
}
