//! The versions of the model file.

use crate::format::{json, text};
use crate::model::Model;

fn version_written(lines: &str, goal: &str) -> u64 {
    let model = Model { goal: goal.parse().ok(), ..text::read(lines).unwrap() };
    let file: serde_json::Value = serde_json::from_str(&json::write(&model)).unwrap();
    file["alibi"].as_u64().unwrap()
}

#[test]
fn version_2_is_written_only_when_version_1_cannot_hold_the_model() {
    for goal in ["", "infinite", "current", "initial", "k-step:2", "linear:3", "table:2,1"] {
        assert_eq!(
            version_written("secret: a\nmarked: a\nforbidden:\nrequire:", goal),
            1,
            "{goal}"
        );
    }
    for (lines, goal) in
        [("forbidden: a", ""), ("require: live", ""), ("", "strong"), ("", "strong:1")]
    {
        assert_eq!(version_written(lines, goal), 2, "{lines}{goal}");
    }
}

#[test]
fn the_keys_of_version_2_are_ignored_in_version_1_with_a_warning() {
    let keys = r#""require": ["live"], "states": [{"name": "a", "forbidden": true}]"#;
    let (model, warnings) = json::read(&format!(r#"{{"alibi": 2, {keys}}}"#)).unwrap();
    assert!(model.require.live && model.states[0].forbidden && warnings.is_empty());
    let (model, warnings) = json::read(&format!(r#"{{"alibi": 1, {keys}}}"#)).unwrap();
    assert!(!model.has_demands());
    assert_eq!(
        warnings,
        [
            r#"line 1: the unknown key "require" of the model is ignored; it needs "alibi": 2"#,
            r#"line 1: the unknown key "forbidden" of a state is ignored; it needs "alibi": 2"#,
        ]
    );
}

#[test]
fn what_version_2_cannot_mean_is_refused_at_its_line() {
    for (keys, cause) in [
        (r#""require": ["fair"]"#, r#""fair" is not a demand: use live or nonblocking"#),
        (r#""require": "live""#, r#""require" must be a list"#),
        (r#""automata": [{"role": "judge"}]"#, r#""judge" is not a role"#),
        (r#""automata": [{"name": "A"}, {"name": "A"}]"#, r#"the automaton "A" is declared twice"#),
        (
            r#""automata": [{"name": "A", "blocked": ["x"]}]"#,
            r#"in the plant "A", the event "x" is not"#,
        ),
    ] {
        let error = json::read(&format!("{{\"alibi\": 2,\n{keys}}}")).unwrap_err();
        assert!(error.line == Some(2) && error.cause.contains(cause), "{error}");
    }
    let error = text::read("0 a 1\nrequire: live fair").unwrap_err();
    assert!(error.line == 2 && error.cause.contains("live or nonblocking"), "{error}");
}
