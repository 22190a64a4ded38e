//! The supervisor as a table, which the user can take over and edit.

use web_sys::Element;
use yew::prelude::*;

use super::StatesProps;
use super::open::OpenButton;
use super::own::{MOST_ROWS, OwnTable, completed};
use crate::document::Edit;
use crate::draw::{Phrase, Text, phrase};
use crate::model::Model;
use crate::plant::EventId;
use crate::query::session::{Exploration, Form, Opening, Row};
use crate::query::{Constraints, SupervisorState, SupervisorTable};
use crate::ui::answers::use_analysis;
use crate::ui::store::{Shared, use_actions, use_solver_input};
use crate::ui::views::parts::Term;

/// How many rows are added when the table is scrolled to within so many pixels of its end.
const PAGE: usize = 200;
const NEAR_THE_END: i32 = 400;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub exploration: Option<Shared<Exploration>>,
    pub selected: Option<u32>,
    pub on_select: Callback<Option<u32>>,
    /// The table of a supervisor that is not the user's own.
    pub rows: Html,
}

#[component]
pub fn Table(Props { exploration, selected, on_select, rows }: &Props) -> Html {
    let (model, actions, constraints) =
        (use_analysis().model, use_actions(), use_solver_input().constraints);
    let on_change = {
        let keep = constraints.keep.clone();
        Callback::from(move |own| {
            let own = Constraints { own: Some(own), keep: keep.clone(), picks: Vec::new() };
            actions.dispatch(Edit::SetConstraints(own));
        })
    };
    let start = |table: SupervisorTable| {
        let model = model.clone();
        on_change.reform(move |_| completed(table.clone(), &model))
    };
    let whole =
        exploration.as_ref().filter(|it| constraints.own.is_none() && it.rows.len() == it.met);
    let name = |id: usize| state_button(id as u32, *selected, on_select);
    html! {
        <>
            <div class="row view-lead">
                if let Some(whole) = whole {
                    <button class="small" onclick={start(by_name(&model, &whole.rows))}>{ "Edit this one" }</button>
                }
                <button class="small" onclick={start(SupervisorTable { initial: 0, states: vec![SupervisorState::default()] })}>{ "Write your own" }</button>
                <OpenButton on_open={on_change.clone()} />
            </div>
            if let Some(own) = &constraints.own {
                <div class="view-page">
                    <OwnTable table={own.starting_at_zero()} {on_change} names={(0..own.states.len()).take(MOST_ROWS).map(name).collect::<Vec<_>>()} />
                </div>
            } else {
                { rows.clone() }
            }
        </>
    }
}

fn by_name(model: &Model, rows: &[Row]) -> SupervisorTable {
    let name = |event: EventId| model.events[event.index()].name.clone();
    let state = |Row { state, .. }: &Row| SupervisorState {
        enable: state.enable.iter().map(name).collect(),
        next: state.next.iter().map(|&(event, to)| (name(event), to as usize)).collect(),
    };
    SupervisorTable { initial: 0, states: rows.iter().map(state).collect() }
}

fn state_button(id: u32, selected: Option<u32>, on_select: &Callback<Option<u32>>) -> Html {
    let is_selected = selected == Some(id);
    let onclick = on_select.reform(move |_| (!is_selected).then_some(id));
    html! { <button class="quiet small" aria-pressed={is_selected.to_string()} {onclick}>{ format!("S{id}") }</button> }
}

/// The states at hand. Scrolling to the end asks for more.
#[component]
pub fn Rows(StatesProps { exploration, cost, selected, on_select, on_open }: &StatesProps) -> Html {
    let analysis = use_analysis();
    let (words, is_full) = (analysis.words(), exploration.form == Form::Full);
    let cost = cost.filter(|_| is_full);
    // Selecting a state must not make thousands of cells again.
    let cells = use_memo((exploration.clone(), cost), |_| -> Vec<Html> {
        let cells = |row: &Row| {
            let visit = row.first_visit.as_ref();
            let next = row
                .state
                .next
                .iter()
                .map(|&(event, to)| phrase!("{}\u{a0}→\u{a0}S{to}", words.event(event)));
            html! {
                <>
                    <td>{ words.decision(&row.disabled) }</td>
                    <td>{ words.decision(&row.state.enable) }</td>
                    if is_full {
                        <td>{ visit.map(|visit| words.tight_set(&visit.estimate, 3)) }</td>
                    }
                    if let Some(cost) = cost {
                        <td>{ visit.and_then(|visit| visit.budget_left(cost)) }</td>
                    }
                    <td>{ Phrase::joined(next, ", ") }</td>
                </>
            }
        };
        exploration.rows.iter().map(cells).collect()
    });
    let row = |(row, cells): (&Row, &Html)| {
        html! { <tr key={row.id}><th scope="row">{ state_button(row.id, *selected, on_select) }</th>{ cells.clone() }</tr> }
    };
    let more: Vec<_> = exploration.missing().take(PAGE).map(Opening::State).collect();
    let has_more = !more.is_empty();
    let on_more = on_open.reform(move |()| more.clone());
    let onscroll = on_more.filter_reform(move |event: Event| {
        let pane: Element = event.target_dyn_into()?;
        let below = pane.scroll_height() - pane.client_height() - pane.scroll_top();
        (has_more && below < NEAR_THE_END).then_some(())
    });
    html! {
        <div class="view-page supervisor-rows" onscroll={move |event| { onscroll.emit(event); }}>
            <table class="table" aria-label="Supervisor">
                <thead>
                    <tr>
                        <th>{ "State" }</th><th>{ "Disables" }</th><th>{ Term::Decision.html("Enables") }</th>
                        if is_full {
                            <th>{ Term::Estimate.html("Estimate") }</th>
                        }
                        if cost.is_some() {
                            <th>{ Term::Budget.html("Budget left") }</th>
                        }
                        <th>{ "Next" }</th>
                    </tr>
                </thead>
                <tbody>{ for exploration.rows.iter().zip(cells.iter()).map(row) }</tbody>
            </table>
            <p class="row muted">
                { super::figures::size(exploration) }
                if has_more {
                    <button class="small" onclick={on_more.reform(|_| ())}>{ "More rows" }</button>
                }
            </p>
        </div>
    }
}
