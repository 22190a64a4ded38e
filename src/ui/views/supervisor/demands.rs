//! Where the chosen supervisor stops or blocks the plant, and the click that demands better.

use yew::prelude::*;

use crate::document::Edit;
use crate::plant::Demand;
use crate::solve::Run;
use crate::ui::answers::{use_analysis, use_headline};
use crate::ui::store::use_actions;
use crate::ui::views::parts::{RunList, RunPlayer, setting};
use crate::ui::views::use_plant_state;

#[component]
pub fn Shortcomings() -> Html {
    let (model, actions, asked) = (use_analysis().model, use_actions(), use_headline().summary);
    let played = use_plant_state(|| None::<(Demand, Run)>);
    let Some(summary) = asked.answer.as_deref().and_then(Option::as_ref) else {
        return Html::default();
    };
    let has_marks = model.states.iter().any(|state| state.marked);
    let demanding = |demand: Demand| {
        let (actions, demands) = (actions.clone(), model.require.with(demand, true));
        let title = match demand {
            Demand::Nonblocking => {
                "Ask for a supervisor under which a marked state can always be reached"
            }
            _ => "Ask for a supervisor that never leaves the plant with nothing to do",
        };
        html! {
            if demands != model.require {
                <button class="small" {title} onclick={move |_| actions.dispatch(Edit::SetDemands(demands))}>{ format!("Demand {}", demand.name()) }</button>
            }
        }
    };
    let line = |demand: Demand, verb: &str, runs: &Option<Vec<Run>>| {
        let Some(runs) = runs else {
            let text = format!("Whether it {verb} the plant is not known.");
            return html! { <span class="row muted">{ text }{ demanding(demand) }</span> };
        };
        let Some(first) = runs.first() else {
            return html! { <span>{ format!("It never {verb} the plant.") }</span> };
        };
        let this = Some((demand, first.clone()));
        let is_played = *played == this;
        let play = setting(&played).reform(move |_| this.clone().filter(|_| !is_played));
        html! {
            <>
                <span class="row" role="group" aria-label={format!("Where it {verb}")}>
                    <b class="caution">{ format!("It {verb} the plant after") }</b>
                    <RunList runs={runs.clone()} />
                    if demand == Demand::Nonblocking { <span>{ "No marked state can follow." }</span> }
                    <button class="small" aria-pressed={is_played.to_string()} onclick={play}>{ "Play it" }</button>
                    { demanding(demand) }
                </span>
                if is_played {
                    <RunPlayer run={first.clone()} />
                }
            </>
        }
    };
    html! {
        <>
            { line(Demand::Live, "stops", &summary.stops) }
            if has_marks {
                { line(Demand::Nonblocking, "blocks", &summary.blocks) }
            }
        </>
    }
}
