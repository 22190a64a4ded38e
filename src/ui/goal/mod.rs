//! The goal picker. It is not modal, so that the verdict can be watched while the goal changes.

mod chart;

use yew::prelude::*;

use super::answers::use_case;
use super::dom::{self, use_outside};
use super::store::use_actions;
use super::widgets::TextField;
use crate::document::Edit;
use crate::solve::{Goal, GoalKind};
use chart::Chart;

struct Entry {
    /// The goal that choosing it gives at first.
    example: &'static str,
    title: &'static str,
    line: &'static str,
}

const ENTRIES: [Entry; 6] = [
    Entry {
        example: "infinite",
        title: "Infinite-step",
        line: "Never sure of a secret state, however much later.",
    },
    Entry {
        example: "current",
        title: "Current-state",
        line: "Never sure that the plant is in a secret state right now.",
    },
    Entry {
        example: "k-step:2",
        title: "K-step",
        line: "Never sure of a secret state within K observations of it.",
    },
    Entry {
        example: "initial",
        title: "Initial-state",
        line: "Never sure that the plant started in a secret state.",
    },
    Entry {
        example: "linear:5",
        title: "Linear cost",
        line: "A secret revealed k observations late costs N − k.",
    },
    Entry {
        example: "table:inf,4,1",
        title: "Cost table",
        line: "Your own cost for each delay. It may never rise.",
    },
];

/// "k-step" and "2", of "k-step:2".
fn parts(goal: &str) -> (&str, &str) {
    goal.split_once(':').unwrap_or((goal, ""))
}

fn title(goal: &Goal) -> String {
    match goal.kind() {
        GoalKind::Infinite => "infinite-step".into(),
        GoalKind::Current => "current-state".into(),
        GoalKind::Initial => "initial-state".into(),
        GoalKind::KStep(k) => format!("{k}-step"),
        GoalKind::Linear(n) => format!("linear {n}"),
        GoalKind::Table(_) => "cost table".into(),
    }
}

#[component]
pub fn GoalPicker() -> Html {
    let (goal, root, button) = (use_case().goal(), use_node_ref(), use_node_ref());
    let open = use_state_eq(|| false);
    let setter = open.setter();
    use_outside(&root, move || {
        // A field that is being typed in commits when it loses the focus, not when it goes.
        dom::find(".goal-panel :focus").map(|field| field.blur());
        setter.set(false);
    });
    let onkeydown = {
        let (open, button) = (open.clone(), button.clone());
        move |event: KeyboardEvent| {
            if event.key() == "Escape" && *open {
                event.prevent_default();
                dom::focus(&button);
                open.set(false);
            }
        }
    };
    let is_open = *open;
    html! {
        <div class="goal" ref={root} {onkeydown}>
            <button ref={button} aria-expanded={is_open.to_string()} onclick={move |_| open.set(!is_open)}>
                <span class="muted">{ "Goal: " }</span>{ title(&goal) }{ " ▾" }
            </button>
            if is_open {
                <Panel {goal} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PanelProps {
    goal: Goal,
}

#[component]
fn Panel(PanelProps { goal }: &PanelProps) -> Html {
    let actions = use_actions();
    let refusal = use_state_eq(|| None);
    use_effect_with((goal.clone(), refusal.setter()), |(_, refusal)| refusal.set(None));
    let set = {
        let refusal = refusal.setter();
        Callback::from(move |text: String| match text.parse() {
            Ok(goal) => actions.dispatch(Edit::SetGoal(goal)),
            Err(error) => refusal.set(Some(format!("Not changed: {error}."))),
        })
    };
    let text = goal.to_string();
    let (kind, parameter) = parts(&text);
    let entry = |entry: &'static Entry| {
        let checked = parts(entry.example).0 == kind;
        html! {
            <label>
                <input type="radio" name="goal" {checked} onchange={set.reform(|_| entry.example.to_owned())} />
                <b>{ entry.title }</b><span class="muted">{ entry.line }</span>
            </label>
        }
    };
    let field = match goal.kind() {
        GoalKind::KStep(_) => Some("K"),
        GoalKind::Linear(_) => Some("N"),
        GoalKind::Table(_) => Some("Costs, from delay 0"),
        _ => None,
    };
    let prefix = format!("{kind}:");
    html! {
        <div class="goal-panel">
            <div role="radiogroup" aria-label="Goal">{ for ENTRIES.iter().map(entry) }</div>
            if let Some(label) = field {
                <div class="row">
                    <span aria-hidden="true">{ label }</span>
                    <TextField {label} value={parameter.to_owned()} on_commit={set.reform(move |text| format!("{prefix}{text}"))} />
                </div>
            }
            if !goal.is_initial() {
                <Chart goal={goal.clone()} on_type={set} />
            }
            <p class="refusal" role="alert">{ (*refusal).clone() }</p>
        </div>
    }
}
