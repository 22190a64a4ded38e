//! Goals. Each is a rule for alibis, with the words that describe it.
//!
//! To add one, write a file like `k_step.rs` and list it in [`FORMS`]. The command line, files,
//! links, the goal picker and the verdict all read that list.

mod current;
mod infinite;
mod initial;
mod k_step;
mod linear;
mod strong;
mod table;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::alibi_rule::{AlibiRule, Innocence, Start};

/// Every form of goal, in the order in which they are offered.
pub const FORMS: &[&GoalForm] = &[
    &infinite::FORM,
    &current::FORM,
    &k_step::FORM,
    &initial::FORM,
    &strong::FORM,
    &strong::K_STEP_FORM,
    &linear::FORM,
    &table::FORM,
];

/// One way to write a goal, such as `k-step:K`.
pub struct GoalForm {
    /// A keyword, and after a colon a placeholder for its parameter.
    pub syntax: &'static str,
    /// The goal that choosing this form gives at first.
    pub example: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    /// Makes the goal from the text after the colon.
    define: fn(&str) -> Result<Definition, GoalError>,
}

struct Definition {
    /// The one text that the goal is saved as.
    text: String,
    /// Such as "2-step".
    name: String,
    /// What a plant that meets the goal is, such as "2-step opaque".
    property: String,
    /// The same in a plain sentence.
    promise: &'static str,
    rule: AlibiRule,
}

/// What must stay secret, and what it costs when it does not.
///
/// Parse one from `infinite` (the default), `current`, `k-step:K`, `initial`, `strong`,
/// `strong:K`, `linear:N` or `table:c0,c1,…`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Goal(Arc<Definition>);

/// Why a text is not a goal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GoalError(String);

/// The largest K, N or table entry. It keeps ages in 32 bits and sums in 64.
const LARGEST: u32 = 1_000_000_000;

/// The promise of the goals under which a late revelation is free.
const IN_TIME: &str =
    "The intruder can never be sure of a secret state soon enough for it to count.";

impl GoalForm {
    /// The text after the colon, if `text` has this form.
    pub fn parameter_of<'a>(&self, text: &'a str) -> Option<&'a str> {
        match (self.syntax.split_once(':'), text.split_once(':')) {
            (None, None) => (text == self.syntax).then_some(""),
            (Some((keyword, _)), Some((given, parameter))) => {
                (given == keyword).then_some(parameter)
            }
            _ => None,
        }
    }
}

/// "infinite, current, … or table:c0,c1,…".
pub fn goal_syntax() -> String {
    let forms: Vec<_> = FORMS.iter().map(|form| form.syntax).collect();
    format!("{} or {}", forms[..forms.len() - 1].join(", "), forms[forms.len() - 1])
}

impl Goal {
    pub(crate) fn rule(&self) -> &AlibiRule {
        &self.0.rule
    }

    pub(crate) fn name(&self) -> &str {
        &self.0.name
    }

    pub(crate) fn property(&self) -> &str {
        &self.0.property
    }

    pub(crate) fn promise(&self) -> &'static str {
        self.0.promise
    }

    pub(crate) fn is_graded(&self) -> bool {
        self.rule().is_graded()
    }

    /// Whether only the initial state is to be kept secret.
    pub(crate) fn is_initial(&self) -> bool {
        self.rule().start == Start::Once && !self.is_strong()
    }

    /// Whether one run must keep out of the secret states throughout.
    pub(crate) fn is_strong(&self) -> bool {
        self.rule().innocence == Innocence::Strong
    }

    /// The strong goal that looks as far back as this one, if this one is weak and has one.
    pub(crate) fn strengthened(&self) -> Option<Self> {
        let has_one = self.rule().start == Start::AfterDecision && !self.is_graded();
        has_one.then(|| {
            Self(Arc::new(strong::looking_back(self.rule().horizon().map(|ages| ages - 1))))
        })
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

impl FromStr for Goal {
    type Err = GoalError;

    fn from_str(text: &str) -> Result<Self, GoalError> {
        let lower = text.trim().to_lowercase();
        let defined = FORMS.iter().find_map(|form| form.parameter_of(&lower).map(form.define));
        match defined.unwrap_or_else(|| Err(GoalError(format!("\"{text}\" is not a goal")))) {
            Ok(definition) => Ok(Self(Arc::new(definition))),
            Err(cause) => Err(GoalError(format!("{cause}; the goals are {}", goal_syntax()))),
        }
    }
}

impl Default for Goal {
    fn default() -> Self {
        Self(Arc::new(infinite::definition()))
    }
}

impl PartialEq for Goal {
    fn eq(&self, other: &Self) -> bool {
        self.0.text == other.0.text
    }
}

impl Eq for Goal {}

impl fmt::Debug for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Goal").field(&self.0.text).finish()
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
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
        let examples = FORMS.iter().map(|form| form.example);
        for text in examples.chain(["k-step:0", "strong:0", "table:inf,4,4,0"]) {
            assert_eq!(text.parse::<Goal>().unwrap().to_string(), text);
            assert_eq!(FORMS.iter().filter(|form| form.parameter_of(text).is_some()).count(), 1);
        }
    }

    #[test]
    fn bad_goals_name_the_reason_and_the_right_forms() {
        for (text, reason) in [
            ("table:1,2", "rises from 1 to 2 at delay 1"),
            ("table:3,inf", "rises from 3 to ∞"),
            ("table:2,1.5", "delay 1, unless inf, must be a whole number"),
            ("table:-1", "whole number"),
            ("table:", "whole number"),
            ("k-step:99999999999", "above the limit"),
            ("linear:0", "at least 1"),
            ("forever", "not a goal"),
            ("k-step", "not a goal"),
            ("current:1", "not a goal"),
            ("strong:", "K in strong:K must be a whole number"),
            ("strong:-1", "K in strong:K must be a whole number"),
        ] {
            let error = text.parse::<Goal>().unwrap_err().to_string();
            assert!(error.contains(reason), "{text}: {error}");
            assert!(FORMS.iter().all(|form| error.contains(form.syntax)), "{text}: {error}");
        }
    }

    #[test]
    fn the_strong_counterpart_looks_as_far_back() {
        let strengthened =
            |text: &str| text.parse::<Goal>().unwrap().strengthened().map(String::from);
        assert_eq!(strengthened("infinite").as_deref(), Some("strong"));
        assert_eq!(strengthened("current").as_deref(), Some("strong:0"));
        assert_eq!(strengthened("k-step:3").as_deref(), Some("strong:3"));
        assert_eq!(
            ["initial", "strong", "strong:1", "linear:2"].map(strengthened),
            [const { None }; 4]
        );
    }
}
