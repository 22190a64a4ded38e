//! The Leak view: how the intruder finds out, what that costs, and why it may be unavoidable.
//! For an opaque plant, why it does not find out. And how the plant breaks a demand.

mod alibi;
mod notions;

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{
    DecisionPanel, RunPlayer, Term, TraceView, conclusion, segments, setting, signs_in_names,
};
use super::{use_choice, use_plant_state};
use crate::query::Constraints;
use crate::query::session::{EstimateTrace, Path, Solved, Verified, WorstRun};
use crate::solve::{Cost, Unmet};
use crate::ui::answers::{Analysis, awaited, use_analysis, use_answer, use_headline};
use crate::ui::store::{Shared, use_solver_input};

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    /// The shortest leak, or why there is none.
    Secret,
    Unmet,
    WorstOpen,
    WorstControlled,
    Hopeless,
}

#[component]
pub fn LeakView() -> Html {
    let (analysis, headline, constraints) =
        (use_analysis(), use_headline(), use_solver_input().constraints);
    let chosen = use_choice("topic", None);
    let trace = use_memo(headline.verified.answer.clone(), |verified| {
        Some(Shared(Rc::new(verified.as_ref()?.leak.as_ref()?.1.clone())))
    });
    let Some(verified) = headline.verified.fresh() else { return Html::default() };
    let has_secret = analysis.model.states.iter().any(|state| state.secret);
    let topics = topics(&analysis, has_secret, verified, headline.solved.fresh(), &constraints);
    let is_offered = |topic: &Topic| topics.iter().any(|offered| offered.0 == *topic);
    let topic = chosen.filter(is_offered).unwrap_or(topics[0].0);
    let body = match (Option::as_ref(&trace), topic) {
        (None, Topic::Secret) => html! { <alibi::WhyOpaque /> },
        (Some(trace), Topic::Secret) => told(&analysis, trace, false),
        (_, Topic::Unmet) => html! { <BrokenDemands unmet={verified.unmet.clone()} /> },
        (_, Topic::WorstOpen) => html! { <Worst key="open" constraints={None::<Constraints>} /> },
        (_, Topic::WorstControlled) => {
            html! { <Worst key="controlled" constraints={Constraints::clone(&constraints)} /> }
        }
        (_, Topic::Hopeless) => html! {
            <>
                <p>{ "Whichever decision comes first, the plant has an answer. Select one to see the play that beats it. The play tries one decision at each later moment; all the others there lose too." }</p>
                <DecisionPanel path={Path::new()} />
            </>
        },
    };
    html! {
        <div class="view-page">
            if topics.len() > 1 {
                <div class="row">{ segments("Show", topics, topic, &setting(&chosen).reform(Some)) }</div>
            }
            { body }
            if headline.solved.is_fresh && (has_secret || !analysis.drawn.has_demands()) {
                <notions::Notions />
            }
        </div>
    }
}

/// There is at least one, and the first is what the verdict speaks of.
fn topics(
    analysis: &Analysis,
    has_secret: bool,
    verified: &Verified,
    solved: Option<&Solved>,
    constraints: &Constraints,
) -> Vec<(Topic, Html)> {
    let mut topics = Vec::new();
    topics.extend(verified.leak.as_ref().map(|_| (Topic::Secret, "Shortest leak".into())));
    topics.extend(verified.unmet.first().map(|_| (Topic::Unmet, "Broken demand".into())));
    if verified.leak.is_none() && (has_secret || topics.is_empty()) {
        topics.push((Topic::Secret, "Why it is opaque".into()));
    }
    let Some(solved) = solved.filter(|_| !verified.needs_no_supervisor()) else { return topics };
    let graded = analysis.goal().is_graded() && has_secret;
    if let Some(cost) = solved.open_cost.filter(|_| graded && verified.leak.is_some()) {
        topics.push((Topic::WorstOpen, format!("Worst run, uncontrolled: {cost}").into()));
    }
    match solved.optimum {
        Cost::Infinite => topics.push((Topic::Hopeless, "Why no supervisor exists".into())),
        _ if !graded => {}
        _ if constraints.own.is_some() || !constraints.keep.is_empty() => {
            topics.push((Topic::WorstControlled, "Worst run, your supervisor".into()))
        }
        optimum => {
            topics.push((Topic::WorstControlled, format!("Worst run, optimum: {optimum}").into()))
        }
    }
    topics
}

fn told(analysis: &Analysis, trace: &Shared<EstimateTrace>, with_decisions: bool) -> Html {
    html! {
        <>
            <TraceView trace={trace.clone()} {with_decisions} />
            <p>
                if analysis.goal().is_strong() {
                    { "No run that fits what was seen has kept out of the secret. " }
                } else {
                    { "Each column is the " }{ Term::DelayedEstimate.html("delayed estimate") }
                    { " of one instant, which can only shrink as more is seen. " }
                }
                { conclusion(analysis, trace) }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct BrokenProps {
    unmet: Unmet,
}

#[component]
fn BrokenDemands(BrokenProps { unmet }: &BrokenProps) -> Html {
    let (analysis, shown) = (use_analysis(), use_plant_state(|| 0));
    let Some((demand, run)) = unmet.get(*shown) else { return Html::default() };
    let names = unmet.iter().map(|(demand, _)| demand.name().into()).enumerate();
    let end = run.end().index();
    let signs = analysis.projection().map(|projection| signs_in_names(projection, end..end + 1));
    html! {
        <>
            if unmet.len() > 1 {
                <div class="row">{ segments("Demand", names, *shown, &setting(&shown)) }</div>
            }
            { for [html! { <RunPlayer key={*shown} run={run.clone()} /> }] }
            <p>{ analysis.words().unmet(*demand, run) }{ " This is a shortest such run, with nothing disabled." }</p>
            if let Some(signs) = signs.filter(|signs| !signs.is_empty()) {
                <p class="muted">{ "A name lists one state of each automaton." }{ signs }</p>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct WorstProps {
    constraints: Option<Constraints>,
}

#[component]
fn Worst(WorstProps { constraints }: &WorstProps) -> Html {
    let analysis = use_analysis();
    let asked = use_answer(Some(WorstRun(constraints.clone())));
    let trace = use_memo(asked.answer.clone(), |answer| {
        Some(Shared(Rc::new(Option::clone(answer.as_ref()?)?)))
    });
    awaited(&asked, |_| match Option::as_ref(&trace) {
        Some(trace) => told(&analysis, trace, constraints.is_some()),
        None => html! { <p>{ "There is no supervisor to follow: see the Supervisor view." }</p> },
    })
}
