//! A row of tabs.

use yew::prelude::*;

use crate::ui::dom;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The tabs get the ids `{id}-0`, `{id}-1`, …, and the caller's panel must have `{id}-panel`.
    pub id: AttrValue,
    pub label: AttrValue,
    pub tabs: Vec<AttrValue>,
    pub selected: usize,
    pub on_select: Callback<usize>,
}

#[component]
pub fn Tabs(Props { id, label, tabs, selected, on_select }: &Props) -> Html {
    let onkeydown = {
        let (id, on_select, selected, count) =
            (id.clone(), on_select.clone(), *selected, tabs.len());
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (selected + 1) % count,
                "ArrowLeft" => (selected + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            on_select.emit(next);
            dom::find(&format!("#{id}-{next}")).map(|tab| tab.focus());
        }
    };
    let tab = |(index, name): (usize, &AttrValue)| {
        html! {
            <button
                role="tab"
                id={format!("{id}-{index}")}
                aria-controls={format!("{id}-panel")}
                aria-selected={(index == *selected).to_string()}
                tabindex={if index == *selected { "0" } else { "-1" }}
                onclick={on_select.reform(move |_| index)}
            >
                { name }
            </button>
        }
    };
    html! {
        <div class="tabs" role="tablist" aria-label={label} {onkeydown}>
            { for tabs.iter().enumerate().map(tab) }
        </div>
    }
}
