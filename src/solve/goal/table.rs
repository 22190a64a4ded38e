//! A cost for each delay, which may never rise.

use super::{Definition, GoalError, GoalForm, IN_TIME, whole};
use crate::solve::Cost;
use crate::solve::alibi_rule::{AlibiRule, Charges, Innocence, Start};

pub const FORM: GoalForm = GoalForm {
    syntax: "table:c0,c1,…",
    example: "table:inf,4,1",
    title: "Cost table",
    summary: "Your own cost for each delay. It may never rise.",
    define,
};

fn define(parameter: &str) -> Result<Definition, GoalError> {
    let costs = costs(parameter)?;
    let entry = |cost: &Cost| cost.finite().map_or("inf".into(), |cost| cost.to_string());
    Ok(Definition {
        text: format!("table:{}", costs.iter().map(entry).collect::<Vec<_>>().join(",")),
        name: "cost table".into(),
        property: "never charged".into(),
        promise: IN_TIME,
        rule: AlibiRule {
            start: Start::AfterDecision,
            innocence: Innocence::Weak,
            charges: Charges::Table(costs),
        },
    })
}

fn costs(text: &str) -> Result<Vec<Cost>, GoalError> {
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
