//! The verdict's second line where a supervisor exists: what the chosen one disables.

use yew::prelude::*;

use super::hint::has_secret;
use super::{Analysis, use_analysis, use_headline};
use crate::document::{Edit, View};
use crate::draw::{Phrase, phrase};
use crate::plant::EventSet;
use crate::query::Constraints;
use crate::query::session::{Rules, Solved, SupervisorSummary};
use crate::solve::Cost;
use crate::ui::store::{use_actions, use_solver_input, use_view};

/// A warning leaves a string of more characters to the Supervisor view.
const BRIEF: usize = 28;

/// The sentence has its room before it arrives, so nothing moves when it does.
#[component]
pub fn Remedy() -> Html {
    let (analysis, headline) = (use_analysis(), use_headline());
    let actions = use_actions();
    let onclick = move |_| actions.dispatch(Edit::SetView(View::Supervisor));
    let is_own = use_solver_input().constraints.own.is_some();
    let Some(solved) = headline.solved.fresh() else { return Html::default() };
    let asked = &headline.summary;
    let summary = asked.answer.as_deref();
    let sentence = match summary {
        _ if asked.failure.is_some() => "What it disables is not known.".into(),
        None => Phrase::default(),
        Some(None) if is_own => "Yours does not fit the plant.".into(),
        Some(None) => "None allows the kept strings.".into(),
        Some(Some(summary)) => sentence(&analysis, summary, solved),
    };
    let is_busy = !asked.is_fresh;
    let choices = solved.choices.clone().filter(|choices| choices.len() > 1);
    let current = summary.and_then(Option::as_ref).and_then(|it| it.first_decision.clone());
    html! {
        <span class="remedy">
            <span>{ claim(&analysis, solved) }{ " " }</span>
            <span id="verdict-rules" aria-busy={is_busy.to_string()}>
                <span class="rules" title={sentence.to_string()}>{ sentence.clone() }{ " " }</span>
                if let Some(warning) = summary.and_then(|it| warning(&analysis, it.as_ref()?)) {
                    <button class="small" title={format!("{} Show it, and demand better.", &*warning)} {onclick}>{ warning }</button>{ " " }
                }
            </span>
            if let Some(choices) = choices {
                <Switch {choices} {current} />
            }
        </span>
    }
}

fn claim(analysis: &Analysis, solved: &Solved) -> String {
    let optimum = solved.optimum;
    let (aims, is_graded) = (analysis.words().aims(), analysis.goal().is_graded());
    match solved.open_cost {
        _ if analysis.drawn.has_demands() && is_graded && has_secret(&analysis.drawn) => {
            format!("Under the demands, the optimum is {optimum}.")
        }
        _ if analysis.drawn.has_demands() => format!("A supervisor can {aims}."),
        _ if !is_graded => "A supervisor can prevent it.".into(),
        Some(Cost::Infinite) => format!("Uncontrolled, the cost is ∞. The optimum is {optimum}."),
        Some(open) => format!("Uncontrolled, it costs {open}. The optimum is {optimum}."),
        None => format!("The optimum is {optimum}."),
    }
}

/// One that is not known to attain the optimum must not read as the way to do so.
fn sentence(analysis: &Analysis, summary: &SupervisorSummary, solved: &Solved) -> Phrase {
    let rules = rules(analysis, &summary.rules);
    match summary.cost {
        None => phrase!("Yours: {}", rules),
        Some(cost) if cost == solved.optimum => rules,
        Some(cost) => phrase!("Your choice costs {cost}: {}", rules),
    }
}

/// Where it stops or blocks the plant, if it does.
fn warning(analysis: &Analysis, summary: &SupervisorSummary) -> Option<Phrase> {
    let kinds = [("stops", &summary.stops), ("blocks", &summary.blocks)];
    kinds.into_iter().find_map(|(verb, runs)| {
        let string = runs.as_ref()?.first()?.events();
        let when = analysis.words().after(&string);
        Some(match when.chars().count() <= BRIEF {
            true => phrase!("It {verb} the plant {}.", when),
            false => format!("It {verb} the plant on some runs.").into(),
        })
    })
}

/// "Always disable lift."
pub fn rules(analysis: &Analysis, rules: &Rules) -> Phrase {
    match rules {
        Rules::Exact(summary) => analysis.words().summary(summary),
        Rules::ShortestCase(observation, events) => phrase!(
            "{} The rest is too large to summarise.",
            analysis.words().shortest_case(observation, events)
        ),
        Rules::Unknown => "What it disables is too large to summarise.".into(),
    }
}

#[derive(PartialEq, Properties)]
struct SwitchProps {
    choices: Vec<EventSet>,
    current: Option<EventSet>,
}

/// Switches between the maximal first decisions.
#[component]
fn Switch(SwitchProps { choices, current }: &SwitchProps) -> Html {
    let (analysis, actions, view) = (use_analysis(), use_actions(), use_view());
    let button = |decision: &EventSet| {
        let (actions, constraints) =
            (actions.clone(), Constraints::default().taking(&analysis.model, &[], decision));
        let onclick = move |_| {
            actions.dispatch(Edit::SetConstraints(constraints.clone()));
            // The leak is the same whatever the decision, so the plant would show no change.
            if view == View::Leak {
                actions.dispatch(Edit::SetView(View::Supervisor));
            }
        };
        let pressed = current.as_ref() == Some(decision);
        html! { <button class="small" aria-pressed={pressed.to_string()} {onclick}>{ analysis.words().decision(decision) }</button> }
    };
    html! {
        <span>
            { "Choose what to enable first: " }
            <span class="segments" role="group" aria-label="First decision">{ for choices.iter().map(button) }</span>
        </span>
    }
}
