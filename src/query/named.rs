//! Answers by name. The library returns these, and the command line prints them as JSON.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Problem;
use crate::solve::{self, Cost, Demand, Findings, Observer, Unmet};

/// A shortest observation that is charged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Leak {
    /// The events that the intruder sees.
    pub observation: Vec<String>,
    /// How many of them precede the revealed instant. Under a strong goal, that is the latest
    /// instant since which every run has been in a secret state.
    pub instant: usize,
    /// The states that the plant can have been in then, all of them secret. Under a strong goal,
    /// the secret states that it can have been in since.
    pub estimate: Vec<String>,
    /// A run with that observation.
    pub run: Vec<Step>,
}

/// One transition of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The state that it leaves.
    pub from: String,
    /// Its event, which may be hidden.
    pub event: String,
    /// The state that it enters.
    pub to: String,
}

/// What a given supervisor costs, and whether it gives up more than it must for that.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Audit {
    /// The total charge of the closed loop's worst run.
    pub cost: Cost,
    /// The demands that it breaks, each with a shortest string that shows it.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub unmet: BTreeMap<Demand, Vec<String>>,
    /// `None` if the cost is ∞, or a demand is unmet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maximal: Option<bool>,
    /// If it is not maximal, a string that it prevents needlessly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub needless: Option<Vec<String>>,
    /// `None` if the cost is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub leak: Option<Leak>,
}

/// A state of the observer or of the reverse observer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ObserverState {
    /// The plant's states that it stands for.
    pub estimate: Vec<String>,
    /// The number of the state that each observation leads to.
    pub next: BTreeMap<String, usize>,
}

impl Problem {
    pub fn named_leak(&self, leak: &solve::Leak) -> Leak {
        let step = |step: &crate::plant::Transition| Step {
            from: self.state_name(step.from).into(),
            event: self.event_name(step.event).into(),
            to: self.state_name(step.to).into(),
        };
        Leak {
            observation: self.event_names(leak.play.observation.iter().copied()),
            instant: leak.instant,
            estimate: self.state_names(&leak.estimate),
            run: leak.run.steps.iter().map(step).collect(),
        }
    }

    pub fn named_unmet(&self, unmet: &Unmet) -> BTreeMap<Demand, Vec<String>> {
        unmet.iter().map(|(demand, run)| (*demand, self.event_names(run.events()))).collect()
    }

    pub fn named_audit(&self, findings: &Findings) -> Audit {
        Audit {
            cost: findings.cost,
            maximal: findings.is_admissible().then(|| findings.is_maximal()),
            unmet: self.named_unmet(&findings.unmet),
            needless: findings.needless.as_ref().map(|run| self.event_names(run.events())),
            leak: findings.leak.as_ref().map(|leak| self.named_leak(leak)),
        }
    }

    /// One state at a time, since the names outweigh the observer itself.
    pub fn named_observer<'a>(
        &'a self,
        observer: &'a Observer,
    ) -> impl Iterator<Item = ObserverState> + 'a {
        (0..observer.len() as u32).map(|id| {
            let next = observer.transitions_from(id).iter();
            ObserverState {
                estimate: self.state_names(&observer.estimate(id)),
                next: next
                    .map(|&(event, to)| (self.event_name(event).into(), to as usize))
                    .collect(),
            }
        })
    }
}
