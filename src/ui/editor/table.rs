//! A plant that is too large to draw, as a table of its states.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::pages::use_pages;
use crate::document::Edit;
use crate::draw::{Phrase, phrase};
use crate::model::Model;
use crate::model::StateFlag;
use crate::model::names::counted;
use crate::ui::crosses;
use crate::ui::store::{
    Actions, Highlight, Shared, TransitionPrompt, use_actions, use_history, use_overlay,
};

const PAGE: usize = 50;
/// How many transitions a row lists.
const MOST_LISTED: usize = 24;

/// Which states are listed.
#[derive(Clone, Copy, PartialEq)]
enum Filter {
    All,
    Flag(StateFlag),
    Highlighted,
    /// Those that a supervisor disables something at, or cuts off.
    Restricted,
}

impl Filter {
    fn all() -> impl Iterator<Item = Self> {
        [Self::All]
            .into_iter()
            .chain(StateFlag::ALL.map(Self::Flag))
            .chain([Self::Highlighted, Self::Restricted])
    }

    fn title(self) -> &'static str {
        match self {
            Self::All => "All states",
            Self::Flag(flag) => flag.info().title,
            Self::Highlighted => "Highlighted",
            Self::Restricted => "Restricted",
        }
    }

    fn admits(self, model: &Model, highlight: &Highlight, state: usize) -> bool {
        match self {
            Self::All => true,
            Self::Flag(flag) => flag.of(&model.states[state]),
            Self::Highlighted => {
                highlight.lit.contains(&state) || highlight.strong.contains(&state)
            }
            Self::Restricted => {
                highlight.cut_off.contains(&state) || highlight.restricted.contains(&state)
            }
        }
    }
}

#[component]
pub fn StateTable() -> Html {
    let actions = use_actions();
    let model = use_history(|history| Shared(history.plant().clone()));
    let (highlight, transition_prompt) = use_overlay();
    let pages = use_pages();
    let filter = use_state(|| Filter::All);
    let shows_all_flags = use_state(|| false);
    let flags: Vec<_> = if *shows_all_flags {
        StateFlag::ALL.to_vec()
    } else {
        StateFlag::offered(&model).collect()
    };
    let states = model.states.iter().map(|state| state.name.as_str()).enumerate();
    let found = pages.search(states.filter(|&(state, _)| filter.admits(&model, &highlight, state)));
    let (shown, pager) = pages.page(&found, PAGE, "states");
    let rows = Rows {
        actions: &actions,
        model: &model,
        flags: &flags,
        highlight: &highlight,
        transition_prompt: transition_prompt.as_ref(),
    };
    let rows: Html = shown
        .iter()
        .zip(leaving(&model, shown))
        .map(|(&state, out)| rows.row(state, &out))
        .collect();

    let is_narrowed = found.len() < model.states.len() && !found.is_empty();
    let set_all = |&flag: &StateFlag| {
        let on = !found.iter().all(|&state| flag.of(&model.states[state]));
        let (actions, states, not) = (actions.clone(), found.clone(), if on { "" } else { "not " });
        let onclick = move |_| actions.dispatch(Edit::SetFlag { states: states.clone(), flag, on });
        let label = format!("Make {} {not}{}", counted(found.len(), "state"), flag.word());
        html! { <button key={flag.word()} {onclick}>{ label }</button> }
    };
    let settable = flags.iter().filter(|&&flag| is_narrowed && flag != StateFlag::Initial);
    let options: Html = Filter::all()
        .map(|it| html! { <option selected={it == *filter}>{ it.title() }</option> })
        .collect();
    let size = [(model.states.len(), "state"), (model.transitions.len(), "transition")];
    let size = size.map(|(count, noun)| counted(count, noun)).join(" and ");
    let onchange = move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        filter.set(Filter::all().nth(index as usize).unwrap_or(Filter::All));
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
                <>{ for settable.map(set_all) }</>
                if flags.len() < StateFlag::ALL.len() {
                    <button class="quiet" onclick={move |_| shows_all_flags.set(true)}>{ "More flags" }</button>
                }
            </div>
            <div class="state-rows">
                <table class="table" aria-label="States">
                    <thead>
                        <tr>
                            <th>{ "State" }</th>
                            { for flags.iter().map(|flag| html! { <th title={flag.info().meaning}>{ flag.info().title }</th> }) }
                            <th>{ "Transitions" }</th>
                        </tr>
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
    flags: &'a [StateFlag],
    highlight: &'a Highlight,
    transition_prompt: Option<&'a TransitionPrompt>,
}

impl Rows<'_> {
    fn row(&self, state: usize, transitions: &[usize]) -> Html {
        let class = classes!(
            self.highlight.lit.contains(&state).then_some("lit"),
            self.highlight.strong.contains(&state).then_some("strong"),
            self.highlight.cut_off.contains(&state).then_some("cut-off"),
        );
        let owner = self.model.components.get(self.model.states[state].component);
        let owner = owner.map(|it| html! { <span class="muted">{ format!("{} ({}): ", it.name, it.role.noun()) }</span> });
        html! {
            <tr key={state} {class}>
                <th scope="row">{ owner }{ Phrase::of_state(&self.model.states[state].name) }</th>
                { for self.flags.iter().map(|&flag| html! { <td>{ self.checkbox(state, flag) }</td> }) }
                <td>
                    { for transitions.iter().take(MOST_LISTED).map(|&index| self.transition(index)) }
                    if transitions.len() > MOST_LISTED {
                        { format!("and {} more", transitions.len() - MOST_LISTED) }
                    }
                </td>
            </tr>
        }
    }

    fn checkbox(&self, state: usize, flag: StateFlag) -> Html {
        let (actions, checked) = (self.actions.clone(), flag.of(&self.model.states[state]));
        let onchange =
            move |_| actions.dispatch(Edit::SetFlag { states: vec![state], flag, on: !checked });
        let label = format!("{} is {}", self.model.states[state].name, flag.word());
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
        match (self.transition_prompt, self.highlight.prevented.get(&index)) {
            (Some(transition_prompt), _) => {
                html! { <button {class} onclick={transition_prompt.on_transition.reform(move |_| index)}>{ text }</button> }
            }
            (None, Some(&prevention)) => {
                let actions = self.actions.clone();
                let label = format!("Win back {}, prevented {}", &*text, prevention.name());
                html! { <button {class} aria-label={label} onclick={move |_| actions.win_back(index)}>{ crosses::sample(prevention) }{ text }</button> }
            }
            (None, None) => html! { <span {class}>{ text }</span> },
        }
    }
}
