//! A play, told step by step on the plant or in one line.

use yew::prelude::*;

use super::{Spotlight, Stepper, Timeline, setting};
use crate::draw::{Phrase, Text, phrase};
use crate::model::names::counted;
use crate::plant::{Demand, EventSet};
use crate::query::session::EstimateTrace;
use crate::solve::{Cost, Revelation, Run};
use crate::ui::answers::{Analysis, use_analysis};
use crate::ui::names::flag_classes;
use crate::ui::store::Shared;
use crate::ui::views::use_plant_state;

/// A longer run shows only this many steps, round the present one.
const SHOWN_STEPS: usize = 24;
const SHOWN_CHARGES: usize = 12;

/// What a play comes to: what is revealed and charged, and a demand that it breaks.
pub fn conclusion(analysis: &Analysis, trace: &EstimateTrace) -> Phrase {
    let (words, observation) = (analysis.words(), &trace.play.observation);
    let broken = match (trace.breach, trace.repeats_from) {
        _ if trace.total() == Cost::Infinite || charged_loop(trace).is_some() => None,
        (Some((instant, breach)), _) => Some(phrase!(
            "{}, {}.",
            words.after(&observation[..instant]).capitalised(),
            words.breach(breach)
        )),
        (None, Some(start)) => Some(phrase!(
            "The plant can go round {} for ever, and no way out lets it finish without another loss.",
            words.string(&observation[start..])
        )),
        (None, None) => None,
    };
    match broken {
        Some(broken) if trace.total() == Cost::ZERO => broken,
        Some(broken) => phrase!("{} {}", charges(analysis, trace), broken),
        None => charges(analysis, trace),
    }
}

/// The instant from which the play repeats, if it is charged each time round.
fn charged_loop(trace: &EstimateTrace) -> Option<usize> {
    let is_charged = |&start: &usize| {
        trace.revelations.iter().any(|it| it.seen >= start && it.charge != Cost::ZERO)
    };
    trace.repeats_from.filter(is_charged)
}

