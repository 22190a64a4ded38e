//! `alibi bts`: the paper's construction.

use clap::Args;
use serde::Serialize;
use serde_json::{Value, json};

use super::plant::PlantArgs;
use super::report::{supervisor_text, words};
use super::{Answer, Failure, output, progress};
use crate::query::{Problem, SupervisorTable};
use crate::solve::paper::{Bts, Information, PerState, Pruning};
use crate::solve::{Cost, Goal, Limits, Stopped, Supervisor};

const EXAMPLES: &str = "\
This is for study: it grows far faster than what synth builds.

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
    bts: Bts,
    pruning: Pruning,
    values: PerState<Cost>,
    supervisor: Option<Supervisor>,
}

#[derive(Serialize)]
struct Report<'a> {
    y: usize,
    z: usize,
    revealing: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    kept: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supervisor: Option<SupervisorTable>,
    graph: Graph<'a>,
}

#[derive(Serialize)]
struct Graph<'a> {
    y: States<'a>,
    z: States<'a>,
}

/// Written one state at a time, since a tree of the whole would outweigh the BTS itself.
struct States<'a>(usize, Box<dyn Fn(usize) -> Value + 'a>);

impl Serialize for States<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(&self.1))
    }
}

impl BtsCommand {
    pub fn run(self) -> Result<Answer, Failure> {
        let (problem, limits) = self.plant.problem()?;
        let built = progress::showing("building", &limits, |limits| {
            Built::new(&problem, self.walk, limits)
        })?;
        if self.plant.json {
            output::print_json(&built.json())?;
        } else {
            output::print(&built.text())?;
        }
        Ok(Answer::Yes)
    }
}

impl<'a> Built<'a> {
    fn new(problem: &'a Problem, walk: bool, limits: &Limits) -> Result<Self, Stopped> {
        let bts = Bts::total(&problem.plant, &problem.goal, limits)?;
        let (pruning, values) = (bts.prune(), bts.values(limits)?);
        let supervisor = match (walk, problem.goal.is_graded()) {
            (false, _) => None,
            (true, false) => bts.algorithm_1(&pruning, limits)?,
            (true, true) => bts.algorithm_2(&values, limits)?,
        };
        Ok(Self { problem, bts, pruning, values, supervisor })
    }

    fn json(&self) -> Report<'_> {
        let (bts, problem) = (&self.bts, self.problem);
        let y = move |y| {
            let mut state = self.state_json(bts.y(y), self.values.y[y]);
            state["decisions"] = json!(bts.decisions[y]);
            state
        };
        let z = move |z| {
            let mut state = self.state_json(bts.z(z), self.values.z[z]);
            state["enable"] = json!(problem.event_names(bts.decision(z).iter()));
            state["cost"] = json!(bts.costs[z]);
            state["next"] = bts.observations[z]
                .iter()
                .map(|&(event, y)| (problem.event_name(event), y))
                .collect();
            state
        };
        let (kept_y, kept_z) = self.pruning.kept();
        Report {
            y: bts.y_count(),
            z: bts.z_count(),
            revealing: bts.revealing_count(),
            kept: (problem.goal == Goal::default()).then(|| json!({ "y": kept_y, "z": kept_z })),
            supervisor: self.supervisor.as_ref().map(|supervisor| problem.table(supervisor)),
            graph: Graph {
                y: States(bts.y_count(), Box::new(y)),
                z: States(bts.z_count(), Box::new(z)),
            },
        }
    }

    fn state_json(&self, information: &Information, value: Cost) -> Value {
        let members = information.members.iter().map(|member| {
            let pairs =
                member.pairs.iter().map(|&(then, now)| self.problem.state_names(&[then, now]));
            json!({ "age": member.age, "pairs": pairs.collect::<Vec<_>>() })
        });
        json!({ "estimate": self.problem.state_names(&information.estimate), "members": members.collect::<Vec<_>>(), "value": value })
    }

    fn text(&self) -> String {
        let bts = &self.bts;
        let mut lines = vec![format!(
            "T_total has {} Y- and {} Z-states, {} of them revealing.",
            bts.y_count(),
            bts.z_count(),
            bts.revealing_count()
        )];
        lines.push(match self.pruning.kept() {
            _ if self.problem.goal.is_graded() => format!("The optimum is {}.", self.values.y[0]),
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
        let moves = self.bts.decisions[y]
            .iter()
            .map(|&z| format!("\n    {} → Z{z}", words.decision(self.bts.decision(z))));
        let fate = self.fate(self.values.y[y], self.pruning.y[y].is_some());
        format!("Y{y}  {}{fate}{}", self.information_text(self.bts.y(y)), moves.collect::<String>())
    }

    fn z_text(&self, z: usize) -> String {
        let words = words(self.problem);
        let moves = self.bts.observations[z]
            .iter()
            .map(|&(event, y)| format!("\n    {} → Y{y}", words.event(event)));
        let cost = match self.bts.costs[z] {
            Cost::ZERO => String::new(),
            cost if self.problem.goal.is_graded() => format!("  cost {cost}"),
            _ => "  revealing".into(),
        };
        let fate = self.fate(self.values.z[z], self.pruning.z[z].is_some());
        format!(
            "Z{z}  {}{cost}{fate}{}",
            self.information_text(self.bts.z(z)),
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

    fn information_text(&self, information: &Information) -> String {
        let words = words(self.problem);
        let members: Vec<_> =
            information.members.iter().map(|member| words.member(member)).collect();
        let members =
            if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(", ")) };
        format!("C = {}  D = {members}", words.set(&information.estimate))
    }
}
