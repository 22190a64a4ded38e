//! The decisions at one Y-state: which win, which are maximal, and how the others lose.

use serde::{Deserialize, Serialize};

use super::{EstimateTrace, Path, Session};
use crate::plant::{EventId, EventSet, StateSet};
use crate::solve::game::{BudgetedNode, Game, NodeId, Opponent};
use crate::solve::paper::normal_decisions;
use crate::solve::{Cost, Limits, Play, Stopped};
use crate::sorting::SharedSort;

/// With more than this, only the maximal ones and their neighbours are listed.
const MOST_LISTED: usize = 16;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Decisions {
    pub path: Path,
    pub keep: Vec<Vec<String>>,
    /// One to list in any case.
    pub including: Option<EventSet>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub choices: Vec<Choice>,
    /// Whether those are all the decisions in normal form.
    pub complete: bool,
    /// Whether a supervisor of least cost can get here, so that a winning decision can be taken.
    pub on_course: bool,
    /// The charges on the way here.
    pub spent: Cost,
    pub optimum: Cost,
    /// The controllable events that can occur under some decision.
    pub active_controllable: EventSet,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub decision: EventSet,
    pub estimate: StateSet,
    /// The least cost from here on.
    pub value: Cost,
    pub wins: bool,
    pub maximal: bool,
    /// Whether it forbids a kept string.
    pub breaks_constraint: bool,
}

/// Where a path leads.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub node: NodeId,
    pub spent: Cost,
}

impl Arrival {
    const START: Self = Self { node: NodeId::START, spent: Cost::ZERO };

    fn after(self, game: &mut Game, (decision, event): &(EventSet, EventId)) -> Self {
        let outcome = game.arena.take(self.node, decision);
        let step = game.arena.observe(&outcome, *event);
        Self { node: step.node, spent: self.spent.plus(outcome.charge).plus(step.charge) }
    }

    /// The node with the budget left here, unless the charges exceed the optimum already.
    fn within(self, optimum: Cost) -> Option<BudgetedNode> {
        // Where nothing is finite from the start, any finite cost counts as a win.
        let budget = optimum.finite().unwrap_or(u64::MAX).checked_sub(self.spent.finite()?)?;
        Some(BudgetedNode { node: self.node, budget })
    }
}

pub(super) fn arrive(game: &mut Game, path: &[(EventSet, EventId)]) -> Arrival {
    path.iter().fold(Arrival::START, |here, step| here.after(game, step))
}

impl Decisions {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Choices, Stopped> {
        let (plant, keep, limits) = (
            session.solver.problem.plant.clone(),
            session.kept(&self.keep),
            &session.brief(limits),
        );
        let optimum = session.solver.optimum(&keep, limits)?;
        let game = session.solver.game(&keep);
        let (mut here, mut on_course) = (Arrival::START, optimum != Cost::Infinite);
        for step in &self.path {
            let at = here.within(optimum).filter(|_| on_course);
            on_course = at.map_or(Ok(false), |at| game.wins(at, &step.0, limits))?;
            here = here.after(game, step);
        }
        let (Arrival { node, spent }, at) = (here, here.within(optimum));
        let entered = game.arena.sets.states(game.arena.estimate(node));
        let maximal =
            at.map_or(Ok(Vec::new()), |at| game.maximal_decisions(at, MOST_LISTED, limits))?;
        let active_controllable = plant.normal_form(&entered, plant.controllable());

        let mut listed: Vec<_> = normal_decisions(&plant, &entered).take(MOST_LISTED + 1).collect();
        let complete = listed.len() <= MOST_LISTED;
        if !complete {
            let centre =
                self.including.iter().chain(&maximal).next().unwrap_or(&active_controllable);
            let near = neighbours(centre, &active_controllable)
                .map(|decision| plant.normal_form(&entered, &decision));
            let ends = [active_controllable.clone(), EventSet::default()];
            let wanted = self.including.iter().chain(&maximal).cloned().chain(ends).chain(near);
            listed = crate::solve::Interner::starting_with(wanted)
                .values()
                .iter()
                .take(MOST_LISTED)
                .cloned()
                .collect();
        }
        let mut choices = Vec::new();
        for decision in listed {
            choices.push(Choice {
                estimate: plant.unobservable_reach(&entered, &decision),
                value: game.decision_value(node, &decision, limits)?,
                wins: at.map_or(Ok(false), |at| game.wins(at, &decision, limits))?,
                maximal: maximal.contains(&decision),
                breaks_constraint: !game.arena.required(node).is_subset(&decision),
                decision,
            });
        }
        choices.order_by_key(|choice| choice.decision.iter().collect::<Vec<_>>());
        Ok(Choices { choices, complete, on_course, spent, optimum, active_controllable })
    }
}

/// The decisions that differ from `centre` by one event.
fn neighbours<'a>(
    centre: &'a EventSet,
    active_controllable: &'a EventSet,
) -> impl Iterator<Item = EventSet> + 'a {
    active_controllable.iter().take(MOST_LISTED).map(|event| centre.toggled(event))
}

/// The play in which the plant does its worst after a decision.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CounterPlay {
    pub path: Path,
    pub keep: Vec<Vec<String>>,
    pub decision: EventSet,
}

impl CounterPlay {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<EstimateTrace, Stopped> {
        let (keep, limits) = (session.kept(&self.keep), session.brief(limits));
        let game = session.solver.game(&keep);
        let node = arrive(game, &self.path).node;
        let play = Play::along(&self.path, self.decision.clone());
        let line = Opponent::default().continue_play(game, play, node, &limits)?;
        Ok(EstimateTrace::new(&session.solver.problem, line.play, line.repeats_from))
    }
}
