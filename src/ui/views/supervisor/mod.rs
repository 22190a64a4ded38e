//! The Supervisor view: the chosen supervisor, what it gives up, and the ways to choose another.

mod alternatives;
mod appraisal;
mod card;
mod change;
mod demands;
mod details;
mod export;
mod figures;
mod keep;
mod open;
mod own;
mod table;
mod win_back;

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{effect_highlight, segments, setting};
use super::{use_choice, use_plant_state};
use crate::query::Constraints;
use crate::query::session::{Appraise, Exploration, Explore, Form, Opening};
use crate::solve::{Cost, Play};
use crate::ui::answers::{Asked, Held, awaited, use_analysis, use_answer, use_headline};
use crate::ui::store::{Shared, use_highlight, use_solver_input};

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Graph,
    Table,
    ClosedLoop,
}

const PAGES: [(Page, &str); 3] =
    [(Page::Graph, "Graph"), (Page::Table, "Table"), (Page::ClosedLoop, "Closed loop")];

/// For the pages that show the supervisor's states.
#[derive(Clone, PartialEq, Properties)]
pub struct StatesProps {
    pub exploration: Shared<Exploration>,
    /// The supervisor's cost, under graded goals.
    pub cost: Option<Cost>,
    pub selected: Option<u32>,
    pub on_select: Callback<Option<u32>>,
    pub on_open: Callback<Vec<Opening>>,
}

#[component]
pub fn SupervisorView() -> Html {
    let solved = use_headline().solved;
    html! {
        if solved.fresh().is_some() {
            <ChosenSupervisor />
        } else if solved.failure.is_some() {
            <p class="view-note">{ "The solver stopped before it found a supervisor." }</p>
        } else {
            <p class="view-note">{ "The supervisor appears here once it is found." }</p>
        }
    }
}

