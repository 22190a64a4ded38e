//! Synthesis without sets, against the game.

use proptest::prelude::*;
use proptest::sample::select;

use super::plants::{GOALS, exercised, random, with_goal};
use super::*;
use crate::model::{Event, Model, State, Transition};
use crate::solve::game::{Game, NodeId, Overrides, Restriction};
use crate::solve::{Demands, Supremal};

fn by_game(problem: &Problem) -> (Cost, Option<Supervisor>) {
    let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
    let cost = game.value(NodeId::START, &limits()).unwrap();
    let build = |budget| game.supervisor(budget, &[], &Overrides::default(), &limits()).unwrap();
    (cost, cost.finite().map(build))
}

#[test]
fn the_fixed_point_gives_the_supervisor_of_the_game() {
    let flags = prop::collection::vec(0..24u8, 7);
    let inputs = (random(7, 30, false), flags, select(&GOALS), 0..4u8, 0..10u8);
    exercised(1500, 100, inputs, |(mut model, flags, goal, demands, kind)| {
        model.require = Demands { live: demands & 1 != 0, nonblocking: demands & 2 != 0 };
        for (index, (state, die)) in model.states.iter_mut().zip(flags).enumerate() {
            (state.marked, state.forbidden) = (die > 17 || index == 6, die < 2);
            state.secret &= kind % 2 == 0;
            state.initial &= index == 0 || kind == 0;
        }
        // Three kinds of plant are left with one reason why the method may not apply.
        for (index, event) in model.events.iter_mut().enumerate() {
            (event.observable, event.controllable) = (event.observable || kind != 1, index > 0);
        }
        let mut seen = std::collections::BTreeSet::new();
        model.transitions.retain(|t| kind == 2 || seen.insert((t.from, t.event)));
        let problem = with_goal(&model, goal);
        let plant = &problem.plant;
        let Some(supremal) = Supremal::new(plant, problem.goal.rule(), &limits()).unwrap() else {
            return Ok(0);
        };
        let (cost, expected) = by_game(&problem);
        prop_assert_eq!(supremal.cost(plant), cost);
        let Some(expected) = expected else { return Ok(0) };
        let Some(found) = supremal.supervisor(plant, &limits()).unwrap() else { return Ok(0) };
        prop_assert_eq!(&found, &expected);
        Ok(usize::from(found.states.len() > 1))
    });
}

#[test]
fn a_large_closed_loop_ends_in_the_sink_that_the_game_finds() {
    let mut model = Model { events: ["on", "off"].map(Event::new).to_vec(), ..Model::default() };
    let length = 5000;
    for index in 0..=length {
        let (initial, forbidden) = (index == 0, index == length);
        model.states.push(State { initial, forbidden, ..State::new(index.to_string()) });
    }
    model.transitions.extend((1..length).map(|to| Transition::new(to - 1, 0, to)));
    model.transitions.push(Transition::new(length - 100, 1, length));
    let problem = with_goal(&model, "infinite");
    let found = solve(&problem, &[]);
    assert_eq!(found.1.as_ref().unwrap().states.len(), length - 98);
    assert_eq!(found, by_game(&problem));
}
