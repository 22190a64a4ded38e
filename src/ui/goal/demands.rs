//! A tick box for each demand that can be asked for.

use yew::prelude::*;

use crate::document::Edit;
use crate::solve::Demand;
use crate::ui::store::{use_actions, use_history};

fn wording(demand: Demand) -> [&'static str; 2] {
    match demand {
        Demand::Forbidden => ["Safe", "It never reaches a forbidden state."],
        Demand::Live => ["Live", "The supervisor never stops it, except in a marked state."],
        Demand::Nonblocking => ["Nonblocking", "It can always still reach a marked state."],
    }
}

#[component]
pub fn DemandBoxes() -> Html {
    let (actions, required) = (use_actions(), use_history(|history| history.plant().require));
    let tick_box = |demand: Demand| {
        let (actions, checked) = (actions.clone(), required.has(demand));
        let onchange = move |_| actions.dispatch(Edit::SetDemands(required.with(demand, !checked)));
        let [title, meaning] = wording(demand);
        html! {
            <label>
                <input type="checkbox" {checked} {onchange} />
                <b>{ title }</b><span class="muted">{ meaning }</span>
            </label>
        }
    };
    html! {
        <div class="goal-demands" role="group" aria-labelledby="demands-title">
            <p id="demands-title">{ "Also demand of the supervised plant:" }</p>
            { for Demand::OPTIONAL.map(tick_box) }
        </div>
    }
}
