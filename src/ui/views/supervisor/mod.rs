//! The Supervisor view: the chosen supervisor, what it gives up, and the ways to choose another.

mod export;
mod figures;
mod keep;
mod open;
mod others;
mod own;
mod summary;
mod table;

use yew::prelude::*;

use super::parts::{DecisionPanel, Spotlight, Term, segments, setting};
use super::use_choice;
use crate::draw::phrase;
use crate::query::Constraints;
use crate::query::session::{Report, Row, Supervised, Supervision};
use crate::solve::Cost;
use crate::ui::answers::{Analysis, awaited, use_analysis, use_answer, use_headline};
use crate::ui::store::{Shared, use_solver_input};

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Graph,
    Table,
    ClosedLoop,
    Keep,
    Others,
}

/// For the pages that show the supervisor's states.
#[derive(PartialEq, Properties)]
pub struct StatesProps {
    pub report: Shared<Supervision>,
    pub selected: Option<usize>,
    pub on_select: Callback<Option<usize>>,
}

const PAGES: [(Page, &str); 5] = [
    (Page::Graph, "Graph"),
    (Page::Table, "Table"),
    (Page::ClosedLoop, "Closed loop"),
    (Page::Keep, "Keep"),
    (Page::Others, "Others"),
];

#[component]
pub fn SupervisorView() -> Html {
    let (analysis, headline, constraints) =
        (use_analysis(), use_headline(), use_solver_input().constraints);
    let (page, selected, pins) =
        (use_choice("page", Page::Graph), use_state_eq(|| None), use_state_eq(Vec::new));
    let is_solved = headline.solved.fresh().is_some();
    let asked = use_answer(is_solved.then(|| Report(Constraints::clone(&constraints))));
    let effect = headline.summary.fresh().and_then(|it| it.as_ref()?.effect.as_ref());
    let shown = effect.filter(|_| selected.is_none());
    crate::ui::store::use_highlight(
        shown.map(|it| super::parts::marks(&analysis.model, it)).unwrap_or_default(),
    );
    if !is_solved {
        let note = if headline.solved.failure.is_some() {
            "The solver stopped before it found a supervisor."
        } else {
            ""
        };
        return html! { <p class="view-note">{ note }</p> };
    }
    awaited(&asked, |report| {
        let supervised = report.supervised.as_ref().ok();
        let on_select = setting(&selected);
        let body = match (*page, supervised) {
            (Page::Table, _) => {
                html! { <table::Table report={report.clone()} selected={*selected} {on_select} /> }
            }
            (Page::Keep, _) => html! { <keep::Keep unmade={report.unmade.clone()} /> },
            (Page::Others, _) => {
                html! { <others::Others pins={Vec::clone(&pins)} on_pins={setting(&pins)} /> }
            }
            (Page::Graph, Some(_)) => {
                html! { <figures::SupervisorFigure report={report.clone()} selected={*selected} {on_select} /> }
            }
            (Page::ClosedLoop, Some(_)) => html! { <figures::ClosedLoopFigure /> },
            (_, None) => {
                html! { <p class="view-note">{ "There is nothing to draw. Under Table you can write a supervisor of your own and see how it fares." }</p> }
            }
        };
        let state = selected.filter(|_| matches!(*page, Page::Graph | Page::Table));
        let row = supervised
            .zip(state)
            .and_then(|(supervised, id)| Some((id, supervised.rows.get(id)?.as_ref()?)));
        html! {
            <>
                <div class="view-bar">
                    { segments("Show", PAGES.map(|(page, name)| (page, name.into())), *page, &setting(&page)) }
                    if supervised.is_some() {
                        <export::Export />
                    }
                </div>
                <summary::Summary report={report.clone()} />
                { body }
                if let Some(supervised) = supervised {
                    <div class="view-strip" tabindex="0" role="group" aria-label="Explanation">
                        if let Some((id, row)) = row {
                            { state_details(&analysis, supervised, id, row, constraints.own.is_none()) }
                        } else {
                            { summary::losses(supervised) }
                        }
                    </div>
                }
            </>
        }
    })
}

/// What is left of the supervisor's cost on arriving in a state, under graded goals.
fn budget_left(analysis: &Analysis, supervised: &Supervised, row: &Row) -> Option<Cost> {
    let left = supervised.findings.cost.finite()?.checked_sub(row.spent.finite()?)?;
    analysis.goal().is_graded().then_some(Cost::Finite(left))
}

fn state_details(
    analysis: &Analysis,
    supervised: &Supervised,
    id: usize,
    row: &Row,
    can_choose: bool,
) -> Html {
    let words = analysis.words();
    let observation: Vec<_> = row.path.iter().map(|&(_, event)| event).collect();
    let disables =
        if row.disabled.is_empty() { "nothing".into() } else { words.decision(&row.disabled) };
    html! {
        <>
            <p>
                <b>{ format!("S{id}") }</b>{ phrase!(", {}: the ", words.after(&observation)) }{ Term::Estimate.html("estimate") }
                { phrase!(" is {}, and it disables {}.", words.set(&row.estimate), disables) }
                if let Some(left) = budget_left(analysis, supervised, row) {
                    { " The " }{ Term::Budget.html("budget") }{ format!(" left is {left}.") }
                }
            </p>
            if can_choose {
                <DecisionPanel path={row.path.clone()} current={row.decision.clone()} />
            } else {
                <Spotlight estimate={row.estimate.clone()} disabled={row.disabled.clone()} />
            }
        </>
    }
}
