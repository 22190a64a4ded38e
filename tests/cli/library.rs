//! The library reads and writes files as the command line does.

use alibi::{Demand, Limits, ModelFile, Plant, Selection};

use crate::run::alibi;

fn rooms() -> ModelFile {
    ModelFile::read(include_bytes!("../files/rooms.wmod"), "rooms.wmod").unwrap()
}

#[test]
fn it_counts_as_info_does() {
    assert_eq!(
        serde_json::json!(rooms().automata()),
        alibi("info rooms.wmod --json").json()["automata"]
    );
}

#[test]
fn it_selects_and_writes_as_convert_does() {
    let selection = (Selection::default().automata(["Rooms", "Door"]))
        .initial(["café"])
        .secret(["lab|shut"])
        .marked(["Door:open"])
        .forbidden(["hall"])
        .hidden(["lock"])
        .controllable(["enter,sneak"])
        .goal("k-step:1".parse().unwrap())
        .require([Demand::Live]);
    let options = "--automaton Rooms,Door --initial café --secret lab|shut --marked Door:open \
                   --forbidden hall --hidden lock --controllable enter,sneak --goal k-step:1 --require live";
    let (plant, _) = rooms().plant(&selection, &Limits::default()).unwrap();
    for format in ["json", "txt", "fsm", "veip", "gen", "wmod", "jff", "svg", "dot", "tex"] {
        let run = alibi(&format!("convert rooms.wmod - --to {format} {options}"));
        let written = plant.write(format.parse().unwrap()).unwrap();
        assert_eq!(written.text, run.out, "{format}");
        assert!(written.warnings.iter().all(|warning| run.err.contains(warning)), "{format}");
    }
    let door = Selection::default().automata(["Door"]);
    let written = rooms().convert(&door, "wmod".parse().unwrap(), &Limits::default()).unwrap();
    assert_eq!(written.text, alibi("convert rooms.wmod - --to wmod --automaton Door").out);
}

#[test]
fn its_errors_name_the_cause_and_no_option() {
    let error = |selection| rooms().plant(&selection, &Limits::default()).unwrap_err().to_string();
    assert_eq!(
        error(Selection::default()),
        r#"the file holds 2 automata; choose one or more of "Rooms", "Door""#
    );
    let door = Selection::default().automata(["Door"]);
    assert_eq!(error(door.marked(["ajar"])), r#"marked: no state is called "ajar""#);
}

#[test]
fn the_builder_takes_marks_forbidden_states_and_demands() {
    let builder = Plant::builder().initial("a").transition("a", "go", "b");
    let plant = builder.marked("a").forbidden("b").require(Demand::Nonblocking).build().unwrap();
    let text = plant.write("txt".parse().unwrap()).unwrap().text;
    assert!(
        ["marked: a\n", "forbidden: b\n", "require: nonblocking\n"]
            .iter()
            .all(|line| text.contains(line))
    );
}
