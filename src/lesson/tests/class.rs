//! Answer files, graded together.

use serde_json::{Value, json};

use super::files::{ANSWERS, LESSON};
use crate::lesson::file::{MAX_ANSWER_BYTES, lesson_id, pack, write_answers};
use crate::lesson::{Class, Grade, Grader, Row, Task, read_lesson};
use crate::solve::plants::written;

fn rows(files: &[String]) -> Vec<Row> {
    let grader = Grader::new(&read_lesson(LESSON).unwrap().0);
    let rows = files.iter().map(|text| grader.row("file".into(), Ok(text.clone().into())));
    grader.report(rows.collect()).rows
}

fn minimal(answers: Value) -> String {
    json!({"alibi_answers": 1, "student": "Bo", "answers": answers}).to_string()
}

#[test]
fn a_version_1_answer_file_keeps_its_grades() {
    let row = rows(&[ANSWERS.into()]).remove(0);
    assert_eq!((row.student.as_str(), row.notes(), row.score()), ("Ada", Vec::new(), 11));
}

#[test]
fn a_file_that_we_write_names_its_lesson() {
    let id = lesson_id(&read_lesson(LESSON).unwrap().0);
    let file = |title, id| write_answers(title, id, "\"Cy\"\n", &[None, Some("false".into())]);
    let rows = rows(&[file("Renamed", &id), file("Week 5", "0"), file("Week 6", "0")]);
    assert_eq!((rows[0].student.as_str(), rows[0].score()), ("\"Cy\"\n", 1));
    assert_eq!(rows[1].error.as_deref(), Some("it is for another lesson, \"Week 5\""));
    assert!(rows[2].error.as_ref().unwrap().contains("same title") && rows[2].score() == 0);
}

#[test]
fn bad_files_are_named_and_spoil_nothing() {
    let bad = [
        (ANSWERS[..200].to_owned(), "not valid JSON"),
        (String::new(), "not valid JSON"),
        (LESSON.into(), "a lesson, not an answer file"),
        (r#"{"alibi_answers": 2}"#.into(), "version 2"),
        (r#"{"alibi_answers": 1, "answers": {}}"#.into(), "must be a list"),
        (minimal(json!([true; 20].to_vec())), "another lesson: it has 20 answers"),
        (" ".repeat(MAX_ANSWER_BYTES + 1), "limit of 1 MiB"),
    ];
    let good = minimal(json!([null, false]));
    let files: Vec<_> = bad.iter().map(|it| it.0.clone()).chain([good.clone(), good]).collect();
    let rows = rows(&files);
    for (row, (_, words)) in rows.iter().zip(&bad) {
        assert!(row.error.as_ref().unwrap().contains(words), "{words}: {row:?}");
    }
    let last = rows.last().unwrap();
    assert_eq!(
        (&last.grades[..3], last.notes()),
        (&[None, Some(Grade::Right), None][..], vec!["2 files have this student's name".into()])
    );
}

#[test]
fn an_answer_of_any_wrong_shape_is_wrong() {
    let deep = "[".repeat(5000) + &"]".repeat(5000);
    let shapes = [
        "-1",
        "1e99",
        "\"x\"",
        "[[]]",
        "[\"x\"]",
        "{}",
        r#"{"states": [7]}"#,
        r#"{"initial": 5, "states": []}"#,
        &deep,
    ];
    for shape in shapes {
        let file =
            format!(r#"{{"alibi_answers": 1, "answers": [null, {}]}}"#, [shape; 11].join(","));
        let grades = rows(&[file]).remove(0).grades;
        assert!(
            grades[1..].iter().all(|it| matches!(it, Some(Grade::Wrong(_)))),
            "{shape:.20}: {grades:?}"
        );
    }
}

#[test]
fn a_stop_is_neither_right_nor_wrong() {
    // Each instant keeps an alibi of its own for as long as the ring is.
    let ring = (0..300).map(|state| format!("{state} o {}, ", (state + 1) % 300));
    let mut model = written(&ring.collect::<String>());
    model.states.iter_mut().for_each(|state| state.initial = true);
    model.states[7].secret = true;
    let grade = |length| super::grade(&model, &Task::Leak, &json!(vec!["o"; length]));
    assert!(matches!(grade(3), Grade::Wrong(_)));
    assert_eq!(grade(100_000), Grade::Ungraded("stopped at the limit of 2000000 steps".into()));
}

#[test]
fn the_page_finds_the_lesson_that_the_files_answer() {
    let other = LESSON.replace("\"leak\"", "\"opaque\"");
    let file = |name: &str, text: &str| (name.to_owned(), Ok(text.as_bytes().to_vec()));
    let outcome = |class: Class| {
        let (report, source) = class.grade(&[])?;
        Ok::<_, String>((source, report.rows.iter().map(Row::score).collect::<Vec<_>>()))
    };
    let class = Class {
        files: vec![file("ada.json", ANSWERS)],
        link: String::new(),
        known: vec![other.clone()],
    };
    assert!(outcome(class.clone()).unwrap_err().contains("add the lesson"));
    let known = Class { known: vec![other.clone(), LESSON.into()], ..class.clone() };
    assert_eq!(outcome(known.clone()), Ok(("written in this browser".into(), vec![11])));
    let link = format!("https://example.org/#{}", pack(LESSON));
    assert_eq!(outcome(Class { link, ..class }), Ok(("from the link".into(), vec![11])));
    let files = vec![file("week5.json", &other), file("ada.json", ANSWERS)];
    assert_eq!(outcome(Class { files, ..known }), Ok(("from week5.json".into(), vec![0])));
}
