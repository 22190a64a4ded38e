//! "Keep this behaviour": strings that the supervisor must allow, typed or clicked on the plant.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::document::Edit;
use crate::draw::{Phrase, Text, pretty};
use crate::plant::Transition;
use crate::query::{Constraints, split_string};
use crate::ui::answers::use_analysis;
use crate::ui::keyboard::on_enter;
use crate::ui::store::{
    Notice, TransitionPrompt, use_actions, use_solver_input, use_transition_prompt,
};
use crate::ui::views::parts::Spotlight;
use crate::ui::views::{use_choice, use_plant_state};
use crate::ui::widgets::Icon;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Whether the field for another string is shown.
    pub is_open: bool,
    /// For each kept string, why the plant cannot make it, if so.
    pub unmade: Vec<Option<String>>,
}

#[component]
pub fn Keep(Props { is_open, unmade }: &Props) -> Html {
    let (analysis, actions, constraints) =
        (use_analysis(), use_actions(), use_solver_input().constraints);
    let on_change = Callback::from(move |keep| {
        actions.dispatch(Edit::SetConstraints(Constraints { keep, ..Constraints::default() }))
    });
    let item = |(index, string): (usize, &Vec<String>)| {
        let text =
            Phrase::joined(string.iter().map(|name| analysis.words().event_named(name)), " ");
        let mut others = constraints.keep.clone();
        others.remove(index);
        html! {
            <li class="row">
                <span class="chip">{ text.clone() }</span>
                <button class="quiet icon small" aria-label={format!("Stop keeping {}", &*text)} onclick={on_change.reform(move |_| others.clone())}>{ Icon::Close.html() }</button>
                if let Some(Some(cause)) = unmade.get(index) {
                    <span class="bad">{ format!("Ignored: {cause}.") }</span>
                }
            </li>
        }
    };
    let keep = constraints.keep.clone();
    let on_add = on_change.reform(move |string: Vec<String>| {
        keep.iter().filter(|&other| *other != string).chain([&string]).cloned().collect()
    });
    html! {
        <>
            if *is_open {
                <div class="view-lead keep">
                    <p class="muted">{ "Name behaviour that must stay possible. You get a maximal supervisor of least cost that allows it, or the play that shows why none can." }</p>
                    <Entry {on_add} />
                </div>
            }
            if !constraints.keep.is_empty() {
                <div class="view-lead row kept">
                    { "It must allow" }
                    <ul class="row" aria-label="Kept strings">{ for constraints.keep.iter().enumerate().map(item) }</ul>
                </div>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct EntryProps {
    on_add: Callback<Vec<String>>,
}

#[component]
fn Entry(EntryProps { on_add }: &EntryProps) -> Html {
    let (analysis, actions) = (use_analysis(), use_actions());
    let text = use_choice("string to keep", String::new());
    // While the user clicks a path: its steps so far.
    let path = use_plant_state(|| None::<Vec<Transition>>);
    let on_transition = {
        let (analysis, path, text) = (analysis.clone(), path.clone(), text.setter());
        Callback::from(move |index: usize| {
            let (model, Some(mut steps)) = (&analysis.model, Option::clone(&path)) else { return };
            let mut next = model.transitions.iter().filter(|next| {
                steps
                    .last()
                    .map_or(model.states[next.from].initial, |last| last.to.index() == next.from)
            });
            let Some(picked) = next.find(|next| analysis.takes(next.step(), index)) else {
                let place = steps.last().map_or("an initial state".into(), |last| {
                    pretty(&model.states[last.to.index()].name)
                });
                return actions.notify(Notice::info(format!("The path goes on from {place}.")));
            };
            steps.push(picked.step());
            text.set(
                steps
                    .iter()
                    .map(|step| model.events[step.event.index()].name.as_str())
                    .collect::<Vec<_>>()
                    .join(" "),
            );
            path.set(Some(steps));
        })
    };
    use_transition_prompt(path.is_some().then(|| TransitionPrompt {
        prompt: "Click the arrows of a path in order, then press Keep it".into(),
        on_transition,
    }));
    let submit = {
        let (model, text, path, on_add) =
            (analysis.model.clone(), text.clone(), path.setter(), on_add.clone());
        Callback::from(move |()| {
            let string = split_string(&model, &text);
            if !string.is_empty() {
                on_add.emit(string);
                text.set(String::new());
                path.set(None);
            }
        })
    };
    let oninput = {
        let (text, path) = (text.setter(), path.setter());
        move |event: InputEvent| {
            text.set(event.target_unchecked_into::<HtmlInputElement>().value());
            path.set(None);
        }
    };
    let toggle = {
        let path = path.clone();
        move |_| path.set(path.is_none().then(Vec::new))
    };
    html! {
        <div class="row">
            <input type="text" aria-label="String to keep" placeholder="events, between spaces" autocomplete="off" autocapitalize="off" value={String::clone(&text)} {oninput} onkeydown={on_enter(&submit)} />
            <button class="primary" onclick={submit.reform(|_| ())} disabled={split_string(&analysis.model, &text).is_empty()}>{ "Keep it" }</button>
            <button aria-pressed={path.is_some().to_string()} onclick={toggle}>{ "Click a path" }</button>
            if let Some(run) = Option::clone(&path) {
                <Spotlight at={run.last().map(|step| step.to)} {run} />
            }
        </div>
    }
}
