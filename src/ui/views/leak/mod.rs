//! The Leak view: how the intruder finds out, what that costs, and why it may be unavoidable.
//! For an opaque plant, why it does not find out.

mod alibi;
mod notions;

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{DecisionPanel, StoryView, Term, conclusion, segments, setting};
use super::use_choice;
use crate::query::Wishes;
use crate::query::session::{Path, Story, Verdict, WorstRun};
use crate::solve::Cost;
use crate::ui::answers::{awaited, use_answer, use_case, use_headline};
use crate::ui::store::{Shared, use_subject};

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Shortest,
    WorstOpen,
    WorstControlled,
    Hopeless,
}

#[component]
pub fn LeakView() -> Html {
    let (case, headline, wishes) = (use_case(), use_headline(), use_subject().wishes);
    let chosen = use_choice("topic", Topic::Shortest);
    let story = use_memo(headline.verified.answer.clone(), |verified| {
        Some(Shared(Rc::new(verified.as_ref()?.leak.as_ref()?.1.clone())))
    });
    let Some(verified) = headline.verified.fresh() else { return Html::default() };
    let topics = headline
        .solved
        .fresh()
        .filter(|_| verified.leak.is_some())
        .map(|solved| topics(solved, case.goal().is_graded(), &wishes));
    let is_offered = topics.iter().flatten().any(|offered| offered.0 == *chosen);
    let topic = if is_offered { *chosen } else { Topic::Shortest };
    let body = match (Option::as_ref(&story), topic) {
        (None, _) => html! { <alibi::WhyOpaque /> },
        (Some(story), Topic::Shortest) => told(&case, story, false),
        (_, Topic::WorstOpen) => html! { <Worst key="open" wishes={None::<Wishes>} /> },
        (_, Topic::WorstControlled) => {
            html! { <Worst key="controlled" wishes={Wishes::clone(&wishes)} /> }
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

fn topics(solved: &Verdict, graded: bool, wishes: &Wishes) -> Vec<(Topic, Html)> {
    let mut topics = vec![(Topic::Shortest, "Shortest leak".into())];
    if let Some(cost) = solved.open_cost.filter(|_| graded) {
        topics.push((Topic::WorstOpen, format!("Worst run, uncontrolled: {cost}").into()));
    }
    match solved.optimum {
        Cost::Infinite => topics.push((Topic::Hopeless, "Why no supervisor exists".into())),
        _ if !graded => {}
        _ if wishes.own.is_some() || !wishes.keep.is_empty() => {
            topics.push((Topic::WorstControlled, "Worst run, your supervisor".into()))
        }
        optimum => {
            topics.push((Topic::WorstControlled, format!("Worst run, optimum: {optimum}").into()))
        }
    }
    topics
}

fn told(case: &crate::ui::answers::Case, story: &Shared<Story>, with_decisions: bool) -> Html {
    html! {
        <>
            <StoryView story={story.clone()} {with_decisions} />
            <p>
                if case.goal().is_strong() {
                    { "No run that fits what was seen has kept out of the secret. " }
                } else {
                    { "Each column is the " }{ Term::DelayedEstimate.html("delayed estimate") }
                    { " of one instant, which can only shrink as more is seen. " }
                }
                { conclusion(case, story) }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct WorstProps {
    wishes: Option<Wishes>,
}

#[component]
fn Worst(WorstProps { wishes }: &WorstProps) -> Html {
    let case = use_case();
    let asked = use_answer(Some(WorstRun(wishes.clone())));
    let story = use_memo(asked.answer.clone(), |answer| {
        Some(Shared(Rc::new(Option::clone(answer.as_ref()?)?)))
    });
    awaited(&asked, |_| match Option::as_ref(&story) {
        Some(story) => told(&case, story, wishes.is_some()),
        None => html! { <p>{ "There is no supervisor to follow: see the Supervisor view." }</p> },
    })
}