fn charges(analysis: &Analysis, trace: &EstimateTrace) -> Phrase {
    let words = analysis.words();
    let charged: Vec<&Revelation> =
        trace.revelations.iter().filter(|r| r.charge != Cost::ZERO).collect();
    let Some(&&Revelation { instant, seen, .. }) = charged.first() else {
        return "Nothing is charged.".into();
    };
    if !analysis.goal().is_graded() {
        let knowledge = words.knowledge(&trace.revealed_states, seen - instant);
        let after = words.after(&trace.play.observation[..seen]).capitalised();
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
    match charged_loop(trace) {
        Some(start) => phrase!(
            "It costs {charges}. From instant {start}, {} can repeat for ever and is charged each time round, so the cost has no bound.",
            words.string(&trace.play.observation[start..])
        ),
        None if charged.len() > 1 => format!("It costs {charges} = {}.", trace.total()).into(),
        None => format!("It costs {charges}.").into(),
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub trace: Shared<EstimateTrace>,
    #[prop_or_default]
    pub with_decisions: bool,
}

/// The run, with controls to play it on the plant, above the intruder's timeline.
#[component]
pub fn TraceView(Props { trace, with_decisions }: &Props) -> Html {
    let analysis = use_analysis();
    let (stepped, selected) = (use_plant_state(|| usize::MAX), use_plant_state(|| None));
    let last = trace.run.steps.len();
    let step = last.min(*stepped);
    let done = &trace.run.steps[..step];
    let seen =
        done.iter().filter(|step| analysis.model.events[step.event.index()].observable).count();
    let on_step = {
        let (stepped, selected) = (stepped.setter(), selected.setter());
        Callback::from(move |step| {
            stepped.set(step);
            selected.set(None);
        })
    };
    let picked = selected.and_then(|(row, column)| trace.cell(row, column));
    let revealed = trace.revelations.iter().find(|r| r.seen == seen && r.charge != Cost::ZERO);
    let visited = revealed.filter(|_| analysis.goal().is_strong()).map(|_| &trace.revealed_states);
    let estimate = picked
        .or(visited)
        .or(trace.estimate(revealed.map_or(seen, |r| r.instant), seen))
        .cloned()
        .unwrap_or_default();
    let at = done.last().map_or(trace.run.start, |step| step.to);
    html! {
        <>
            <div class="row">
                <Stepper {step} {last} on_step={on_step.clone()} milliseconds=900 />
                { tokens(&analysis, &trace.run, step, &on_step) }
            </div>
            <Timeline trace={trace.clone()} {seen} selected={*selected} on_select={setting(&selected)} {with_decisions} />
            if picked.is_some() {
                <Spotlight {estimate} />
            } else {
                <Spotlight {estimate} {at} run={done.to_vec()} />
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub run: Run,
}

/// A run, with controls to play it on the plant.
#[component]
pub fn RunPlayer(PlayerProps { run }: &PlayerProps) -> Html {
    let (analysis, stepped) = (use_analysis(), use_plant_state(|| usize::MAX));
    let (last, on_step) = (run.steps.len(), setting(&stepped));
    let step = last.min(*stepped);
    html! {
        <div class="row">
            <Stepper {step} {last} on_step={on_step.clone()} milliseconds=900 />
            { tokens(&analysis, run, step, &on_step) }
            <Spotlight at={run.state_after(step)} run={run.steps[..step].to_vec()} />
        </div>
    }
}

fn tokens(analysis: &Analysis, run: &Run, step: usize, on_step: &Callback<usize>) -> Html {
    let (words, steps) = (analysis.words(), &run.steps);
    let first = step.saturating_sub(SHOWN_STEPS / 2).min(steps.len().saturating_sub(SHOWN_STEPS));
    let last = steps.len().min(first + SHOWN_STEPS);
    let place = |index: usize| {
        let arrival = index.checked_sub(1).map(|index| steps[index]);
        let state = arrival.map_or(run.start, |step| step.to);
        let flags = flag_classes(&analysis.model.states[state.index()]);
        html! {
            <span class={classes!("run-step", (index > step).then_some("later"))}>
                if let Some(arrival) = arrival.filter(|_| index > first) {
                    { event_arrow(analysis, arrival.event) }
                }
                <button class={classes!("token", flags)} aria-pressed={(index == step).to_string()} onclick={on_step.reform(move |_| index)}>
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
pub fn event_arrow(analysis: &Analysis, event: crate::plant::EventId) -> Html {
    let flags = &analysis.model.events[event.index()];
    let class = classes!(
        "event-arrow",
        (!flags.observable).then_some("unseen"),
        flags.controllable.then_some("controllable")
    );
    html! { <span {class}>{ analysis.words().event(event) }</span> }
}

#[derive(PartialEq, Properties)]
pub struct LineProps {
    pub trace: EstimateTrace,
    /// The instant at which the telling starts.
    #[prop_or_default]
    pub from: usize,
}

/// Decisions and observations in turn, and how it ends. Its run is shown on the plant.
#[component]
pub fn PlayLine(LineProps { trace, from }: &LineProps) -> Html {
    let analysis = use_analysis();
    let (words, play) = (analysis.words(), &trace.play);
    let enabled = |decision: &EventSet| match decision.is_empty() {
        true => "no controllable event".into(),
        false => words.decision(decision),
    };
    let rounds: Vec<_> =
        play.observation.iter().copied().zip(&play.decisions).skip(*from).collect();
    let stretches = rounds.chunk_by(|a, b| a.1 == b.1).map(|stretch| {
        let shown: Vec<_> = stretch.iter().map(|round| round.0).collect();
        let again = if shown.len() > 1 { " each time" } else { "" };
        phrase!(
            "enable {}{again}, and the plant shows {}",
            enabled(stretch[0].1),
            words.string(&shown)
        )
    });
    let mut told: Vec<_> = stretches.take(SHOWN_CHARGES + 1).collect();
    told.iter_mut().skip(SHOWN_CHARGES).for_each(|rest| *rest = "and so on".into());
    let last = play.observation.len();
    if told.is_empty()
        || trace
            .breach
            .is_some_and(|(instant, breach)| instant == last && breach.demand != Demand::Forbidden)
        || trace.revelations.iter().any(|r| r.instant == last && r.charge != Cost::ZERO)
    {
        let then = if told.is_empty() { "" } else { "then " };
        told.push(phrase!("{then}enable {}", enabled(&play.decisions[last])));
    }
    let estimate = trace.revealed_states.clone();
    html! {
        <>
            { phrase!("{}. {}", Phrase::joined(told, "; ").capitalised(), conclusion(&analysis, trace)) }
            <Spotlight {estimate} at={trace.run.end()} run={trace.run.steps.clone()} />
        </>
    }
}
