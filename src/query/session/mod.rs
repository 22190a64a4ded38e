//! The questions that the page asks about one plant. Each is put to the [`Solver`], and its answer
//! is made ready to be shown.

mod alternatives;
mod appraisal;
mod chosen;
mod composition;
mod decisions;
pub mod diagram;
mod exploration;
#[cfg(test)]
mod first_sight;
pub mod labels;
pub mod observer;
mod secret_runs;
mod simulation;
mod sizes;
mod summary;
#[cfg(test)]
mod supervisor_tests;
#[cfg(test)]
mod tests;
mod trace;
mod verdict;
mod whole;
mod win_back;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use alternatives::{AlternativeList, ListAlternatives};
pub use appraisal::{Appraisal, Appraise, Compare, Difference, Merits, NoSupervisor};
pub use composition::{Compose, ComposedPlant};
pub use decisions::{Choice, Choices, CounterPlay, Decisions};
pub use exploration::{Exploration, Explore, Opening, Row};
pub use secret_runs::{ExplainOpacity, OpacityExplained};
pub use simulation::{Ending, GamePosition, PlayAsSupervisor, Simulate, Simulation};
pub use sizes::{Size, Sizes};
pub use summary::{Rules, Summarise, SupervisorSummary};
pub use trace::{EstimateTrace, WorstRun};
pub use verdict::{NotionHierarchy, NotionResult, Relax, Solve, Solved, Verified, Verify};
pub use whole::{Export, ExportKind, Exported, Form, Improve};
pub use win_back::{Recovery, WinBack};

use self::diagram::BuildBts;
use self::observer::{BuildObserver, BuildTwoWayTable};
use super::{Problem, Solver};
use crate::plant::{EventId, EventSet};
use crate::solve::game::Opponent;
use crate::solve::{Limits, Stopped};

/// The decisions and observations that lead to a Y-state.
pub type Path = Vec<(EventSet, EventId)>;

/// How many nodes an explanation may add. It must never hold up the page as a verdict may.
const EXPLANATION_NODES: usize = 200_000;

/// The solver, and what the page's questions keep between them.
pub struct Session {
    solver: Solver,
    cache: chosen::ChosenCache,
    /// For the free game.
    opponent: Opponent,
    list: Option<alternatives::ListCache>,
}

/// A question, with the type of its answer.
pub trait Question: Clone + PartialEq + 'static {
    type Answer: 'static;

    fn into_any(self) -> AnyQuestion;
    fn own_answer(answer: AnyAnswer) -> Option<Self::Answer>;
}

/// Makes the two enums that cross to and from the worker.
macro_rules! questions {
    ($($question:ident -> $answer:ty,)*) => {
        #[derive(Clone, Serialize, Deserialize)]
        pub enum AnyQuestion {
            $($question($question),)*
        }

        #[derive(Serialize, Deserialize)]
        pub enum AnyAnswer {
            $($question(Box<$answer>),)*
        }

        $(impl Question for $question {
            type Answer = $answer;

            fn into_any(self) -> AnyQuestion {
                AnyQuestion::$question(self)
            }

            fn own_answer(answer: AnyAnswer) -> Option<$answer> {
                if let AnyAnswer::$question(answer) = answer { Some(*answer) } else { None }
            }
        })*

        impl Session {
            pub fn answer(&mut self, question: &AnyQuestion, limits: &Limits) -> Result<AnyAnswer, Stopped> {
                Ok(match question {
                    $(AnyQuestion::$question(asked) => AnyAnswer::$question(Box::new(asked.answer(self, limits)?)),)*
                })
            }
        }
    };
}

questions! {
    Verify -> Verified,
    Solve -> Solved,
    Compose -> ComposedPlant,
    Relax -> Vec<Vec<super::Requirement>>,
    NotionHierarchy -> Vec<NotionResult>,
    ExplainOpacity -> OpacityExplained,
    WorstRun -> Option<EstimateTrace>,
    Summarise -> Option<SupervisorSummary>,
    Appraise -> Appraisal,
    Explore -> Option<Rc<Exploration>>,
    Export -> Option<Exported>,
    Improve -> Option<super::SupervisorTable>,
    Decisions -> Choices,
    CounterPlay -> EstimateTrace,
    BuildBts -> diagram::Diagram,
    BuildObserver -> observer::ObserverDiagram,
    BuildTwoWayTable -> observer::TwoWayTable,
    Sizes -> [Size; 2],
    ListAlternatives -> AlternativeList,
    Compare -> Option<Difference>,
    WinBack -> Recovery,
    Simulate -> Simulation,
    PlayAsSupervisor -> GamePosition,
}

impl Session {
    pub fn new(problem: Problem) -> Self {
        Self {
            solver: Solver::new(problem),
            cache: chosen::ChosenCache::default(),
            opponent: Opponent::default(),
            list: None,
        }
    }

    /// The kept strings that the plant can make.
    fn kept(&self, keep: &[Vec<String>]) -> Vec<Vec<EventId>> {
        keep.iter().filter_map(|string| self.solver.problem.string(string).ok()).collect()
    }

    /// Limits for an explanation.
    fn brief(&self, limits: &Limits) -> Limits {
        self.adding(EXPLANATION_NODES, limits)
    }

    /// Limits for work that may add so many nodes to the game.
    fn adding(&self, nodes: usize, limits: &Limits) -> Limits {
        limits.clone().with_nodes(nodes + self.solver.nodes())
    }
}
