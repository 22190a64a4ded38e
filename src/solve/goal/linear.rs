//! The cost of the example of Xie, Yin and Li: it falls by 1 with each observation.

use super::{Definition, GoalError, GoalForm, IN_TIME, whole};
use crate::solve::alibi_rule::{AlibiRule, Charges, Innocence, Start};

pub const FORM: GoalForm = GoalForm {
    syntax: "linear:N",
    example: "linear:5",
    title: "Linear cost",
    summary: "A secret revealed k observations late costs N − k.",
    define,
};

fn define(parameter: &str) -> Result<Definition, GoalError> {
    let n = whole(parameter, "N in linear:N")?;
    if n == 0 {
        return Err(GoalError("N in linear:N must be at least 1".into()));
    }
    Ok(Definition {
        text: format!("linear:{n}"),
        name: format!("linear {n}"),
        property: "never charged".into(),
        promise: IN_TIME,
        rule: AlibiRule {
            start: Start::AfterDecision,
            innocence: Innocence::Weak,
            charges: Charges::Linear(n),
        },
    })
}
