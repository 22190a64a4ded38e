//! The plant's verdict under several notions of opacity, from the weakest to the strongest.

use yew::prelude::*;

use crate::document::Edit;
use crate::draw::{Phrase, phrase};
use crate::query::session::{NotionHierarchy, NotionResult};
use crate::ui::answers::{awaited, use_analysis, use_answer};
use crate::ui::store::use_actions;

#[component]
pub fn Notions() -> Html {
    let (analysis, actions) = (use_analysis(), use_actions());
    let asked = use_answer(Some(NotionHierarchy));
    let verdict = |NotionResult { leak, .. }: &NotionResult| -> (&str, Phrase) {
        match leak {
            Ok(None) => ("good", "✓ yes".into()),
            Ok(Some(leak)) => (
                "bad",
                phrase!("✕ no: it leaks {}", analysis.words().after(&leak.play.observation)),
            ),
            Err(_) => ("muted", "stopped at a limit".into()),
        }
    };
    let button = |NotionResult { goal, .. }: &NotionResult| {
        let (actions, chosen) = (actions.clone(), goal.clone());
        html! {
            <button class="quiet small" title="Make this the goal" aria-pressed={(*goal == analysis.goal()).to_string()} onclick={move |_| actions.dispatch(Edit::SetGoal(chosen.clone()))}>
                { goal.property() }
            </button>
        }
    };
    // Neighbours with the same verdict share a row.
    let row = |alike: &[NotionResult]| {
        let (class, verdict) = verdict(&alike[0]);
        html! { <tr><th scope="row">{ for alike.iter().map(button) }</th><td {class}>{ verdict }</td></tr> }
    };
    awaited(&asked, |notions| {
        html! {
            <table class="table notions">
                <caption>{ "With everything enabled, is the plant…" }</caption>
                <tbody>{ for notions.chunk_by(|one, other| verdict(one) == verdict(other)).map(row) }</tbody>
            </table>
        }
    })
}
