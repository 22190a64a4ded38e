//! Strong opacity, due to Falcone and Marchand: for each observation, one run keeps out of the
//! secret states altogether, or during the last K + 1 instants.

use super::{Definition, GoalForm, whole};
use crate::solve::alibi_rule::{AlibiRule, Charges, Innocence, Start};

pub const FORM: GoalForm = GoalForm {
    syntax: "strong",
    example: "strong",
    title: "Strong",
    summary: "Never sure that the plant has been in a secret state at all.",
    define: |_| Ok(looking_back(None)),
};

pub const K_STEP_FORM: GoalForm = GoalForm {
    syntax: "strong:K",
    example: "strong:1",
    title: "Strong K-step",
    summary: "The same, for the last K observations only.",
    define: |k| Ok(looking_back(Some(whole(k, "K in strong:K")?))),
};

pub(super) fn looking_back(k: Option<u32>) -> Definition {
    let innocence = Innocence::Strong;
    match k {
        None => Definition {
            text: "strong".into(),
            name: "strong".into(),
            property: "strongly opaque".into(),
            promise: "The intruder can never be sure that the plant has been in a secret state at all.",
            // The first alibi is a subset of every later one, so it subsumes them.
            rule: AlibiRule { start: Start::Once, innocence, charges: Charges::Always },
        },
        Some(k) => Definition {
            text: format!("strong:{k}"),
            name: format!("strong {k}-step"),
            property: format!("strongly {k}-step opaque"),
            promise: "The intruder can never be sure that the plant has lately been in a secret state.",
            rule: AlibiRule { start: Start::OnEntry, innocence, charges: Charges::Until(k) },
        },
    }
}
