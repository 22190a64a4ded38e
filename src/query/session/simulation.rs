//! The two roles of the Play view.

use serde::{Deserialize, Serialize};

use super::decisions::arrive;
use super::{EstimateTrace, Path, Session};
use crate::plant::{Breach, EventSet, Transition};
use crate::query::{Constraints, LazySupervisor};
use crate::solve::{Cost, Limits, Play, Run, Stopped};

/// The user is the plant, and has made this run.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Simulate {
    pub run: Run,
    /// `None` with the supervisor off.
    pub constraints: Option<Constraints>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Simulation {
    /// Its run is the one asked about, as far as the supervisor allows it.
    pub trace: EstimateTrace,
    /// Each transition from where it ends, and whether it is enabled.
    pub next: Vec<(Transition, bool)>,
    pub disabled: EventSet,
    /// `false` if there is no supervisor to switch on.
    pub supervised: bool,
}

impl Simulate {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Simulation, Stopped> {
        let chosen = match &self.constraints {
            Some(constraints) => session.chosen_lazily(constraints, limits)?,
            None => None,
        };
        let (supervised, solver) = (chosen.is_some(), &mut session.solver);
        let mut supervisor =
            chosen.unwrap_or_else(|| LazySupervisor::whole(0, solver.permissive()));
        let plant = &solver.problem.plant.clone();
        let mut state = supervisor.state(solver, 0, limits)?.clone();
        let mut play = Play::starting_with(state.enable.clone());
        let mut run = Run { start: self.run.start, steps: Vec::new() };
        for &step in &self.run.steps {
            if !plant.enabled_from(run.end(), &state.enable).any(|enabled| enabled == step) {
                break;
            }
            run.steps.push(step);
            if plant.is_observable(step.event) {
                let next = state.after(step.event).expect("it has no gap");
                state = supervisor.state(solver, next, limits)?.clone();
                play.push(step.event, state.enable.clone());
            }
        }
        let active = plant.active(&play.estimates(plant)[play.observation.len()]);
        Ok(Simulation {
            next: plant
                .from(run.end())
                .iter()
                .map(|&step| (step, plant.is_enabled(step.event, &state.enable)))
                .collect(),
            disabled: plant.disabled(&active, &state.enable),
            supervised,
            trace: EstimateTrace { run, ..EstimateTrace::new(&session.solver.problem, play, None) },
        })
    }
}

/// The user is the supervisor, has taken these decisions, and is weighing another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct PlayAsSupervisor {
    pub taken: Vec<EventSet>,
    pub draft: EventSet,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct GamePosition {
    /// With the plant's best replies and, unless the game is over, the draft as its last decision.
    pub trace: EstimateTrace,
    pub ending: Option<Ending>,
    /// The controllable events that the next decision can matter to.
    pub active_controllable: EventSet,
    pub spent: Cost,
    /// The least that the game can still cost in all.
    pub outlook: Cost,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ending {
    /// A charge of ∞.
    Lost,
    /// A demand is broken.
    Broken(Breach),
    /// No observation can follow.
    Silent,
}

impl PlayAsSupervisor {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<GamePosition, Stopped> {
        let mut opponent = std::mem::take(&mut session.opponent);
        let state = self.replay(session, &mut opponent, &session.brief(limits));
        session.opponent = opponent;
        state
    }

    fn replay(
        &self,
        session: &mut Session,
        opponent: &mut crate::solve::game::Opponent,
        limits: &Limits,
    ) -> Result<GamePosition, Stopped> {
        let problem = session.solver.problem.clone();
        let game = session.solver.game(&[]);
        let (mut path, mut last, mut ending) = (Path::new(), &self.draft, None);
        let mut here = arrive(game, &path);
        for decision in &self.taken {
            if let Some((_, breach)) = Play::along(&path, decision.clone()).breach(&problem.plant) {
                (last, ending) = (decision, Some(Ending::Broken(breach)));
                break;
            }
            let reply = opponent.reply(game, here.node, decision, limits)?;
            here.spent = here.spent.plus(game.arena.take(here.node, decision).charge);
            let Some(step) = reply else {
                (last, ending) = (decision, Some(Ending::Silent));
                break;
            };
            path.push((decision.clone(), step.event));
            (here.node, here.spent) = (step.node, here.spent.plus(step.charge));
        }
        if here.spent == Cost::Infinite {
            ending = Some(Ending::Lost);
        }
        let rest = if ending.is_some() { Cost::ZERO } else { game.value(here.node, limits)? };
        Ok(GamePosition {
            trace: EstimateTrace::new(&problem, Play::along(&path, last.clone()), None),
            ending,
            active_controllable: game
                .arena
                .active_controllable(here.node, problem.plant.controllable()),
            spent: here.spent,
            outlook: here.spent.plus(rest),
        })
    }
}
