//! For each kind of task and each level, the plants that are drawn and the ones that are taken.

use super::grid::{Shape, plant};
use super::random::Random;
use crate::lesson::exercise;
use crate::lesson::{Attempt, Drawn, Grade, Task};
use crate::model::Model;
use crate::plant::EventId;
use crate::query::{Problem, Solver};
use crate::solve::paper::{Bts, Pruning, Removal};
use crate::solve::{Direction, Limits, Observer, Play};

/// Draws one problem, at a level counted from 0, and gives it if it is worth solving. The flag is
/// the same for all draws of a seed.
type Recipe = fn(&mut Random, usize, bool) -> Option<(Model, Task)>;

pub fn named(kind: &str) -> Option<Recipe> {
    Some(match kind {
        "estimate" => estimate,
        "opaque" => opaque,
        "leak" => leak,
        "observer" => observer,
        "prune" => prune,
        "supervisor" => supervisor,
        "repair" => repair,
        _ => return None,
    })
}

fn draw(
    random: &mut Random,
    (states, extra): (usize, usize),
    events: &str,
    secrets: usize,
    goal: &str,
) -> Option<Solver> {
    let model = plant(random, &Shape { states, extra, events, secrets, goal })?;
    Problem::new(model).ok().map(Solver::new)
}

fn taken(solver: &Solver, task: Task) -> Option<(Model, Task)> {
    Some((Model::clone(&solver.problem.model), task))
}

/// The plants are so small that no limit is needed, and so none can affect what is taken.
fn unlimited() -> Limits {
    Limits::default()
}

fn whole_observer(solver: &Solver) -> Option<Observer> {
    solver.observer(Direction::Forward, &unlimited()).ok()
}

/// The length of a shortest leak under a goal, or `None` if the plant is opaque.
fn leak_length(solver: &Solver, goal: &str) -> Option<usize> {
    let leak = solver.leak_under(&goal.parse().ok()?, &unlimited()).ok()??;
    Some(leak.play.observation.len())
}

/// Whether the plant goes on from each secret state, and only by events that are seen. A hidden
/// way out would be an alibi at a glance.
fn secrets_are_exposed(solver: &Solver) -> bool {
    let plant = &solver.problem.plant;
    plant.states().filter(|&state| plant.is_secret(state)).all(|state| {
        let moves = plant.from(state);
        !moves.is_empty() && moves.iter().all(|step| plant.is_observable(step.event))
    })
}

/// The BTS and its pruning, if it has at most so many states.
fn small_bts(solver: &Solver, most: usize) -> Option<(Bts, Pruning)> {
    let Problem { plant, goal, .. } = &solver.problem;
    let bts = Bts::total(plant, goal, &unlimited().with_nodes(most)).ok()?;
    let pruning = bts.prune();
    Some((bts, pruning))
}

/// A current estimate and then, at the last level, one that hindsight has changed.
fn estimate(random: &mut Random, level: usize, _: bool) -> Option<(Model, Task)> {
    let solver = draw(random, [(5, 2), (7, 4), (7, 4)][level], "a b u", 0, "current")?;
    let (problem @ Problem { plant, goal, .. }, length) = (&solver.problem, [2, 3, 3][level]);
    let all = plant.controllable();
    let mut play = Play::starting_with(all.clone());
    for _ in 0..length {
        let active = plant.active(play.estimates(plant).last()?);
        let events: Vec<EventId> = plant.observations(&active, all).iter().collect();
        play.push(random.pick(&events)?, all.clone());
    }
    let instant = if level == 2 { 1 + random.below(2) } else { length };
    let (current, delayed) = (play.estimates(plant), play.delayed_estimates(plant, goal, length));
    let is_uncertain = current[1..length].iter().any(|estimate| estimate.len() > 1);
    let is_worthwhile = match level {
        2 => current[instant].len() >= 3 && delayed[instant] != current[instant],
        _ => is_uncertain && (2..=3).contains(&current[length].len()),
    };
    let observation = problem.event_names(play.observation.iter().copied());
    taken(&solver, Task::Estimate { observation, instant }).filter(|_| is_worthwhile)
}

/// At the last level the present is safe, and only hindsight can tell.
fn verified(random: &mut Random, level: usize) -> Option<(Solver, Option<usize>)> {
    let goal = ["current", "current", "infinite"][level];
    let solver = draw(random, [(5, 2), (7, 4), (7, 4)][level], "a b u", [1, 2, 1][level], goal)?;
    let is_fair = secrets_are_exposed(&solver)
        && whole_observer(&solver)?.len() >= [3, 5, 4][level]
        && (level < 2 || leak_length(&solver, "current").is_none());
    let length = is_fair.then(|| leak_length(&solver, goal))?;
    Some((solver, length))
}

fn opaque(random: &mut Random, level: usize, is_opaque: bool) -> Option<(Model, Task)> {
    let (solver, length) = verified(random, level)?;
    let fits = length.map_or(is_opaque, |length| !is_opaque && length >= [2, 3, 2][level]);
    taken(&solver, Task::Opaque).filter(|_| fits)
}

