//! The band that gives the verdict in words.

use yew::prelude::*;

use super::hint::{Hint, has_secret};
use super::relaxation::Relaxations;
use super::remedy::Remedy;
use super::waiting::{Retry, Working, reason};
use super::{Analysis, Held, use_analysis, use_headline};
use crate::document::{Edit, History};
use crate::draw::{Phrase, is_drawable, phrase};
use crate::plant::Demand;
use crate::solve::{Cost, Goal, Leak};
use crate::ui::command_button::AddAutomaton;
use crate::ui::store::{Actions, use_actions, use_is_set_aside};

/// How long the last verdict may stand while the next is worked out: too short to be read.
const HELD_MILLISECONDS: u32 = 80;

#[component]
pub fn VerdictBar() -> Html {
    let (analysis, headline) = (use_analysis(), use_headline());
    let actions = use_actions();
    let (verified, solved) = (headline.verified.fresh(), headline.solved.fresh());
    let failure = headline.verified.failure.clone().or(headline.solved.failure.clone());
    let (words, has_demands) = (analysis.words(), analysis.drawn.has_demands());
    let first =
        |title: &str, text: Phrase| html! { <><strong>{ title }</strong>{ " " }{ text }</> };
    // In a lesson the verdict stands under a student's supervisor, and must not seem to be about it.
    let is_lesson = use_is_set_aside();
    let is_controllable = analysis.model.events.iter().any(|event| event.controllable);
    let [leaks, unsafe_, blocks] = match is_lesson && is_controllable {
        true => ["Left alone, it leaks.", "Left alone, it is unsafe.", "Left alone, it blocks."],
        false => ["Leaks.", "Unsafe.", "Blocks."],
    };
    // What is wrong with the plant as it stands. A leak comes before a broken demand.
    let fault = verified.and_then(|verified| match (&verified.leak, verified.unmet.first()) {
        (Some((leak, _)), _) => Some(first(leaks, words.leak(leak))),
        (None, Some((Demand::Forbidden, run))) => {
            Some(first(unsafe_, words.unmet(Demand::Forbidden, run)))
        }
        (None, Some((demand, run))) => Some(first(blocks, words.unmet(*demand, run))),
        (None, None) => None,
    });
    let fault_or = |otherwise| fault.clone().unwrap_or(otherwise);

    let (state, sign, first, second) = match (&analysis.hint, verified, solved, failure) {
        (Some(hint), ..) => (
            "incomplete",
            "✎",
            first("Keep drawing.", hint.text()),
            next_step(hint, &analysis, &actions),
        ),
        (_, Some(_), ..) if fault.is_none() && !has_secret(&analysis.drawn) && has_demands => {
            let claim =
                first("Nothing to prevent.", "The plant meets the demands as it stands.".into());
            (
                "opaque",
                "✓",
                claim,
                "No state is secret, so a supervisor can enable everything.".into(),
            )
        }
        (_, Some(_), ..) if fault.is_none() && !has_secret(&analysis.drawn) => {
            let claim =
                first("Nothing can leak.", "No secret state is left in this closed loop.".into());
            ("opaque", "✓", claim, format!("So it is {}.", analysis.goal().property()).into())
        }
        (_, Some(verified), ..) if fault.is_none() => {
            let goal = analysis.goal();
            let (claim, detail) = match solved.and_then(|solved| solved.strong_leak.clone()) {
                Some((strong, leak)) => {
                    (weak_promise(&goal), html! { <NotStrongly {strong} {leak} /> })
                }
                None => (
                    if verified.reaches_a_secret {
                        goal.promise()
                    } else {
                        "No run reaches a secret state."
                    },
                    format!(
                        "The plant is {}{}, so a supervisor can enable everything.",
                        goal.property(),
                        if has_demands { " and meets the demands" } else { "" }
                    )
                    .into(),
                ),
            };
            ("opaque", "✓", first("Opaque.", claim.into()), detail)
        }
        (_, Some(_), Some(solved), _) if solved.optimum == Cost::Infinite && has_demands => {
            let second =
                html! { <>{ format!("No supervisor can {}. ", words.aims()) }<Relaxations /></> };
            ("impossible", "✕", fault_or(Html::default()), second)
        }
        (_, Some(_), Some(solved), _) if solved.optimum == Cost::Infinite => {
            let aim =
                if analysis.goal().is_graded() { "keep the cost finite" } else { "prevent it" };
            (
                "impossible",
                "✕",
                fault_or(Html::default()),
                format!("No supervisor can {aim}.").into(),
            )
        }
        (_, Some(_), Some(_), _) => {
            ("enforceable", "!", fault_or(Html::default()), html! { <Remedy /> })
        }
        (.., Some(failure)) => {
            let open = if analysis.pending().is_some() {
                "The composition was not finished, so there is no verdict."
            } else if fault.is_some() {
                "Whether a supervisor exists is not known."
            } else {
                "There is no verdict."
            };
            let second =
                html! { <>{ format!("{} {open} ", reason(&failure)) }<Retry {failure} /></> };
            ("stopped", "■", fault_or(first("Stopped.", "".into())), second)
        }
        _ => {
            let doing = match analysis.pending() {
                Some(_) => "Composing the automata… ",
                None => fault.as_ref().map_or("", |_| "Looking for a supervisor… "),
            };
            let second = html! { <>{ doing }<Working /></> };
            ("working", "…", fault_or(first("Working…", "".into())), second)
        }
    };
    // The first lessons have not yet said what a supervisor is.
    let is_plain =
        is_lesson && !is_controllable && !has_demands && matches!(state, "opaque" | "impossible");
    html! {
        <div id="verdict" role="status" data-state={state}>
            <Held is_waiting={state == "working"} milliseconds={HELD_MILLISECONDS}>
                <span class="verdict-sign" data-tint={state} aria-hidden="true" data-sign={sign} />
                <p data-tint={state}>{ first }{ " " }</p>
                <p>{ (!is_plain).then_some(second) }</p>
            </Held>
        </div>
    }
}

