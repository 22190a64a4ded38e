//! What an `<iframe sandbox>` withholds. Browsers refuse in silence, so the page has to say it.

use gloo_events::EventListenerPhase::Bubble;
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use web_sys::{HtmlAnchorElement, Window};
use yew::prelude::*;

use super::{closest, use_window_event, window};

/// Raised on the window when a file is handed to the browser.
const DOWNLOAD_EVENT: &str = "alibi-download";

const NO_DOWNLOADS: &str = "No file was saved, since this page’s frame lacks the permission \
                            allow-downloads. Open Alibi in a tab of its own to save.";
const PERHAPS_NO_DOWNLOADS: &str = "This page is in a sandboxed frame. If no file arrived, the \
                                    frame lacks the permission allow-downloads: open Alibi in a \
                                    tab of its own to save.";
const NO_POPUPS: &str = "The link cannot open, since this page’s frame lacks the permission \
                         allow-popups. The link’s context menu can still open it in a new tab.";

#[derive(PartialEq)]
enum Permission {
    Granted,
    Withheld,
    /// The frame is sandboxed by a page of another origin, whose attributes cannot be read.
    Unknown,
}

/// A frame has a permission only if every frame around it has.
fn permission(token: &str) -> Permission {
    let mut inner = window();
    while let Some(outer) = parent(&inner) {
        let Ok(Some(frame)) = inner.frame_element() else {
            return if is_sandboxed() { Permission::Unknown } else { Permission::Granted };
        };
        let lacks_token =
            |list: String| !list.split_whitespace().any(|it| it.eq_ignore_ascii_case(token));
        if frame.get_attribute("sandbox").is_some_and(lacks_token) {
            return Permission::Withheld;
        }
        inner = outer;
    }
    Permission::Granted
}

fn parent(inner: &Window) -> Option<Window> {
    inner.parent().ok()?.filter(|outer| outer != inner)
}

/// Every sandbox forbids assigning to `document.domain`, and nothing else gives it away.
fn is_sandboxed() -> bool {
    let key = "domain".into();
    window().document().is_some_and(|page| {
        Reflect::get(&page, &key).and_then(|domain| Reflect::set(&page, &key, &domain)).is_err()
    })
}

/// Whether the page is in a frame that lacks `allow-same-origin`.
pub fn has_opaque_origin() -> bool {
    parent(&window()).is_some() && window().origin() == "null"
}

/// What to say in place of "Saved", where a download may have been dropped.
pub fn download_caveat() -> Option<&'static str> {
    match permission("allow-downloads") {
        Permission::Granted => None,
        Permission::Withheld => Some(NO_DOWNLOADS),
        Permission::Unknown => Some(PERHAPS_NO_DOWNLOADS),
    }
}

/// Follows a link that has a `download` attribute.
pub fn start_download(link: &HtmlAnchorElement) {
    link.click();
    Event::new(DOWNLOAD_EVENT).and_then(|event| window().dispatch_event(&event)).ok();
}

/// Calls `warn` with a sentence when the sandbox stands in the way of a download or a new tab.
#[hook]
pub fn use_sandbox_warnings<F: Fn(&'static str) + Clone + 'static>(warn: F) {
    let warn_of_download = warn.clone();
    use_window_event(DOWNLOAD_EVENT, Bubble, move |_| {
        download_caveat().map(&warn_of_download);
    });
    use_window_event("click", Bubble, move |event| {
        let Some(link) = closest(event, "a[target=_blank]") else { return };
        if permission("allow-popups") == Permission::Granted {
            return;
        }
        // Unlike a link, `open` says whether it was refused.
        event.prevent_default();
        let address = link.unchecked_into::<HtmlAnchorElement>().href();
        if !matches!(window().open_with_url(&address), Ok(Some(_))) {
            warn(NO_POPUPS);
        }
    });
}
