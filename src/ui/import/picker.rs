//! A row of the plant's states, each a switch for one flag. It edits the plant as it is used.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::document::Edit;
use crate::model::Model;
use crate::model::StateFlag;
use crate::ui::store::{Actions, use_actions, use_solver_input};

/// With more states than this, the rest are found by name.
const SHOWN: usize = 16;

/// A set of states that can be made secret in one step. It holds names, which outlast edits.
#[derive(Clone, PartialEq)]
pub struct Shortcut {
    pub title: String,
    pub states: Rc<[String]>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub flag: StateFlag,
    pub question: AttrValue,
    pub shortcuts: Vec<Shortcut>,
}

#[component]
pub fn Picker(Props { flag, question, shortcuts }: &Props) -> Html {
    let (actions, model) = (use_actions(), use_solver_input().model);
    let filter = use_state_eq(String::new);
    let oninput = {
        let filter = filter.setter();
        move |event: InputEvent| {
            filter.set(event.target_unchecked_into::<HtmlInputElement>().value())
        }
    };
    let switch = |title, states| switch(&actions, &model, *flag, title, states);
    let is_long = model.states.len() > SHOWN;
    let text = if is_long { filter.trim() } else { "" };
    let labels = labels(&model);
    let (found, unknown) = search(&labels, text);
    let more = found.len().saturating_sub(SHOWN);
    let sets = shortcuts
        .iter()
        .map(|shortcut| (shortcut, members(&labels, shortcut.states.iter().map(String::as_str))));
    let sets =
        sets.filter(|(_, states)| !states.is_empty()).take(SHOWN).map(|(shortcut, states)| {
            switch(format!("All {} ({})", shortcut.title, states.len()), states)
        });
    html! {
        <div class="row file-picker" role="group" aria-label={question}>
            <span class="file-question">{ question }</span>
            if is_long {
                <input type="search" placeholder="Find, or paste a list" aria-label="Find a state" value={(*filter).clone()} {oninput} />
            }
            // One child, however many are found: Yew would otherwise replace the field while it is typed in.
            <>{ for found.iter().take(SHOWN).map(|&state| switch(labels[state].to_string(), vec![state])) }</>
            if more > 0 {
                <span class="muted">{ format!("and {more} more") }</span>
            }
            if let Some(name) = unknown {
                <span class="muted">{ format!("No state is named “{name}”.") }</span>
            }
            if !text.is_empty() && found.len() > 1 {
                { switch(format!("All {} found", found.len()), found.clone()) }
            }
            <span class="row file-shortcuts">{ for sets }</span>
        </div>
    }
}

/// What each state is called here. In a system, that starts with its automaton's name.
pub fn labels(model: &Model) -> Vec<Cow<'_, str>> {
    let owners = if model.is_system() { &model.components[..] } else { &[] };
    let labels = model.states.iter().map(|state| match owners.get(state.component) {
        Some(owner) => format!("{}:{}", owner.name, state.name).into(),
        None => state.name.as_str().into(),
    });
    labels.collect()
}

/// The states that match the text, or else those that it lists, with a listed name that none has.
fn search<'a>(labels: &[Cow<str>], text: &'a str) -> (Vec<usize>, Option<&'a str>) {
    let found = matching(labels, text);
    if !found.is_empty() {
        return (found, None);
    }
    let listed = || text.split([',', ' ', '\t']).filter(|name| !name.is_empty());
    let found = members(labels, listed());
    let known: FxHashSet<&str> = found.iter().map(|&state| &*labels[state]).collect();
    let unknown = listed().find(|name| !known.contains(name));
    (found, unknown)
}

/// The states whose names hold the text, the one that is exactly the text first.
fn matching(labels: &[Cow<str>], text: &str) -> Vec<usize> {
    let exact = labels.iter().position(|label| label == text);
    let holds = |&state: &usize| Some(state) != exact && labels[state].contains(text);
    exact.into_iter().chain((0..labels.len()).filter(holds)).collect()
}

fn members<'a>(labels: &[Cow<str>], names: impl Iterator<Item = &'a str>) -> Vec<usize> {
    let names: FxHashSet<&str> = names.collect();
    (0..labels.len()).filter(|&state| names.contains(&*labels[state])).collect()
}

fn switch(
    actions: &Actions,
    model: &Model,
    flag: StateFlag,
    title: String,
    states: Vec<usize>,
) -> Html {
    let on = states.iter().all(|&state| flag.of(&model.states[state]));
    let actions = actions.clone();
    let onclick =
        move |_| actions.dispatch(Edit::SetFlag { states: states.clone(), flag, on: !on });
    html! {
        <button class="small" aria-pressed={on.to_string()} title={title.clone()} {onclick}>{ title }</button>
    }
}
