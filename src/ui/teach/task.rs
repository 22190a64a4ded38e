//! The form in which a task is answered.

use std::collections::BTreeSet;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::draw::Phrase;
use crate::plant::{EventId, StateId};
use crate::query::session::{CheckResponse, Response, ResponseKind, Task};
use crate::solve::Cost;
use crate::ui::answers::{awaited, use_analysis, use_answer};
use crate::ui::keyboard::on_enter;

/// A lesson's plant is small; whatever else is opened during one must not flood the form.
const MOST_BOXES: usize = 40;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub task: Task,
    pub praise: AttrValue,
    pub on_next: Callback<MouseEvent>,
}

fn response(task: &Task, ticked: &BTreeSet<u32>, typed: &str) -> Option<Response> {
    Some(match (task.response_kind(), typed.trim()) {
        (ResponseKind::States, _) => {
            Response::States(ticked.iter().copied().map(StateId).collect())
        }
        (ResponseKind::Events, _) => {
            Response::Events(ticked.iter().copied().map(EventId).collect())
        }
        (_, "inf" | "∞") => Response::Number(Cost::Infinite),
        (_, number) => Response::Number(Cost::Finite(number.parse().ok()?)),
    })
}

#[component]
pub fn Exercise(Props { task, praise, on_next }: &Props) -> Html {
    let model = use_analysis().model;
    let (ticked, typed, handed_in) =
        (use_state_eq(BTreeSet::new), use_state_eq(String::new), use_state_eq(|| None));
    let response = response(task, &ticked, &typed);
    // Feedback is shown only while the form still says what was checked.
    let asked = use_answer(
        response
            .clone()
            .filter(|_| response == *handed_in)
            .map(|response| CheckResponse(task.clone(), response)),
    );
    let (is_handed_in, is_empty) =
        (response.is_some() && response == *handed_in, response.is_none());
    let submit = Callback::from(move |()| handed_in.set(response.clone()));
    let tick = |(id, name): (u32, Phrase)| {
        let (ticked, checked) = (ticked.clone(), ticked.contains(&id));
        let onchange = move |_| ticked.set(&*ticked ^ &BTreeSet::from([id]));
        html! { <label><input type="checkbox" {checked} {onchange} onkeydown={on_enter(&submit)} />{ " " }{ name }</label> }
    };
    let fields = match task.response_kind() {
        ResponseKind::States => (0..)
            .zip(model.states.iter().map(|state| Phrase::of_state(&state.name)))
            .take(MOST_BOXES)
            .map(tick)
            .collect(),
        ResponseKind::Events => {
            let controllable = (0..).zip(&model.events).filter(|(_, event)| event.controllable);
            controllable
                .take(MOST_BOXES)
                .map(|(id, event)| tick((id, Phrase::of_event(event))))
                .collect()
        }
        _ => {
            let set = typed.setter();
            let oninput = move |event: InputEvent| {
                set.set(event.target_unchecked_into::<HtmlInputElement>().value())
            };
            html! { <input type="text" size="10" aria-label="Answer" placeholder="a number" autocomplete="off" value={String::clone(&typed)} {oninput} onkeydown={on_enter(&submit)} /> }
        }
    };
    html! {
        <div class="row exercise">
            { fields }
            <button class="small" onclick={submit.reform(|_| ())} disabled={is_empty}>{ "Check" }</button>
            <div aria-live="polite">
                if is_handed_in {
                    { awaited(&asked, |feedback| match &**feedback {
                        Ok(()) => html! {
                            <span><b class="good">{ "✓ Right. " }</b>{ super::with_decisions(praise, &model) }{ " " }<button class="small primary" onclick={on_next}>{ "Continue" }</button></span>
                        },
                        Err(reason) => html! { <span><b class="bad">{ "✕ Not yet. " }</b>{ super::with_decisions(reason, &model) }</span> },
                    }) }
                }
            </div>
        </div>
    }
}
