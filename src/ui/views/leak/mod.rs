//! The Leak view: how the intruder finds out, what that costs, and why it may be unavoidable.
//! For an opaque plant, why it does not find out.

mod alibi;
mod notions;

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{DecisionPanel, Term, TraceView, conclusion, segments, setting};
use super::use_choice;
use crate::query::Constraints;
use crate::query::session::{EstimateTrace, Path, Solved, WorstRun};
use crate::solve::Cost;
use crate::ui::answers::{awaited, use_analysis, use_answer, use_headline};
use crate::ui::store::{Shared, use_solver_input};

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Shortest,
    WorstOpen,
    WorstControlled,
    Hopeless,
}

#[component]
pub fn LeakView() -> Html {
    let (analysis, headline, constraints) =
        (use_analysis(), use_headline(), use_solver_input().constraints);
    let chosen = use_choice("topic", Topic::Shortest);
    let trace = use_memo(headline.verified.answer.clone(), |verified| {
        Some(Shared(Rc::new(verified.as_ref()?.leak.as_ref()?.1.clone())))
    });
    let Some(verified) = headline.verified.fresh() else { return Html::default() };
    let topics = headline
        .solved
        .fresh()
        .filter(|_| verified.leak.is_some())
        .map(|solved| topics(solved, analysis.goal().is_graded(), &constraints));
    let is_offered = topics.iter().flatten().any(|offered| offered.0 == *chosen);
    let topic = if is_offered { *chosen } else { Topic::Shortest };
    let body = match (Option::as_ref(&trace), topic) {
        (None, _) => html! { <alibi::WhyOpaque /> },
        (Some(trace), Topic::Shortest) => told(&analysis, trace, false),
        (_, Topic::WorstOpen) => html! { <Worst key="open" constraints={None::<Constraints>} /> },
        (_, Topic::WorstControlled) => {
            html! { <Worst key="controlled" constraints={Constraints::clone(&constraints)} /> }
        }
        (_, Topic::Hopeless) => html! {
            <>
                <p>{ "Whichever decision comes first, the plant has an answer. Select one to see the play that beats it." }</p>
                <DecisionPanel path={Path::new()} />
            </>
        },
    };
    html! {
        <div class="view-page">
            if let Some(topics) = topics.filter(|topics| topics.len() > 1) {
                <div class="row">{ segments("Show", topics, topic, &setting(&chosen)) }</div>
            }
            { body }
            if headline.solved.is_fresh {
                <notions::Notions />
            }
        </div>
    }
}

fn topics(solved: &Solved, graded: bool, constraints: &Constraints) -> Vec<(Topic, Html)> {
    let mut topics = vec![(Topic::Shortest, "Shortest leak".into())];
    if let Some(cost) = solved.open_cost.filter(|_| graded) {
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

fn told(
    analysis: &crate::ui::answers::Analysis,
    trace: &Shared<EstimateTrace>,
    with_decisions: bool,
) -> Html {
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
