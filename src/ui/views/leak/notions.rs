//! The plant's verdict under several notions of opacity, from the weakest to the strongest.

use yew::prelude::*;

use crate::document::Edit;
use crate::draw::phrase;
use crate::query::session::{Ladder, Rung};
use crate::ui::answers::{awaited, use_answer, use_case};
use crate::ui::store::use_actions;

#[component]
pub fn Notions() -> Html {
    let (case, actions) = (use_case(), use_actions());
    let asked = use_answer(Some(Ladder));
    let row = |Rung { goal, leak }: &Rung| {
        let (class, verdict) = match leak {
            Ok(None) => ("good", "✓ yes".into()),
            Ok(Some(leak)) => {
                ("bad", phrase!("✕ no: it leaks {}", case.words().after(&leak.play.observation)))
            }
            Err(_) => ("muted", "stopped at a limit".into()),
        };
        let (actions, chosen) = (actions.clone(), goal.clone());
        html! {
            <tr>
                <th scope="row">
                    <button class="quiet small" title="Make this the goal" aria-pressed={(*goal == case.goal()).to_string()} onclick={move |_| actions.dispatch(Edit::SetGoal(chosen.clone()))}>
                        { goal.property() }
                    </button>
                </th>
                <td {class}>{ verdict }</td>
            </tr>
        }
    };
    awaited(&asked, |rungs| {
        html! {
            <table class="table notions">
                <caption>{ "With everything enabled, is the plant…" }</caption>
                <tbody>{ for rungs.iter().map(row) }</tbody>
            </table>
        }
    })
}
