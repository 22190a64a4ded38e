//! Current-state opacity: only the present instant counts.

use super::{Definition, GoalForm};
use crate::solve::alibi_rule::{AlibiRule, Charges, Innocence, Start};

pub const FORM: GoalForm = GoalForm {
    syntax: "current",
    example: "current",
    title: "Current-state",
    summary: "Never sure that the plant is in a secret state right now.",
    define: |_| Ok(definition()),
};

fn definition() -> Definition {
    Definition {
        text: "current".into(),
        name: "current-state".into(),
        property: "current-state opaque".into(),
        promise: "The intruder can never be sure that the plant is in a secret state just then.",
        rule: AlibiRule {
            start: Start::AfterDecision,
            innocence: Innocence::Weak,
            charges: Charges::Until(0),
        },
    }
}
