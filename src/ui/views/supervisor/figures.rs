//! The supervisor and the closed loop as graphs.

use std::collections::BTreeMap;
use std::rc::Rc;

use yew::prelude::*;

use super::{StatesProps, budget_left};
use crate::draw::{Edge, Graph, Label, Node, Shape, phrase};
use crate::plant::StateId;
use crate::query::session::{Automaton, AutomatonKind, Supervised};
use crate::query::{Constraints, closed_loop_origin};
use crate::ui::answers::{Analysis, awaited, use_analysis, use_answer};
use crate::ui::figure::{Figure, Legend};
use crate::ui::store::use_solver_input;
use crate::ui::views::parts::{Spotlight, Term, setting};

/// Larger graphs would not be readable, and take seconds to lay out.
const MOST_STATES: usize = 80;
const MOST_TRANSITIONS: usize = 300;

fn too_large(what: &str, states: usize) -> Html {
    html! { <p class="view-note">{ format!("With {states} states, {what} is too large to draw. Export has all of it.") }</p> }
}

fn graph(analysis: &Analysis, supervised: &Supervised) -> Option<Graph> {
    let states = &supervised.table.states;
    if supervised.state_count > MOST_STATES
        || states.iter().map(|state| state.next.len()).sum::<usize>() > MOST_TRANSITIONS
    {
        return None;
    }
    let mut graph = Graph::default();
    for (from, (state, row)) in states.iter().zip(&supervised.rows).enumerate() {
        let mut lines =
            vec![phrase!("S{from}: {}", analysis.words().decision_named(&state.enable))];
        if let Some(row) = row {
            lines.extend(
                (!row.disabled.is_empty())
                    .then(|| phrase!("disables {}", analysis.words().decision(&row.disabled))),
            );
            lines.extend(
                budget_left(analysis, supervised, row).map(|left| format!("budget {left}").into()),
            );
        }
        graph.nodes.push(Node {
            lines,
            shape: Shape::Rounded,
            initial: from == 0,
            ..Node::default()
        });
        let mut arrows = BTreeMap::<_, Vec<_>>::new();
        for (name, &to) in &state.next {
            let controllable = analysis
                .model
                .event_named(name)
                .is_some_and(|event| analysis.model.events[event].controllable);
            arrows.entry(to).or_default().push(Label {
                text: analysis.words().event_named(name),
                controllable,
                ..Label::default()
            });
        }
        graph.edges.extend(arrows.into_iter().map(|(to, labels)| Edge {
            from,
            to,
            labels,
            ..Edge::default()
        }));
    }
    Some(graph)
}

#[component]
pub fn SupervisorFigure(StatesProps { report, selected, on_select }: &StatesProps) -> Html {
    let analysis = use_analysis();
    let drawn = use_memo(report.clone(), |report| {
        graph(&analysis, report.supervised.as_ref().ok()?).map(Rc::new)
    });
    let count = report.supervised.as_ref().map_or(0, |supervised| supervised.state_count);
    let selected = selected.filter(|&state| state < count);
    match Option::clone(&drawn) {
        Some(graph) => html! {
            <>
                <Figure {graph} label="Supervisor" file_name="supervisor" {selected} follow={selected} {on_select} />
                if analysis.controls_hidden_events() {
                    <div class="view-legend"><Legend plant=false hidden_events=true /></div>
                }
            </>
        },
        None => too_large("the supervisor", count),
    }
}

#[component]
pub fn ClosedLoopFigure() -> Html {
    let analysis = use_analysis();
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let asked = use_answer(Some(Automaton(constraints, AutomatonKind::ClosedLoop)));
    let selected = use_state_eq(|| None::<usize>);
    let drawn = use_memo(asked.answer.clone(), |answer| {
        let model = Option::as_ref(answer.as_ref()?)?;
        (model.states.len() <= MOST_STATES && model.transitions.len() <= MOST_TRANSITIONS)
            .then(|| Rc::new(Graph::of_model(model)))
    });
    awaited(&asked, |model| {
        let Some(model) = Option::as_ref(model) else { return Html::default() };
        let Some(graph) = Option::clone(&drawn) else {
            return too_large("the closed loop", model.states.len());
        };
        let state = selected.and_then(|node| model.states.get(node));
        let at = state
            .and_then(|state| analysis.model.state_named(closed_loop_origin(&state.name)))
            .map(|index| StateId(index as u32));
        html! {
            <>
                <Figure {graph} label="Closed loop" file_name="closed-loop" selected={state.and(*selected)} on_select={setting(&selected)} />
                <p class="view-legend muted">{ "Each state of the " }{ Term::ClosedLoop.html("closed loop") }{ " is a state of the plant with one of the supervisor." }</p>
                <Spotlight {at} />
            </>
        }
    })
}
