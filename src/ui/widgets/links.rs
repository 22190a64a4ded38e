//! A link and its HTML for embedding, ready to be copied.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::dom;

/// Some mail and chat programs cut a link that is longer than this.
const LONG_LINK: usize = 2000;
/// The longest address that Firefox opens.
const LONGEST_LINK: usize = 1 << 20;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// As a page of its own, and as an embedded one.
    pub links: (String, String),
    /// What the link holds.
    pub holds: &'static str,
    /// What to say instead if it is too long to open.
    pub too_large: &'static str,
}

#[component]
pub fn Links(Props { links: (link, embedded), holds, too_large }: &Props) -> Html {
    if embedded.len() > LONGEST_LINK {
        return html! { <p>{ *too_large }</p> };
    }
    let frame = format!(
        r#"<iframe src="{}" title="Alibi" width="100%" height="560" allow="clipboard-write"></iframe>"#,
        embedded.replace('&', "&amp;")
    );
    html! {
        <>
            <p>{ *holds }</p>
            <Copyable label="Link" action="Copy the link" text={link.clone()} />
            if link.starts_with("file:") {
                <p>{ "This page runs from a file, so its links work on this computer only." }</p>
            } else if link.len() > LONG_LINK {
                <p>{ "It is long, and some mail and chat programs will cut it off." }</p>
            }
            <p>{ "To show it inside a course page:" }</p>
            <Copyable label="HTML to embed" action="Copy the HTML" text={frame} />
        </>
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
