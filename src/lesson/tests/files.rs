//! Lesson files and their links.

use crate::lesson::file::{lesson_id, pack, unpack, write_lesson};
use crate::lesson::{MAX_LESSON_BYTES, Task, is_answers, is_lesson, is_link, read_lesson};
use crate::model::Point;

pub const LESSON: &str = include_str!("../../../tests/fixtures/lessons-v1/lesson.json");
pub const ANSWERS: &str = include_str!("../../../tests/fixtures/lessons-v1/answers.json");
const LINK: &str = include_str!("../../../tests/fixtures/lessons-v1/link.txt").trim_ascii();
const UNVERSIONED: &str = include_str!("../../../tests/fixtures/lessons-v1/unversioned.json");

#[test]
fn a_version_1_lesson_opens_from_its_file_and_its_link() {
    let (lesson, warnings) = read_lesson(LESSON).unwrap();
    assert_eq!((lesson.title.as_str(), lesson.feedback, warnings.len()), ("Week 6", false, 0));
    let mut tasks: Vec<_> = lesson.tasks().map(|it| it.2.name()).collect();
    tasks.retain(|&name| Task::named(name).is_some());
    assert!(Task::ALL.iter().all(|task| tasks.contains(&task.name())));
    assert_eq!(read_lesson(&unpack(&format!("{LINK}).")).unwrap()).unwrap().0, lesson);
    let written = write_lesson(&lesson);
    assert_eq!(read_lesson(&unpack(&pack(&written)).unwrap()), Ok((lesson, Vec::new())));
    assert!(is_lesson(LESSON) && is_lesson(UNVERSIONED) && !is_lesson(ANSWERS));
    assert!(is_answers(ANSWERS) && !is_answers(r#"{"steps": ["\"alibi_answers\": 1"]}"#));
}

#[test]
fn a_lesson_from_before_versions_opens() {
    let (lesson, warnings) = read_lesson(UNVERSIONED).unwrap();
    assert_eq!(warnings, [""; 0]);
    assert_eq!(lesson.model_at(2), Some(&super::example("two-maximal")));
    assert_eq!(
        lesson.steps[2].task,
        Some(Task::Decision { with: vec!["b".into()], maximal: false })
    );
}

#[test]
fn a_link_that_is_cut_off_or_too_new_says_so() {
    for end in (7..LINK.len()).step_by(13) {
        assert!(is_link(&LINK[..end]));
        assert_eq!(unpack(&LINK[..end]).unwrap_err(), "it is cut off or damaged");
    }
    assert!(!is_link("lessons") && !is_link("v1.abc"));
    assert!(unpack("lesson2.abc").unwrap_err().contains("version 2"));
    assert!(unpack(&pack(&" ".repeat(MAX_LESSON_BYTES + 1))).unwrap_err().contains("4 MiB"));
}

#[test]
fn the_id_follows_tasks_and_plants_alone() {
    let lesson = read_lesson(LESSON).unwrap().0;
    let mut same = lesson.clone();
    (same.title, same.feedback, same.steps[1].text) = ("Week 7".into(), true, "Mended.".into());
    same.steps[0].model.as_mut().unwrap().states[0].position = Some(Point::new(5.0, 5.0));
    assert_eq!(lesson_id(&same), lesson_id(&lesson));
    let [mut moved, mut flagged] = [(); 2].map(|()| lesson.clone());
    moved.steps.swap(1, 2);
    flagged.steps[0].model.as_mut().unwrap().states[1].secret = true;
    assert!(lesson_id(&moved) != lesson_id(&lesson) && lesson_id(&flagged) != lesson_id(&lesson));
}

#[test]
fn bad_lessons_are_refused_with_cause_and_place() {
    let step = |step: &str| format!("{{\"alibi_lesson\": 1, \"steps\": [{{}},\n{step}]}}");
    for (text, words) in [
        (r#"{"alibi_lesson": 2, "steps": 7}"#.into(), "version 2 of the lesson format"),
        (r#"{"alibi_lesson": 1}"#.into(), "no steps"),
        (r#"{"alibi": 1}"#.into(), "not a lesson"),
        (ANSWERS.into(), "an answer file"),
        (step("{,}"), "line 2: not valid JSON"),
        (step(r#"{"task": "leak"}"#), "step 2: a task needs a plant"),
        (step(r#"{"task": "essay"}"#), "step 2: \"essay\" is not a task; they are opaque, leak"),
        (step(r#"{"task": {"repair": {"add": 10}}}"#), "at most 9"),
        (step(r#"{"view": "BTS"}"#), "step 2: \"BTS\" is not a view"),
        (step(r#"{"example": "none"}"#), "no example named \"none\""),
        (step(r#"{"model": {"alibi": 9}}"#), "step 2: line 2: the file has version 9"),
        (step(&format!("{{\"text\": \"{}\"}}", "é".repeat(10_001))), "limit of 10000"),
        (step(&["{}"; 100].join(",")), "101 steps"),
        (step(&" ".repeat(MAX_LESSON_BYTES)), "4 MiB"),
    ] {
        let error = read_lesson(&text).unwrap_err();
        assert!(error.contains(words), "{words}: {error}");
    }
}

#[test]
fn unknown_keys_are_warned_of() {
    let text = r#"{"alibi_lesson": 1, "feedbak": false, "steps": [{"hints": "",
        "model": {"alibi": 1, "secrets": true}, "task": {"decision": {"maximum": true}}}]}"#;
    let warnings = read_lesson(text).unwrap().1.join("\n");
    for key in ["feedbak", "hints", "secrets", "maximum"] {
        assert!(warnings.contains(&format!("unknown key \"{key}\"")), "{warnings}");
    }
}
