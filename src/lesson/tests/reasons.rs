//! What a student is told of a wrong answer, and an author of a weak task.

use serde_json::{Value, json};

use super::{example, grade, under};
use crate::draw::NameKind;
use crate::format::json::write_compact;
use crate::lesson::review::review;
use crate::lesson::{Attempt, Drawn, Grade, Task, exercise};
use crate::model::{Model, State, Transition};
use crate::solve::plants::written;

#[track_caller]
fn is_told(model: &Model, task: &Task, answer: Value, words: &str) {
    match grade(model, task, &answer) {
        Grade::Wrong(mistake) => assert!(mistake.reason.contains(words), "{}", &*mistake.reason),
        other => panic!("{other:?}"),
    }
}

fn estimate(observation: &[&str], instant: usize) -> Task {
    Task::Estimate { observation: observation.iter().map(|&it| it.into()).collect(), instant }
}

fn node(initial: bool, set: &[&str], next: &[(&str, usize)]) -> Drawn {
    let next = next.iter().map(|&(event, to)| (event.into(), to)).collect();
    Drawn { initial, set: set.iter().map(|&it| it.into()).collect(), next }
}

#[test]
fn verdicts_leaks_and_estimates() {
    let model = example("two-maximal");
    is_told(&model, &Task::Opaque, json!(true), "0 –a→ 1 –b→ 2 –o1→ 5 –o2→ 6");
    is_told(&under("current", model.clone()), &Task::Opaque, json!(false), "looks like");
    is_told(&model, &Task::Opaque, json!("yes"), "true or false");
    is_told(&model, &Task::Leak, json!(["o1"]), "may be in 5, but also in 6");
    is_told(&model, &Task::Leak, json!(["a"]), "a is hidden");
    is_told(&model, &Task::Leak, json!(["o1", "o2", "o2"]), "cannot show o2 after o1 o2");
    is_told(&model, &estimate(&["o1"], 1), json!([5]), "can take 0 –a→ 1 –b→ 2 –b→ 3 –o1→ 6");
    is_told(
        &model,
        &estimate(&["o1", "o2"], 1),
        json!([5, 6]),
        "From 6, the plant cannot go on to show o2",
    );
    assert_eq!(grade(&model, &estimate(&["o1", "o2"], 1), &json!([5])), Grade::Right);
}

#[test]
fn an_observer_is_told_its_first_slip_at_its_own_node() {
    let model = written("0 o 1, 1 u 2, 2 o 0");
    let check = |nodes: &[Drawn]| {
        exercise::check(&model, &Task::Observer, &Attempt::Automaton(nodes.into()))
    };
    let checked = check(&[node(false, &["1"], &[]), node(true, &["0"], &[("o", 0)])]);
    let Grade::Wrong(mistake) = checked.unwrap().grade else { panic!() };
    assert_eq!(&*mistake.reason, "From {0}, o leads to {1}, which misses the hidden move 1 –u→ 2.");
    assert!(mistake.reason.pieces().contains(&("u", Some(NameKind::HiddenEvent))));
    assert_eq!((mistake.node, mistake.states, mistake.transitions), (Some(0), vec![1, 2], vec![1]));
    assert!(check(&[node(false, &["0"], &[])]).unwrap_err().contains("initial"));
    let forked = [node(true, &["0"], &[("o", 0), ("o", 1)]), node(false, &["1"], &[])];
    assert!(check(&forked).unwrap_err().contains("Two arrows"));
    let states = json!([{"estimate": ["0"], "next": {"o": 1}}, {"estimate": ["1", "2"]}]);
    is_told(&model, &Task::Observer, json!({"states": states}), "lacks an arrow for o");
}

#[test]
fn supervisors_and_decisions() {
    let model = example("two-maximal");
    let always = |enable: &[&str]| json!({"initial": 0, "states": [{"enable": enable, "next": {"o1": 0, "o2": 0}}]});
    is_told(&model, &Task::Supervisor, always(&["a", "b", "c"]), "It leaks. After seeing o1 o2");
    is_told(&model, &Task::Supervisor, always(&[]), "could still be allowed");
    is_told(
        &model,
        &Task::Supervisor,
        json!({"initial": 0, "states": [{"enable": ["b", "c"]}]}),
        "no next state for \"o2\"",
    );
    let drawn = Attempt::Automaton(vec![node(true, &["b", "c"], &[])]);
    assert_eq!(exercise::check(&model, &Task::Supervisor, &drawn).unwrap().grade, Grade::Right);

    let task = Task::Decision { with: Vec::new(), maximal: true };
    is_told(&model, &task, json!(["a", "b", "c"]), "After o1 o2, the intruder knows");
    let checked = exercise::check(&model, &task, &Attempt::Names(vec!["a".into(), "c".into()]));
    assert!(checked.unwrap().note.ends_with("so this is the decision {a}."));
}

#[test]
fn a_wrong_number_is_told_where_to_look() {
    let (late, model) = (example("reveal-late"), example("two-maximal"));
    is_told(&late, &Task::OpenCost, json!(1), "can force more than 1. A worst run shows");
    is_told(&late, &Task::CostAfter(vec!["a".into()]), json!(3), "it goes: enable {a}, see");
    is_told(&model, &Task::KeptZStates, json!(11), "it is revealing");
    is_told(&model, &Task::KeptZStates, json!(10), "the plant can show o2 there");
}

