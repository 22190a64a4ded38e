//! A view's own state: choices, which outlast an edit, and what is about one plant, which does not.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;

use yew::prelude::*;

use crate::ui::answers::{ProviderProps, use_analysis};
use crate::ui::store::Shared;

type Choices = Shared<RefCell<BTreeMap<&'static str, Box<dyn Any>>>>;

/// Keeps its children's choices by name, for as long as it is mounted.
#[component]
pub fn KeepChoices(ProviderProps { children }: &ProviderProps) -> Html {
    let choices: Choices = Shared(use_memo((), |()| RefCell::default()));
    html! { <ContextProvider<Choices> context={choices}>{ children.clone() }</ContextProvider<Choices>> }
}

/// As `use_state_eq`, for a value that holds no index into the plant. It is kept even while a half-drawn
/// plant leaves the view empty.
#[hook]
pub fn use_choice<T: Clone + PartialEq + 'static>(
    name: &'static str,
    first: T,
) -> UseStateHandle<T> {
    let choices = use_context::<Choices>().expect("the views provide their choices");
    let kept = || choices.borrow().get(name)?.downcast_ref::<T>().cloned();
    let state = use_state_eq(|| kept().unwrap_or(first));
    choices.borrow_mut().insert(name, Box::new(T::clone(&state)));
    state
}

/// As `use_state_eq`, for a selection, a step or a play. It starts again with each plant.
#[hook]
pub fn use_plant_state<T: PartialEq + 'static, F: Fn() -> T>(first: F) -> UseStateHandle<T> {
    let (model, state) = (use_analysis().model, use_state_eq(&first));
    // A handle gives the latest value, so this very render already sees the first one.
    let _ = use_memo(model, |_| state.set(first()));
    state
}
