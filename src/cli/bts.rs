//! `alibi bts`: the paper's construction.

use clap::Args;

use super::plant::PlantArgs;
use super::report::{supervisor_text, words};
use super::{Answer, Failure, output, progress};
use crate::model::Extent;
use crate::query::{Problem, SolvedBts, Solver};
use crate::solve::paper::{AnyInformation, InformationState};
use crate::solve::{Cost, Supervisor};

const EXAMPLES: &str = "\
This is for study: it grows far faster than what synth builds. Under a strong goal the
paper's pairs do not apply, and it gives the alibi game.

Examples:
  alibi bts plant.json
  alibi bts plant.json --goal linear:5 --walk
  alibi bts plant.json --json";

/// People are shown the graph when it has at most this many states.
const SHOWN_STATES: usize = 300;

/// Build the paper's bipartite transition system (BTS)
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct BtsCommand {
    #[command(flatten)]
    plant: PlantArgs,
    /// Also give the supervisor of the paper's Algorithm 1, or under graded goals Algorithm 2
    #[arg(long)]
    walk: bool,
}

struct Built<'a> {
    problem: &'a Problem,
    solved: SolvedBts,
    supervisor: Option<Supervisor>,
}

impl BtsCommand {
    pub fn run(self) -> Result<Answer, Failure> {
        let (problem, limits) = self.plant.problem(Extent::Whole)?;
        let solver = Solver::new(problem);
        let (solved, supervisor) = progress::showing("building", &limits, |limits| {
            let solved = solver.bts(limits)?;
            let supervisor = if self.walk {
                solver
                    .walk(&solved, limits)?
                    .map_err(|cause| Failure::Input(format!("--walk: {cause}")))?
            } else {
                None
            };
            Ok::<_, Failure>((solved, supervisor))
        })?;
        let problem = &solver.problem;
        if self.plant.json {
            let mut json = solved.json(problem);
            json.supervisor = supervisor.map(|supervisor| problem.table(&supervisor));
            output::print_json(&json)?;
        } else {
            output::print(&Built { problem, solved, supervisor }.text())?;
        }
        Ok(Answer::Yes)
    }
}

impl Built<'_> {
    fn text(&self) -> String {
        let bts = &self.solved.bts;
        let mut lines = vec![format!(
            "T_total has {} Y- and {} Z-states, {} of them revealing.",
            bts.y_count(),
            bts.z_count(),
            bts.revealing_count()
        )];
        lines.push(match self.solved.pruning.kept() {
            _ if self.problem.goal.is_graded() => {
                format!("The optimum is {}.", self.solved.values.y[0])
            }
            (0, _) => "T* is empty, so no supervisor exists.".into(),
            (y, z) => format!("T* has {y} Y- and {z} Z-states."),
        });
        if bts.y_count() + bts.z_count() > SHOWN_STATES {
            lines.push("--json gives the graph.".into());
        } else {
            lines.extend(
                (0..bts.y_count())
                    .map(|y| self.y_text(y))
                    .chain((0..bts.z_count()).map(|z| self.z_text(z))),
            );
        }
        lines.extend(self.supervisor.iter().map(|found| {
            format!("The walk gives a supervisor. {}", supervisor_text(self.problem, found))
        }));
        lines.join("\n")
    }

    fn y_text(&self, y: usize) -> String {
        let words = words(self.problem);
        let moves = self.solved.bts.decisions[y]
            .iter()
            .map(|&z| format!("\n    {} → Z{z}", words.decision(self.solved.bts.decision(z))));
        let fate = self.fate(self.solved.values.y[y], self.solved.pruning.y[y].is_some());
        format!(
            "Y{y}  {}{fate}{}",
            self.information_text(self.solved.bts.y(y)),
            moves.collect::<String>()
        )
    }

    fn z_text(&self, z: usize) -> String {
        let words = words(self.problem);
        let moves = self.solved.bts.observations[z]
            .iter()
            .map(|&(event, y)| format!("\n    {} → Y{y}", words.event(event)));
        let cost = match self.solved.bts.costs[z] {
            Cost::ZERO => String::new(),
            cost if self.problem.goal.is_graded() => format!("  cost {cost}"),
            _ => "  revealing".into(),
        };
        let cost = cost
            + &self.solved.breaches[z]
                .map_or(String::new(), |breach| format!("  lost: {}", words.breach(breach)));
        let fate = self.fate(self.solved.values.z[z], self.solved.pruning.z[z].is_some());
        format!(
            "Z{z}  {}{cost}{fate}{}",
            self.information_text(self.solved.bts.z(z)),
            moves.collect::<String>()
        )
    }

    fn fate(&self, value: Cost, pruned: bool) -> String {
        match (self.problem.goal.is_graded(), pruned) {
            (true, _) => format!("  value {value}"),
            (false, true) => "  pruned".into(),
            (false, false) => String::new(),
        }
    }

    fn information_text(&self, information: &AnyInformation) -> String {
        let words = words(self.problem);
        let (label, items): (_, Vec<_>) = match information {
            AnyInformation::Pairs(pairs) => {
                ("D", pairs.members.iter().map(|member| words.member(member)).collect())
            }
            AnyInformation::Alibis(game) => (
                "alibis",
                game.alibis
                    .iter()
                    .map(|(age, states)| words.aged(words.set(states), *age))
                    .collect(),
            ),
        };
        let items =
            if items.is_empty() { "∅".into() } else { format!("{{{}}}", items.join(", ")) };
        format!("C = {}  {label} = {items}", words.set(information.estimate()))
    }
}
