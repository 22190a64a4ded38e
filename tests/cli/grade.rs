//! `alibi grade`.

use serde_json::{Value, json};

use crate::run::{Folder, alibi, piped};

const LESSON: &str = "../fixtures/lessons-v1/lesson.json";
const ANSWERS: &str = "../fixtures/lessons-v1/answers.json";

fn answers(folder: &Folder, file: &str, student: &str, answers: Value) -> String {
    let text = json!({"alibi_answers": 1, "student": student, "answers": answers});
    folder.write(file, &text.to_string())
}

#[test]
fn what_the_other_commands_print_is_right() {
    let folder = Folder::new();
    let model = alibi("convert rooms.json --secret lab - --to json").json();
    let tasks =
        ["opaque", "leak", "observer", "supervisor"].map(|task| json!({"text": "", "task": task}));
    let steps = [&[json!({"text": "Read.", "model": model})], &tasks[..]].concat();
    let lesson = folder.write(
        "lesson.json",
        &json!({"alibi_lesson": 1, "title": "T", "steps": steps}).to_string(),
    );
    let check: Value =
        serde_json::from_str(&alibi("check rooms.json --secret lab --json").out).unwrap();
    let (observer, synth) = (
        alibi("observer rooms.json --secret lab --json").json(),
        alibi("synth rooms.json --secret lab --json").json(),
    );
    let right =
        json!([null, check["opaque"], check["leak"]["observation"], observer, synth["supervisor"]]);
    let files = [
        answers(&folder, "a.json", "Ada", right),
        answers(&folder, "b.json", "Bo", json!([null, true, null, 7])),
    ];
    let results =
        piped(&["grade", &lesson, &files[0], &files[1], "--json"], "").json()["results"].take();
    assert_eq!(
        (&results[0]["student"], &results[0]["right"]),
        (&json!("Ada"), &json!([null, true, true, true, true]))
    );
    assert_eq!(results[1]["right"], json!([null, false, null, false, null]));
    assert!(results[1]["reasons"][1].as_str().unwrap().starts_with("It leaks."));
}

#[test]
fn a_bad_file_is_named_and_the_rest_are_graded() {
    let folder = Folder::new();
    let damaged = folder.write("damaged.json", "{\"alibi_answers\": 1, \"ans");
    let run = piped(&["grade", LESSON, &damaged, "missing.json", ANSWERS, "--json"], "");
    assert_eq!(run.code, 2);
    assert!(run.err.contains("damaged.json: not graded: line 1"), "{}", run.err);
    assert!(run.err.contains("missing.json: not graded: no such file"), "{}", run.err);
    let results = serde_json::from_str::<Value>(&run.out).unwrap()["results"].take();
    assert!(results[0]["error"].is_string() && results[2]["right"][11] == true);
    alibi(&format!("grade {ANSWERS} {LESSON}")).fails(2, "an answer file, not a lesson");
}

#[test]
fn names_stay_text_in_the_table_and_in_the_csv() {
    let folder = Folder::new();
    let file = answers(&folder, "a.json", "=1+1,\"x\"\n\u{1b}[2J", json!([null, false, []]));
    let table = piped(&["grade", LESSON, &file], "").out;
    assert!(table.contains("=1+1,\"x\"\\n\\u001b[2J    ✓   ✗   ·"), "{table}");
    let csv = piped(&["grade", LESSON, &file, "--csv"], "").out;
    assert!(csv.starts_with("student,file,step 2 (opaque),step 3 (leak),"), "{csv}");
    assert!(csv.contains("\n\"'=1+1,\"\"x\"\"\n\u{FFFD}[2J\","), "{csv}");
    assert!(csv.ends_with(",1,0,,,,,,,,,,1,11,\"\"\n"), "{csv}");
}
