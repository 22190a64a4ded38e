//! The built-in lessons.

use crate::gallery::{GLOSSARY, Term};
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

/// How a term starts in running text, in lower case.
fn stem(term: Term) -> String {
    match term {
        Term::Winning => "win".into(),
        Term::Pruning => "prun".into(),
        Term::Pairs => "pairs".into(),
        _ => term.title().to_lowercase().replace(" state", "").replace(" event", ""),
    }
}

/// Whether a word of `text` starts with `stem`. The plant's names, in backticks, do not count.
fn uses(text: &str, stem: &str) -> bool {
    let text = text.split('`').step_by(2).collect::<String>().to_lowercase();
    text.match_indices(stem).any(|(at, _)| !text[..at].ends_with(char::is_alphabetic))
}

/// A step explains a term by having it in bold. The solver's questions and hints are held to that too.
#[test]
fn no_term_is_used_before_it_is_explained() {
    let terms = GLOSSARY.iter().flat_map(|section| section.1);
    let mut unexplained: Vec<String> = terms.map(|&term| stem(term)).collect();
    let mut faults = Vec::new();
    for (name, text) in BUILT_IN {
        let (lesson, _) = read_lesson(text).unwrap();
        for (index, step) in lesson.steps.iter().enumerate() {
            let bold: Vec<_> = [&step.text, &step.praise]
                .into_iter()
                .flat_map(|text| text.split("**").skip(1).step_by(2))
                .collect();
            unexplained.retain(|stem| !bold.iter().any(|it| it.to_lowercase().starts_with(stem)));
            // What is in bold is one term, whatever words it is made of.
            let plain = |text: &String| text.split("**").step_by(2).collect::<String>();
            let mut texts = [&step.text, &step.hint, &step.praise].map(plain).to_vec();
            if let Some((model, task)) = lesson.model_at(index).zip(step.task.as_ref()) {
                let sheet = LessonJob::Sheet(model.clone(), task.clone()).run();
                let Ok(LessonDone::Sheet(sheet)) = sheet else { panic!("{name}: {sheet:?}") };
                let hint = step.hint.is_empty().then_some(sheet.hint);
                for phrase in [sheet.question, sheet.rules].into_iter().chain(hint) {
                    let words = phrase.pieces().into_iter().filter(|piece| piece.1.is_none());
                    texts.push(words.map(|piece| piece.0).collect());
                }
            }
            for (text, stem) in
                texts.iter().flat_map(|text| unexplained.iter().map(move |stem| (text, stem)))
            {
                if uses(text, stem) {
                    faults.push(format!("{name}, step {}: \"{stem}\" in {text:?}", index + 1));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    for subject in
        ["estimate", "observer", "supervisor", "bts", "maximal", "cost", "strong", "system"]
    {
        assert!(!unexplained.iter().any(|stem| stem == subject), "nothing explains \"{subject}\"");
    }
}
