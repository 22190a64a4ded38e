//! A play as the intruder lives it: what it knows of each instant, after each observation.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Session;
use crate::plant::{Breach, Demands, Plant, StateSet};
use crate::query::{Constraints, Problem};
use crate::solve::game::{Game, NodeId, Opponent, Restriction};
use crate::solve::{Cost, Limits, Play, Revelation, Run, Stopped};

/// A longer play is told by its notable instants alone.
const TOLD_IN_FULL: usize = 24;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EstimateTrace {
    pub play: Play,
    pub run: Run,
    /// The instants that are told, rising from 0 to the last.
    pub instants: Vec<usize>,
    /// `rows[k][i]` is the delayed estimate of `instants[i]` after `instants[k]` observations.
    pub rows: Vec<Vec<StateSet>>,
    pub revelations: Vec<Revelation>,
    /// The secret states that the first charged revelation is about.
    pub revealed_states: StateSet,
    /// Under a strong goal, for each of `instants`: see [`Play::innocent_states`].
    pub innocent_states: Option<Vec<StateSet>>,
    /// The instant from which the play repeats for ever.
    pub repeats_from: Option<usize>,
    /// The first instant at which a demand is broken, and how.
    pub breach: Option<(usize, Breach)>,
}

impl EstimateTrace {
    pub(super) fn new(problem: &Problem, play: Play, repeats_from: Option<usize>) -> Self {
        let (plant, goal) = (&problem.plant, &problem.goal);
        let revelations = play.revelations(plant, goal);
        let instants = notable_instants(play.observation.len(), &revelations, repeats_from);
        let row = |(k, &seen): (usize, &usize)| {
            let estimates = play.delayed_estimates(plant, goal, seen);
            instants[..=k].iter().map(|&instant| estimates[instant].clone()).collect()
        };
        let rows = instants.iter().enumerate().map(row).collect();
        let breach = play.breach(plant);
        let last = breach.filter(|&(instant, _)| instant == play.observation.len());
        let run = play.run_to(plant, |state| last.is_none_or(|(_, breach)| breach.state == state));
        let run = run.expect("a play follows the plant");
        let charged = revelations.iter().find(|revelation| revelation.charge != Cost::ZERO);
        let revealed_states = charged
            .map(|r| play.revealed_states(plant, goal, r.instant, r.seen))
            .unwrap_or_default();
        let innocent_states = goal.is_strong().then(|| {
            let all = play.innocent_states(plant, goal);
            instants.iter().map(|&instant| all[instant].clone()).collect()
        });
        Self {
            play,
            run,
            instants,
            rows,
            revelations,
            revealed_states,
            innocent_states,
            repeats_from,
            breach,
        }
    }

    /// The delayed estimate of `instant` after `seen` observations, if both are told.
    pub fn estimate(&self, instant: usize, seen: usize) -> Option<&StateSet> {
        self.rows[self.instants.binary_search(&seen).ok()?]
            .get(self.instants.binary_search(&instant).ok()?)
    }

    /// The states in a cell of the timeline. Under a strong goal its two columns hold the estimate
    /// and the innocent states.
    pub fn cell(&self, row: usize, column: usize) -> Option<&StateSet> {
        match (&self.innocent_states, column) {
            (None, _) => self.rows.get(row)?.get(column),
            (Some(_), 0) => self.rows.get(row)?.last(),
            (Some(innocent), _) => innocent.get(row),
        }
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

/// The run that attains the cost of the chosen supervisor or, without constraints, of the plant alone.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WorstRun(pub Option<Constraints>);

impl WorstRun {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Option<EstimateTrace>, Stopped> {
        let supervisor = match &self.0 {
            Some(constraints) => session.chosen(constraints, limits)?.supervisor.clone().ok(),
            None => Some(session.solver.permissive()),
        };
        let Some(supervisor) = supervisor else { return Ok(None) };
        let play = Play::starting_with(supervisor.state(0).enable.clone());
        // A broken demand would count as a cost of ∞, and hide the charges.
        let mut problem = session.solver.problem.clone();
        let (plant, none) = (Plant::clone(&problem.plant), StateSet::default());
        problem.plant = plant.with_demands(none.clone(), none, Demands::default()).into();
        let mut game = Game::new(&problem.plant, &problem.goal, Restriction::Exactly(supervisor));
        let line = Opponent::default().continue_play(
            &mut game,
            play,
            NodeId::START,
            &session.brief(limits),
        )?;
        Ok(Some(EstimateTrace::new(&problem, line.play, line.repeats_from)))
    }
}
