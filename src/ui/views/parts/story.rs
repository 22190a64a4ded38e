//! A play, told step by step on the plant or in one line.

use yew::prelude::*;

use super::{Spotlight, Stepper, Timeline, setting};
use crate::draw::{Phrase, Text, phrase};
use crate::model::names::counted;
use crate::query::session::Story;
use crate::solve::{Cost, Revelation};
use crate::ui::answers::{Case, use_case};
use crate::ui::store::Shared;

/// A longer run shows only this many steps, round the present one.
const SHOWN_STEPS: usize = 24;
const SHOWN_CHARGES: usize = 12;

/// What the intruder has learned by the end, and what that costs.
pub fn conclusion(case: &Case, story: &Story) -> Phrase {
    let words = case.words();
    let charged: Vec<&Revelation> =
        story.revelations.iter().filter(|r| r.charge != Cost::ZERO).collect();
    let Some(&&Revelation { instant, seen, .. }) = charged.first() else {
        return "Nothing is charged.".into();
    };
    if !case.goal().is_graded() {
        let knowledge = words.knowledge(&story.revealed_states, seen - instant);
        let after = words.after(&story.play.observation[..seen]).capitalised();
        return phrase!("{}, the intruder knows that {}.", after, knowledge);
    }
    let charge = |r: &&Revelation| match r.seen - r.instant {
        0 => format!("{} for instant {} (revealed at once)", r.charge, r.instant),
        delay => format!(
            "{} for instant {} (revealed {} late)",
            r.charge,
            r.instant,
            counted(delay, "step")
        ),
    };
    let mut charges: Vec<_> = charged.iter().take(SHOWN_CHARGES).map(charge).collect();
    charges.extend(
        (charged.len() > SHOWN_CHARGES)
            .then(|| format!("{} more charges", charged.len() - SHOWN_CHARGES)),
    );
    let charges = charges.join(" + ");
    match story.repeats_from {
        Some(start) => phrase!(
            "It costs {charges}. From instant {start}, {} can repeat for ever and is charged each time round, so the cost has no bound.",
            words.string(&story.play.observation[start..])
        ),
        None if charged.len() > 1 => format!("It costs {charges} = {}.", story.total()).into(),
        None => format!("It costs {charges}.").into(),
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub story: Shared<Story>,
    #[prop_or_default]
    pub with_decisions: bool,
}

/// The run, with controls to play it on the plant, above the intruder's timeline.
#[component]
pub fn StoryView(Props { story, with_decisions }: &Props) -> Html {
    let case = use_case();
    let (stepped, selected) = (use_state_eq(|| usize::MAX), use_state_eq(|| None));
    let last = story.run.steps.len();
    let step = last.min(*stepped);
    let done = &story.run.steps[..step];
    let seen = done.iter().filter(|step| case.model.events[step.event.index()].observable).count();
    let on_step = {
        let (stepped, selected) = (stepped.setter(), selected.setter());
        Callback::from(move |step| {
            stepped.set(step);
            selected.set(None);
        })
    };
    let picked = selected.and_then(|(row, column)| story.cell(row, column));
    let revealed = story.revelations.iter().find(|r| r.seen == seen && r.charge != Cost::ZERO);
    let visited = revealed.filter(|_| case.goal().is_strong()).map(|_| &story.revealed_states);
    let estimate = picked
        .or(visited)
        .or(story.estimate(revealed.map_or(seen, |r| r.instant), seen))
        .cloned()
        .unwrap_or_default();
    let at = done.last().map_or(story.run.start, |step| step.to);
    html! {
        <>
            <div class="row">
                <Stepper {step} {last} on_step={on_step.clone()} milliseconds=900 />
                { run(&case, story, step, &on_step) }
            </div>
            <Timeline story={story.clone()} {seen} selected={*selected} on_select={setting(&selected)} {with_decisions} />
            if picked.is_some() {
                <Spotlight {estimate} />
            } else {
                <Spotlight {estimate} {at} run={done.to_vec()} />
            }
        </>
    }
}

fn run(case: &Case, story: &Story, step: usize, on_step: &Callback<usize>) -> Html {
    let (words, steps) = (case.words(), &story.run.steps);
    let first = step.saturating_sub(SHOWN_STEPS / 2).min(steps.len().saturating_sub(SHOWN_STEPS));
    let last = steps.len().min(first + SHOWN_STEPS);
    let place = |index: usize| {
        let arrival = index.checked_sub(1).map(|index| steps[index]);
        let state = arrival.map_or(story.run.start, |step| step.to);
        let secret = case.model.states[state.index()].secret.then_some("secret");
        html! {
            <span class={classes!("run-step", (index > step).then_some("later"))}>
                if let Some(arrival) = arrival.filter(|_| index > first) {
                    { event_arrow(case, arrival.event) }
                }
                <button class={classes!("token", secret)} aria-pressed={(index == step).to_string()} onclick={on_step.reform(move |_| index)}>
                    { words.state(state) }
                </button>
            </span>
        }
    };
    html! {
        <span class="run" role="group" aria-label="Run">
            { if first > 0 { "…" } else { "" } }{ for (first..=last).map(place) }{ if last < steps.len() { "…" } else { "" } }
        </span>
    }
}

/// An event over an arrow, dashed and ticked as in the drawing.
pub fn event_arrow(case: &Case, event: crate::plant::EventId) -> Html {
    let flags = &case.model.events[event.index()];
    let class = classes!(
        "event-arrow",
        (!flags.observable).then_some("unseen"),
        flags.controllable.then_some("controllable")
    );
    html! { <span {class}>{ case.words().event(event) }</span> }
}

#[derive(PartialEq, Properties)]
pub struct LineProps {
    pub story: Story,
    /// The instant at which the telling starts.
    #[prop_or_default]
    pub from: usize,
}

/// Decisions and observations in turn, and how it ends. Its run is shown on the plant.
#[component]
pub fn PlayLine(LineProps { story, from }: &LineProps) -> Html {
    let case = use_case();
    let (words, play) = (case.words(), &story.play);
    let rounds: Vec<_> =
        play.observation.iter().copied().zip(&play.decisions).skip(*from).collect();
    let stretches = rounds.chunk_by(|a, b| a.1 == b.1).map(|stretch| {
        let shown: Vec<_> = stretch.iter().map(|round| round.0).collect();
        let again = if shown.len() > 1 { " each time" } else { "" };
        phrase!(
            "enable {}{again}, and the plant shows {}",
            words.decision(stretch[0].1),
            words.string(&shown)
        )
    });
    let mut told: Vec<_> = stretches.take(SHOWN_CHARGES + 1).collect();
    told.iter_mut().skip(SHOWN_CHARGES).for_each(|rest| *rest = "and so on".into());
    let last = play.observation.len();
    if told.is_empty()
        || story.revelations.iter().any(|r| r.instant == last && r.charge != Cost::ZERO)
    {
        told.push(phrase!("enable {}", words.decision(&play.decisions[last])));
    }
    let estimate = story.revealed_states.clone();
    html! {
        <>
            { phrase!("{}. {}", Phrase::joined(told, "; ").capitalised(), conclusion(&case, story)) }
            <Spotlight {estimate} at={story.run.end()} run={story.run.steps.clone()} />
        </>
    }
}
