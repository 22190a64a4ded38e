//! Marked and forbidden states and demands, as options and in files.

use serde_json::json;

use crate::run::{Folder, Run, alibi, piped};

const JOB: &str = "initial: idle\nmarked: idle\nforbidden: jam\nrequire: live\n\
                   idle start busy\nbusy finish idle\nbusy rush jam\n";

fn converted(options: &[&str]) -> Run {
    piped(&[&["convert", "-", "-"], options].concat(), JOB)
}

#[test]
fn options_replace_the_files_marks_forbidden_states_and_demands() {
    let run =
        converted(&["--marked", "busy,jam", "--forbidden", "idle", "--require", "nonblocking"]);
    assert_eq!(run.those("states", "marked", true), ["jam", "busy"]);
    assert_eq!(run.those("states", "forbidden", true), ["idle"]);
    assert_eq!(
        (&run.json()["alibi"], &run.json()["require"]),
        (&json!(2), &json!(["nonblocking"]))
    );
    for both in
        [&["--require", "nonblocking,live"][..], &["--require", "live", "--require", "nonblocking"]]
    {
        assert_eq!(converted(both).json()["require"], json!(["live", "nonblocking"]));
    }
    let plain = converted(&["--forbidden", "", "--require", ""]).json();
    assert_eq!((&plain["alibi"], plain.get("require")), (&json!(1), None));
}

#[test]
fn an_unknown_demand_or_state_lists_the_right_ones() {
    converted(&["--require", "fair"]).fails(2, "use live or nonblocking");
    converted(&["--forbidden", "jamm"])
        .fails(2, r#"--forbidden: no state is called "jamm"; did you mean "jam"?"#);
}

#[test]
fn a_plant_needs_no_secret_if_something_is_demanded_or_forbidden() {
    for command in [&["convert", "-", "-"][..], &["info", "-"]] {
        let warns = |options: &[&str]| {
            piped(&[command, options].concat(), JOB).err.contains("no state is secret")
        };
        assert!(!warns(&[]) && !warns(&["--forbidden", ""]) && !warns(&["--require", ""]));
        assert!(warns(&["--forbidden", "", "--require", ""]));
    }
}

#[test]
fn options_name_the_states_of_automata_that_are_composed() {
    let both = "convert rooms.wmod - --automaton Rooms --automaton Door";
    assert_eq!(
        alibi(both).those("states", "forbidden", true),
        ["lab|shut", "hall|shut", "hall|⊥", "lab|⊥", "café|shut", "café|⊥"]
    );
    let run = alibi(&format!("{both} --marked Door:open --forbidden lab"));
    assert_eq!(run.those("states", "marked", true), ["hall|open", "café|open"]);
    // A specification's sink is forbidden by its role, and not by a flag.
    assert_eq!(run.those("states", "forbidden", true), ["lab|shut", "hall|⊥", "lab|⊥", "café|⊥"]);
}

#[test]
fn supremicas_forbidden_states_come_in_from_both_its_formats() {
    let xml = r#"<Automaton name="A"><States><State id="a" initial="true" accepting="true"/>
        <State id="b" forbidden="true"/></States></Automaton>"#;
    let wmod = piped(&["convert", "-", "-", "--to", "wmod"], xml);
    assert_eq!(wmod.err, "");
    assert!(wmod.out.contains(r#"<EventDecl Kind="PROPOSITION" Name=":forbidden"/>"#));
    let back = piped(&["convert", "-", "-"], &wmod.out);
    assert_eq!(back.those("states", "forbidden", true), ["b"]);
    assert_eq!(back.those("states", "marked", true), ["a"]);
}

#[test]
fn a_closed_loop_keeps_marks_and_demands() {
    let folder = Folder::new();
    let run = piped(&["synth", "-", "--closed-loop", &folder.path("loop.json")], JOB);
    assert_eq!(run.code, 0, "{}", run.err);
    let back = piped(&["convert", "-", "-"], &folder.read("loop.json"));
    assert_eq!(back.json()["require"], json!(["live"]));
    let marked = back.those("states", "marked", true);
    assert!(
        !marked.is_empty() && marked.iter().all(|name| name.as_str().unwrap().starts_with("idle|"))
    );
}

#[test]
fn each_flag_changes_a_figure_by_more_than_colour() {
    for format in ["svg", "dot", "tex"] {
        let lengths =
            [["", ""], ["jam", ""], ["", "jam"], ["jam", "jam"]].map(|[marked, forbidden]| {
                // A colour has six digits whichever it is, so only a shape changes the length.
                converted(&["--to", format, "--marked", marked, "--forbidden", forbidden]).out.len()
            });
        assert_eq!(std::collections::BTreeSet::from(lengths).len(), 4, "{format}");
    }
}
