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
                onclick={on_select.reform(move |event| { make_room_below(&event); index })}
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

/// On a phone the tabs can lie at the foot of the screen, with the panel out of sight below them.
fn make_room_below(click: &MouseEvent) {
    let (window, y) = (dom::window(), f64::from(click.client_y()));
    let height = window.inner_height().ok().and_then(|height| height.as_f64());
    if let Some(height) = height.filter(|height| y > 0.75 * height) {
        window.scroll_by_with_x_and_y(0.0, y - height / 2.0);
    }
}