fn leak(random: &mut Random, level: usize, _: bool) -> Option<(Model, Task)> {
    let (solver, length) = verified(random, level)?;
    // The secret is also met where it has an alibi, so that reaching it is not enough.
    let (observer, plant) = (whole_observer(&solver)?, &solver.problem.plant);
    let is_covered = |id| {
        !observer.is_revealing(id) && observer.estimate(id).iter().any(|&it| plant.is_secret(it))
    };
    let fits =
        ([2, 3, 3][level]..=5).contains(&length?) && (0..observer.len() as u32).any(is_covered);
    taken(&solver, Task::Leak).filter(|_| fits)
}

fn observer(random: &mut Random, level: usize, _: bool) -> Option<(Model, Task)> {
    let solver = draw(random, [(4, 2), (5, 3), (7, 4)][level], "a b u", 1, "current")?;
    let observer = whole_observer(&solver)?;
    let states = 0..observer.len() as u32;
    let uncertain = states.clone().filter(|&id| observer.estimate(id).len() > 1).count();
    let arrows: usize = states.map(|id| observer.transitions_from(id).len()).sum();
    let fits = [3..=3, 4..=5, 6..=7][level].contains(&observer.len())
        && uncertain >= [2, 3, 4][level]
        && [3..=5, 5..=8, 8..=12][level].contains(&arrows);
    taken(&solver, Task::Observer).filter(|_| fits)
}

/// Pruning takes several rounds, and leaves a supervisor something to do.
fn prune(random: &mut Random, level: usize, _: bool) -> Option<(Model, Task)> {
    let (events, goal) =
        [("a b u!", "current"), ("a b! u!", "current"), ("a b! u!", "infinite")][level];
    let solver = draw(random, [(5, 1), (6, 2), (7, 2)][level], events, 1, goal)?;
    let (bts, pruning) = small_bts(&solver, [11, 16, 22][level])?;
    let rounds = pruning.z.iter().filter_map(|removal| match removal {
        Some(Removal::Round(round)) => Some(*round),
        _ => None,
    });
    let fits = bts.y_count() + bts.z_count() >= [7, 12, 15][level]
        && rounds.max()? >= [2, 2, 4][level]
        && pruning.kept().1 >= [2, 3, 3][level];
    taken(&solver, Task::Prune).filter(|_| fits)
}

/// At first, one decision for all time is right. Later the supervisor needs a memory, and at
/// last it controls only hidden events, and can go wrong in two places.
fn supervisor(random: &mut Random, level: usize, _: bool) -> Option<(Model, Task)> {
    let (events, goal) =
        [("a! b! c! u", "current"), ("a b! u!", "current"), ("a b u! v!", "infinite")][level];
    let solver = draw(random, [(6, 2), (6, 3), (7, 3)][level], events, [2, 1, 1][level], goal)?;
    leak_length(&solver, goal).filter(|&length| length >= 2)?;
    let (bts, pruning) = small_bts(&solver, 60)?;
    let has_trap = |&y: &usize| {
        pruning.y[y].is_none() && bts.decisions[y].iter().any(|&z| pruning.z[z].is_some())
    };
    if level == 2 && (0..bts.y_count()).filter(has_trap).count() < 2 {
        return None;
    }
    if ![3..=4, 3..=5, 4..=7][level].contains(&pruning.kept().0) {
        return None;
    }
    let model = &solver.problem.model;
    let controllable = solver.problem.event_names(solver.problem.plant.controllable().iter());
    let is_right = |mask: &u32| {
        let set = (0..).zip(&controllable).filter(|(bit, _)| mask >> bit & 1 == 1);
        let node =
            Drawn { initial: true, set: set.map(|it| it.1.clone()).collect(), next: Vec::new() };
        let checked = exercise::check(model, &Task::Supervisor, &Attempt::Automaton(vec![node]));
        checked.is_ok_and(|checked| checked.grade == Grade::Right)
    };
    let fits = match (0..1 << controllable.len()).find(is_right) {
        Some(mask) => level == 0 && mask != 0,
        None => level > 0,
    };
    taken(&solver, Task::Supervisor).filter(|_| fits)
}

/// Nothing is hidden, so an alibi has to be built from events that are seen.
fn repair(random: &mut Random, level: usize, _: bool) -> Option<(Model, Task)> {
    let goal = ["current", "infinite", "infinite"][level];
    let solver = draw(random, [(5, 2), (6, 2), (6, 3)][level], "a b c", [2, 1, 1][level], goal)?;
    let (model, add) = (&solver.problem.model, [1, 1, 2][level]);
    let can_be_done = |add| {
        let set = exercise::set(model, &Task::Repair { add, hide: 0 });
        set.is_ok_and(|set| set.solution(&unlimited()).is_ok())
    };
    let fits = secrets_are_exposed(&solver)
        && leak_length(&solver, goal)? >= 2
        && !can_be_done(add - 1)
        && can_be_done(add);
    taken(&solver, Task::Repair { add, hide: 0 }).filter(|_| fits)
}
