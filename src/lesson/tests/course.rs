//! The built-in lessons.

use crate::lesson::job::BUILT_IN;
use crate::lesson::review::review;
use crate::lesson::{LessonDone, LessonJob, read_lesson};

#[test]
fn every_task_can_be_passed_and_failed() {
    for (name, text) in BUILT_IN {
        let (lesson, warnings) =
            read_lesson(text).unwrap_or_else(|cause| panic!("{name}: {cause}"));
        assert_eq!(warnings, [""; 0], "{name}");
        assert!(lesson.tasks().next().is_some(), "{name} has no task");
        for (step, model, task) in lesson.tasks() {
            assert_eq!(review(model, task).warning, None, "{name}, step {}", step + 1);
            assert!(super::passes(model, task), "{name}, step {}", step + 1);
        }
    }
}

#[test]
fn the_first_lessons_keep_their_names() {
    for name in [
        "1-what-an-intruder-knows",
        "2-hindsight",
        "the-bts",
        "4-no-best-supervisor",
        "paying-for-a-late-leak",
    ] {
        assert!(
            matches!(LessonJob::BuiltIn(name.into()).run(), Ok(LessonDone::Opened(_))),
            "{name}"
        );
    }
    assert_eq!(LessonJob::BuiltIn("2".into()).run(), Err("there is no lesson named \"2\"".into()));
}
