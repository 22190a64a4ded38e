//! A supervisor that allows a transition which the chosen one prevents, or why there is none.

use serde::{Deserialize, Serialize};

use super::{EXPLANATION_NODES, EstimateTrace, Session};
use crate::plant::{EventId, Transition};
use crate::query::Constraints;
use crate::solve::{ClosedLoop, Cost, Limits, Play, Run, Stopped};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WinBack {
    pub constraints: Constraints,
    pub transition: Transition,
    /// The play at whose end it is wanted, if the user has selected one.
    pub moment: Option<Play>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Recovery {
    /// These give a maximal supervisor that uses it. They keep the kept strings that still can be.
    Won(Constraints),
    /// Every supervisor that allows this run costs ∞.
    Lost {
        run: Run,
        /// Whether it is also known that none of least cost uses the transition on another run.
        is_never_used: bool,
        defeat: Option<EstimateTrace>,
    },
    /// No run of the plant gets there.
    Unreachable,
}

type Strings = Vec<Vec<EventId>>;

impl WinBack {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<Recovery, Stopped> {
        let kept = session.kept(&self.constraints.keep);
        let denied = self.denied_run(session, limits)?;
        let bases = if kept.is_empty() { vec![&kept[..]] } else { vec![&kept[..], &[]] };
        if denied.is_none() {
            for base in bases {
                if let Some(run) = session.solver.run_using(base, self.transition, limits)? {
                    return won(session, &kept, &run, base.len(), limits);
                }
            }
        }
        // One run is left to try, which may cost more than the optimum.
        let is_never_used = denied.is_none();
        let Some(run) = denied.or_else(|| self.shortest_run(session)) else {
            return Ok(Recovery::Unreachable);
        };
        let alone = [run.events()];
        if session.solver.optimum(&alone, limits)? != Cost::Infinite {
            return won(session, &kept, &run, 0, limits);
        }
        Ok(Recovery::Lost { run, is_never_used, defeat: session.defeat(&alone, limits).ok() })
    }

    /// The run that is meant, where any other through the transition would not do: one at the
    /// selected moment or, if the supervisor allows it at times, the shortest that it denies.
    fn denied_run(&self, session: &mut Session, limits: &Limits) -> Result<Option<Run>, Stopped> {
        let whole = session.chosen_if_small(&self.constraints, limits)?;
        let (plant, wanted) = (&session.solver.problem.plant, self.transition);
        let moment = self.moment.as_ref().filter(|play| {
            play.decisions.last().is_some_and(|last| !plant.is_enabled(wanted.event, last))
        });
        let at_moment = moment.and_then(|play| play.run_to(plant, |state| state == wanted.from));
        let run = at_moment.or_else(|| {
            let (supervisor, brief) =
                (whole.as_ref()?.shown()?, limits.clone().with_nodes(EXPLANATION_NODES));
            let closed_loop = ClosedLoop::new(plant, supervisor, &brief).ok()?;
            let there = (0..).zip(&closed_loop.states).filter(|(_, pair)| pair.0 == wanted.from);
            let (allowing, denying): (Vec<_>, Vec<_>) = there.partition(|(_, pair)| {
                plant.is_enabled(wanted.event, &supervisor.state(pair.1).enable)
            });
            allowing.first().and(denying.first()).map(|&(id, _)| closed_loop.run_to(id))
        });
        Ok(run.map(|run| self.ending(run)))
    }

    fn shortest_run(&self, session: &Session) -> Option<Run> {
        let (plant, open) = (&session.solver.problem.plant, session.solver.permissive());
        let all = ClosedLoop::new(plant, &open, &Limits::default()).ok()?;
        let id = all.states.iter().position(|pair| pair.0 == self.transition.from)?;
        Some(self.ending(all.run_to(id as u32)))
    }

    fn ending(&self, mut run: Run) -> Run {
        run.steps.push(self.transition);
        run
    }
}

/// Keeps the run, the first `sure` of the `kept` strings, and each other that adds nothing to the
/// cost.
fn won(
    session: &mut Session,
    kept: &Strings,
    run: &Run,
    sure: usize,
    limits: &Limits,
) -> Result<Recovery, Stopped> {
    let with_run = |strings: &[Vec<EventId>]| [strings, &[run.events()]].concat();
    let mut keep = kept[..sure].to_vec();
    let cost = session.solver.optimum(&with_run(&keep), limits)?;
    for string in &kept[sure..] {
        keep.push(string.clone());
        if session.solver.optimum(&with_run(&keep), limits)? > cost {
            keep.pop();
        }
    }
    keep.retain(|string| *string != run.events());
    let names = with_run(&keep).into_iter().map(|it| session.solver.problem.event_names(it));
    Ok(Recovery::Won(Constraints { keep: names.collect(), ..Constraints::default() }))
}
