//! The BTS as JSON, for the command line and the library.

use serde::Serialize;
use serde_json::{Value, json};

use super::{Problem, SolvedBts};
use crate::solve::Cost;
use crate::solve::paper::{AnyInformation, InformationState};

#[derive(Serialize)]
pub struct BtsJson<'a> {
    y: usize,
    z: usize,
    revealing: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    kept: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub supervisor: Option<super::SupervisorTable>,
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

impl SolvedBts {
    pub fn json<'a>(&'a self, problem: &'a Problem) -> BtsJson<'a> {
        let Self { bts, pruning, breaches, values } = self;
        let y = move |y| {
            let mut state = state_json(problem, bts.y(y), values.y[y]);
            state["decisions"] = json!(bts.decisions[y]);
            state
        };
        let z = move |z| {
            let mut state = state_json(problem, bts.z(z), values.z[z]);
            state["enable"] = json!(problem.event_names(bts.decision(z).iter()));
            state["cost"] = json!(bts.costs[z]);
            if let Some(breach) = breaches[z] {
                state["breaks"] =
                    json!({ "demand": breach.demand, "state": problem.state_name(breach.state) });
            }
            state["next"] = bts.observations[z]
                .iter()
                .map(|&(event, y)| (problem.event_name(event), y))
                .collect();
            state
        };
        let (kept_y, kept_z) = pruning.kept();
        let is_pruned = problem.goal == Default::default() || problem.goal.is_strong();
        BtsJson {
            y: bts.y_count(),
            z: bts.z_count(),
            revealing: bts.revealing_count(),
            kept: is_pruned.then(|| json!({ "y": kept_y, "z": kept_z })),
            supervisor: None,
            graph: Graph {
                y: States(bts.y_count(), Box::new(y)),
                z: States(bts.z_count(), Box::new(z)),
            },
        }
    }
}

fn state_json(problem: &Problem, information: &AnyInformation, value: Cost) -> Value {
    let mut state =
        json!({ "estimate": problem.state_names(information.estimate()), "value": value });
    match information {
        AnyInformation::Pairs(pairs) => {
            let members = pairs.members.iter().map(|member| {
                let pairs =
                    member.pairs.iter().map(|&(then, now)| problem.state_names(&[then, now]));
                json!({ "age": member.age, "pairs": pairs.collect::<Vec<_>>() })
            });
            state["members"] = members.collect();
        }
        AnyInformation::Alibis(game) => {
            let alibis = game.alibis.iter();
            state["alibis"] = alibis
                .map(|(age, states)| json!({ "age": age, "states": problem.state_names(states) }))
                .collect();
        }
    }
    state
}
