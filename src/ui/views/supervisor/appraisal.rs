//! How good the chosen supervisor is, and what it gives up.

use yew::prelude::*;

use super::demands::Shortcomings;
use crate::document::Edit;
use crate::draw::phrase;
use crate::model::names::counted;
use crate::query::Constraints;
use crate::query::session::{Appraisal, EstimateTrace, Improve, Merits, NoSupervisor};
use crate::solve::Cost;
use crate::ui::answers::{Analysis, Relaxations, awaited, use_analysis, use_answer, use_headline};
use crate::ui::store::{Notice, Shared, use_actions, use_solver_input};
use crate::ui::text::sentence;
use crate::ui::views::parts::{PlayLine, RunList, Term};
use crate::ui::views::use_plant_state;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub appraisal: Shared<Appraisal>,
}

#[component]
pub fn Lead(Props { appraisal }: &Props) -> Html {
    let (analysis, actions, constraints) =
        (use_analysis(), use_actions(), use_solver_input().constraints);
    let optimum = use_headline().solved.fresh().map_or(Cost::Infinite, |solved| solved.optimum);
    let text = match &appraisal.merits {
        Ok(merits) => judgement(&analysis, merits, &constraints, optimum),
        Err(NoSupervisor::Invalid(cause)) => html! { <span class="bad">{ sentence(cause) }</span> },
        Err(NoSupervisor::Impossible(trace)) => html! {
            <>
                <b>{ if optimum == Cost::Infinite { "No supervisor exists." } else { "No supervisor can allow the kept strings." } }</b>
                if let Some(trace) = trace {
                    { " The best defence fails like this. " }<PlayLine trace={EstimateTrace::clone(trace)} />
                }
                if optimum != Cost::Infinite && analysis.model.has_demands() {
                    { " " }<Relaxations keep={constraints.keep.clone()} />
                }
            </>
        },
    };
    let merits = appraisal.merits.as_ref().ok();
    html! {
        <div class="view-lead" id="supervisor-summary">
            { text }{ " " }
            if merits.is_some_and(|merits| !merits.findings.is_maximal()) {
                <Improver />
            }
            if !constraints.is_empty() {
                <button class="small" title="Forget your decisions, kept strings and table" onclick={move |_| actions.dispatch(Edit::SetConstraints(Constraints::default()))}>
                    { "Reset" }
                </button>
            }
            { merits.map(losses) }
        </div>
    }
}

fn judgement(
    analysis: &Analysis,
    merits: &Merits,
    constraints: &Constraints,
    optimum: Cost,
) -> Html {
    let findings = &merits.findings;
    let subject = match &constraints.own {
        Some(own) => format!("Your supervisor has {} and", counted(own.states.len(), "state")),
        None => "This supervisor".into(),
    };
    if let Some((demand, run)) = findings.unmet.first().filter(|_| findings.cost != Cost::Infinite)
    {
        return html! {
            <>{ format!("{subject} ") }<b class="bad">{ "breaks a demand" }</b>{ phrase!(". {} ", analysis.words().unmet(*demand, run)) }<RunList runs={vec![run.clone()]} /></>
        };
    }
    let has_secret = analysis.model.states.iter().any(|state| state.secret);
    let demands = match analysis.model.has_demands() {
        true if has_secret => "meets the demands and ",
        true => "meets the demands",
        false => "",
    };
    let price = match &findings.leak {
        Some(leak) if findings.cost == Cost::Infinite => {
            let verb = if analysis.goal().is_graded() { "costs ∞" } else { "leaks" };
            return html! {
                <>{ format!("{subject} ") }<b class="bad">{ verb }</b>{ phrase!(". {} ", analysis.words().leak(leak)) }<RunList runs={vec![leak.run.clone()]} /></>
            };
        }
        _ if !has_secret && !demands.is_empty() => String::new(),
        _ if !analysis.goal().is_graded() => "keeps the secret".into(),
        _ if findings.cost == optimum => format!("costs {optimum}, the optimum"),
        _ => format!("costs {}, where the optimum is {optimum}", findings.cost),
    };
    let idle = constraints.picks.len().saturating_sub(merits.picks_taken);
    html! {
        <>
            { format!("{subject} {demands}{price}. ") }
            if let Some(run) = &findings.needless {
                { "It is " }<b>{ "not " }{ Term::Maximal.html("maximal") }</b>{ ": it forbids " }<RunList runs={vec![run.clone()]} />{ " needlessly." }
            } else if merits.is_maximality_known {
                { "It is " }<b>{ Term::Maximal.html("maximal") }</b>{ "." }
            } else {
                { "Whether it is " }{ Term::Maximal.html("maximal") }{ " is not known, as it is too large to audit." }
            }
            if constraints.own.is_none() && idle > 0 {
                { format!(" Left out, as no longer winning or possible: {} of yours.", counted(idle, "decision")) }
            }
        </>
    }
}

/// Replaces the supervisor by a maximal one that allows all that it does.
#[component]
fn Improver() -> Html {
    let (actions, constraints) = (use_actions(), use_solver_input().constraints);
    let (aims, wanted) = (use_analysis().words().aims(), use_plant_state(|| None));
    let is_wanted = wanted.as_ref() == Some(&constraints);
    let asked = use_answer(is_wanted.then(|| Improve(Constraints::clone(&constraints))));
    use_effect_with(asked.fresh().cloned(), {
        let (wanted, keep) = (wanted.setter(), constraints.keep.clone());
        move |answer| {
            match answer.clone() {
                None => return,
                Some(None) => actions.notify(Notice::info(format!("No supervisor can allow all that this one does and {aims}. Disable something first."))),
                Some(own) => actions.dispatch(Edit::SetConstraints(Constraints { own, keep, picks: Vec::new() })),
            }
            wanted.set(None);
        }
    });
    html! {
        <>
            <button class="small primary" onclick={move |_| wanted.set(Some(constraints.clone()))}>{ "Improve" }</button>{ " " }
            if is_wanted {
                { awaited(&asked, |_| Html::default()) }
            }
        </>
    }
}

/// The shortest strings that it forbids, and where it stops or blocks the plant.
fn losses(merits: &Merits) -> Html {
    html! {
        <div class="row losses">
            { match &merits.forbids {
                Some(runs) if runs.is_empty() => html! { <span>{ "It forbids nothing." }</span> },
                Some(runs) => html! { <span class="row">{ if runs.len() == 1 { "It forbids the string" } else { "It forbids the strings" } }<RunList runs={runs.clone()} /></span> },
                None => Html::default(),
            } }
            <Shortcomings />
        </div>
    }
}
