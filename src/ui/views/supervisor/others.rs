//! Other maximal supervisors, one at a time, and two of them compared.

use yew::prelude::*;

use crate::document::Edit;
use crate::model::names::counted;
use crate::query::Constraints;
use crate::query::session::{Compare, NextMaximal};
use crate::solve::Run;
use crate::ui::answers::{awaited, use_answer};
use crate::ui::store::{use_actions, use_solver_input};
use crate::ui::views::parts::{RunList, setting};

/// A supervisor set aside for comparison, by name and by the constraints that give it.
pub type Pin = (String, Constraints);

#[derive(PartialEq, Properties)]
pub struct Props {
    /// At most two.
    pub pins: Vec<Pin>,
    pub on_pins: Callback<Vec<Pin>>,
}

#[component]
pub fn Others(Props { pins, on_pins }: &Props) -> Html {
    let constraints = use_solver_input().constraints;
    let count = use_state_eq(|| 1);
    let on_pin = {
        let pins = pins.clone();
        on_pins.reform(move |pin: Pin| match pins.iter().any(|other| other.1 == pin.1) {
            true => pins.iter().filter(|other| other.1 != pin.1).cloned().collect(),
            false => pins.last().into_iter().cloned().chain([pin]).collect(),
        })
    };
    let entry = |number: usize| {
        let on_next = (number + 1 == *count).then(|| setting(&count).reform(move |()| number + 2));
        html! { <Entry {number} pins={pins.clone()} on_pin={on_pin.clone()} {on_next} /> }
    };
    let label = if constraints.own.is_some() { "your table" } else { "your choice" };
    html! {
        <div class="view-page">
            <p>{ "Maximal supervisors with different behaviour. There may be others that this search does not find. Pin two to compare them." }</p>
            <div class="plain-list">{ for (0..*count).map(entry) }</div>
            <div class="row">{ pin_button("Pin the one on show", (label.into(), Constraints::clone(&constraints)), pins, &on_pin) }</div>
            if let [first, second] = &pins[..] {
                <Comparison pins={[first.clone(), second.clone()]} />
            }
        </div>
    }
}

fn pin_button(text: &str, pin: Pin, pins: &[Pin], on_pin: &Callback<Pin>) -> Html {
    let pressed = pins.iter().any(|other| other.1 == pin.1);
    html! { <button class="small" aria-pressed={pressed.to_string()} onclick={on_pin.reform(move |_| pin.clone())}>{ text }</button> }
}

#[derive(PartialEq, Properties)]
struct EntryProps {
    number: usize,
    pins: Vec<Pin>,
    on_pin: Callback<Pin>,
    /// Only the last entry offers the next.
    on_next: Option<Callback<()>>,
}

#[component]
fn Entry(EntryProps { number, pins, on_pin, on_next }: &EntryProps) -> Html {
    let (actions, current) = (use_actions(), use_solver_input().constraints);
    let asked = use_answer(Some(NextMaximal { keep: current.keep.clone(), number: *number }));
    awaited(&asked, |found| {
        let Some(found) = Option::as_ref(found) else {
            return html! { <p class="muted">{ if *number == 0 { "There is none." } else { "The search found no other." } }</p> };
        };
        let name = format!("no. {}", number + 1);
        let constraints =
            Constraints { picks: found.picks.clone(), keep: current.keep.clone(), own: None };
        let (is_shown, pin) = (constraints == *current, (name.clone(), constraints.clone()));
        html! {
            <>
                <div class="row" role="group" aria-label={format!("Supervisor {name}")}>
                    <b>{ &name }</b>
                    <button class="small" aria-pressed={is_shown.to_string()} onclick={move |_| actions.dispatch(Edit::SetConstraints(constraints.clone()))}>{ "Show" }</button>
                    { pin_button("Pin", pin, pins, on_pin) }
                    { format!("{}; forbids", counted(found.state_count, "state")) }
                    { strings(&found.forbids) }
                </div>
                if let Some(on_next) = on_next {
                    <div><button class="small primary" onclick={on_next.reform(|_| ())}>{ "Next" }</button></div>
                }
            </>
        }
    })
}

fn strings(runs: &[Run]) -> Html {
    if runs.is_empty() {
        " nothing".into()
    } else {
        html! { <RunList runs={runs.to_vec()} /> }
    }
}

#[derive(PartialEq, Properties)]
struct ComparisonProps {
    pins: [Pin; 2],
}

#[component]
fn Comparison(ComparisonProps { pins }: &ComparisonProps) -> Html {
    let asked = use_answer(Some(Compare(pins.clone().map(|pin| pin.1))));
    awaited(&asked, |answer| match Result::as_ref(answer) {
        Err(cause) => html! { <p class="bad">{ format!("They cannot be compared: {cause}.") }</p> },
        Ok(only) if only.iter().all(Vec::is_empty) => {
            html! { <p>{ "The two allow exactly the same strings." }</p> }
        }
        Ok(only) => html! {
            <div class="plain-list" role="group" aria-label="Comparison">
                <h3>{ "The shortest strings that tell them apart" }</h3>
                for (pin, runs) in pins.iter().zip(only) {
                    <div class="row">{ format!("Only {} allows", pin.0) }{ strings(runs) }</div>
                }
            </div>
        },
    })
}
