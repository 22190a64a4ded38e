//! Small conveniences over the browser's interface.

mod sandbox;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement, Node, Window};
use yew::prelude::*;

pub use sandbox::{download_caveat, has_opaque_origin, start_download, use_sandbox_warnings};

pub fn window() -> Window {
    js_sys::global().unchecked_into()
}

pub fn find(selector: &str) -> Option<HtmlElement> {
    Some(window().document()?.query_selector(selector).ok()??.unchecked_into())
}

pub fn focus(node: &NodeRef) {
    if let Some(element) = node.cast::<HtmlElement>() {
        element.focus().ok();
    }
}

/// The event's target or its nearest ancestor that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Whether the event went to a field, which has uses of its own for keys and pastes.
pub fn is_typing(event: &Event) -> bool {
    closest(event, "input:not([type=checkbox], [type=radio], [type=file]), textarea, select")
        .is_some()
}

/// How much presentation mode, or the browser's own setting, enlarges the page's text.
pub fn text_scale() -> f64 {
    let size = || {
        let style = window().get_computed_style(&find(":root")?.into()).ok()??;
        style.get_property_value("font-size").ok()?.strip_suffix("px")?.parse::<f64>().ok()
    };
    size().map_or(1.0, |pixels| pixels / 16.0)
}

/// Puts text on the system's clipboard, and says whether the browser allowed it.
pub async fn copy_text(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    // A page served without TLS has none.
    !clipboard.is_undefined()
        && wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// Keeps the newest value where callbacks that outlive a render can reach it.
#[hook]
pub fn use_latest<T: Clone + 'static>(value: T) -> std::rc::Rc<std::cell::RefCell<T>> {
    let latest = use_mut_ref(|| value.clone());
    latest.replace(value);
    latest
}

/// Calls `leave` when a press or the focus goes outside `root`.
#[hook]
pub fn use_outside<F: Fn() + Clone + 'static>(root: &NodeRef, leave: F) {
    let root = root.clone();
    let handle = move |event: &Event| {
        let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
        if !root.get().is_some_and(|root| root.contains(target.as_ref())) {
            leave();
        }
    };
    use_window_event("pointerdown", EventListenerPhase::Capture, handle.clone());
    use_window_event("focusin", EventListenerPhase::Capture, handle);
}

/// Listens on the window while the component is mounted.
#[hook]
pub fn use_window_event<F: Fn(&Event) + 'static>(
    kind: &'static str,
    phase: EventListenerPhase,
    handle: F,
) {
    let latest = use_latest(std::rc::Rc::new(handle));
    use_effect_with(kind, move |&kind| {
        let options = EventListenerOptions { phase, passive: false };
        let listener = EventListener::new_with_options(&window(), kind, options, move |event| {
            let handle = latest.borrow().clone();
            handle(event);
        });
        move || drop(listener)
    });
}
