//! Why the plant is opaque: a run through the secret, beside an innocent run that looks the same.

use std::ops::Range;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::draw::{Phrase, phrase};
use crate::plant::{EventId, StateId, StateSet};
use crate::query::session::ExplainOpacity;
use crate::solve::{Avoidance, InnocentRun, Run, SecretRun};
use crate::ui::answers::{Analysis, awaited, use_analysis, use_answer};
use crate::ui::names::flag_classes;
use crate::ui::views::parts::{Spotlight, Stepper, event_arrow, segments, setting};
use crate::ui::views::use_plant_state;

/// The list of secret states holds no more than this.
const LISTED_SECRETS: usize = 500;
/// A longer pair of runs shows only this many instants, and this many steps of each.
const SHOWN_INSTANTS: usize = 9;
const SHOWN_STEPS: usize = 8;

#[component]
pub fn WhyOpaque() -> Html {
    let analysis = use_analysis();
    let (secret, number) = (use_plant_state(|| None), use_plant_state(|| 0));
    let asked = use_answer(Some(ExplainOpacity(*secret)));
    let on_secret = {
        let (secret, number) = (secret.setter(), number.setter());
        Callback::from(move |state| {
            secret.set(Some(state));
            number.set(0);
        })
    };
    awaited(&asked, |found| {
        let Some(pair) = found.runs.get(*number).or(found.runs.first()) else {
            return html! { <p>{ nothing_to_hide(&analysis) }</p> };
        };
        let shown = pair.run.state_after(pair.secret_at);
        let runs = (0..found.runs.len()).map(|index| (index, (index + 1).into()));
        let key = format!("{} {}", shown.0, *number);
        html! {
            <>
                <p>{ explanation(&analysis, pair) }</p>
                { for pair.alibi.clone().map(|alibi| html! { <SideBySide {key} run={pair.run.clone()} secret_at={pair.secret_at} {alibi} /> }) }
                <div class="row alibi-choices">
                    if found.secrets.len() > 1 {
                        { secret_picker(&analysis, &found.secrets, secret.unwrap_or(shown), &on_secret) }
                    }
                    if found.runs.len() > 1 {
                        <span>{ "Other runs " }{ segments("Run through the secret", runs, *number, &setting(&number)) }</span>
                    }
                </div>
            </>
        }
    })
}

fn nothing_to_hide(analysis: &Analysis) -> &'static str {
    if !analysis.model.states.iter().any(|state| state.secret) {
        "No state is secret, so there is nothing to hide."
    } else if analysis.goal().is_initial() {
        "No initial state is secret, so under this goal there is nothing to hide."
    } else {
        "No secret state can be reached from the start, so there is nothing to hide."
    }
}

fn secret_picker(
    analysis: &Analysis,
    secrets: &StateSet,
    chosen: StateId,
    on_choose: &Callback<StateId>,
) -> Html {
    let listed: Vec<_> = secrets.iter().copied().take(LISTED_SECRETS).collect();
    let option = |&state: &StateId| html! { <option selected={state == chosen}>{ &*analysis.words().state(state) }</option> };
    let options: Html = listed.iter().map(option).collect();
    let onchange = on_choose.reform(move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        listed.get(index as usize).copied().unwrap_or(chosen)
    });
    html! { <label>{ "Secret state " }<select translate="no" {onchange}>{ options }</select></label> }
}

fn explanation(analysis: &Analysis, SecretRun { run, secret_at, alibi }: &SecretRun) -> Phrase {
    let words = analysis.words();
    let secret = words.state(run.state_after(*secret_at));
    let Some(alibi) = alibi else { return phrase!("This run through {} has no alibi.", secret) };
    let instead = words.state(alibi.run.state_after(alibi.innocent_at));
    if alibi.run == *run && matches!(alibi.avoidance, Avoidance::AtMoment) {
        return phrase!(
            "This run is its own alibi. The move between {} and the secret {} is hidden, so whenever the plant is there, it might as well be in {}. The intruder may still learn that it passed {} at some time: only a strong goal rules that out.",
            instead.clone(),
            secret.clone(),
            instead,
            secret
        );
    }
    let why = match alibi.avoidance {
        Avoidance::Throughout => "never enters a secret state.".into(),
        Avoidance::Since(_) => {
            "has kept out of the secret states for as long as this goal looks back.".into()
        }
        Avoidance::DuringInstant => {
            phrase!("is in {} instead. It passes a secret state only at another time.", instead)
        }
        Avoidance::AtStart => phrase!("starts in {}, which is not secret.", instead),
        Avoidance::AtMoment => phrase!(
            "is in {} between the same two observations. One innocent moment there is enough for this goal, even if the run also passes a secret state.",
            instead
        ),
    };
    let verb = if analysis.goal().is_initial() { "starts in" } else { "passes" };
    phrase!(
        "This run {verb} the secret {}, but it has an alibi: a run that looks the same and {}",
        secret,
        why
    )
}

