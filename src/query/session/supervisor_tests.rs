//! The Supervisor view's answers, held against each other on many plants.

use super::summary::first_stop;
use super::tests::ask;
use super::*;
use crate::model::Model;
use crate::plant::{Demands, Transition};
use crate::query::{Constraints, Request};
use crate::solve::{Cost, Play};

/// The examples and some recorded plants, with no demand and with each. Initial states are marked.
fn sessions() -> impl Iterator<Item = Session> {
    let read = |json: &str| crate::format::json::read(json).unwrap().0;
    let cases = include_str!("../../../tests/data/cases.jsonl").lines().step_by(5);
    let recorded = move |line| {
        read(&serde_json::from_str::<serde_json::Value>(line).unwrap()["model"].to_string())
    };
    let examples = crate::gallery::examples().iter().map(move |example| read(example.file));
    let demanding = |model: Model| {
        ["", "live", "nonblocking"].map(|demands| {
            let mut model = Model { require: demands.parse::<Demands>().unwrap(), ..model.clone() };
            model.states.iter_mut().for_each(|state| state.marked |= state.initial);
            Session::open(model, 512, &Limits::default()).unwrap()
        })
    };
    examples.chain(cases.map(recorded)).flat_map(demanding)
}

fn summary(session: &mut Session, constraints: &Constraints) -> Option<SupervisorSummary> {
    ask(session, Summarise(constraints.clone()))
}

fn shows_a_loss(trace: &EstimateTrace) -> bool {
    trace.total() == Cost::Infinite || trace.breach.is_some() || trace.repeats_from.is_some()
}

#[test]
fn an_arrow_is_won_back_or_a_play_shows_why_not() {
    let (mut won, mut lost) = (0, 0);
    for mut session in sessions() {
        let constraints = Constraints::default();
        let Some(effect) = summary(&mut session, &constraints).and_then(|it| it.effect) else {
            continue;
        };
        let prevented =
            effect.always_prevented.iter().take(2).chain(effect.sometimes_prevented.first());
        for &transition in prevented {
            let question = WinBack { constraints: constraints.clone(), transition, moment: None };
            match ask(&mut session, question) {
                Recovery::Won(constraints) => {
                    assert!(uses(&mut session, &constraints, transition));
                    won += 1;
                }
                Recovery::Lost { run, defeat, .. } => {
                    assert_eq!(run.steps.last(), Some(&transition));
                    assert!(shows_a_loss(&defeat.unwrap()), "{:?}", session.solver.problem.model);
                    lost += 1;
                }
                Recovery::Unreachable => panic!("a prevented transition is reached"),
            }
        }
    }
    assert!(won >= 20 && lost >= 20, "{won} won and {lost} lost");
}

fn uses(session: &mut Session, constraints: &Constraints, transition: Transition) -> bool {
    let effect = summary(session, constraints).unwrap().effect.unwrap();
    !effect.always_prevented.contains(&transition) && !effect.no_longer_reached.has(transition.from)
}

#[test]
fn where_no_supervisor_exists_the_best_defence_is_seen_to_lose() {
    let mut defeats = 0;
    for mut session in sessions() {
        if let Err(NoSupervisor::Impossible(trace)) =
            ask(&mut session, Appraise(Constraints::default())).merits
        {
            assert!(shows_a_loss(&trace.unwrap()), "{:?}", session.solver.problem.model);
            defeats += 1;
        }
    }
    assert!(defeats >= 20);
}

#[test]
fn choosing_a_member_of_the_list_gives_what_its_card_shows() {
    let mut others = 0;
    for mut session in sessions() {
        let listing =
            |chosen| ListAlternatives { chosen, keep: Vec::new(), most: 3, is_patient: false };
        for (place, member) in
            ask(&mut session, listing(Constraints::default())).shown.into_iter().enumerate()
        {
            let constraints = member.constraints.unwrap();
            let chosen = summary(&mut session, &constraints).unwrap();
            assert_eq!((chosen.rules, chosen.effect), (member.rules, member.effect));
            assert!(ask(&mut session, listing(constraints)).shown[place].is_chosen);
            others += usize::from(place > 0);
        }
    }
    assert!(others >= 5);
}

#[test]
fn a_first_visit_leads_to_its_state_in_either_form() {
    let mut visits = 0;
    for mut session in sessions() {
        for form in [Form::Reduced, Form::Full] {
            let question =
                Explore { constraints: Constraints::default(), form, opened: Vec::new() };
            let Some(found) = ask(&mut session, question) else { continue };
            for row in &found.rows {
                let visit = row.first_visit.as_ref().unwrap();
                let after = |id, &(_, event): &_| found.row(id)?.state.after(event);
                assert_eq!(visit.path.iter().try_fold(0, after), Some(row.id));
                let play = Play::along(&visit.path, visit.decision.clone());
                assert_eq!(
                    play.estimates(&session.solver.problem.plant).last(),
                    Some(&visit.estimate)
                );
                assert!(visit.estimate.iter().all(|&state| row.plant_states.has(state)));
                visits += 1;
            }
        }
    }
    assert!(visits >= 300);
}

#[test]
fn a_lazy_supervisor_stops_the_plant_as_soon_as_the_whole_one() {
    let (limits, mut stopped) = (Limits::default(), 0);
    for mut session in sessions() {
        let Some(whole) = summary(&mut session, &Constraints::default()) else { continue };
        let solver = &mut session.solver;
        let mut lazy = solver.lazy_supervisor(Request::default(), &limits).unwrap().unwrap();
        let length =
            |runs: Option<Vec<crate::solve::Run>>| runs.unwrap().first().map(|run| run.steps.len());
        let expected = length(whole.stops);
        assert_eq!(length(first_stop(&mut lazy, solver, &limits)), expected);
        stopped += usize::from(expected.is_some());
    }
    assert!(stopped >= 10);
}
