//! The other maximal supervisors of least cost.

use super::{Request, Solver};
use crate::plant::{EventId, Transition};
use crate::solve::{Limits, Run, Stopped, Supervisor};

/// Maximal supervisors of least cost, each allowing a string that none before it does.
pub struct Alternatives {
    request: Request,
    /// Each with the string that was kept to find it, beyond those of the request. The first has
    /// none, and is the one that the request gives.
    pub members: Vec<(Option<Vec<EventId>>, Supervisor)>,
    /// Whether they *cover*: every string that a supervisor of least cost allows is allowed by one
    /// of them. A list of one that covers holds the only maximal supervisor. `None` until known.
    pub covers: Option<bool>,
    /// A string that shows that they do not.
    uncovered: Option<Vec<EventId>>,
}

impl Alternatives {
    /// The request's overrides are not used.
    pub fn new(request: &Request) -> Self {
        let request = Request { overrides: Default::default(), ..request.clone() };
        Self { request, members: Vec::new(), covers: None, uncovered: None }
    }
}

impl Solver {
    /// Adds to the list until it has `most` members or covers, and finds out which. After a stop,
    /// it holds what was found so far.
    pub fn extend(
        &mut self,
        list: &mut Alternatives,
        most: usize,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let Some(budget) = self.optimum(&list.request.keep, limits)?.finite() else {
            list.covers = Some(true);
            return Ok(());
        };
        loop {
            if list.covers.is_none() && !list.members.is_empty() {
                let listed: Vec<_> = list.members.iter().map(|member| &member.1).collect();
                let run = match listed[0].is_permissive(&self.problem.plant) {
                    true => None,
                    false => {
                        self.game(&list.request.keep).uncovered_run(budget, &listed, limits)?
                    }
                };
                (list.covers, list.uncovered) = (Some(run.is_none()), run.map(|run| run.events()));
            }
            if list.covers == Some(true) || list.members.len() >= most {
                return Ok(());
            }
            let mut request = list.request.clone();
            request.keep.extend(list.uncovered.clone());
            let found =
                self.synthesize(&request, limits)?.expect("a winning decision allows the string");
            debug_assert_eq!(found.cost, budget);
            list.members.push((list.uncovered.take(), found.supervisor));
            list.covers = None;
        }
    }

    /// A shortest run that ends in `wanted`, and that some supervisor of least cost allows along
    /// with the `keep` strings. Keeping its string gives a maximal supervisor that uses `wanted`.
    pub fn run_using(
        &mut self,
        keep: &[Vec<EventId>],
        wanted: Transition,
        limits: &Limits,
    ) -> Result<Option<Run>, Stopped> {
        let Some(budget) = self.optimum(keep, limits)?.finite() else { return Ok(None) };
        self.game(keep).run_using(budget, wanted, limits)
    }
}