#[test]
fn a_repair_takes_nothing_away() {
    let model = under("current", written("0 o1 s, 0 o2 1"));
    let changed = |change: fn(&mut Model)| {
        let mut changed = model.clone();
        change(&mut changed);
        serde_json::from_str::<Value>(&write_compact(&changed)).unwrap()
    };
    let task = Task::Repair { add: 1, hide: 0 };
    is_told(&model, &task, changed(|it| it.states[1].secret = false), "s has to stay secret");
    is_told(&model, &task, changed(|it| it.states[1].name = "t".into()), "The state s has to stay");
    is_told(&model, &task, changed(|it| it.transitions[0].to = 2), "0 –o1→ s has to stay");
    is_told(&model, &task, changed(|it| it.events[0].observable = false), "You have hidden o1");
    is_told(&model, &task, changed(|it| it.goal = "initial".parse().ok()), "It still leaks");
    let start = |it: &mut Model| it.states.push(State { initial: true, ..State::new("2") });
    is_told(&model, &task, changed(start), "may not be initial");
    let two = |it: &mut Model| it.transitions.extend([0, 2].map(|to| Transition::new(0, 0, to)));
    is_told(&model, &task, changed(two), "You have added 2 arrows");
    let hidden = changed(|it| it.events[0].observable = false);
    assert_eq!(grade(&model, &Task::Repair { add: 0, hide: 1 }, &hidden), Grade::Right);
}

#[test]
fn an_author_is_warned() {
    let (opaque, doomed) = (written("0 o s, 0 o 1, 1 c 2, s c 2"), written("0 o s"));
    let repair = |add, hide| Task::Repair { add, hide };
    let decision = |with: &str| Task::Decision { with: vec![with.into()], maximal: false };
    for (model, task, words) in [
        (&opaque, Task::Leak, "cannot be passed: the plant is opaque"),
        (&opaque, Task::Supervisor, "needs no supervisor"),
        (&opaque, Task::Prune, "nothing to prune"),
        (&opaque, repair(1, 0), "cannot be failed"),
        (&opaque, decision("c"), "cannot be failed"),
        (&opaque, decision("o"), "\"o\" is uncontrollable"),
        (&opaque, estimate(&["c"], 1), "cannot show \"c\""),
        (&opaque, estimate(&["o"], 2), "has no instant 2"),
        (&doomed, Task::Supervisor, "cannot be passed: no supervisor can keep the secret"),
        (&doomed, repair(0, 0), "cannot be passed"),
        (&doomed, repair(0, 1), "hide every event"),
        (&written("0 c s"), decision("c"), "cannot be passed"),
        (&Model::default(), Task::Opaque, "no initial state"),
    ] {
        let warning = review(model, &task).warning.unwrap_or_default();
        assert!(warning.contains(words), "{task:?}: {warning}");
    }
    let mut known = doomed;
    known.states[0].secret = true;
    assert!(review(&known, &Task::Leak).warning.unwrap().contains("cannot be failed"));
}

#[test]
fn the_rules_say_what_the_goal_counts() {
    for (goal, words) in [
        ("current", "is in a secret state right now"),
        ("k-step:2", "at most 2 observations ago"),
        ("strong:0", "since the last observation"),
        ("strong:1", "within the last 1 observation"),
        ("initial", "started in a secret state"),
        ("linear:3", "costs 3, 2, 1, and then nothing"),
        ("table:inf,4", "costs ∞, 4, and then nothing"),
    ] {
        let sheet = exercise::set(&under(goal, written("0 o s")), &Task::Leak).unwrap().sheet();
        assert!(sheet.as_ref().unwrap().rules.contains(words), "{goal}: {sheet:?}");
    }
}

#[test]
fn a_system_is_graded_on_its_composition() {
    let system = example("two-machines");
    assert!(super::passes(&system, &Task::Supervisor) && super::passes(&system, &Task::Observer));
    let all = Attempt::Automaton(vec![node(true, &["start1", "start2"], &[])]);
    let checked = exercise::check(&system, &Task::Supervisor, &all).unwrap();
    assert!(
        matches!(checked.grade, Grade::Wrong(it) if it.reason.contains("the specification Buffer"))
    );
}

#[test]
fn a_decision_that_loses_later_is_told_both_ways() {
    let mut model = example("locked-in");
    model.require.nonblocking = true;
    let task = Task::Decision { with: Vec::new(), maximal: false };
    for words in [
        "Suppose that badge is enabled after lift.",
        "it is not. After lift, the plant can be in corridor",
    ] {
        is_told(&model, &task, json!(["lift", "stairs"]), words);
    }
}

#[test]
fn a_run_that_is_its_own_alibi_is_called_so() {
    is_told(&under("infinite", example("back-door")), &Task::Opaque, json!(false), "is its own");
}

#[test]
fn an_author_is_shown_the_arrows_of_a_solution() {
    let model = under("current", written("0 o1 s, 0 o1 1, s o2 0"));
    let solution = review(&model, &Task::Observer).solution;
    assert!(solution.ends_with("Its arrows: {0} –o1→ {s, 1}; {s, 1} –o2→ {0}."), "{}", &*solution);
    assert!(solution.pieces().contains(&("o2", Some(crate::draw::NameKind::SeenEvent))));
}
