//! A modal dialog, open for as long as it is mounted.

use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

use super::Icon;
use crate::ui::{dom, keyboard};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    /// Hears Escape, the close button and a press outside.
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub wide: bool,
    pub children: Html,
}

#[component]
pub fn Dialog(Props { title, on_close, wide, children }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = dom::window().document().and_then(|page| page.active_element());
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            dialog.show_modal().ok();
        }
        move || {
            // The dialog must have left the page before anything behind it can take the focus.
            wasm_bindgen_futures::spawn_local(async move {
                opener.map(|opener| opener.unchecked_into::<HtmlElement>().focus());
            });
        }
    });
    let on_backdrop = on_close.filter_reform(|event: MouseEvent| {
        event.target()?.dyn_into::<HtmlDialogElement>().ok().map(drop)
    });
    let onkeydown = |event: KeyboardEvent| {
        // An Escape that only ends a composition must not close the dialog.
        if event.key() == "Escape" && keyboard::is_composing(&event) {
            event.prevent_default();
        }
    };
    html! {
        <dialog
            ref={node}
            class={classes!(wide.then_some("wide"))}
            aria-label={title}
            {onkeydown}
            oncancel={on_close.reform(|_| ())}
            onmousedown={move |event| { on_backdrop.emit(event); }}
        >
            <div class="dialog-head">
                <h2>{ title }</h2>
                <button class="quiet icon" aria-label="Close" onclick={on_close.reform(|_| ())}>
                    { Icon::Close.html() }
                </button>
            </div>
            <div class="dialog-body" tabindex="0">{ children.clone() }</div>
        </dialog>
    }
}