/// The second line under a hint.
fn next_step(hint: &Hint, analysis: &Analysis, actions: &Actions) -> Html {
    match hint {
        Hint::NoSecret => {
            let other = match analysis.drawn.is_system() {
                true => "Or say what is allowed, in a specification: ",
                false => "Nothing can leak until then. Or model several parts: ",
            };
            let is_editable = is_drawable(&analysis.drawn) && !actions.read(History::is_locked);
            html! { if is_editable { { other }<AddAutomaton label="Add an automaton" /> } }
        }
        Hint::Flawed(_, place) if is_drawable(&analysis.drawn) => {
            let (actions, place) = (actions.clone(), place.clone());
            html! { <button class="small" onclick={move |_| actions.select(place.clone())}>{ "Show where" }</button> }
        }
        _ => Html::default(),
    }
}

/// What a weak goal still promises of a plant that breaks the strong one.
fn weak_promise(goal: &Goal) -> &'static str {
    match goal.rule().horizon() {
        None => {
            "The intruder can never point to a moment and be sure that the plant was in a secret state then."
        }
        Some(_) => goal.promise(),
    }
}

#[derive(PartialEq, Properties)]
struct NotStronglyProps {
    strong: Goal,
    leak: Leak,
}

/// Says that an opaque plant is not strongly opaque, and offers that goal.
#[component]
fn NotStrongly(NotStronglyProps { strong, leak }: &NotStronglyProps) -> Html {
    let (analysis, actions) = (use_analysis(), use_actions());
    let after = analysis.words().after(&leak.play.observation);
    let sentence = phrase!(
        "But it is not strongly opaque: {}, the intruder knows that it has been in {}. ",
        after,
        analysis.words().one_of(&leak.estimate)
    );
    let strong = strong.clone();
    let onclick = move |_| actions.dispatch(Edit::SetGoal(strong.clone()));
    html! { <>{ sentence }<button class="small" {onclick}>{ "Use the strong goal" }</button></> }
}
