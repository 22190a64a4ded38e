//! Initial-state opacity: only the state that the plant started in counts.

use super::{Definition, GoalForm};
use crate::solve::alibi_rule::{AlibiRule, Charges, Innocence, Start};

pub const FORM: GoalForm = GoalForm {
    syntax: "initial",
    example: "initial",
    title: "Initial-state",
    summary: "Never sure that the plant started in a secret state.",
    define: |_| Ok(definition()),
};

fn definition() -> Definition {
    Definition {
        text: "initial".into(),
        name: "initial-state".into(),
        property: "initial-state opaque".into(),
        promise: "The intruder can never be sure that the plant started in a secret state.",
        rule: AlibiRule {
            start: Start::Once,
            innocence: Innocence::Weak,
            charges: Charges::Always,
        },
    }
}
