//! A row of the plant's states, each a switch for one flag. It edits the plant as it is used.

use rustc_hash::FxHashSet;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::opened::Shortcut;
use crate::document::{Edit, Flag};
use crate::model::Model;
use crate::ui::store::{Actions, use_actions, use_subject};

/// With more states than this, the rest are found by name.
const SHOWN: usize = 16;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub flag: Flag,
    pub question: AttrValue,
    pub shortcuts: Vec<Shortcut>,
}

#[component]
pub fn Picker(Props { flag, question, shortcuts }: &Props) -> Html {
    let (actions, model) = (use_actions(), use_subject().model);
    let filter = use_state_eq(String::new);
    let oninput = {
        let filter = filter.setter();
        move |event: InputEvent| {
            filter.set(event.target_unchecked_into::<HtmlInputElement>().value())
        }
    };
    let switch = |title, states| switch(&actions, &model, *flag, title, states);
    let is_long = model.states.len() > SHOWN;
    let found = matching(&model, if is_long { filter.trim() } else { "" });
    let more = found.len().saturating_sub(SHOWN);
    let sets = shortcuts.iter().map(|shortcut| (shortcut, members(&model, shortcut)));
    let sets =
        sets.filter(|(_, states)| !states.is_empty()).take(SHOWN).map(|(shortcut, states)| {
            switch(format!("All {} ({})", shortcut.title, states.len()), states)
        });
    html! {
        <div class="row file-picker" role="group" aria-label={question}>
            <span class="file-question">{ question }</span>
            if is_long {
                <input type="search" placeholder="Find a state" aria-label="Find a state" value={(*filter).clone()} {oninput} />
            }
            { for found.iter().take(SHOWN).map(|&state| switch(model.states[state].name.clone(), vec![state])) }
            if more > 0 {
                <span class="muted">{ format!("and {more} more") }</span>
            } else if found.is_empty() {
                <span class="muted">{ "No state has such a name." }</span>
            }
            <span class="row file-shortcuts">{ for sets }</span>
        </div>
    }
}

/// The states whose names hold the text, the one that is exactly the text first.
fn matching(model: &Model, text: &str) -> Vec<usize> {
    let exact = model.state_named(text);
    let holds = |&state: &usize| Some(state) != exact && model.states[state].name.contains(text);
    exact.into_iter().chain((0..model.states.len()).filter(holds)).collect()
}

fn members(model: &Model, shortcut: &Shortcut) -> Vec<usize> {
    let names: FxHashSet<&String> = shortcut.states.iter().collect();
    (0..model.states.len()).filter(|&state| names.contains(&model.states[state].name)).collect()
}

fn switch(actions: &Actions, model: &Model, flag: Flag, title: String, states: Vec<usize>) -> Html {
    let on = states.iter().all(|&state| flag.of(&model.states[state]));
    let actions = actions.clone();
    let onclick = move |_| actions.dispatch(Edit::Mark { states: states.clone(), flag, on: !on });
    html! {
        <button class="small" aria-pressed={on.to_string()} title={title.clone()} {onclick}>{ title }</button>
    }
}
