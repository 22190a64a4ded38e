//! The arguments that choose among the maximal supervisors of least cost.

use clap::Args;

use super::Failure;
use super::plant::{PlantArgs, compose, failure};
use crate::model::Extent;
use crate::model::names::quoted;
use crate::plant::EventId;
use crate::query::selection::events_named;
use crate::query::{Problem, Request, split_string};
use crate::solve::Limits;

#[derive(Args)]
pub(super) struct RequestArgs {
    /// Break ties toward these events, the earlier ones first
    #[arg(long, value_name = "E,F", help_heading = "Supervisor")]
    prefer: Vec<String>,
    /// A string of events, between spaces, that must stay possible; may be repeated
    #[arg(long, value_name = "STRING", help_heading = "Supervisor")]
    keep: Vec<String>,
}

impl RequestArgs {
    /// The problem, composed to at least the given extent, and what is asked of its supervisor.
    pub fn pose(
        &self,
        plant: &PlantArgs,
        extent: Extent,
    ) -> Result<(Problem, Request, Limits), Failure> {
        let (mut problem, limits) = plant.problem(extent)?;
        // Only the whole composition tells a string that goes past a forbidden state from one that
        // the plant cannot make.
        let is_stuck = |text: &String| {
            let names = split_string(&problem.model, text);
            problem.events(&names).is_ok() && problem.string(&names).is_err()
        };
        if let Some(origin) = problem.origin.clone().filter(|_| self.keep.iter().any(is_stuck)) {
            let whole = compose(&origin.system, Extent::Whole, &limits);
            problem = whole.map_err(|error| failure(error.into(), ""))?;
        }
        let request = self.request(&problem)?;
        Ok((problem, request, limits))
    }

    fn request(&self, problem: &Problem) -> Result<Request, Failure> {
        let prefer = events_named(&problem.model, "prefer", &self.prefer)?;
        let string = |text: &String| {
            let string = problem.string(&split_string(&problem.model, text));
            string.map_err(|cause| Failure::Input(format!("--keep {}: {cause}", quoted(text))))
        };
        Ok(Request {
            prefer: prefer.into_iter().map(|event| EventId(event as u32)).collect(),
            keep: self.keep.iter().map(string).collect::<Result<_, _>>()?,
            ..Request::default()
        })
    }
}
