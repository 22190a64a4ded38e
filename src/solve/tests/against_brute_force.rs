use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::brute_force::{INFINITE, all_supervisors, language, worst};
use super::plants::{GOALS, random, seeded, with_goal};
use super::*;
use crate::solve::game::{Game, NodeId, Opponent, Restriction};
use crate::solve::{ClosedLoop, Play};

fn number(cost: Cost) -> u64 {
    cost.finite().unwrap_or(INFINITE)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn leaks_are_shortest_and_real(model in random(6, 12, false), goal in select(&GOALS)) {
        let problem = with_goal(&model, goal);
        let leak = shortest_leak(&problem.plant, &problem.goal, &open(&problem), &limits()).unwrap();
        let length = leak.as_ref().map(|leak| leak.play.observation.len());
        prop_assert_eq!(length.filter(|&length| length <= 3), worst(&model, goal, &problem.table(&open(&problem)), 3).1);
        if let Some(leak) = leak {
            prop_assert!(!leak.estimate.is_empty() && leak.estimate.iter().all(|&state| problem.plant.is_secret(state)));
            let seen: Vec<_> = leak.run.events().into_iter().filter(|&event| problem.plant.is_observable(event)).collect();
            prop_assert_eq!(&seen, &leak.play.observation);
            let revelations = leak.play.revelations(&problem.plant, &problem.goal);
            prop_assert!(revelations.iter().any(|r| r.instant == leak.instant && r.seen == seen.len() && r.charge != Cost::ZERO));
        }
    }

    #[test]
    fn closed_loops_keep_their_promise(model in random(6, 12, false), goal in select(&GOALS)) {
        let problem = with_goal(&model, goal);
        if let (cost, Some(supervisor)) = solve(&problem, &[]) {
            prop_assert!(worst(&model, goal, &problem.table(&supervisor), 3).0 <= number(cost));
            let closed_loop = ClosedLoop::new(&problem.plant, &supervisor, &limits()).unwrap();
            let reopened = Problem::new(problem.closed_loop_automaton(&closed_loop)).unwrap();
            prop_assert_eq!(cost_of(&reopened, &open(&reopened)), cost);
        }
    }

    #[test]
    fn the_plant_collects_what_a_decision_is_worth(model in random(6, 12, false), goal in select(&GOALS), free: bool) {
        let problem = with_goal(&model, goal);
        let restriction = if free { Restriction::Free } else { Restriction::Exactly(open(&problem)) };
        let mut game = Game::new(&problem.plant, &problem.goal, restriction);
        let decision = problem.plant.controllable().clone();
        let value = game.decision_value(NodeId::START, &decision, &limits()).unwrap();
        let line = Opponent::default().continue_play(&mut game, Play::starting_with(decision), NodeId::START, &limits()).unwrap();
        let revelations = line.play.revelations(&problem.plant, &problem.goal);
        if let Some(start) = line.repeats_from {
            prop_assert_eq!(value, Cost::Infinite);
            prop_assert!(revelations.iter().any(|r| r.seen > start && r.charge != Cost::ZERO));
        } else {
            prop_assert_eq!(Cost::total(revelations.iter().map(|r| r.charge)), value);
        }
    }

    #[test]
    fn optimum_and_maximality_hold_against_all_supervisors(
        model in random(6, 11, true), goal in select(&GOALS), pick: Index, kept: Index,
    ) {
        let problem = with_goal(&model, goal);
        let Some(all) = all_supervisors(&model) else { return Ok(()) };
        let all: Vec<_> = all.into_iter().map(|(strings, table)| (worst(&model, goal, &table, 6).0, strings, table)).collect();
        let is_beaten = |cost: u64, strings: &_| all.iter().any(|other| other.0 <= cost && other.1 != *strings && other.1.is_superset(strings));

        let everything = language(&model, &problem.table(&open(&problem)));
        for kept in [Vec::new(), everything.iter().nth(kept.index(everything.len())).unwrap().clone()] {
            let string: Vec<_> = kept.iter().map(|&event| EventId(event as u32)).collect();
            let (cost, supervisor) = solve(&problem, &Vec::from_iter((!kept.is_empty()).then_some(string)));
            prop_assert_eq!(Some(number(cost)), all.iter().filter(|other| other.1.contains(&kept)).map(|other| other.0).min());
            if let Some(table) = supervisor.map(|supervisor| problem.table(&supervisor)) {
                let strings = language(&model, &table);
                prop_assert_eq!(worst(&model, goal, &table, 6).0, number(cost));
                prop_assert!(strings.contains(&kept) && !is_beaten(number(cost), &strings));
            }
        }

        let (cost, strings, table) = pick.get(&all);
        let supervisor = problem.supervisor(table, &limits()).unwrap().unwrap();
        prop_assert_eq!(number(cost_of(&problem, &supervisor)), *cost);
        if *cost != INFINITE {
            let mut audit = audit(&problem, &supervisor);
            let exclusion = audit.needlessly_disabled(*cost, &limits()).unwrap();
            prop_assert_eq!(exclusion.is_some(), is_beaten(*cost, strings));
            let better = problem.table(&audit.improvement(&limits()).unwrap().unwrap());
            let more = language(&model, &better);
            prop_assert!(more.is_superset(strings) && !is_beaten(*cost, &more) && worst(&model, goal, &better, 6).0 <= *cost);
            if let Some(exclusion) = exclusion {
                let banned: Vec<_> = exclusion.events().iter().map(|event| event.index()).collect();
                prop_assert!(more.contains(&banned) && !strings.contains(&banned));
            }
        }
    }
}