#[component]
fn ChosenSupervisor() -> Html {
    let (analysis, constraints) = (use_analysis(), use_solver_input().constraints);
    let (page, wanted_form) = (use_choice("page", Page::Graph), use_choice("form", Form::Reduced));
    let is_keeping = use_choice("keeping", false);
    let is_editing = *page == Page::Table && constraints.own.is_some();
    let form = if is_editing { Form::Full } else { *wanted_form };

    let appraised = use_answer(Some(Appraise(Constraints::clone(&constraints))));
    let (explored, on_open) = use_exploration(constraints.clone(), form);
    let merits = appraised.answer.as_ref().and_then(|appraisal| appraisal.merits.as_ref().ok());
    let cost = merits.map(|it| it.findings.cost).filter(|_| analysis.goal().is_graded());

    // The two forms number their states differently.
    let selection = use_plant_state(|| None::<(Form, u32)>);
    let selected = selection.filter(|it| it.0 == form && *page != Page::ClosedLoop).map(|it| it.1);
    let on_select = setting(&selection).reform(move |id: Option<u32>| Some((form, id?)));
    let exploration = explored.answer.as_ref().and_then(|it| Option::clone(it)).map(Shared);
    let row = exploration.as_ref().zip(selected).and_then(|(exploration, id)| exploration.row(id));
    let visit = row.and_then(|row| row.first_visit.as_ref());
    let moment = visit.map(|visit| Play::along(&visit.path, visit.decision.clone()));
    let attempt = win_back::use_attempt(moment, on_select.reform(|()| None));
    use_effect_highlight(row.is_some());

    let states = exploration.clone().map(|exploration| StatesProps {
        exploration,
        cost,
        selected,
        on_select: on_select.clone(),
        on_open,
    });
    let body = match (*page, states) {
        (Page::Table, states) => {
            let rows = awaited(
                &explored,
                |_| html! { if let Some(states) = states.clone() { <table::Rows ..states /> } },
            );
            html! { <table::Table exploration={exploration.clone()} {selected} {on_select} {rows} /> }
        }
        (Page::Graph, Some(states)) => {
            awaited(&explored, |_| html! { <figures::SupervisorFigure ..states /> })
        }
        (Page::ClosedLoop, Some(states)) => {
            awaited(&explored, |_| html! { <figures::ClosedLoopFigure ..states /> })
        }
        (_, None) => awaited(&explored, |_| {
            html! {
                <p class="view-note">{ "There is nothing to draw. Under Table you can write a supervisor of your own and see how it fares." }</p>
            }
        }),
    };
    let is_large = exploration.as_ref().is_some_and(|it| it.full_size.is_none());
    let is_unreduced = explored.is_fresh && exploration.as_ref().is_some_and(|it| it.form != form);
    let is_waiting = explored.answer.is_none() && explored.failure.is_none();
    let shown_form = if is_unreduced { Form::Full } else { form };
    let toggle = setting(&is_keeping).reform({
        let is_open = *is_keeping;
        move |_| !is_open
    });
    html! {
        <>
            <div class="view-bar supervisor-bar">
                { segments("Show", PAGES.map(|(page, name)| (page, name.into())), *page, &setting(&page)) }
                <Held {is_waiting}>
                    if exploration.is_some() && !is_editing && !is_large && !is_unreduced {
                        { form_switch(form, &setting(&wanted_form)) }
                    } else if is_unreduced && !is_large {
                        <span class="muted">{ "Too slow to reduce here; Export can." }</span>
                    }
                </Held>
                <span class="row">
                    <button class="small" aria-expanded={is_keeping.to_string()} onclick={toggle}>{ "Keep a string" }</button>
                    <Held {is_waiting}>
                        if exploration.is_some() { <export::ExportButton form={shown_form} /> }
                    </Held>
                </span>
            </div>
            { awaited(&appraised, |appraisal| html! { <appraisal::Lead appraisal={appraisal.clone()} /> }) }
            <keep::Keep is_open={*is_keeping} unmade={appraised.fresh().map(|it| it.unmade.clone()).unwrap_or_default()} />
            <change::Change />
            <div class="supervisor-body">{ body }</div>
            <div class="view-strip supervisor-strip" tabindex="0" role="group" aria-label="Explanation">
                <div>{ attempt.clone() }</div>
                <div class="state-details">
                    if let Some(row) = row.filter(|_| attempt.is_none()) {
                        { details::of_state(&analysis, row, cost, constraints.own.is_none()) }
                    }
                </div>
                <div hidden={row.is_some() || attempt.is_some()}><alternatives::Alternatives /></div>
            </div>
        </>
    }
}

fn form_switch(form: Form, on_choose: &Callback<Form>) -> Html {
    segments(
        "Form",
        [(Form::Reduced, "Reduced".into()), (Form::Full, "Full".into())],
        form,
        on_choose,
    )
}

/// The states at hand, and a way to ask for more. Another supervisor starts afresh.
#[hook]
fn use_exploration(
    constraints: Rc<Constraints>,
    form: Form,
) -> (Asked<Option<Rc<Exploration>>>, Callback<Vec<Opening>>) {
    let last = use_plant_state(|| None::<Explore>);
    let question = Option::clone(&last)
        .filter(|last| last.constraints == *constraints && last.form == form)
        .unwrap_or_else(|| Explore {
            constraints: Constraints::clone(&constraints),
            form,
            opened: Vec::new(),
        });
    let asked = use_answer(Some(question.clone()));
    let on_open = setting(&last).reform(move |mut more: Vec<Opening>| {
        let mut question = question.clone();
        more.retain(|opening| !question.opened.contains(opening));
        question.opened.extend(more);
        Some(question)
    });
    (asked, on_open)
}

/// Shows the supervisor's effect on the plant. A selected state has crosses of its own.
#[hook]
fn use_effect_highlight(is_state_selected: bool) {
    let (model, summary) = (use_analysis().model, use_headline().summary);
    let effect = summary.fresh().and_then(|summary| summary.as_ref()?.effect.as_ref());
    let mut highlight = effect.map(|effect| effect_highlight(&model, effect)).unwrap_or_default();
    if is_state_selected {
        highlight.prevented.clear();
        highlight.restricted.clear();
    }
    use_highlight(highlight);
}
