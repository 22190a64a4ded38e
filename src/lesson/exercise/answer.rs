//! Answers in JSON: writing an attempt as one, and reading the parts that tasks share.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::Fault;
use crate::draw::{NameKind, Phrase, Text, clipped, phrase, pretty};
use crate::format::json::write_compact;
use crate::lesson::{Attempt, Drawn, Task};
use crate::model::Model;
use crate::model::names::quoted;
use crate::plant::{EventId, StateId, StateSet};
use crate::query::Problem;
use crate::solve::Cost;

/// How wide, in a picture's units, a name that the plant lacks may be in a reason.
const UNKNOWN_NAME: f64 = 300.0;

/// The attempt in JSON, and the node of the drawing that has traded places with the first.
pub fn write(model: &Model, task: &Task, attempt: &Attempt) -> Result<(String, usize), String> {
    let value = match attempt {
        Attempt::Bool(answer) => json!(answer),
        Attempt::Number(cost) => json!(cost),
        Attempt::Names(names) => json!(names),
        Attempt::Drawing(plant) => return Ok((write_compact(plant), 0)),
        Attempt::Automaton(nodes) if *task == Task::Observer => {
            let first = initial(nodes)?;
            let state = |index| {
                let node = &nodes[swapped(index, first)];
                let mut next = arrows(node, nodes.len(), &format!("{{{}}}", node.set.join(", ")))?;
                next.values_mut().for_each(|to| *to = swapped(*to, first));
                Ok(json!({"estimate": node.set, "next": next}))
            };
            let states = (0..nodes.len()).map(state).collect::<Result<Vec<_>, String>>()?;
            return Ok((json!({"states": states}).to_string(), first));
        }
        Attempt::Automaton(nodes) => {
            let state = |(index, node): (usize, &Drawn)| {
                let mut next = arrows(node, nodes.len(), &format!("S{index}"))?;
                // A file has no gaps, and a drawing leaves out the loops.
                for event in model.events.iter().filter(|event| event.observable) {
                    next.entry(event.name.clone()).or_insert(index);
                }
                Ok(json!({"enable": node.set, "next": next}))
            };
            let states = nodes.iter().enumerate().map(state).collect::<Result<Vec<_>, String>>()?;
            json!({"initial": initial(nodes)?, "states": states})
        }
    };
    Ok((value.to_string(), 0))
}

/// The index of `node` once `first` and 0 have traded places.
pub fn swapped(node: usize, first: usize) -> usize {
    match node {
        0 => first,
        _ if node == first => 0,
        _ => node,
    }
}

fn initial(nodes: &[Drawn]) -> Result<usize, String> {
    let mut initial = (0..nodes.len()).filter(|&node| nodes[node].initial);
    match (initial.next(), initial.next()) {
        (Some(only), None) => Ok(only),
        (None, _) => Err("The drawing needs an initial state.".into()),
        _ => Err("The drawing has more than one initial state. Keep one.".into()),
    }
}

fn arrows(node: &Drawn, count: usize, name: &str) -> Result<BTreeMap<String, usize>, String> {
    let mut next = BTreeMap::new();
    for (event, to) in node.next.iter().filter(|arrow| arrow.1 < count) {
        if next.insert(event.clone(), *to).is_some_and(|other| other != *to) {
            return Err(format!("Two arrows with {} leave {name}. Keep one.", quoted(event)));
        }
    }
    Ok(next)
}

/// A list of names, in which a number counts as its text.
pub fn names(value: &Value, what: &str) -> Result<Vec<String>, Fault> {
    let name = |item: &Value| match item {
        Value::String(name) => Some(name.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    };
    let names = value.as_array().and_then(|items| items.iter().map(name).collect());
    names.ok_or_else(|| Fault::wrong(format!("{what} must be a list of names.")))
}

pub fn number(value: &Value) -> Result<Cost, Fault> {
    let whole = value.as_f64().filter(|it| *it >= 0.0 && it.fract() == 0.0).map(|it| it as u64);
    match value.as_str() {
        Some("inf" | "∞") => Ok(Cost::Infinite),
        _ => (value.as_u64().or(whole).map(Cost::Finite))
            .ok_or_else(|| Fault::wrong("The answer must be a whole number, or inf.")),
    }
}

pub fn unknown(name: &str, kind: NameKind) -> Phrase {
    clipped(Phrase::name(pretty(name), kind), UNKNOWN_NAME)
}

pub fn event(problem: &Problem, name: &str) -> Result<EventId, Fault> {
    problem.event(name).map_err(|_| {
        let reason: Phrase =
            phrase!("The plant has no event {}.", unknown(name, NameKind::SeenEvent));
        Fault::wrong(reason)
    })
}

pub fn events(problem: &Problem, value: &Value) -> Result<Vec<EventId>, Fault> {
    names(value, "The answer")?.iter().map(|name| event(problem, name)).collect()
}

/// Finds the plant's states by their names.
pub struct StateNames<'a>(BTreeMap<&'a str, StateId>);

impl<'a> StateNames<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self(problem.plant.states().map(|state| (problem.state_name(state), state)).collect())
    }

    pub fn set(&self, value: &Value) -> Result<StateSet, Fault> {
        let state = |name: &String| {
            self.0.get(name.as_str()).copied().ok_or_else(|| {
                let reason: Phrase =
                    phrase!("The plant has no state {}.", unknown(name, NameKind::State));
                Fault::wrong(reason)
            })
        };
        names(value, "An estimate")?.iter().map(state).collect()
    }
}
