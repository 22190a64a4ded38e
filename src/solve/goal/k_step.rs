//! K-step opacity: an instant must stay secret for K more observations.

use super::{Definition, GoalError, GoalForm, IN_TIME, whole};
use crate::solve::alibi_rule::{AlibiRule, Charges, Innocence, Start};

pub const FORM: GoalForm = GoalForm {
    syntax: "k-step:K",
    example: "k-step:2",
    title: "K-step",
    summary: "Never sure of a secret state within K observations of it.",
    define,
};

fn define(parameter: &str) -> Result<Definition, GoalError> {
    let k = whole(parameter, "K in k-step:K")?;
    Ok(Definition {
        text: format!("k-step:{k}"),
        name: format!("{k}-step"),
        property: format!("{k}-step opaque"),
        promise: IN_TIME,
        rule: AlibiRule {
            start: Start::AfterDecision,
            innocence: Innocence::Weak,
            charges: Charges::Until(k),
        },
    })
}
