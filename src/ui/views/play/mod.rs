//! The Play view: be the plant, or be the supervisor.

mod as_plant;
mod as_supervisor;

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{Spotlight, Timeline, conclusion, segments, setting};
use super::{use_choice, use_plant_state};
use crate::draw::phrase;
use crate::plant::{EventSet, StateId, Transition};
use crate::query::session::EstimateTrace;
use crate::solve::Cost;
use crate::ui::answers::use_analysis;
use crate::ui::store::Shared;

#[component]
pub fn PlayView() -> Html {
    let as_plant = use_choice("role", true);
    let roles = [(true, "Be the plant".into()), (false, "Be the supervisor".into())];
    html! {
        <div class="view-page">
            <div class="row">{ segments("Role", roles, *as_plant, &setting(&as_plant)) }</div>
            if *as_plant {
                <as_plant::AsPlant />
            } else {
                <as_supervisor::AsSupervisor />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct IntruderProps {
    trace: EstimateTrace,
    with_decisions: bool,
    disabled: EventSet,
    /// The true state and the way to it, where the player knows them.
    #[prop_or_default]
    at: Option<StateId>,
    #[prop_or_default]
    run: Vec<Transition>,
}

/// What the intruder has seen and can infer.
#[component]
fn Intruder(IntruderProps { trace, with_decisions, disabled, at, run }: &IntruderProps) -> Html {
    let analysis = use_analysis();
    let selected = use_plant_state(|| None);
    let shared = Shared::clone(&use_memo(trace.clone(), |trace| Shared(Rc::new(trace.clone()))));
    use_effect_with((shared.clone(), selected.setter()), |(_, selected)| selected.set(None));
    let seen = trace.play.observation.len();
    let picked = selected.and_then(|(row, column)| trace.cell(row, column));
    let estimate = picked.or(trace.estimate(seen, seen)).cloned().unwrap_or_default();
    let sight = if seen == 0 {
        "nothing yet".into()
    } else {
        analysis.words().string(&trace.play.observation)
    };
    html! {
        <>
            <h3>{ phrase!("The intruder has seen {}", sight) }</h3>
            <Timeline trace={shared} {seen} selected={*selected} on_select={setting(&selected)} {with_decisions} />
            <p aria-live="polite" class={classes!((trace.total() != Cost::ZERO).then_some("bad"))}>
                if trace.total() == Cost::ZERO {
                    { "So far it has learned nothing that counts." }
                } else {
                    { conclusion(&analysis, trace) }
                }
            </p>
            <Spotlight {estimate} at={*at} disabled={disabled.clone()} run={run.clone()} />
        </>
    }
}

/// Takes back the last move, or all of them.
fn retreat(moves: usize, keep_first: &Callback<usize>) -> Html {
    html! {
        <>
            <button class="small" disabled={moves == 0} onclick={keep_first.reform(move |_| moves.saturating_sub(1))}>{ "Back" }</button>
            <button class="small" disabled={moves == 0} onclick={keep_first.reform(|_| 0)}>{ "Start again" }</button>
        </>
    }
}
