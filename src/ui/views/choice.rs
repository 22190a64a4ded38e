//! Choices in a view that outlast an edit, although the view is mounted afresh for each plant.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;

use yew::prelude::*;

use crate::ui::answers::ProviderProps;
use crate::ui::store::Shared;

type Choices = Shared<RefCell<BTreeMap<&'static str, Box<dyn Any>>>>;

/// Keeps its children's choices by name, for as long as it is mounted.
#[component]
pub fn KeepChoices(ProviderProps { children }: &ProviderProps) -> Html {
    let choices: Choices = Shared(use_memo((), |()| RefCell::default()));
    html! { <ContextProvider<Choices> context={choices}>{ children.clone() }</ContextProvider<Choices>> }
}

/// As `use_state_eq`, for a value that holds no index into the plant.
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
