//! The solver's shortcuts, on games that are large enough to take them.

use proptest::prelude::*;
use proptest::sample::select;

use super::arena::Step;
use super::*;
use crate::model::Model;
use crate::plant::EventId;
use crate::solve::paper::normal_decisions;
use crate::solve::supervisor::LARGE;
use crate::solve::tests::plants::{GOALS, UNGRADED, busy, exercised, random, wide, with_goal};
use crate::solve::{Cost, Demands, Interner, Limits, Supervisor, SupervisorState, allowed_only_by};

/// Builds the whole game, and says which nodes are lost. `None` if there are too many.
fn lost_by_fixed_point(arena: &mut arena::Arena) -> Option<Vec<(NodeId, bool)>> {
    let (mut node, mut all) = (NodeId::START, Vec::new());
    while node.index() < arena.len() {
        if arena.len() > 400 {
            return None;
        }
        let (plant, estimate) = (arena.plant.clone(), arena.sets.states(arena.estimate(node)));
        let mut moves = Vec::new();
        for decision in normal_decisions(&plant, &estimate) {
            let outcome = arena.take(node, &decision);
            if arena.required(node).is_subset(&decision) && outcome.charge == Cost::ZERO {
                moves.push(arena.steps(&outcome, &decision));
            }
        }
        all.push((node, moves));
        node = node.next();
    }
    let mut lost = vec![false; all.len()];
    loop {
        let fails = |step: &Step| step.charge != Cost::ZERO || lost[step.node.index()];
        let more: Vec<_> = all
            .iter()
            .map(|(_, moves)| moves.iter().all(|steps| steps.iter().any(fails)))
            .collect();
        if more == lost {
            return Some(all.iter().map(|(node, _)| *node).zip(lost).collect());
        }
        lost = more;
    }
}

#[test]
fn nogoods_match_only_lost_nodes() {
    let plants = prop_oneof![busy(7, 0.8, 20), busy(9, 0.6, 1), random(7, 20, false)];
    let required = prop::option::of(any::<[u8; 2]>());
    exercised(
        150,
        300,
        (plants, select(&GOALS[..UNGRADED]), required, 2..14usize),
        |(mut model, goal, required, forbidden)| {
            let spacing = model.states.len() / 7;
            model
                .states
                .get_mut(forbidden * spacing)
                .into_iter()
                .for_each(|state| state.forbidden = true);
            let problem = with_goal(&model, goal);
            let plant = &problem.plant;
            let restriction = required.map_or(Restriction::Free, |masks| {
                let state = |(mask, other): (u8, u32)| SupervisorState {
                    enable: plant.controllable().iter().filter(|e| mask >> e.0 & 1 == 1).collect(),
                    ..SupervisorState::permissive_sink(plant, other)
                };
                let base_state =
                    Supervisor { states: masks.into_iter().zip([1, 0]).map(state).collect() };
                Restriction::AtLeast(
                    base_state.normalise(plant, &Limits::default()).unwrap().unwrap(),
                )
            });
            let mut game = Game::new(plant, &problem.goal, restriction);
            let mut by_nogood = 0;
            for (node, lost) in lost_by_fixed_point(&mut game.arena).unwrap_or_default() {
                let is_new = game.bounds.low(node) == Cost::ZERO;
                let matches =
                    game.nogoods.matching(&game.arena, node, Default::default()).is_some();
                prop_assert!(lost || !matches);
                prop_assert_eq!(
                    game.value(node, &Limits::default()).unwrap() == Cost::Infinite,
                    lost
                );
                by_nogood += usize::from(is_new && matches);
            }
            Ok(by_nogood)
        },
    );
}

#[test]
fn nothing_is_charged_after_a_sink() {
    let plants = prop_oneof![busy(8, 0.9, 20), busy(8, 0.6, 1), random(7, 16, false)];
    exercised(200, 100, (plants, select(&GOALS)), |(model, goal)| {
        let (problem, limits) = (with_goal(&model, goal), Limits::default());
        let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
        game.sinks.from_size = 0;
        // Every decision's nodes are asked about, so that failed questions come between the others.
        lost_by_fixed_point(&mut game.arena);
        game.look_for_sinks(&limits).unwrap();
        let all = std::iter::successors(Some(NodeId::START), |node| Some(node.next()));
        let all: Vec<_> = all.take(game.arena.len()).collect();
        let mut free =
            Interner::starting_with(all.into_iter().filter(|&n| game.bounds.of(n).is_sink));
        let after_a_failure = if game.bounds.of(NodeId::START).is_sink { 0 } else { free.len() };
        let mut done = 0;
        while let Some(&node) = free.values().get(done).filter(|_| done < 1000) {
            let outcome = game.arena.take(node, problem.plant.controllable());
            prop_assert_eq!(outcome.charge, Cost::ZERO);
            for step in game.arena.steps(&outcome, problem.plant.controllable()) {
                prop_assert_eq!(step.charge, Cost::ZERO);
                free.intern(step.node);
            }
            done += 1;
        }
        Ok(after_a_failure)
    });
}

