//! The supervisor as a table, which the user can take over and edit.

use yew::prelude::*;

use super::open::OpenButton;
use super::own::{OwnTable, completed};
use super::{StatesProps, budget_left};
use crate::document::Edit;
use crate::draw::{Phrase, Text, phrase};
use crate::query::session::Supervised;
use crate::query::{Constraints, SupervisorState, SupervisorTable};
use crate::ui::answers::{Analysis, use_analysis};
use crate::ui::store::{use_actions, use_solver_input};
use crate::ui::views::parts::Term;

#[component]
pub fn Table(StatesProps { report, selected, on_select }: &StatesProps) -> Html {
    let (analysis, actions, constraints) =
        (use_analysis(), use_actions(), use_solver_input().constraints);
    let supervised = report.supervised.as_ref().ok();
    let on_change = {
        let keep = constraints.keep.clone();
        Callback::from(move |own| {
            actions.dispatch(Edit::SetConstraints(Constraints {
                own: Some(own),
                keep: keep.clone(),
                picks: Vec::new(),
            }))
        })
    };
    let start = |table: SupervisorTable| {
        let model = analysis.model.clone();
        on_change.reform(move |_| completed(table.clone(), &model))
    };
    let whole = supervised.filter(|supervised| {
        constraints.own.is_none() && supervised.state_count == supervised.table.states.len()
    });
    let name = |id: usize| {
        let is_selected = *selected == Some(id);
        html! {
            <button class="quiet small" aria-pressed={is_selected.to_string()} onclick={on_select.reform(move |_| (!is_selected).then_some(id))}>{ format!("S{id}") }</button>
        }
    };
    html! {
        <div class="view-page">
            <div class="row">
                if let Some(supervised) = whole {
                    <button class="small" onclick={start(supervised.table.clone())}>{ "Edit this one" }</button>
                }
                <button class="small" onclick={start(SupervisorTable { initial: 0, states: vec![SupervisorState::default()] })}>{ "Write your own" }</button>
                <OpenButton on_open={on_change.clone()} />
            </div>
            if let Some(own) = &constraints.own {
                <OwnTable table={own.starting_at_zero()} {on_change} names={(0..own.states.len()).take(super::own::MOST_ROWS).map(name).collect::<Vec<_>>()} />
            } else if let Some(supervised) = supervised {
                { synthesized(&analysis, supervised, name) }
            }
        </div>
    }
}

fn synthesized(analysis: &Analysis, supervised: &Supervised, name: impl Fn(usize) -> Html) -> Html {
    let graded = analysis.goal().is_graded();
    let row = |(id, state): (usize, &SupervisorState)| {
        let row = supervised.rows[id].as_ref();
        let next = state
            .next
            .iter()
            .map(|(event, to)| phrase!("{} → S{to}", analysis.words().event_named(event)));
        html! {
            <tr>
                <th scope="row">{ name(id) }</th>
                <td>{ analysis.words().decision_named(&state.enable) }</td>
                <td>{ row.map(|row| analysis.words().decision(&row.disabled)) }</td>
                if graded {
                    <td>{ row.and_then(|row| budget_left(analysis, supervised, row)).map(|left| left.to_string()) }</td>
                }
                <td>{ Phrase::joined(next, ",  ") }</td>
            </tr>
        }
    };
    let shown = supervised.table.states.len();
    html! {
        <>
            <table class="table" aria-label="Supervisor">
                <thead>
                    <tr>
                        <th>{ "State" }</th><th>{ Term::Decision.html("Enables") }</th><th>{ "Disables" }</th>
                        if graded {
                            <th>{ Term::Budget.html("Budget left") }</th>
                        }
                        <th>{ "Next" }</th>
                    </tr>
                </thead>
                <tbody>{ for supervised.table.states.iter().enumerate().map(row) }</tbody>
            </table>
            if shown < supervised.state_count {
                <p class="muted">{ format!("These are the first {shown} of {} states. Export has them all.", supervised.state_count) }</p>
            }
        </>
    }
}
