//! The Observer view: the observer, the reverse observer, and the two-way table of the two.

mod graph;
mod narration;
mod table;

use yew::prelude::*;

use super::parts::{Stepper, segments, setting};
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

/// The bar over a construction. Its steps go from 0 to `last`, and `None` is its result.
fn bar(step: Option<usize>, last: Option<usize>, on_step: Callback<Option<usize>>) -> Html {
    let Some(last) = last else {
        return html! { <div class="view-bar figure-bar observer-bar" /> };
    };
    let stages = [(false, "Grow".into()), (true, "Result".into())];
    let on_stage = on_step.reform(|is_result: bool| (!is_result).then_some(0));
    html! {
        <div class="view-bar figure-bar observer-bar">
            <Stepper
                step={step.unwrap_or(last + 1)} last={last + 1} milliseconds=1600
                on_step={on_step.reform(move |step| (step <= last).then_some(step))}
            />
            { segments("Stage", stages, step.is_none(), &on_stage) }
        </div>
    }
}

fn strip(content: Html) -> Html {
    html! {
        <div class="view-strip figure-strip" tabindex="0" role="group" aria-label="Explanation" aria-live="polite">
            <p>{ content }</p>
        </div>
    }
}
