use super::*;
use crate::plant::StateId;
use crate::query::Constraints;
use crate::solve::{Cost, Run};

fn session(example: &str) -> Session {
    let (model, _) =
        crate::format::json::read(crate::gallery::example(example).unwrap().file).unwrap();
    let mut session = Session::open(model, 512, &Limits::default()).unwrap();
    ask(&mut session, Solve);
    session
}

pub fn ask<Q: Question>(session: &mut Session, question: Q) -> Q::Answer {
    Q::own_answer(session.answer(&question.into_any(), &Limits::default()).unwrap()).unwrap()
}

fn decision(session: &Session, names: &[&str]) -> EventSet {
    session.solver.problem.events(names).unwrap().into()
}

fn strings(session: &Session, runs: &[Run]) -> Vec<String> {
    runs.iter().map(|run| session.solver.problem.event_names(run.events()).join(" ")).collect()
}

fn starting_with(session: &Session, names: &[&str]) -> Constraints {
    Constraints::default().taking(&session.solver.problem.model, &[], &decision(session, names))
}

#[test]
fn hindsight_shrinks_the_estimate_of_the_revealed_instant() {
    let mut session = session("two-maximal");
    let (_, trace) = ask(&mut session, Verify).leak.unwrap();
    let names = |seen: usize| session.solver.problem.state_names(&trace.rows[seen][1]);
    assert_eq!((names(1), names(2)), (vec!["5".to_owned(), "6".into()], vec!["5".to_owned()]));
}

#[test]
fn the_hierarchy_turns_at_the_first_notion_that_fails() {
    let holds = |example| -> Vec<bool> {
        ask(&mut session(example), NotionHierarchy)
            .iter()
            .map(|notion| notion.leak == Ok(None))
            .collect()
    };
    assert_eq!(holds("midnight-snack"), [false; 5]);
    assert_eq!(holds("hindsight"), [true, false, false, false, false]);
    assert_eq!(holds("three-steps-late"), [true, true, true, false, false]);
}

#[test]
fn decisions_are_sorted_into_losing_winning_and_maximal() {
    let mut session = session("two-maximal");
    let found =
        ask(&mut session, Decisions { path: Vec::new(), keep: Vec::new(), including: None });
    let those = |keep: fn(&Choice) -> bool| -> Vec<_> {
        found
            .choices
            .iter()
            .filter(|choice| keep(choice))
            .map(|choice| session.solver.problem.event_names(choice.decision.iter()).concat())
            .collect()
    };
    assert_eq!(those(|choice| choice.maximal), ["a", "bc"]);
    assert_eq!(those(|choice| !choice.wins), ["ab", "abc"]);
    let losing = decision(&session, &["a", "b"]);
    let trace =
        ask(&mut session, CounterPlay { path: Vec::new(), keep: Vec::new(), decision: losing });
    assert_eq!((trace.play.observation.len(), trace.total()), (2, Cost::Infinite));
}

#[test]
fn a_smaller_decision_is_completed_and_audited() {
    let mut session = session("two-maximal");
    let constraints = starting_with(&session, &["b"]);
    let merits = ask(&mut session, Appraise(constraints)).merits.unwrap();
    assert_eq!(strings(&session, merits.findings.needless.as_slice()), ["b c"]);
    let losing = starting_with(&session, &["a", "b"]);
    assert_eq!(ask(&mut session, Appraise(losing)).merits.unwrap().picks_taken, 0);
}

#[test]
fn worst_runs_attain_their_costs() {
    let mut late = session("reveal-late");
    assert_eq!(ask(&mut late, WorstRun(None)).unwrap().total(), Cost::Finite(3));
    assert_eq!(
        ask(&mut late, WorstRun(Some(Constraints::default()))).unwrap().total(),
        Cost::Finite(2)
    );
    assert!(ask(&mut session("every-lap"), WorstRun(None)).unwrap().repeats_from.is_some());
}

#[test]
fn both_diagrams_of_every_example_agree_on_the_optimum() {
    for example in crate::gallery::examples() {
        let mut session = session(&example.name);
        let optimum = ask(&mut session, Solve).optimum;
        for alibis in [false, true] {
            let diagram = ask(
                &mut session,
                BuildBts { constraints: Constraints::default(), alibis, opening: None },
            );
            assert_eq!(diagram.values.y[0], Some(optimum), "{}", example.name);
            assert_eq!(diagram.chosen.is_empty(), optimum == Cost::Infinite, "{}", example.name);
        }
    }
}

#[test]
fn a_string_that_cannot_be_kept_is_refuted() {
    let mut session = session("two-maximal");
    let keep = vec![vec!["a".into(), "b".into()], vec!["o2".into()]];
    let appraisal = ask(&mut session, Appraise(Constraints { keep, ..Constraints::default() }));
    assert!(matches!(appraisal.merits, Err(NoSupervisor::Impossible(Some(_)))));
    assert_eq!(appraisal.unmade, [None, Some("the plant cannot do \"o2\" at the start".into())]);
}

#[test]
fn the_plant_punishes_a_losing_decision_and_obeys_a_supervisor() {
    let mut session = session("two-maximal");
    let (everything, nothing) = (decision(&session, &["a", "b", "c"]), EventSet::default());
    let playing = ask(
        &mut session,
        PlayAsSupervisor { taken: vec![everything, nothing.clone()], draft: nothing },
    );
    assert_eq!(playing.ending, Some(Ending::Lost));
    let constraints = Some(starting_with(&session, &["a"]));
    let simulation = ask(
        &mut session,
        Simulate { run: Run { start: StateId(0), steps: Vec::new() }, constraints },
    );
    assert_eq!(simulation.next.iter().map(|next| next.1).collect::<Vec<_>>(), [true, false]);
}
