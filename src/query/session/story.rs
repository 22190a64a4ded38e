//! A play as the intruder lives it: what it knows of each instant, after each observation.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Session;
use crate::plant::StateSet;
use crate::query::{Problem, Wishes};
use crate::solve::game::{Game, NodeId, Opponent, Rule};
use crate::solve::{Cost, Limits, Play, Revelation, Run, Stopped};

/// A longer play is told by its notable instants alone.
const TOLD_IN_FULL: usize = 24;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Story {
    pub play: Play,
    pub run: Run,
    /// The instants that are told, rising from 0 to the last.
    pub instants: Vec<usize>,
    /// `rows[k][i]` is the delayed estimate of `instants[i]` after `instants[k]` observations.
    pub rows: Vec<Vec<StateSet>>,
    pub revelations: Vec<Revelation>,
    /// The instant from which the play repeats for ever.
    pub repeats_from: Option<usize>,
}

impl Story {
    pub(super) fn new(problem: &Problem, play: Play, repeats_from: Option<usize>) -> Self {
        let (plant, goal) = (&problem.plant, &problem.goal);
        let revelations = play.revelations(plant, goal);
        let instants = notable_instants(play.observation.len(), &revelations, repeats_from);
        let row = |(k, &seen): (usize, &usize)| {
            let estimates = play.hindsight(plant, goal, seen);
            instants[..=k].iter().map(|&instant| estimates[instant].clone()).collect()
        };
        let rows = instants.iter().enumerate().map(row).collect();
        let run = play.run_to(plant, |_| true).expect("a play follows the plant");
        Self { play, run, instants, rows, revelations, repeats_from }
    }

    /// The delayed estimate of `instant` after `seen` observations, if both are told.
    pub fn estimate(&self, instant: usize, seen: usize) -> Option<&StateSet> {
        self.rows[self.instants.binary_search(&seen).ok()?]
            .get(self.instants.binary_search(&instant).ok()?)
    }

    pub fn total(&self) -> Cost {
        Cost::total(self.revelations.iter().map(|revelation| revelation.charge))
    }
}

fn notable_instants(
    last: usize,
    revelations: &[Revelation],
    repeats_from: Option<usize>,
) -> Vec<usize> {
    if last <= TOLD_IN_FULL {
        return (0..=last).collect();
    }
    let charged = revelations
        .iter()
        .filter(|revelation| revelation.charge != Cost::ZERO)
        .take(TOLD_IN_FULL / 4);
    let around = charged
        .flat_map(|Revelation { instant, seen, .. }| [*instant, seen.saturating_sub(1), *seen]);
    BTreeSet::from_iter(around.chain(repeats_from).chain([0, last - 2, last - 1, last]))
        .into_iter()
        .collect()
}

/// The run that attains the cost of the chosen supervisor or, without wishes, of the plant alone.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WorstRun(pub Option<Wishes>);

impl WorstRun {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<Story>, Stopped> {
        let supervisor = match &self.0 {
            Some(wishes) => session.chosen(wishes, limits)?.supervisor.clone().ok(),
            None => Some(session.open()),
        };
        let Some(supervisor) = supervisor else { return Ok(None) };
        let play = Play::starting_with(supervisor.state(0).enable.clone());
        let mut game =
            Game::new(&session.problem.plant, &session.problem.goal, Rule::Exactly(supervisor));
        let line = Opponent::default().continue_play(
            &mut game,
            play,
            NodeId::START,
            &session.brief(limits),
        )?;
        Ok(Some(Story::new(&session.problem, line.play, line.repeats_from)))
    }
}
