//! The tasks `prune` and `kept-z-states`, on the paper's BTS.

mod count;
mod figure;

use serde_json::Value;

pub use count::CountKept;
use figure::Figure;

use super::{Exercise, Fault, answer};
use crate::draw::{NameKind, Phrase, phrase};
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::model::names::counted;
use crate::query::Problem;
use crate::solve::Limits;
use crate::solve::paper::Removal;

const HINT: &str = "Start with the revealing Z-states. A Y-state goes when all its decisions are \
                    gone. A Z-state goes as soon as one of its observations leads to a state that \
                    is gone. Repeat until nothing changes.";

pub struct Prune(Figure);

impl Prune {
    pub fn new(problem: Problem, limits: &Limits) -> Result<Self, Fault> {
        let figure = Figure::new(problem, limits)?;
        if !figure.can_be_drawn() {
            return Err(Fault::Misfit(format!(
                "the BTS has {} states, and at most {} can be pruned by hand",
                figure.len(),
                Figure::MOST_NODES
            )));
        }
        Ok(Self(figure))
    }
}

impl Exercise for Prune {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let Problem { model, plant, .. } = &self.0.problem;
        let demands = if model.has_demands() { ", or breaks a demand" } else { "" };
        let blocking = match plant.demands().nonblocking {
            true => " So does a Z-state from which the plant can no longer finish.",
            false => "",
        };
        Ok(Sheet {
            question: "Prune the BTS: strike out every state that has to go.".into(),
            rules: format!(
                "A state goes if it is revealing{demands}, or if the plant can force its way to \
                 such a state.{blocking} One that is merely cut off may stay."
            )
            .into(),
            hint: HINT.into(),
            form: Form::Strike(
                self.0.graph(),
                (0..self.0.len()).map(|node| self.0.name(node)).collect(),
            ),
            bts: None,
        })
    }

    fn grade(&self, answer: &Value, _: &Limits) -> Result<Phrase, Fault> {
        let figure = &self.0;
        let mut struck = vec![false; figure.len()];
        for name in answer::names(answer, "The answer")? {
            let node =
                (0..figure.len()).find(|&node| figure.name(node) == name).ok_or_else(|| {
                    let reason: Phrase = phrase!(
                        "The BTS has no state {}.",
                        answer::unknown(&name, NameKind::State)
                    );
                    Fault::wrong(reason)
                })?;
            struck[node] = true;
        }
        // The earliest slip is the one whose reason the student can check on their own drawing.
        if let Some(node) = figure.removed().into_iter().find(|&node| !struck[node]) {
            return Err(Fault::wrong(figure.why_removed(node)).at_node(node));
        }
        let wrongly =
            (0..figure.len()).filter(|&node| struck[node] && figure.removal(node).is_none());
        match wrongly.min_by_key(|&node| figure.follows_from(node, &struck)) {
            Some(node) => Err(Fault::wrong(figure.why_kept(node, &struck)).at_node(node)),
            None => Ok(Phrase::default()),
        }
    }

    fn solution(&self, _: &Limits) -> Result<Solution, Fault> {
        let names: Vec<_> = self.0.removed().into_iter().map(|node| self.0.name(node)).collect();
        let cut_off =
            (0..self.0.len()).filter(|&it| self.0.removal(it) == Some(Removal::Unreachable));
        let mut why = match names.is_empty() {
            true => "Nothing has to go.".into(),
            false => format!("They go in this order: {}.", names.join(", ")),
        };
        match cut_off.count() {
            0 => {}
            count => why += &format!(" That cuts off {}.", counted(count, "more state")),
        }
        Ok(Solution { attempt: Attempt::Names(names), why: why.into() })
    }

    fn weakness(&self, _: &Limits) -> Result<Option<String>, Fault> {
        let weakness = "There is nothing to prune, so an untouched BTS is right.";
        Ok(self.0.removed().is_empty().then(|| weakness.into()))
    }
}
