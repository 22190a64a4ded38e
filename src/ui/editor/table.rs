//! A plant that is too large to draw, as a table of its states.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::pages::use_pages;
use crate::document::{Edit, Flag};
use crate::draw::{Phrase, phrase};
use crate::model::Model;
use crate::model::names::counted;
use crate::ui::store::{
    Actions, Highlight, Shared, TransitionPrompt, use_actions, use_history, use_overlay,
};

const COLUMNS: [&str; 4] = ["State", "Initial", "Secret", "Transitions"];
const PAGE: usize = 50;
/// How many transitions a row lists.
const MOST_LISTED: usize = 24;

type Filter = fn(&Model, &Highlight, usize) -> bool;

const FILTERS: [(&str, Filter); 5] = [
    ("All states", |_, _, _| true),
    ("Secret", |model, _, state| model.states[state].secret),
    ("Initial", |model, _, state| model.states[state].initial),
    ("Marked", |model, _, state| model.states[state].marked),
    ("Highlighted", |_, it, state| it.lit.contains(&state) || it.strong.contains(&state)),
];

#[component]
pub fn StateTable() -> Html {
    let actions = use_actions();
    let model = use_history(|history| Shared(history.plant().clone()));
    let (highlight, transition_prompt) = use_overlay();
    let pages = use_pages();
    let filter = use_state(|| 0);
    let states = model.states.iter().map(|state| state.name.as_str()).enumerate();
    let found =
        pages.search(states.filter(|&(state, _)| FILTERS[*filter].1(&model, &highlight, state)));
    let (shown, pager) = pages.page(&found, PAGE, "states");
    let rows = Rows {
        actions: &actions,
        model: &model,
        highlight: &highlight,
        transition_prompt: transition_prompt.as_ref(),
    };
    let rows: Html = shown
        .iter()
        .zip(leaving(&model, shown))
        .map(|(&state, out)| rows.row(state, &out))
        .collect();

    let is_narrowed = found.len() < model.states.len() && !found.is_empty();
    let on = !found.iter().all(|&state| model.states[state].secret);
    let all = format!(
        "Make {} {}",
        counted(found.len(), "state"),
        if on { "secret" } else { "not secret" }
    );
    let set_all =
        move |_| actions.dispatch(Edit::SetFlag { states: found.clone(), flag: Flag::Secret, on });
    let options: Html = (FILTERS.iter().enumerate())
        .map(|(index, &(name, _))| html! { <option selected={index == *filter}>{ name }</option> })
        .collect();
    let size = [(model.states.len(), "state"), (model.transitions.len(), "transition")];
    let size = size.map(|(count, noun)| counted(count, noun)).join(" and ");
    let onchange = move |event: Event| {
        filter.set(
            event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
        );
    };
    html! {
        <div class="state-table">
            <p class="muted">
                { format!("Too large to draw: {size}. ") }
                { transition_prompt.map(|transition_prompt| transition_prompt.prompt) }
            </p>
            <div class="row">
                { pages.field("Find a state") }
                <select aria-label="Which states" {onchange}>{ options }</select>
                { pager }
                if is_narrowed { <button onclick={set_all}>{ all }</button> }
            </div>
            <div class="state-rows">
                <table class="table" aria-label="States">
                    <thead>
                        <tr>{ for COLUMNS.map(|name| html! { <th>{ name }</th> }) }</tr>
                    </thead>
                    <tbody>{ rows }</tbody>
                </table>
            </div>
        </div>
    }
}

/// The transitions that leave each of `states`, found in one pass.
fn leaving(model: &Model, states: &[usize]) -> Vec<Vec<usize>> {
    let mut row_of = vec![None; model.states.len()];
    states.iter().enumerate().for_each(|(row, &state)| row_of[state] = Some(row));
    let mut rows = vec![Vec::new(); states.len()];
    for (index, transition) in model.transitions.iter().enumerate() {
        row_of[transition.from].into_iter().for_each(|row| rows[row].push(index));
    }
    rows
}

struct Rows<'a> {
    actions: &'a Actions,
    model: &'a Model,
    highlight: &'a Highlight,
    transition_prompt: Option<&'a TransitionPrompt>,
}

impl Rows<'_> {
    fn row(&self, state: usize, transitions: &[usize]) -> Html {
        let class = classes!(
            self.highlight.lit.contains(&state).then_some("lit"),
            self.highlight.strong.contains(&state).then_some("strong"),
        );
        html! {
            <tr key={state} {class}>
                <th scope="row">{ Phrase::of_state(&self.model.states[state].name) }</th>
                <td>{ self.checkbox(state, Flag::Initial, "initial") }</td>
                <td>{ self.checkbox(state, Flag::Secret, "secret") }</td>
                <td>
                    { for transitions.iter().take(MOST_LISTED).map(|&index| self.transition(index)) }
                    if transitions.len() > MOST_LISTED {
                        { format!("and {} more", transitions.len() - MOST_LISTED) }
                    }
                </td>
            </tr>
        }
    }

    fn checkbox(&self, state: usize, flag: Flag, word: &str) -> Html {
        let (actions, checked) = (self.actions.clone(), flag.of(&self.model.states[state]));
        let onchange =
            move |_| actions.dispatch(Edit::SetFlag { states: vec![state], flag, on: !checked });
        let label = format!("{} is {word}", self.model.states[state].name);
        html! { <input type="checkbox" aria-label={label} {checked} {onchange} /> }
    }

    fn transition(&self, index: usize) -> Html {
        let transition = self.model.transitions[index];
        let (event, to) = (&self.model.events[transition.event], &self.model.states[transition.to]);
        let text = phrase!("{} → {}", Phrase::of_event(event), Phrase::of_state(&to.name));
        let class = classes!(
            "chip",
            (!event.observable).then_some("unseen"),
            self.highlight.greyed.contains(&transition.event).then_some("greyed"),
            self.highlight.emphasised.contains(&index).then_some("emphasised"),
        );
        match self.transition_prompt {
            Some(transition_prompt) => {
                html! { <button {class} onclick={transition_prompt.on_transition.reform(move |_| index)}>{ text }</button> }
            }
            None => html! { <span {class}>{ text }</span> },
        }
    }
}
