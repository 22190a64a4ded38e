//! The Leak view: how the intruder finds out, what that costs, and why it may be unavoidable.

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{DecisionPanel, StoryView, Term, conclusion, segments, setting};
use crate::document::Edit;
use crate::draw::phrase;
use crate::query::session::{Ladder, Path, Rung, Story, Verdict, WorstRun};
use crate::query::{Wishes, opaque_under};
use crate::solve::Cost;
use crate::ui::answers::{awaited, use_answer, use_case, use_headline};
use crate::ui::store::{Shared, use_actions, use_subject};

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
    let topic = use_state_eq(|| Topic::Shortest);
    let story = use_memo(headline.verified.answer.clone(), |verified| {
        Some(Shared(Rc::new(verified.as_ref()?.leak.as_ref()?.1.clone())))
    });
    let Some(verified) = headline.verified.fresh() else { return Html::default() };
    let topics = headline
        .solved
        .fresh()
        .filter(|_| verified.leak.is_some())
        .map(|solved| topics(solved, case.goal().is_graded(), &wishes));
    let body = match (Option::as_ref(&story), *topic) {
        (None, _) => html! {
            <p>
                { "There is no leak to show. Whatever the intruder sees, the " }{ Term::DelayedEstimate.html("delayed estimate") }
                { " of every instant that counts holds a state that is not secret. Try it yourself under Play." }
            </p>
        },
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
                <div class="row">{ segments("Show", topics, *topic, &setting(&topic)) }</div>
            }
            { body }
            if headline.solved.is_fresh {
                <Notions />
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
                { "Each column is the " }{ Term::DelayedEstimate.html("delayed estimate") }
                { " of one instant, which can only shrink as more is seen. " }{ conclusion(case, story) }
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

/// The plant's verdict under four notions of opacity, from the weakest to the strongest.
#[component]
fn Notions() -> Html {
    let (case, actions) = (use_case(), use_actions());
    let asked = use_answer(Some(Ladder));
    let row = |Rung { goal, leak }: &Rung| {
        let (class, verdict) = match leak {
            Ok(None) => ("good", "✓ yes".into()),
            Ok(Some(leak)) => {
                ("bad", phrase!("✕ no: it leaks {}", case.words().after(&leak.play.observation)))
            }
            Err(_) => ("muted", "stopped at a limit".into()),
        };
        let (actions, chosen) = (actions.clone(), goal.clone());
        html! {
            <tr>
                <th scope="row">
                    <button class="quiet small" title="Make this the goal" aria-pressed={(*goal == case.goal()).to_string()} onclick={move |_| actions.dispatch(Edit::SetGoal(chosen.clone()))}>
                        { opaque_under(goal) }
                    </button>
                </th>
                <td {class}>{ verdict }</td>
            </tr>
        }
    };
    awaited(&asked, |rungs| {
        html! {
            <table class="table notions">
                <caption>{ "With everything enabled, is the plant…" }</caption>
                <tbody>{ for rungs.iter().map(row) }</tbody>
            </table>
        }
    })
}
