//! The views beside the plant, one module each.

mod bts;
mod choice;
mod composition;
mod leak;
mod observer;
mod parts;
mod play;
mod supervisor;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::answers::{Held, Hint, awaited, use_analysis, use_headline};
use super::store::{Shared, use_actions, use_history, use_view};
use super::widgets::Tabs;
use crate::document::{Edit, History, View};
use crate::model::Model;
use choice::{KeepChoices, use_choice, use_plant_state};

/// Keys and what they do, for the `?` sheet.
pub const KEYS: &[(&str, &str)] = &[
    (
        "PageDown",
        "Next step of the leak, the observer or the BTS, from anywhere; a clicker sends this",
    ),
    ("PageUp", "Previous step"),
    ("→ ←", "The same, while the view has the focus"),
];

#[component]
pub fn Views() -> Html {
    let (actions, view, analysis) = (use_actions(), use_view(), use_analysis());
    let is_solved = use_headline().solved.is_fresh;
    let is_due = use_after_verdict(is_solved.then(|| analysis.model.clone()));
    let is_offered = |view: &&View| **view != View::Composition || analysis.drawn.is_system();
    let view = if is_offered(&&view) { view } else { View::default() };
    let selected = View::ALL.iter().position(|&other| other == view).unwrap_or(0);
    let on_select = move |index: usize| actions.dispatch(Edit::SetView(View::ALL[index]));
    let tabs: Vec<AttrValue> =
        View::ALL.iter().filter(is_offered).map(|view| view.title().into()).collect();
    let opening = use_history(History::opening);
    let is_waiting = match (view, &analysis.hint) {
        (_, Some(Hint::Flawed(..))) => false,
        (View::Composition, _) => analysis.pending().is_some_and(|it| !it.is_fresh),
        (_, hint) => hint.is_none() && !is_due,
    };
    let note = |text: &str| html! { <p class="view-note">{ text }</p> };
    let content = match (view, &analysis.hint, analysis.pending()) {
        (_, Some(Hint::Flawed(..)), _) => {
            note("Once the automata can be composed, their answers appear here.")
        }
        (View::Composition, _, Some(pending)) | (_, None, Some(pending)) => {
            html! { <div class="view-note">{ awaited(pending, |_| Html::default()) }</div> }
        }
        (View::Composition, ..) => html! { <composition::CompositionView /> },
        (_, Some(Hint::NoSecret), _) if analysis.drawn.is_system() => note(
            "Once there is a secret state or a specification, the answers appear here. The Composition tab already shows the automata running together.",
        ),
        (_, Some(_), _) if analysis.model.require.nonblocking => {
            note("Once the plant has an initial state and a marked one, its answers appear here.")
        }
        (_, Some(_), _) => note(
            "Once the plant has an initial state and a secret one, its answers appear here. In place of a secret, you can forbid a state, or add a specification from the ⋯ menu.",
        ),
        (View::Leak, ..) => html! { <leak::LeakView /> },
        (View::Observer, ..) => html! { <observer::ObserverView /> },
        (View::Bts, ..) => html! { <bts::BtsView /> },
        (View::Supervisor, ..) => html! { <supervisor::SupervisorView /> },
        (View::Play, ..) => html! { <play::PlayView /> },
    };
    let content = html! { <KeepChoices key={format!("{opening} {selected}")}><Held {is_waiting}>{ content }</Held></KeepChoices> };
    html! {
        <>
            <Tabs id="views" label="Views" {tabs} {selected} {on_select} />
            <div id="views-panel" class="view" role="tabpanel" tabindex="0" aria-labelledby={format!("views-{selected}")}>
                { for [content] }
            </div>
        </>
    }
}

/// Whether the verdict on a solved plant is on the page. It does not wait for the view to be rendered.
#[hook]
fn use_after_verdict(solved: Option<Shared<Model>>) -> bool {
    let shown = use_state_eq(|| None);
    let show = shown.setter();
    use_effect_with(solved.clone(), move |solved| {
        let timer = solved.clone().map(|plant| Timeout::new(0, move || show.set(Some(plant))));
        move || drop(timer)
    });
    solved.is_some() && *shown == solved
}