/// A run cut at its observations: for each instant, the numbers of the states that it visits.
fn instants(analysis: &Analysis, run: &Run) -> Vec<Range<usize>> {
    let is_seen =
        |&index: &usize| analysis.model.events[run.steps[index - 1].event.index()].observable;
    let entries = (1..=run.steps.len()).filter(is_seen);
    let bounds: Vec<_> = [0].into_iter().chain(entries).chain([run.steps.len() + 1]).collect();
    bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// How far each of the two runs has come at each step. They make their observations together.
fn schedule([secret, alibi]: &[Vec<Range<usize>>; 2]) -> Vec<[usize; 2]> {
    let within = |(one, other): (&Range<usize>, &Range<usize>)| {
        let both = [one.clone(), other.clone()];
        (0..one.len().max(other.len()))
            .map(move |step| both.clone().map(|states| (states.start + step).min(states.end - 1)))
    };
    secret.iter().zip(alibi).flat_map(within).collect()
}

#[derive(PartialEq, Properties)]
struct PairProps {
    run: Run,
    secret_at: usize,
    alibi: InnocentRun,
}

/// Both runs, instant under instant, with controls to play them on the plant. The last step shows
/// them whole, and points to the two states that the intruder cannot tell apart.
#[component]
fn SideBySide(PairProps { run, secret_at, alibi }: &PairProps) -> Html {
    let (analysis, stepped) = (use_analysis(), use_plant_state(|| usize::MAX));
    let runs = [run, &alibi.run];
    let instants = runs.map(|run| instants(&analysis, run));
    let steps = schedule(&instants);
    let step = steps.len().min(*stepped);
    let done = steps[step.min(steps.len() - 1)];
    let at = steps.get(step).copied().unwrap_or([*secret_at, alibi.innocent_at]);
    let now = instants[0].partition_point(|states| states.end <= at[0]);
    let columns = window(0..instants[0].len(), now, SHOWN_INSTANTS);

    let state = |side: usize, index: usize, has_arrow: bool| {
        let state = runs[side].state_after(index);
        let flags = flag_classes(&analysis.model.states[state.index()]);
        let target = steps.partition_point(|step| step[side] < index);
        html! {
            <span class={classes!("run-step", (index > done[side]).then_some("later"))}>
                if has_arrow {
                    { event_arrow(&analysis, runs[side].steps[index - 1].event) }
                }
                <button class={classes!("token", flags)} aria-pressed={(index == at[side]).to_string()} onclick={setting(&stepped).reform(move |_| target)}>
                    { analysis.words().state(state) }
                </button>
            </span>
        }
    };
    let row = |side: usize, class: &'static str, title: &'static str| {
        let cell = |states: &Range<usize>| {
            let shown = window(states.clone(), at[side], SHOWN_STEPS);
            html! {
                <td>
                    { (shown.start > states.start).then_some("…") }
                    { for shown.clone().map(|index| state(side, index, index > 0)) }
                    { (shown.end < states.end).then_some("…") }
                </td>
            }
        };
        html! { <tr {class}><th scope="row"><span>{ title }</span></th>{ for instants[side][columns.clone()].iter().map(cell) }</tr> }
    };
    let seen: Vec<EventId> =
        instants[0][1..].iter().map(|states| run.steps[states.start - 1].event).collect();
    let sight = if seen.is_empty() { "nothing".into() } else { analysis.words().string(&seen) };
    let [run_so_far, alibi_run] = [0, 1].map(|side| runs[side].steps[..done[side]].to_vec());
    html! {
        <>
            <div class="scroll-x" tabindex="0" role="group" aria-label="The run and its alibi">
                <table class="run-pair"><tbody>{ row(0, "secret-run", "Run") }{ row(1, "alibi-run", "Alibi") }</tbody></table>
            </div>
            <div class="row">
                <Stepper {step} last={steps.len()} on_step={setting(&stepped)} milliseconds=900 />
                <span>{ phrase!("Either way, the intruder sees {}.", sight) }</span>
            </div>
            <Spotlight at={run.state_after(at[0])} run={run_so_far} alibi_at={alibi.run.state_after(at[1])} {alibi_run} />
        </>
    }
}

/// At most `most` of `all`, round `middle` or as near to it as they go.
fn window(all: Range<usize>, middle: usize, most: usize) -> Range<usize> {
    let last_start = all.end.saturating_sub(most).max(all.start);
    let start = middle.saturating_sub(most / 2).clamp(all.start, last_start);
    start..all.end.min(start + most)
}