#[test]
fn sinks_keep_the_value_and_the_closed_loop() {
    let plants = prop_oneof![busy(8, 0.9, 20), random(7, 16, false)];
    exercised(
        600,
        1,
        (plants, select(&GOALS), 0..8usize, 0..8u8),
        |(mut model, goal, from_size, demands)| {
            demand(&mut model, demands);
            let (problem, limits) = (with_goal(&model, goal), Limits::default().with_nodes(2000));
            let solve = |from_size| {
                let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
                game.sinks.from_size = from_size;
                let value = game.value(NodeId::START, &limits)?;
                let build = |budget| game.supervisor(budget, &[], &Overrides::default(), &limits);
                Ok::<_, crate::solve::Stopped>((value, value.finite().map(build).transpose()?))
            };
            let (Ok(early), Ok(never)) = (solve(from_size), solve(usize::MAX)) else {
                return Ok(0);
            };
            prop_assert_eq!(early.0, never.0);
            let (Some(early), Some(never)) = (early.1, never.1) else { return Ok(0) };
            for (one, other) in [(&early, &never), (&never, &early)] {
                let more = allowed_only_by(&problem.plant, one, &[other], 1, &Limits::default());
                prop_assert_eq!(more, Ok(Vec::new()));
            }
            Ok(usize::from(early != never))
        },
    );
}

/// Marks every other state, forbids the last if bit 2 is set, and takes the demands from bits 0 and 1.
fn demand(model: &mut Model, bits: u8) {
    model.states.iter_mut().step_by(2).for_each(|state| state.marked = true);
    model.states.last_mut().unwrap().forbidden = bits & 4 != 0;
    model.require = Demands { live: bits & 1 != 0, nonblocking: bits & 2 != 0 };
}

fn best(game: &mut Game, prefer: &[EventId]) -> Option<Supervisor> {
    let limits = Limits::default();
    let budget = game.value(NodeId::START, &limits).unwrap().finite()?;
    Some(game.supervisor(budget, prefer, &Overrides::default(), &limits).unwrap())
}

#[test]
fn the_relaxed_game_gives_the_supervisor_of_the_real_one() {
    let plants = prop_oneof![busy(10, 0.9, 20), busy(9, 0.7, 1), random(7, 20, false)];
    let goals = prop_oneof![Just("infinite"), select(&GOALS[..UNGRADED])];
    let prefer = prop::collection::vec((0..4u32).prop_map(EventId), 0..3);
    let inputs = (plants, goals, select(&[0, 0, 1, 4, 5]), prefer, 0..3usize);
    exercised(1000, 30, inputs, |(mut model, goal, demands, mut prefer, forced)| {
        // With more control, more of the plants have a supervisor.
        model.events.iter_mut().skip(forced).for_each(|event| event.controllable = true);
        demand(&mut model, demands);
        let problem = with_goal(&model, goal);
        prefer.retain(|&event| problem.plant.controllable().contains(event));
        let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
        let Some(real) = best(&mut game, &prefer).filter(|_| game.arena.len() < LARGE) else {
            return Ok(0);
        };
        let limits = Limits::default();
        let Some(relaxed) = game.relaxed_supervisor(&prefer, &limits).unwrap() else {
            return Ok(0);
        };
        prop_assert_eq!(&relaxed, &real);
        Ok(usize::from(real.states.len() > 1 && limits.most_nodes() < game.arena.len()))
    });
}

#[test]
fn the_restrictive_search_changes_no_supervisor() {
    let plants = prop_oneof![busy(8, 0.8, 20), random(7, 16, false), wide()];
    let inputs = (plants, select(&GOALS[..UNGRADED]), 0..8u8, 0..4usize);
    exercised(600, 100, inputs, |(mut model, goal, demands, patience)| {
        demand(&mut model, demands);
        let problem = with_goal(&model, goal);
        let [mut alone, mut both] = [usize::MAX, patience].map(|patience| {
            let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
            (game.restrictive.patience, game.sinks.from_size) = (patience, usize::MAX);
            game
        });
        prop_assert_eq!(best(&mut both, &[]), best(&mut alone, &[]));
        Ok(usize::from(both.restrictive.bytes() > 0))
    });
}

#[test]
fn the_restrictive_search_finds_the_lost_nodes() {
    let plants = prop_oneof![busy(7, 0.8, 20), busy(9, 0.6, 1), random(7, 20, false)];
    exercised(100, 500, (plants, select(&GOALS[..UNGRADED])), |(model, goal)| {
        let problem = with_goal(&model, goal);
        let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Free);
        let all = lost_by_fixed_point(&mut game.arena).unwrap_or_default();
        for &(node, lost) in &all {
            prop_assert!(game.search_restrictively(node, 1 << 20, &Limits::default()).unwrap());
            prop_assert_eq!(game.bounds.low(node) == Cost::Infinite, lost);
        }
        Ok(all.len())
    });
}
