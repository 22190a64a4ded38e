//! Searching a long list by name, and showing it a page at a time.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
struct Place {
    query: String,
    page: usize,
}

pub struct Pages {
    place: UseStateHandle<Place>,
    /// The query in lower case.
    needle: String,
}

#[hook]
pub fn use_pages() -> Pages {
    let place = use_state_eq(Place::default);
    Pages { needle: place.query.trim().to_lowercase(), place }
}

impl Pages {
    pub fn query(&self) -> &str {
        self.place.query.trim()
    }

    /// Those of `items` whose names hold the query. One that is exactly the query comes first.
    pub fn search<'a>(&self, items: impl Iterator<Item = (usize, &'a str)>) -> Vec<usize> {
        let holds =
            |name: &str| self.needle.is_empty() || name.to_lowercase().contains(&self.needle);
        let mut found: Vec<_> = items.filter(|(_, name)| holds(name)).collect();
        if let Some(exact) = found.iter().position(|&(_, name)| name == self.query()) {
            found[..=exact].rotate_right(1);
        }
        found.into_iter().map(|(index, _)| index).collect()
    }

    pub fn field(&self, label: &'static str) -> Html {
        let place = self.place.clone();
        let oninput = move |event: InputEvent| {
            place.set(Place {
                query: event.target_unchecked_into::<HtmlInputElement>().value(),
                page: 0,
            });
        };
        let value = self.place.query.clone();
        html! { <input type="search" aria-label={label} placeholder={label} {value} {oninput} /> }
    }

    /// The page on show, and the buttons that turn it.
    pub fn page<'a>(&self, found: &'a [usize], size: usize, noun: &str) -> (&'a [usize], Html) {
        let last = found.len().saturating_sub(1) / size;
        let page = self.place.page.min(last);
        let shown = found.chunks(size).nth(page).unwrap_or_default();
        let turn = |sign: &'static str, word: &str, to: Option<usize>| {
            let place = self.place.clone();
            let onclick =
                move |_| place.set(Place { page: to.unwrap_or(page), ..(*place).clone() });
            let label = format!("{word} {noun}");
            html! {
                <button class="quiet icon" aria-label={label} disabled={to.is_none()} {onclick}>
                    { sign }
                </button>
            }
        };
        let count = match shown.len() {
            0 => format!("no {noun}"),
            count => format!("{}–{} of {}", page * size + 1, page * size + count, found.len()),
        };
        let buttons = html! {
            <span class="pager">
                { turn("‹", "Earlier", page.checked_sub(1)) }
                <span class="muted" role="status">{ count }</span>
                { turn("›", "Later", (page < last).then_some(page + 1)) }
            </span>
        };
        (shown, buttons)
    }
}
