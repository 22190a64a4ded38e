//! One column for each instant and one row for each observation: estimates shrink down the page.

use yew::prelude::*;

use super::{Term, setting};
use crate::draw::{Phrase, phrase};
use crate::plant::{StateId, StateSet};
use crate::query::session::EstimateTrace;
use crate::solve::Cost;
use crate::ui::answers::{Analysis, use_analysis};
use crate::ui::names::flag_classes;
use crate::ui::store::Shared;
use crate::ui::views::use_choice;

/// A cell names no more states than this.
const SHOWN: usize = 12;
/// More columns than this would push the revealed one out of sight.
const FEW_COLUMNS: usize = 5;

/// The columns of the charged instants and the last, or the last few if none is charged.
fn notable_columns(trace: &EstimateTrace) -> Vec<usize> {
    let count = trace.instants.len();
    let is_charged = |column: &usize| {
        trace
            .revelations
            .iter()
            .any(|r| r.instant == trace.instants[*column] && r.charge != Cost::ZERO)
    };
    match (0..count - 1).filter(is_charged).take(FEW_COLUMNS - 1).collect::<Vec<_>>() {
        charged if charged.is_empty() => (count.saturating_sub(FEW_COLUMNS - 1)..count).collect(),
        charged => [charged, vec![count - 1]].concat(),
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub trace: Shared<EstimateTrace>,
    /// How many observations have been made. Later rows keep their room, so that nothing jumps.
    pub seen: usize,
    /// A row and a column of the trace.
    pub selected: Option<(usize, usize)>,
    pub on_select: Callback<Option<(usize, usize)>>,
    #[prop_or_default]
    pub with_decisions: bool,
}

#[component]
pub fn Timeline(props @ Props { trace, seen, with_decisions, .. }: &Props) -> Html {
    let analysis = use_analysis();
    let words = analysis.words();
    let in_full = use_choice("all instants", false);
    let is_long = trace.instants.len() > FEW_COLUMNS;
    let columns = if is_long && !*in_full {
        notable_columns(trace)
    } else {
        (0..trace.instants.len()).collect()
    };
    if trace.innocent_states.is_some() {
        return strong_timeline(&analysis, props);
    }
    let instants = || columns.iter().map(|&column| trace.instants[column]);
    let row = |(row, &count): (usize, &usize)| {
        html! {
            <tr class={classes!((count > *seen).then_some("future"))}>
                <th scope="row">{ news(&analysis, trace, row) }</th>
                { for columns.iter().map(|&column| html! { <td>{ cell(&analysis, props, row, column) }</td> }) }
            </tr>
        }
    };
    let decision =
        |instant: usize| html! { <td>{ words.decision(&trace.play.decisions[instant]) }</td> };
    html! {
        <div class="scroll-x" tabindex="0" role="group" aria-label="Timeline">
            if is_long {
                <label><input type="checkbox" checked={*in_full} onchange={setting(&in_full).reform(move |_| !*in_full)} />{ " Show the other instants too" }</label>
            }
            <table class="timeline">
                <thead>
                    <tr>
                        <th scope="col">{ "Sees" }</th>
                        for instant in instants() {
                            <th scope="col">{ Term::Instant.html(format!("instant {instant}")) }</th>
                        }
                    </tr>
                    if *with_decisions {
                        <tr><th scope="row">{ Term::Decision.html("enabled") }</th>{ for instants().map(decision) }</tr>
                    }
                </thead>
                <tbody>{ for trace.instants.iter().enumerate().skip(columns[0]).map(row) }</tbody>
            </table>
        </div>
    }
}

/// What is seen between a row and the one before.
fn news(analysis: &Analysis, trace: &EstimateTrace, row: usize) -> Phrase {
    let from = row.checked_sub(1).map_or(0, |before| trace.instants[before]);
    match &trace.play.observation[from..trace.instants[row]] {
        [] => "nothing yet".into(),
        [event] => analysis.words().event(*event),
        [.., last] => phrase!("… {}", analysis.words().event(*last)),
    }
}

/// A strong goal is about whole runs, so each row has the estimate and the alibi instead.
fn strong_timeline(
    analysis: &Analysis,
    Props { trace, seen, selected, on_select, with_decisions }: &Props,
) -> Html {
    let cell = |row: usize, column: usize| {
        let Some(found) = trace.cell(row, column) else { return Html::default() };
        let is_selected = *selected == Some((row, column));
        let onclick = on_select.reform(move |_| (!is_selected).then_some((row, column)));
        html! {
            <td>
                <button class={classes!("estimate", found.is_empty().then_some("revealed"))} aria-pressed={is_selected.to_string()} {onclick}>
                    if found.is_empty() {
                        { "nowhere: revealed" }
                    } else {
                        <span class="tokens">{ states(analysis, found, found) }</span>
                    }
                </button>
            </td>
        }
    };
    let row = |(row, &count): (usize, &usize)| {
        html! {
            <tr class={classes!((count > *seen).then_some("future"))}>
                <th scope="row">{ news(analysis, trace, row) }</th>
                if *with_decisions {
                    <td><span>{ analysis.words().decision(&trace.play.decisions[count]) }</span></td>
                }
                { cell(row, 0) }{ cell(row, 1) }
            </tr>
        }
    };
    let lately = if analysis.goal().rule().horizon().is_some() { " lately" } else { "" };
    html! {
        <div class="scroll-x" tabindex="0" role="group" aria-label="Timeline">
            <table class="timeline">
                <thead>
                    <tr>
                        <th scope="col">{ "Sees" }</th>
                        if *with_decisions {
                            <th scope="col">{ Term::Decision.html("enabled") }</th>
                        }
                        <th scope="col">{ Term::Estimate.html("can be in") }</th>
                        <th scope="col">{ Term::StrongAlibi.html(format!("if it passed no secret{lately}")) }</th>
                    </tr>
                </thead>
                <tbody>{ for trace.instants.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}

fn cell(
    analysis: &Analysis,
    Props { trace, selected, on_select, .. }: &Props,
    row: usize,
    column: usize,
) -> Html {
    let Some(estimate) = trace.rows[row].get(column) else { return Html::default() };
    let before = row.checked_sub(1).and_then(|row| trace.rows[row].get(column)).unwrap_or(estimate);
    let revelation = trace
        .revelations
        .iter()
        .find(|r| r.instant == trace.instants[column] && r.seen <= trace.instants[row]);
    let note = revelation.filter(|r| r.seen == trace.instants[row]).map(|revelation| {
        match revelation.charge {
            Cost::ZERO => "revealed, too late to count".into(),
            charge if analysis.goal().is_graded() => format!("revealed: costs {charge}"),
            _ => "revealed".into(),
        }
    });
    let is_charged = revelation.is_some_and(|revelation| revelation.charge != Cost::ZERO);
    let is_selected = *selected == Some((row, column));
    let onclick = on_select.reform(move |_| (!is_selected).then_some((row, column)));
    html! {
        <button class={classes!("estimate", is_charged.then_some("revealed"))} aria-pressed={is_selected.to_string()} {onclick}>
            <span class="tokens">{ states(analysis, estimate, before) }</span>
            if let Some(note) = note {
                <small>{ note }</small>
            }
        </button>
    }
}

/// The states of `estimate`, with those that have just been ruled out struck through.
fn states(analysis: &Analysis, estimate: &StateSet, before: &StateSet) -> Html {
    let listed = if before.len() <= SHOWN { before } else { estimate };
    let token = |&state: &StateId| {
        let class = classes!("token", flag_classes(&analysis.model.states[state.index()]));
        let name = analysis.words().state(state);
        if estimate.has(state) {
            html! { <span {class}>{ name }</span> }
        } else {
            html! { <del {class}><span class="hidden-label">{ "not " }</span>{ name }</del> }
        }
    };
    html! {
        <>
            { for listed.iter().take(SHOWN).map(token) }
            if listed.len() > SHOWN {
                <span class="muted">{ format!("+{}", listed.len() - SHOWN) }</span>
            }
        </>
    }
}
