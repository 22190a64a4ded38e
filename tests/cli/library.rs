//! The library reads and writes files as the command line does.

use alibi::{Demand, Direction, Limits, ModelFile, Plant, Selection, SystemBuilder};
use serde_json::{Value, json};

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

#[test]
fn it_takes_systems_as_the_command_line_does() {
    let limits = Limits::default();
    let json = alibi("convert factory.txt -").out;
    let (plant, _) = Plant::from_json(&json).unwrap();
    assert_eq!(plant.write("json".parse().unwrap()).unwrap().text, json);
    let mut solver = plant.solver(&plant.goal());
    let supervisor = solver.synthesize(&Default::default(), &limits).unwrap().unwrap();
    assert_eq!(json!(supervisor.table()), alibi("synth factory.txt --json").json()["supervisor"]);
    let observer = solver.observer(Direction::Reverse, &limits).unwrap();
    assert_eq!(json!(observer), alibi("observer factory.txt --reverse --json").json()["states"]);
    let bts: Value = serde_json::from_str(&solver.bts(&limits).unwrap().to_json()).unwrap();
    assert_eq!(bts, alibi("bts factory.txt --json").json());

    let tct = ModelFile::read(include_bytes!("../files/rooms.ads"), "rooms.ads").unwrap();
    let (files, selection) = (rooms().with(tct), Selection::default().all().monitors(["ROOMS"]));
    for (composes, flag) in [(false, "--separate"), (true, "--compose")] {
        let selection = selection.clone().compose(composes);
        let written = files.convert(&selection, "json".parse().unwrap(), &limits).unwrap();
        let line = format!("convert rooms.wmod - --all --monitor rooms.ads {flag}");
        assert_eq!(written.text, alibi(&line).out);
    }
}

#[test]
fn the_builder_takes_blocked_events_and_monitors() {
    let limits = Limits::default();
    let errand = Plant::builder().initial("out").transition("out", "bank", "out");
    let errand = errand.transition("out", "home", "in").marked("in");
    let trail = Plant::builder().initial("0").transition("0", "bank", "1").marked("0");
    let system = Plant::system().plant("Errand", errand).require(Demand::Nonblocking);
    let watched = system.clone().monitor("Trail", trail.transition("1", "home", "2").secret("2"));
    let (plant, _) = watched.build(&limits).unwrap();
    let verdict = plant.check(&plant.goal(), &limits).unwrap();
    assert_eq!(verdict.leak.unwrap().observation, ["bank", "home"]);
    assert!(verdict.unmet.is_empty(), "a monitor's marked states count for nothing");

    let never = Plant::builder().initial("0").blocked("bank");
    let (plant, _) = system.clone().specification("Never", never.clone()).build(&limits).unwrap();
    assert_eq!(plant.check(&plant.goal(), &limits).unwrap().unmet[&Demand::Forbidden], ["bank"]);
    let error = |system: SystemBuilder| system.build(&limits).unwrap_err().to_string();
    assert!(error(system.clone().plant("Errand", never.clone())).contains("no other has"));
    assert!(error(system.monitor("Two", never.initial("1"))).contains("must be deterministic"));
}
