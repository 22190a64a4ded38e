//! What stands in for an answer: progress while it is worked on, and the reason if it stops.

use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::{Asked, Held, MOST_MEMORY, use_analysis};
use crate::solve::Stopped;
use crate::ui::store::Shared;
use crate::worker::Failure;

const TICK_MILLISECONDS: u32 = 200;

/// Shows an answer. While a newer one is awaited, the last stays, marked as busy.
pub fn awaited<A>(asked: &Asked<A>, show: impl FnOnce(&Shared<A>) -> Html) -> Html {
    awaited_in_place_of(Html::default(), asked, show)
}

/// The same, with something that holds the place of the first answer.
pub fn awaited_in_place_of<A>(
    placeholder: Html,
    asked: &Asked<A>,
    show: impl FnOnce(&Shared<A>) -> Html,
) -> Html {
    let is_waiting = asked.answer.is_none() && asked.failure.is_none();
    let children = asked.answer.as_ref().map_or(placeholder, show);
    let note = match &asked.failure {
        Some(failure) => {
            html! { <p class="waiting">{ reason(failure) }{ " " }<Retry failure={failure.clone()} /></p> }
        }
        None if asked.is_fresh => Html::default(),
        None => html! { <p class="waiting"><Working /></p> },
    };
    html! {
        <div class="awaited" aria-busy={(!asked.is_fresh).to_string()}>
            <Held {is_waiting}>{ children }</Held>
            { note }
        </div>
    }
}

pub(super) fn reason(failure: &Failure) -> String {
    match failure {
        Failure::Stopped(Stopped::Nodes(_)) => "This is too large to work out here.".into(),
        Failure::Stopped(stopped) => format!("The solver {stopped}."),
        Failure::Cancelled => "The solver was cancelled.".into(),
        Failure::Died(cause) => {
            format!("The solver's worker stopped, perhaps out of memory ({cause}).")
        }
    }
}

/// Progress and a way to cancel, once the work has taken a moment.
#[component]
pub(super) fn Working() -> Html {
    let solver = use_analysis().solver;
    let shown = use_state_eq(|| None);
    use_effect_with((solver.clone(), shown.setter()), |(solver, show)| {
        let (solver, show) = (solver.clone(), show.clone());
        let ticks = Interval::new(TICK_MILLISECONDS, move || show.set(Some(solver.progress())));
        move || drop(ticks)
    });
    let Some(progress) = *shown else { return Html::default() };
    html! {
        <span class="working">
            <progress aria-label="Working" />
            if let Some(progress) = progress {
                <span aria-hidden="true">{ format!("{} nodes, {} MiB", progress.nodes, progress.bytes >> 20) }</span>
            }
            <button class="small" onclick={move |_| solver.cancel()}>{ "Cancel" }</button>
        </span>
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct RetryProps {
    pub failure: Failure,
}

#[component]
pub(super) fn Retry(RetryProps { failure }: &RetryProps) -> Html {
    let analysis = use_analysis();
    let memory = analysis.attempt.memory_mib;
    let (label, memory) = match failure {
        Failure::Stopped(Stopped::Memory(_)) if memory < MOST_MEMORY => {
            (format!("Try with {} MiB", 2 * memory), 2 * memory)
        }
        Failure::Stopped(_) => return html! { "The command line has higher limits." },
        Failure::Cancelled | Failure::Died(_) => ("Try again".into(), memory),
    };
    html! { <button class="small" onclick={move |_| analysis.retry(memory)}>{ label }</button> }
}
