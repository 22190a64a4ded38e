//! Copying and pasting.
//!
//! The system's clipboard gets the selection in the text form, which another tab or a text editor
//! can read. That form has no positions, so they are kept here and used when the same text is
//! pasted.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::Callback;

use crate::document::text;
use crate::model::Model;
use crate::ui::dom;
use crate::ui::editor::layout::{is_drawable, placed};

struct Copied {
    subautomaton: Rc<Model>,
    /// The text on the system's clipboard that stands for this copy. It is `None` if the browser
    /// refused to copy, and is then set to whatever the next paste brings.
    text: Option<String>,
}

thread_local! {
    static COPIED: RefCell<Option<Copied>> = const { RefCell::new(None) };
}

pub fn copy(subautomaton: Model) {
    let text = text::write(&subautomaton);
    COPIED.set(Some(Copied { subautomaton: Rc::new(subautomaton), text: Some(text.clone()) }));
    if copy_by_command(&text) {
        return;
    }
    wasm_bindgen_futures::spawn_local(async move {
        if !dom::copy_text(&text).await {
            COPIED.with_borrow_mut(|copied| copied.iter_mut().for_each(|it| it.text = None));
        }
    });
}

/// Copies by `execCommand`, which needs neither a permission in a frame nor TLS. Returns whether it
/// worked.
fn copy_by_command(text: &str) -> bool {
    let (is_done, text) = (Rc::new(Cell::new(false)), text.to_owned());
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    let done = is_done.clone();
    let _listener =
        EventListener::new_with_options(&dom::window(), "copy", options, move |event| {
            let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
            done.set(data.is_some_and(|data| data.set_data("text/plain", &text).is_ok()));
            event.prevent_default();
        });
    let run = |page: web_sys::Document| {
        let command = js_sys::Reflect::get(&page, &"execCommand".into()).ok()?;
        command.dyn_ref::<js_sys::Function>()?.call1(&page, &"copy".into()).ok()
    };
    dom::window().document().and_then(run);
    is_done.get()
}

pub fn copied() -> Option<Rc<Model>> {
    COPIED.with_borrow(|copied| copied.as_ref().map(|copied| copied.subautomaton.clone()))
}

/// Takes pastes into the drawing that are subautomata. Whole files are left to be opened.
pub fn listen(on_paste: Callback<Rc<Model>>) -> EventListener {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    EventListener::new_with_options(&dom::window(), "paste", options, move |event| {
        let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
        let data = data.filter(|data| data.files().is_none_or(|files| files.length() == 0));
        let is_ours = dom::find(".editor:focus-within").is_some() && !dom::is_typing(event);
        let text = data.filter(|_| is_ours).and_then(|data| data.get_data("text/plain").ok());
        if let Some(subautomaton) = text.and_then(|text| subautomaton_for(&text.replace('\r', "")))
        {
            event.prevent_default();
            on_paste.emit(subautomaton);
        }
    })
}

fn subautomaton_for(pasted: &str) -> Option<Rc<Model>> {
    let is_copied = |copied: &mut Copied| {
        copied.text.get_or_insert_with(|| pasted.into()) == pasted || pasted.is_empty()
    };
    if COPIED.with_borrow_mut(|copied| copied.as_mut().is_some_and(is_copied)) {
        return copied();
    }
    let is_file = pasted.trim_start().starts_with(['{', '<']);
    let subautomaton =
        text::read(pasted).ok().filter(|subautomaton| !is_file && !subautomaton.states.is_empty());
    subautomaton.filter(is_drawable).map(|subautomaton| Rc::new(placed(subautomaton)))
}
