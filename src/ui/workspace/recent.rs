//! The list of recent plants.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{Workspace, storage};
use crate::document::recent::Entry;
use crate::model::names::counted;
use crate::ui::store::Shared;
use crate::ui::widgets::{Dialog, Icon};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Shared<Workspace>,
    pub on_close: Callback<()>,
}

#[component]
pub fn RecentDialog(Props { workspace, on_close }: &Props) -> Html {
    // Deleting cannot be undone, so it takes a second press.
    let doomed = use_state(|| None::<String>);
    use_effect_with((), |()| storage::ask_to_persist());
    let recent = workspace.recent.borrow();
    let current = recent.key(workspace.opening());
    let mut list = recent.list();
    list.retain(|(_, entry)| entry.as_ref().is_none_or(|entry| entry.edited || entry.states > 0));

    let row = |(key, entry): &(String, Option<Entry>)| {
        let (name, details) = describe(entry.as_ref());
        let is_doomed = doomed.as_ref() == Some(key);
        let open = {
            let (workspace, key, on_close) = (workspace.clone(), key.clone(), on_close.clone());
            move |_| {
                workspace.open_recent(&key);
                on_close.emit(());
            }
        };
        let delete = {
            let (workspace, key, doomed) = (workspace.clone(), key.clone(), doomed.clone());
            move |_| {
                if is_doomed {
                    workspace.recent.borrow().remove(&key);
                }
                doomed.set((!is_doomed).then(|| key.clone()));
            }
        };
        html! {
            <li key={key.as_str()}>
                <button class="quiet recent-plant" onclick={open} disabled={entry.is_none()}>
                    <strong>{ name }</strong>
                    <span class="muted">{ details }</span>
                </button>
                if current == Some(key) {
                    <span class="chip">{ "open" }</span>
                } else if is_doomed {
                    <button class="primary" onclick={delete}>{ "Delete for good" }</button>
                } else {
                    <button class="quiet icon" aria-label={format!("Delete {name}")} onclick={delete}>
                        { Icon::Bin.html() }
                    </button>
                }
            </li>
        }
    };
    html! {
        <Dialog title="Recent plants" {on_close}>
            <p class="muted">
                if list.is_empty() { { "Nothing yet. " } }
                { "Each plant that you change is kept here, in this browser only. A browser may \
                   clear this list: Safari does after seven days without a visit. Use Save for \
                   work that you want to keep." }
            </p>
            <ul class="recent">{ for list.iter().map(row) }</ul>
        </Dialog>
    }
}

fn describe(entry: Option<&Entry>) -> (&str, String) {
    let Some(entry) = entry else {
        return ("Unreadable", "It is damaged, or a newer Alibi wrote it.".into());
    };
    let date = js_sys::Date::new(&(entry.saved as f64).into());
    let when = String::from(date.to_locale_string("default", &JsValue::UNDEFINED));
    let changed = if entry.edited { "" } else { " · unchanged" };
    let name = if entry.name.is_empty() { "Untitled" } else { &entry.name };
    (name, format!("{} · {when}{changed}", counted(entry.states, "state")))
}
