//! Goals. Each is a price for a revelation, by how many observations late it comes.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Cost;

/// What must stay secret, and what it costs when it does not.
///
/// Parse one from `infinite` (the default), `current`, `initial`, `k-step:K`, `linear:N` or
/// `table:c0,c1,…`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Goal(Kind);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Infinite,
    Current,
    Initial,
    KStep(u32),
    Linear(u32),
    /// Never empty and never rising.
    Table(Vec<Cost>),
}

/// Why a text is not a goal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GoalError(String);

/// The largest K, N or table entry. It keeps ages in 32 bits and sums in 64.
const LARGEST: u32 = 1_000_000_000;

impl Goal {
    pub(crate) fn kind(&self) -> &Kind {
        &self.0
    }

    /// The charge for an instant that is first revealed `delay` observations later.
    pub(crate) fn charge(&self, delay: u32) -> Cost {
        match &self.0 {
            Kind::Infinite | Kind::Initial => Cost::Infinite,
            Kind::Current if delay == 0 => Cost::Infinite,
            Kind::KStep(k) if delay <= *k => Cost::Infinite,
            Kind::Current | Kind::KStep(_) => Cost::ZERO,
            Kind::Linear(n) => Cost::Finite(n.saturating_sub(delay).into()),
            Kind::Table(costs) => costs.get(delay as usize).copied().unwrap_or(Cost::ZERO),
        }
    }

    /// How much older an observation makes an alibi. Where age does not count, all stay at 0.
    pub(crate) fn ageing(&self) -> u32 {
        self.horizon().is_some().into()
    }

    /// The length of the table: how many ages an instant is followed for. `None` is for ever.
    pub(crate) fn horizon(&self) -> Option<u32> {
        match &self.0 {
            Kind::Infinite | Kind::Initial => None,
            Kind::Current => Some(1),
            Kind::KStep(k) => Some(k + 1),
            Kind::Linear(n) => Some(*n),
            Kind::Table(costs) => Some(costs.len() as u32),
        }
    }

    /// Whether revelations have prices, instead of being forbidden outright.
    pub(crate) fn is_graded(&self) -> bool {
        matches!(self.0, Kind::Linear(_) | Kind::Table(_))
    }

    /// Whether only the initial state is to be kept secret.
    pub(crate) fn is_initial(&self) -> bool {
        self.0 == Kind::Initial
    }

    pub(crate) fn k_step(k: u32) -> Self {
        Self(if k == 0 { Kind::Current } else { Kind::KStep(k.min(LARGEST)) })
    }
}

fn whole(text: &str, what: &str) -> Result<u32, GoalError> {
    let text = text.trim();
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(GoalError(format!("{what} must be a whole number, not \"{text}\"")));
    }
    text.parse()
        .ok()
        .filter(|&number| number <= LARGEST)
        .ok_or_else(|| GoalError(format!("{what} is {text}, above the limit of {LARGEST}")))
}

fn table(text: &str) -> Result<Vec<Cost>, GoalError> {
    let mut costs = Vec::new();
    for (delay, entry) in text.split(',').enumerate() {
        let cost = match entry.trim() {
            "inf" | "∞" => Cost::Infinite,
            _ => Cost::Finite(
                whole(entry, &format!("the cost at delay {delay}, unless inf,"))?.into(),
            ),
        };
        if let Some(before) = costs.last().filter(|&&before| before < cost) {
            return Err(GoalError(format!(
                "the table rises from {before} to {cost} at delay {delay}: a later revelation cannot cost more"
            )));
        }
        costs.push(cost);
    }
    Ok(costs)
}

impl FromStr for Goal {
    type Err = GoalError;

    fn from_str(text: &str) -> Result<Self, GoalError> {
        let lower = text.trim().to_lowercase();
        let kind = match lower.split_once(':') {
            None if lower == "infinite" => Kind::Infinite,
            None if lower == "current" => Kind::Current,
            None if lower == "initial" => Kind::Initial,
            Some(("k-step", k)) => Kind::KStep(whole(k, "K in k-step:K")?),
            Some(("linear", n)) => match whole(n, "N in linear:N")? {
                0 => return Err(GoalError("N in linear:N must be at least 1".into())),
                n => Kind::Linear(n),
            },
            Some(("table", costs)) => Kind::Table(table(costs)?),
            _ => {
                return Err(GoalError(format!(
                    "\"{text}\" is not a goal: use infinite, current, initial, k-step:K, linear:N or table:c0,c1,…"
                )));
            }
        };
        Ok(Self(kind))
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Infinite => f.write_str("infinite"),
            Kind::Current => f.write_str("current"),
            Kind::Initial => f.write_str("initial"),
            Kind::KStep(k) => write!(f, "k-step:{k}"),
            Kind::Linear(n) => write!(f, "linear:{n}"),
            Kind::Table(costs) => {
                let entry =
                    |cost: &Cost| cost.finite().map_or("inf".into(), |cost| cost.to_string());
                write!(f, "table:{}", costs.iter().map(entry).collect::<Vec<_>>().join(","))
            }
        }
    }
}

impl TryFrom<String> for Goal {
    type Error = GoalError;

    fn try_from(text: String) -> Result<Self, GoalError> {
        text.parse()
    }
}

impl From<Goal> for String {
    fn from(goal: Goal) -> Self {
        goal.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn goals_print_as_they_parse() {
        for text in ["infinite", "current", "initial", "k-step:0", "linear:5", "table:inf,4,4,0"] {
            assert_eq!(text.parse::<Goal>().unwrap().to_string(), text);
        }
    }

    #[test]
    fn bad_goals_name_the_reason() {
        for (text, reason) in [
            ("table:1,2", "rises from 1 to 2 at delay 1"),
            ("table:3,inf", "rises from 3 to ∞"),
            ("table:2,1.5", "delay 1, unless inf, must be a whole number"),
            ("table:-1", "whole number"),
            ("table:", "whole number"),
            ("k-step:99999999999", "above the limit"),
            ("linear:0", "at least 1"),
            ("forever", "not a goal"),
        ] {
            let error = text.parse::<Goal>().unwrap_err().to_string();
            assert!(error.contains(reason), "{text}: {error}");
        }
    }
}
