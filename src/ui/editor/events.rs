//! The table of events: a column for each, with its name and its flags.

use yew::prelude::*;

use super::pages::use_pages;
use crate::document::Edit;
use crate::model::{EventFlag, Model};
use crate::ui::store::{Actions, Shared, use_actions, use_history, use_overlay};
use crate::ui::widgets::{Icon, TextField};

/// With more events than this, they are searched and shown a page at a time.
const PAGE: usize = 30;

#[component]
pub fn Events() -> Html {
    let actions = use_actions();
    let model = use_history(|history| Shared(history.plant().clone()));
    let (highlight, _) = use_overlay();
    let pages = use_pages();
    let is_long = model.events.len() > PAGE;
    let found = match is_long {
        true => pages.search(model.events.iter().map(|event| event.name.as_str()).enumerate()),
        false => (0..model.events.len()).collect(),
    };
    let (shown, pager) = pages.page(&found, PAGE, "events");
    let row = |cell: &dyn Fn(usize) -> Html| -> Html {
        let class = |event| highlight.greyed.contains(&event).then_some("greyed");
        shown.iter().map(|&event| html! { <td class={class(event)}>{ cell(event) }</td> }).collect()
    };
    let flag_row = |flag: EventFlag| {
        let [heading, title] = flag.info().row;
        let checkbox = |event: usize| {
            let (actions, it) = (actions.clone(), &model.events[event]);
            let on = !flag.of(it);
            let onchange =
                move |_| actions.dispatch(Edit::SetEventFlag { events: vec![event], flag, on });
            let label = format!("{} is {heading}", it.name);
            html! { <label><input type="checkbox" aria-label={label} checked={flag.field(it)} {onchange} /></label> }
        };
        html! { <tr><th scope="row" {title}>{ heading }</th>{ row(&checkbox) }</tr> }
    };
    html! {
        <div class="events">
            if is_long { <div class="row">{ pages.field("Find an event") }{ pager }</div> }
            <div class="events-scroll">
                <table aria-label="Events">
                    <tbody>
                        <tr>
                            <th scope="row">{ "Event" }</th>
                            { row(&|event| name(&actions, &model, event)) }
                            if model.events.is_empty() {
                                <td class="muted" rowspan={(1 + EventFlag::ALL.len()).to_string()}>{ "None yet: draw an arrow." }</td>
                            }
                        </tr>
                        { for EventFlag::ALL.map(flag_row) }
                    </tbody>
                </table>
            </div>
        </div>
    }
}

fn name(actions: &Actions, model: &Model, event: usize) -> Html {
    let name = &model.events[event].name;
    let (renamer, remover) = (actions.clone(), actions.clone());
    let on_commit =
        move |name: String| renamer.dispatch(Edit::RenameEvent { event, name: name.trim().into() });
    let class = classes!((!model.events[event].observable).then_some("hidden-event"));
    let removal = format!("Delete the event {name} and its transitions");
    html! {
        <div class="event-name">
            <TextField label={format!("Name of the event {name}")} value={name.clone()} {class} {on_commit} />
            <button
                class="quiet icon small"
                aria-label={removal.clone()}
                title={removal}
                onclick={move |_| remover.dispatch(Edit::DeleteEvent(event))}
            >
                { Icon::Close.html() }
            </button>
        </div>
    }
}
