//! The Observer view: the observer, the reverse observer, and the two-way table of the two.

mod graph;
mod narration;
mod table;

use yew::prelude::*;

use super::parts::{segments, setting};
use super::use_choice;
use crate::solve::Direction;

/// A direction's observer, or with none the table.
type Page = Option<Direction>;

#[component]
pub fn ObserverView() -> Html {
    let page = use_choice::<Page>("observer page", Some(Direction::Forward));
    let pages = [
        (Some(Direction::Forward), "Observer"),
        (Some(Direction::Reverse), "Reverse observer"),
        (None, "Two-way table"),
    ];
    let switch =
        segments("Construction", pages.map(|(it, name)| (it, name.into())), *page, &setting(&page));
    // The switch stays in place, and keeps the focus, while what is under it is made afresh.
    let key = format!("{:?}", *page);
    let content = match *page {
        Some(direction) => html! { <graph::ObserverGraph {key} {direction} /> },
        None => html! { <table::Table {key} /> },
    };
    html! { <><div class="observer-switch">{ switch }</div>{ for [content] }</> }
}
