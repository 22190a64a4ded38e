//! The supervisor and the closed loop as graphs, which grow where they are clicked.

use yew::prelude::*;

use super::StatesProps;
use crate::draw::Key;
use crate::model::StateFlag;
use crate::model::names::counted;
use crate::query::session::{Exploration, Form, Opening};
use crate::ui::answers::use_analysis;
use crate::ui::figure::{Legend, PartialFigure};
use crate::ui::views::parts::{Spotlight, Term, setting};
use crate::ui::views::use_plant_state;

#[component]
pub fn SupervisorFigure(props: &StatesProps) -> Html {
    let (analysis, StatesProps { exploration, cost, .. }) = (use_analysis(), props);
    let graph = use_memo((exploration.clone(), *cost), |(exploration, cost)| {
        exploration.supervisor_graph(analysis.words(), *cost)
    });
    let on_open = props.on_open.reform({
        let exploration = exploration.clone();
        move |key: Key| {
            let targets = exploration.row(key as u32).into_iter().flat_map(|row| &row.state.next);
            targets.map(|&(_, to)| Opening::State(to)).collect()
        }
    });
    let selected = props.selected.filter(|&id| exploration.row(id).is_some()).map(|id| id as Key);
    let on_select = props.on_select.reform(|key: Option<Key>| key.map(|key| key as u32));
    let mut disabled = exploration.rows.iter().flat_map(|row| row.disabled.iter());
    let names_hidden_events =
        disabled.any(|event| !analysis.model.events[event.index()].observable);
    let total = exploration.full_size.map(|_| exploration.met);
    html! {
        <PartialFigure {graph} label="Supervisor" file_name="supervisor" {total} {selected} {on_select} {on_open}>
            if names_hidden_events {
                <Legend plant=false hidden_events=true />
            }
            { size(exploration) }
        </PartialFigure>
    }
}

/// How large the supervisor is, and which form of it is shown.
pub fn size(exploration: &Exploration) -> Html {
    let states = counted(exploration.met, "state");
    html! {
        <span id="supervisor-size">
            { match (exploration.form, exploration.full_size) {
                (_, None) => "Too large to build whole or reduce here: worked out as you open it.".into(),
                (Form::Full, _) => html! { <>{ format!("In full it has {states}. Braces hold an ") }{ Term::Estimate.html("estimate") }{ "." }</> },
                (Form::Reduced, Some(1)) => Html::default(),
                (Form::Reduced, Some(full)) if full == exploration.met => html! { <>{ format!("It has {states}, and ") }{ Term::Reduced.html("reduction") }{ " merges none." }</> },
                (Form::Reduced, Some(full)) => html! { <>{ Term::Reduced.html("Reduced") }{ format!(" from {full} states to {}.", exploration.met) }</> },
            } }
        </span>
    }
}

#[component]
pub fn ClosedLoopFigure(StatesProps { exploration, on_open, .. }: &StatesProps) -> Html {
    let model = use_analysis().model;
    let graph = use_memo(exploration.clone(), |exploration| exploration.closed_loop_graph(&model));
    let is_shown = |flag: &StateFlag| *flag != StateFlag::Initial && flag.is_used(&model);
    let flags: Vec<_> = StateFlag::ALL.into_iter().filter(is_shown).collect();
    let selection = use_plant_state(|| None::<Key>);
    let pair = selection.and_then(|key| exploration.pairs.get(key));
    let on_open = on_open.reform(|key: Key| vec![Opening::Pair(key as u32)]);
    html! {
        <PartialFigure {graph} label="Closed loop" file_name="closed-loop" selected={pair.and(*selection)} on_select={setting(&selection)} {on_open}>
            <Legend {flags} />
            <span>{ "A state of the " }{ Term::ClosedLoop.html("closed loop") }{ " pairs the plant’s with the supervisor’s." }</span>
            <Spotlight at={pair.map(|pair| pair.plant_state)} />
        </PartialFigure>
    }
}
