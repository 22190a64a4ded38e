//! The goal picker. It is not modal, so that the verdict can be watched while the goal changes.

mod chart;
mod demands;

use yew::prelude::*;

use super::answers::use_analysis;
use super::dom::{self, use_outside};
use super::keyboard;
use super::store::{use_actions, use_history};
use super::widgets::TextField;
use crate::document::Edit;
use crate::model::StateFlag;
use crate::solve::{GOAL_FORMS, Goal, GoalForm, Start};
use chart::Chart;

#[component]
pub fn GoalPicker() -> Html {
    let (goal, root, button) = (use_analysis().goal(), use_node_ref(), use_node_ref());
    let (required, drawn) = (use_analysis().model.require, use_analysis().drawn);
    let named = match required.is_empty() {
        true => goal.name().to_string(),
        // Without a secret, the kind of opacity changes no answer.
        false if !StateFlag::Secret.is_used(&drawn) => required.to_string(),
        false => format!("{}, {required}", goal.name()),
    };
    let is_locked = use_history(|history| history.is_locked());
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
            if keyboard::key(&event) == "Escape" && *open {
                event.prevent_default();
                dom::focus(&button);
                open.set(false);
            }
        }
    };
    let is_open = *open && !is_locked;
    html! {
        <div class="goal" ref={root} {onkeydown}>
            <button ref={button} disabled={is_locked} aria-expanded={is_open.to_string()} onclick={move |_| open.set(!is_open)}>
                <span class="muted">{ "Goal: " }</span>{ named }{ " ▾" }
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
    let entry = |entry: &'static GoalForm| {
        let checked = entry.parameter_of(&text).is_some();
        html! {
            <label>
                <input type="radio" name="goal" {checked} onchange={set.reform(|_| entry.example.to_owned())} />
                <b>{ entry.title }</b><span class="muted">{ entry.summary }</span>
            </label>
        }
    };
    let field = GOAL_FORMS.iter().find_map(|form| {
        let (keyword, placeholder) = form.syntax.split_once(':')?;
        let label = if placeholder.contains(',') { "Costs, from delay 0" } else { placeholder };
        Some((keyword, label, form.parameter_of(&text)?))
    });
    html! {
        <div class="goal-panel">
            <div role="radiogroup" aria-label="Goal">{ for GOAL_FORMS.iter().copied().map(entry) }</div>
            if let Some((keyword, label, parameter)) = field {
                <div class="row">
                    <span aria-hidden="true">{ label }</span>
                    <TextField {label} value={parameter.to_owned()} on_commit={set.reform(move |text| format!("{keyword}:{text}"))} />
                </div>
            }
            if goal.rule().start == Start::AfterDecision {
                <Chart goal={goal.clone()} on_type={set} />
            }
            <p class="refusal" role="alert">{ (*refusal).clone() }</p>
            <demands::DemandBoxes />
        </div>
    }
}
