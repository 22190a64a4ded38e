//! Links to the work, for people and for other pages.

use wasm_bindgen::JsCast;
use web_sys::HtmlAnchorElement;
use yew::prelude::*;

use super::DialogProps;
use crate::ui::dom;
use crate::ui::store::use_actions;
use crate::ui::teach::use_classroom;
use crate::ui::widgets::{Dialog, Links};
use crate::ui::workspace::link_to;

#[component]
pub fn ShareDialog(DialogProps { on_close }: &DialogProps) -> Html {
    let actions = use_actions();
    let classroom = use_classroom();
    let links = || classroom.links().unwrap_or_else(|| link_to(&actions.document()));
    let links = use_memo((), |()| links());
    let [too_large, holds] = match classroom.is_active() {
        true => [
            "This lesson is too large for a link. Pass on its file.",
            "The link opens this lesson or problem, without your answers. Nothing is uploaded.",
        ],
        false => [
            "This plant is too large for a link. Use Save, and send the file.",
            "The link holds the plant, its goal, your decisions and the view. Nothing is uploaded.",
        ],
    };
    html! { <Dialog title="Share" {on_close}><Links links={(*links).clone()} {holds} {too_large} /></Dialog> }
}

/// An embedded page stores nothing, so it links to the full page with the current work.
#[component]
pub fn WayOut() -> Html {
    let (actions, classroom) = (use_actions(), use_classroom());
    // Packed when it is wanted, not at every edit.
    let aim = Callback::from(move |event: Event| {
        if let Some(link) = dom::closest(&event, "a") {
            let (address, _) = classroom.links().unwrap_or_else(|| link_to(&actions.document()));
            link.unchecked_into::<HtmlAnchorElement>().set_href(&address);
        }
    });
    let (onpointerdown, onclick) = (aim.reform(Into::into), aim.reform(Into::into));
    html! {
        <footer class="way-out">
            <a href="./" target="_blank" {onpointerdown} {onclick}>
                { "Open in Alibi" }
            </a>
        </footer>
    }
}
