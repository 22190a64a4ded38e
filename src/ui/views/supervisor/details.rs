//! A selected state of the supervisor: when it is reached, and what else could be decided there.

use yew::prelude::*;

use crate::draw::phrase;
use crate::query::session::Row;
use crate::solve::Cost;
use crate::ui::answers::Analysis;
use crate::ui::views::parts::{DecisionPanel, MomentEffect, Term};

pub fn of_state(analysis: &Analysis, row: &Row, cost: Option<Cost>, can_choose: bool) -> Html {
    let (words, name) = (analysis.words(), html! { <b>{ format!("S{}", row.id) }</b> });
    let highlight = html! { <MomentEffect estimate={row.plant_states.clone()} disabled={row.disabled.clone()} /> };
    let Some(visit) = &row.first_visit else {
        let text = if row.plant_states.is_empty() {
            ": no way to it was found."
        } else {
            " is reached only late."
        };
        return html! { <p>{ name }{ text }{ highlight }</p> };
    };
    let observation: Vec<_> = visit.path.iter().map(|&(_, event)| event).collect();
    let disables =
        if row.disabled.is_empty() { "nothing".into() } else { words.decision(&row.disabled) };
    let (after, estimate) = (words.after(&observation), words.set(&visit.estimate));
    html! {
        <>
            <p>
                { name }
                { phrase!(" disables {}. It is first reached {}, with the ", disables, after) }
                { Term::Estimate.html("estimate") }{ phrase!(" {}.", estimate) }
                if visit.estimate != row.plant_states {
                    { phrase!(" On any visit, the plant is in {}.", words.one_of(&row.plant_states)) }
                }
                if let Some(left) = cost.and_then(|cost| visit.budget_left(cost)) {
                    { " The " }{ Term::Budget.html("budget") }{ format!(" left is {left}.") }
                }
            </p>
            if can_choose {
                <DecisionPanel path={visit.path.clone()} current={visit.decision.clone()} current_highlight={highlight} />
            } else {
                { highlight }
            }
        </>
    }
}
