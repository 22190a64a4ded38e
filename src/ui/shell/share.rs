//! Links to the work, for people and for other pages.

use wasm_bindgen::JsCast;
use web_sys::{HtmlAnchorElement, HtmlInputElement};
use yew::prelude::*;

use super::DialogProps;
use crate::ui::dom;
use crate::ui::store::use_actions;
use crate::ui::teach::use_classroom;
use crate::ui::widgets::Dialog;
use crate::ui::workspace::link_to;

/// Some mail and chat programs cut a link that is longer than this.
const LONG_LINK: usize = 2000;
/// The longest address that Firefox opens.
const LONGEST_LINK: usize = 1 << 20;

#[component]
pub fn ShareDialog(DialogProps { on_close }: &DialogProps) -> Html {
    let actions = use_actions();
    let classroom = use_classroom();
    let links = || classroom.links().unwrap_or_else(|| link_to(&actions.document()));
    let (link, embedded) = &*use_memo((), |()| links());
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
    if embedded.len() > LONGEST_LINK {
        return html! {
            <Dialog title="Share" {on_close}>
                <p>{ too_large }</p>
            </Dialog>
        };
    }
    let frame = format!(
        r#"<iframe src="{}" title="Alibi" width="100%" height="560" allow="clipboard-write"></iframe>"#,
        embedded.replace('&', "&amp;")
    );
    html! {
        <Dialog title="Share" {on_close}>
            <p>{ holds }</p>
            <Copyable label="Link" action="Copy the link" text={link.clone()} />
            if link.starts_with("file:") {
                <p>{ "This page runs from a file, so its links work on this computer only." }</p>
            } else if link.len() > LONG_LINK {
                <p>{ "It is long, and some mail and chat programs will cut it off." }</p>
            }
            <p>{ "To show it inside a course page:" }</p>
            <Copyable label="HTML to embed" action="Copy the HTML" text={frame} />
        </Dialog>
    }
}

#[derive(PartialEq, Properties)]
struct CopyableProps {
    label: &'static str,
    action: &'static str,
    text: AttrValue,
}

#[component]
fn Copyable(CopyableProps { label, action, text }: &CopyableProps) -> Html {
    let (field, outcome) = (use_node_ref(), use_state(|| ""));
    let onclick = {
        let (field, outcome, text) = (field.clone(), outcome.setter(), text.clone());
        move |_| {
            let (field, outcome, text) = (field.clone(), outcome.clone(), text.clone());
            wasm_bindgen_futures::spawn_local(async move {
                if dom::copy_text(&text).await {
                    outcome.set("Copied.");
                } else {
                    outcome.set("The browser would not copy it. It is selected, for you to copy.");
                    dom::focus(&field);
                }
            });
        }
    };
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="row copyable">
            <input ref={field} aria-label={*label} readonly=true value={text.clone()} {onfocus} />
            <button {onclick}>{ *action }</button>
            <span role="status">{ *outcome }</span>
        </div>
    }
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
