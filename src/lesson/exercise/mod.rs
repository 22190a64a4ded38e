//! A task on one plant: its question, the grading of any answer, and a solution.
//!
//! Each kind of task has a module. An attempt in the page is first written as an answer file has
//! it, so the page and `alibi grade` give the same grade.

mod answer;
mod costs;
mod decision;
mod estimate;
mod leak;
mod observer;
mod opaque;
mod plays;
mod prune;
mod repair;
mod supervisor;

use serde_json::Value;

use super::{Attempt, Checked, Grade, Mistake, Sheet, Solution, Task};
use crate::draw::Phrase;
use crate::model::{ComposeError, Extent, Model};
use crate::plant::StateId;
use crate::query::{Problem, Words};
use crate::solve::{Limits, Run, Stopped};

/// What setting a task, grading one answer or finding a solution may take. Neither is a time, so a
/// grade does not depend on the machine.
const STEPS: usize = 2_000_000;
const MEMORY_MIB: usize = 256;

pub trait Exercise {
    fn sheet(&self) -> Result<Sheet, Fault>;

    /// A remark, often empty, if the answer is right.
    fn grade(&self, answer: &Value, limits: &Limits) -> Result<Phrase, Fault>;

    /// A misfit if no answer is right.
    fn solution(&self, limits: &Limits) -> Result<Solution, Fault>;

    /// Why a task that can be passed is not worth setting, in a sentence.
    fn weakness(&self, _: &Limits) -> Result<Option<String>, Fault> {
        Ok(None)
    }
}

/// Why an answer is not found right.
#[derive(Clone, Debug)]
pub enum Fault {
    Wrong(Mistake),
    Stopped(Stopped),
    /// The task makes no sense for its plant.
    Misfit(String),
}

impl From<Stopped> for Fault {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

impl Fault {
    fn wrong(reason: impl Into<Phrase>) -> Self {
        Self::Wrong(Mistake { reason: reason.into(), ..Mistake::default() })
    }

    fn at_state(reason: Phrase, state: StateId) -> Self {
        Self::Wrong(Mistake { reason, states: vec![state.index()], ..Mistake::default() })
    }

    /// A wrong answer, which this run of the plant shows.
    fn shown_by(reason: Phrase, model: &Model, run: &Run) -> Self {
        let states = (0..=run.steps.len()).map(|count| run.state_after(count).index()).collect();
        let taken: rustc_hash::FxHashSet<_> =
            run.steps.iter().map(|step| (step.from, step.event, step.to)).collect();
        let transitions = (0..model.transitions.len()).filter(|&index| {
            let step = model.transitions[index].step();
            taken.contains(&(step.from, step.event, step.to))
        });
        Self::Wrong(Mistake { reason, node: None, states, transitions: transitions.collect() })
    }

    /// Names the node of the student's drawing that a wrong answer is about.
    fn at_node(mut self, node: usize) -> Self {
        if let Self::Wrong(mistake) = &mut self {
            mistake.node = Some(node);
        }
        self
    }

    pub fn into_words(self) -> String {
        match self {
            Self::Wrong(mistake) => mistake.reason.to_string(),
            Self::Stopped(Stopped::Nodes(_)) => format!("stopped at the limit of {STEPS} steps"),
            Self::Stopped(stopped) => stopped.to_string(),
            Self::Misfit(cause) => cause,
        }
    }
}

pub fn limits() -> Limits {
    Limits::default().with_memory(MEMORY_MIB).within_steps(STEPS)
}

/// Works out what all answers to a task share.
pub fn set(model: &Model, task: &Task) -> Result<Box<dyn Exercise>, Fault> {
    let limits = &limits();
    let problem = problem_of(model, limits)?;
    Ok(match task {
        Task::Opaque => Box::new(opaque::SayIfOpaque::new(problem, limits)?),
        Task::Leak => Box::new(leak::FindLeak(problem)),
        Task::Estimate { observation, instant } => {
            Box::new(estimate::GiveEstimate::new(problem, observation, *instant, limits)?)
        }
        Task::Observer => Box::new(observer::BuildObserver(problem)),
        Task::Decision { with, maximal } => {
            Box::new(decision::GiveDecision::new(problem, with, *maximal, limits)?)
        }
        Task::Prune => Box::new(prune::Prune::new(problem, limits)?),
        Task::KeptZStates => Box::new(prune::CountKept::new(problem, limits)?),
        Task::Supervisor => Box::new(supervisor::WriteSupervisor::new(problem, limits)),
        Task::OpenCost => Box::new(costs::GiveCost::open(problem, limits)?),
        Task::CostAfter(first) => Box::new(costs::GiveCost::after(problem, first, limits)?),
        &Task::Repair { add, hide } => Box::new(repair::Repair { problem, add, hide }),
    })
}

/// A system is composed whole, so that its estimates are those of `alibi observer`.
fn problem_of(model: &Model, limits: &Limits) -> Result<Problem, Fault> {
    if !model.is_system() {
        return Problem::new(model.clone()).map_err(Fault::Misfit);
    }
    Problem::of_system(model, Extent::Whole, limits).map_err(|error| match error {
        ComposeError::Flawed(cause) => Fault::Misfit(cause),
        ComposeError::Stopped(stopped) => stopped.into(),
    })
}

/// The grade of an answer in JSON, with the remark on a right one.
pub fn grade(exercise: &Result<Box<dyn Exercise>, Fault>, answer: &str) -> (Grade, Phrase) {
    let graded = exercise.as_ref().map_err(Fault::clone).and_then(|exercise| {
        let answer = serde_json::from_str(answer);
        exercise.grade(&answer.map_err(|_| Fault::wrong("The answer cannot be read."))?, &limits())
    });
    match graded {
        Ok(note) => (Grade::Right, note),
        Err(Fault::Wrong(mistake)) => (Grade::Wrong(mistake), Phrase::default()),
        Err(fault) => (Grade::Ungraded(fault.into_words()), Phrase::default()),
    }
}

/// Grades an attempt. It fails if that is not an answer at all.
pub fn check(model: &Model, task: &Task, attempt: &Attempt) -> Result<Checked, String> {
    let (answer, first) = answer::write(model, task, attempt)?;
    let (mut grade, note) = grade(&set(model, task), &answer);
    if let Grade::Wrong(mistake) = &mut grade {
        mistake.node = mistake.node.map(|node| answer::swapped(node, first));
        // The page composes less of such a system, and so numbers its states otherwise.
        let is_numbered_otherwise = model.is_system() && model.has_demands();
        if is_numbered_otherwise && !matches!(task, Task::Repair { .. }) {
            mistake.states.clear();
            mistake.transitions.clear();
        }
    }
    Ok(Checked { answer, grade, note })
}

fn words(problem: &Problem) -> Words<'_, Phrase> {
    let words = Words::phrases(&problem.model);
    problem.origin.as_ref().map_or(words, |origin| words.of_parts(&origin.system, &origin.parts))
}
