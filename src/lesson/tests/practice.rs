//! Problems for practice.

use std::collections::BTreeSet;

use super::{passes, solution};
use crate::draw::{Graph, route};
use crate::lesson::file::lesson_id;
use crate::lesson::review::review;
use crate::lesson::{Attempt, PRACTICE, PRACTICE_VERSION, Task, practice};

/// Each line has a kind, a level, a seed and the id of the problem's lesson.
const PINNED: &str = include_str!("../../../tests/fixtures/lessons-v1/practice.txt");

#[test]
fn a_link_gives_the_problem_that_it_always_gave() {
    assert_eq!(PINNED.lines().count(), 3 * 3 * PRACTICE.len());
    let given = PINNED.lines().map(|line| {
        let [kind, level, seed, _] = line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let lesson = practice::lesson(1, kind, level.parse().unwrap(), seed.parse().unwrap());
        format!("{kind} {level} {seed} {}", lesson_id(&lesson.unwrap()))
    });
    let changed: Vec<_> = given.zip(PINNED.lines()).filter(|(now, was)| now != was).collect();
    assert!(changed.is_empty(), "{changed:?}");
}

#[test]
fn problems_are_drawn_cleanly_and_their_answers_vary() {
    for (kind, title) in PRACTICE {
        assert_eq!(Task::named(kind).unwrap().title(), title);
        for level in 1..=3 {
            let mut answers = BTreeSet::new();
            for seed in 0..8 {
                let lesson = practice::lesson(PRACTICE_VERSION, kind, level, seed).unwrap();
                let ((_, model, task), place) =
                    (lesson.tasks().next().unwrap(), (kind, level, seed));
                assert!(passes(model, task), "{place:?}");
                assert_eq!(review(model, task).warning, None, "{place:?}");
                let graph = Graph::of_model(model);
                assert_eq!(route(&graph).collisions(&graph), [""; 0], "{place:?}");
                answers.insert(match solution(model, task).unwrap() {
                    Attempt::Drawing(plant) => format!("{:?}", plant.transitions.last()),
                    other => format!("{other:?}"),
                });
            }
            assert!(answers.len() >= 2, "{kind} at level {level}: {answers:?}");
        }
    }
}

#[test]
fn an_unknown_problem_is_refused_by_name() {
    let error = |version, kind, level| practice::lesson(version, kind, level, 0).unwrap_err();
    assert!(error(2, "leak", 1).contains("version 2"));
    assert!(error(1, "essay", 1).contains("\"essay\""));
    assert!(error(1, "leak", 4).contains("not 4"));
}
