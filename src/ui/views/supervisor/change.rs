//! What the chosen supervisor gains and gives up against the one before it, or a pinned one.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use crate::document::Edit;
use crate::query::Constraints;
use crate::query::session::{Compare, Difference};
use crate::solve::Run;
use crate::ui::answers::{awaited, use_analysis, use_answer};
use crate::ui::store::{use_actions, use_solver_input};
use crate::ui::views::parts::{RunList, setting};
use crate::ui::views::use_plant_state;

#[component]
pub fn Change() -> Html {
    let (actions, chosen) = (use_actions(), use_solver_input().constraints);
    let pinned = use_plant_state(|| None::<Rc<Constraints>>);
    let model = use_analysis().model;
    let last_two = use_memo(model, |_| RefCell::new((None, chosen.clone())));
    if last_two.borrow().1 != chosen {
        last_two.replace_with(|(_, last)| (Some(last.clone()), chosen.clone()));
    }
    let other = Option::clone(&pinned).or_else(|| last_two.borrow().0.clone());
    let asked = use_answer(
        other
            .as_deref()
            .map(|other| Compare { chosen: Constraints::clone(&chosen), other: other.clone() }),
    );
    let Some(other) = other else { return Html::default() };
    let is_pinned = pinned.is_some();
    let pin = setting(&pinned).reform({
        let other = other.clone();
        move |_| (!is_pinned).then(|| other.clone())
    });
    let is_same = other == chosen;
    let go_back = move |_| actions.dispatch(Edit::SetConstraints(Constraints::clone(&other)));
    awaited(&asked, |difference| {
        html! {
            if difference.is_some() || is_pinned {
                <div class="view-lead row change" role="group" aria-label="Comparison">
                    <b>{ if is_pinned { "Against the same earlier one," } else { "Against the one before," } }</b>
                    { Option::as_ref(difference).map_or_else(|| "it cannot be compared here.".into(), describe) }
                    <button class="small" disabled={is_same} onclick={go_back}>{ "Go back" }</button>
                    <button class="small" title="Compare the next choices with that supervisor too, and not each with the one before" aria-pressed={is_pinned.to_string()} onclick={pin}>{ "Keep comparing" }</button>
                </div>
            }
        }
    })
}

fn describe(Difference { gained, given_up }: &Difference) -> Html {
    let strings = |runs: &[Run]| match runs {
        [] => html! { <span>{ "nothing" }</span> },
        runs => html! { <RunList runs={runs.to_vec()} /> },
    };
    html! {
        if gained.is_empty() && given_up.is_empty() {
            <span>{ "it allows the same strings." }</span>
        } else {
            <span>{ "it gains" }</span>{ strings(gained) }<span>{ "and gives up" }</span>{ strings(given_up) }
        }
    }
}
