//! The command line on files: `info`, `convert`, and the flags that every command shares.

use std::fs;
use std::io::Write;
use std::path::Path;

use serde_json::json;

use crate::run::{alibi, command, piped};

#[test]
fn other_tools_files_have_the_expected_counts() {
    has_the_counts_of("expected.json");
}

#[test]
fn files_of_ides_nadzoru_and_jflap_8_have_the_expected_counts() {
    has_the_counts_of("expected-new.json");
}

fn has_the_counts_of(list: &str) {
    let peers = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/peers");
    let Ok(expected) = fs::read(peers.join(list)) else {
        return crate::skip::skip("../shared/peers is absent");
    };
    let expected: serde_json::Map<_, _> = serde_json::from_slice(&expected).unwrap();
    assert!(!expected.is_empty());
    for (file, entry) in expected {
        let run = piped(&["info", "--json", peers.join(&file).to_str().unwrap()], "");
        let Some(automata) = entry["automata"].as_array() else {
            run.fails(2, ": line ");
            continue;
        };
        let found = &run.json()["automata"];
        assert_eq!(found.as_array().unwrap().len(), automata.len(), "{file}");
        for (index, counts) in automata.iter().enumerate() {
            for (key, count) in counts.as_object().unwrap() {
                assert_eq!(&found[index][key], count, "{file}, automaton {index}, {key}");
            }
        }
    }
}

#[test]
fn info_counts_what_the_file_says_and_warns_of_no_secret() {
    let run = alibi("info rooms.jff --json");
    let counts = json!({"name": "rooms", "states": 3, "events": 2, "transitions": 4, "initial": 1,
        "secret": 0, "marked": 1, "forbidden": 0, "unobservable": 0, "controllable": 0, "lambda": 1});
    assert_eq!(run.json(), json!({"automata": [counts]}));
    assert!(run.err.contains("no state is secret"));
    assert_eq!(alibi("info rooms.json").err, "");
}

#[test]
fn list_flags_replace_the_files_own() {
    let run = alibi(
        "convert rooms.json - --secret hall,lab --initial lab --hidden= --controllable sneak --controllable leave --goal current",
    );
    assert_eq!(run.those("states", "secret", true), ["hall", "lab"]);
    assert_eq!(run.those("states", "initial", true), ["lab"]);
    assert_eq!(run.those("events", "observable", false), [""; 0]);
    assert_eq!(run.those("events", "controllable", false), ["enter"]);
    assert_eq!(run.json()["goal"], "current");
    let jflap = alibi("convert rooms.jff - --hidden enter");
    assert_eq!(jflap.those("events", "observable", false), ["enter", "λ"]);
}

#[test]
fn a_value_that_is_a_name_is_not_split() {
    let secrets = |value| {
        piped(&["convert", "-", "-", "--secret", value], "3\n0 0 0\n1 0 0\n0,1 0 0")
            .those("states", "secret", true)
    };
    assert_eq!(secrets("0,1"), ["0,1"]);
    assert_eq!(secrets("1,0"), ["0", "1"]);
}

#[test]
fn bad_usage_exits_2_with_the_cause() {
    alibi("info rooms.fsm --secret cafe").fails(2, "did you mean \"café\"?");
    alibi("info rooms.fsm --hidden zzz").fails(2, "the choices are \"enter\"");
    alibi("info rooms.fsm --goal table:1,2").fails(2, "rises");
    alibi("info rooms.fsm --timeout=-1").fails(2, "seconds");
    alibi("info nowhere.fsm").fails(2, "nowhere.fsm: ");
    alibi("convert rooms.wmod -").fails(2, "\"Rooms\", \"Door\"");
    alibi("convert rooms.fsm rooms.docx").fails(2, "cannot write the format \"docx\"");
    piped(&["info", "-"], "1\n0 0 1\n").fails(2, "stdin: line 2: ");
}

#[test]
fn secrets_of_a_composition_are_named_by_part_or_in_full() {
    let both = "convert rooms.wmod - --automaton Rooms --automaton Door";
    let secrets = |flags| alibi(&format!("{both}{flags}")).those("states", "secret", true);
    assert_eq!(secrets(""), ["café|open", "café|shut", "café|⊥"]);
    assert_eq!(secrets(" --secret open"), ["hall|open", "café|open"]);
    assert_eq!(secrets(" --secret Rooms:lab"), ["lab|shut", "lab|⊥"]);
    assert_eq!(secrets(" --secret hall|shut"), ["hall|shut"]);
    assert_eq!(secrets(" --initial shut"), ["café|shut", "café|⊥"]);
    alibi(&format!("{both} --max-memory 0")).fails(3, "memory limit");
    alibi(&format!("{both} --timeout 0")).fails(3, "time limit");
}

#[test]
fn convert_follows_the_extension_and_spares_its_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for (name, start) in [
        ("a.FSM", "3\n"),
        ("a.gen", "<Generator"),
        ("a.wmod", "<Module"),
        ("a.jff", "<structure"),
        ("a.svg", "<svg"),
        ("a.dot", "digraph"),
        ("a.tex", "\\begin{tikzpicture}"),
    ] {
        assert_eq!(piped(&["convert", "rooms.json", &path(name)], "").code, 0, "{name}");
        assert!(fs::read_to_string(path(name)).unwrap().contains(start), "{name}");
    }
    piped(&["convert", &path("a.gen"), &path("a.gen")], "").fails(2, "is the input");
    assert!(alibi("convert rooms.json - --to fsm").err.contains("no longer secret: \"café\""));
}

#[test]
fn names_cannot_steer_the_terminal() {
    let model = r#"{"alibi": 1, "name": "\u001b[2J\u009b", "\u001b[H": 0}"#;
    for arguments in [&["info", "-"][..], &["info", "-", "--json"]] {
        let run = piped(arguments, model);
        assert!(run.out.contains("\\u001b[2J\\u009b") && run.err.contains("\\u001b[H"));
        assert!(!(run.out + &run.err).contains(['\u{1b}', '\u{9b}']));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command(&["info", "-"]).spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    child.stdin.take().unwrap().write_all(b"1\n0 0 0").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn it_describes_itself() {
    assert!(alibi("--help").out.contains("Examples:"));
    assert_eq!(alibi("--version").out, format!("alibi {}\n", env!("CARGO_PKG_VERSION")));
    assert!(alibi("completions bash").out.contains("--controllable"));
}
