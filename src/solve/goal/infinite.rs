//! Infinite-step opacity: Definition 1 of Xie, Yin and Li.

use super::{Definition, GoalForm};
use crate::solve::alibi_rule::{AlibiRule, Charges, Innocence, Start};

pub const FORM: GoalForm = GoalForm {
    syntax: "infinite",
    example: "infinite",
    title: "Infinite-step",
    summary: "Never sure of a secret state, however much later.",
    define: |_| Ok(definition()),
};

pub(super) fn definition() -> Definition {
    Definition {
        text: "infinite".into(),
        name: "infinite-step".into(),
        property: "infinite-step opaque".into(),
        promise: "The intruder can never be sure that the plant was in a secret state.",
        rule: AlibiRule {
            start: Start::AfterDecision,
            innocence: Innocence::Weak,
            charges: Charges::Always,
        },
    }
}
