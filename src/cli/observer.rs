//! `alibi observer`: the estimates, and how observations lead from one to the next.

use clap::Args;
use serde::{Serialize, Serializer};

use super::plant::PlantArgs;
use super::report::words;
use super::{Answer, Failure, output, progress};
use crate::model::Extent;
use crate::model::names::counted;
use crate::query::{Problem, Solver};
use crate::solve::{Direction, Observer};

const EXAMPLES: &str = "\
A revealing state of the observer holds only secret states, which breaks current-state opacity.
One of the reverse observer holds only secret initial states, which breaks initial-state opacity.

Examples:
  alibi observer plant.json
  alibi observer plant.json --reverse --json";

/// People are shown this many states.
const SHOWN_STATES: usize = 200;

/// Build the observer: what the intruder can know after each observation
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct ObserverCommand {
    #[command(flatten)]
    plant: PlantArgs,
    /// Build the reverse observer: the states from which each observation can be made
    #[arg(long)]
    reverse: bool,
}

#[derive(Serialize)]
struct Report<'a> {
    states: States<'a>,
    revealing: &'a [u32],
}

struct States<'a>(&'a Problem, &'a Observer);

impl Serialize for States<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.named_observer(self.1))
    }
}

impl ObserverCommand {
    pub fn run(self) -> Result<Answer, Failure> {
        let (problem, limits) = self.plant.problem(Extent::Whole)?;
        let solver = Solver::new(problem);
        let direction = if self.reverse { Direction::Reverse } else { Direction::Forward };
        let observer =
            progress::showing("building", &limits, |limits| solver.observer(direction, limits))?;
        let revealing: Vec<_> =
            (0..observer.len() as u32).filter(|&id| observer.is_revealing(id)).collect();
        if self.plant.json {
            output::print_json(&Report {
                states: States(&solver.problem, &observer),
                revealing: &revealing,
            })?;
        } else {
            output::print(&self.text(&solver.problem, &observer, revealing.len()))?;
        }
        Ok(Answer::Yes)
    }

    fn text(&self, problem: &Problem, observer: &Observer, revealing: usize) -> String {
        let (words, title) =
            (words(problem), if self.reverse { "reverse observer" } else { "observer" });
        let mut lines = vec![format!(
            "The {title} has {}, {revealing} of them revealing, and starts in O0.",
            counted(observer.len(), "state")
        )];
        for id in 0..observer.len().min(SHOWN_STATES) as u32 {
            let note = match observer.is_revealing(id).then(|| observer.observation_of(id)) {
                None => String::new(),
                Some(seen) if self.reverse && !seen.is_empty() => {
                    format!("  revealing before {}", words.string(&seen))
                }
                Some(seen) => format!("  revealing {}", words.after(&seen)),
            };
            lines.push(format!("O{id}  {}{note}", words.set(&observer.estimate(id))));
            let next = observer.transitions_from(id).iter();
            lines.extend(next.map(|&(event, to)| format!("    {} → O{to}", words.event(event))));
        }
        if observer.len() > SHOWN_STATES {
            lines.push("… --json gives them all".into());
        }
        lines.join("\n")
    }
}
