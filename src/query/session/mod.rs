//! The questions that the page asks about one plant. The solved game is kept between them, so a
//! click on a node does not solve again.

mod chosen;
mod decisions;
mod diagram;
mod lesson;
mod report;
mod simulation;
mod sizes;
mod story;
#[cfg(test)]
mod tests;
mod variety;
mod verdict;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use chosen::{Automaton, AutomatonKind, FirstDecision, Improve, Tabulate};
pub use decisions::{Choice, Choices, Decisions, Refutation};
pub use diagram::{Diagram, Known, Structure};
pub use lesson::{Mark, Marked, Response, Task};
pub use report::{Missing, Report, Row, Supervised, Supervision};
pub use simulation::{Duel, DuelState, Ending, Simulate, Simulation};
pub use sizes::{Size, Sizes};
pub use story::{Story, WorstRun};
pub use variety::{Compare, Maximal, NextMaximal};
pub use verdict::{Ladder, Rung, Solve, Verdict, Verified, Verify};

use super::Problem;
use crate::model::Model;
use crate::plant::{EventId, EventSet};
use crate::solve::game::Opponent;
use crate::solve::{Leak, Limits, Stopped, Supervisor, Synthesis, shortest_leak};

/// The decisions and observations that lead to a Y-state.
pub type Path = Vec<(EventSet, EventId)>;

/// How many nodes an explanation may add. It must never hold up the page as a verdict may.
const EXPLANATION_NODES: usize = 200_000;

pub struct Session {
    problem: Problem,
    /// The shortest leak, once the plant has been verified.
    verified: Option<Option<Leak>>,
    free: Option<Synthesis>,
    /// For the strings last asked to be kept.
    guided: Option<(Vec<Vec<EventId>>, Synthesis)>,
    chosen: Option<Rc<chosen::Chosen>>,
    /// For the free game.
    opponent: Opponent,
    listing: Option<variety::Listing>,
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
    Solve -> Verdict,
    Ladder -> Vec<Rung>,
    WorstRun -> Option<Story>,
    FirstDecision -> Option<EventSet>,
    Report -> Supervision,
    Automaton -> Option<Model>,
    Tabulate -> Option<super::SupervisorTable>,
    Improve -> Option<super::SupervisorTable>,
    Decisions -> Choices,
    Refutation -> Story,
    Structure -> Diagram,
    Sizes -> [Size; 2],
    NextMaximal -> Option<Maximal>,
    Compare -> Result<[Vec<crate::solve::Run>; 2], String>,
    Simulate -> Simulation,
    Duel -> DuelState,
    Mark -> Marked,
}

impl Session {
    pub fn new(problem: Problem) -> Self {
        Self {
            problem,
            verified: None,
            free: None,
            guided: None,
            chosen: None,
            opponent: Opponent::default(),
            listing: None,
        }
    }

    fn open(&self) -> Supervisor {
        Supervisor::permissive(&self.problem.plant)
    }

    fn leak(&mut self, limits: &Limits) -> Result<Option<Leak>, Stopped> {
        if self.verified.is_none() {
            self.verified =
                Some(shortest_leak(&self.problem.plant, &self.problem.goal, &self.open(), limits)?);
        }
        Ok(self.verified.clone().flatten())
    }

    /// The game in which the `keep` strings must be allowed; with none, the free game.
    fn synthesis(&mut self, keep: &[Vec<EventId>]) -> &mut Synthesis {
        let new = || {
            Synthesis::new(
                &self.problem.plant,
                &self.problem.goal,
                keep,
                self.verified == Some(None),
            )
        };
        if keep.is_empty() {
            return self.free.get_or_insert_with(new);
        }
        self.guided.take_if(|(kept, _)| kept != keep);
        &mut self.guided.get_or_insert_with(|| (keep.to_vec(), new())).1
    }

    /// The kept strings that the plant can make.
    fn kept(&self, keep: &[Vec<String>]) -> Vec<Vec<EventId>> {
        keep.iter().filter_map(|string| self.problem.string(string).ok()).collect()
    }

    /// Limits for an explanation.
    fn brief(&self, limits: &Limits) -> Limits {
        let games = self.free.iter().chain(self.guided.iter().map(|(_, synthesis)| synthesis));
        limits.clone().with_nodes(
            EXPLANATION_NODES
                + games.map(|synthesis| synthesis.game.arena.len()).max().unwrap_or(0),
        )
    }
}
