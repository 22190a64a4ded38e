//! The three ways in which a file reaches the page: Open, a drop and a paste.

use gloo_events::EventListenerPhase::Bubble;
use gloo_timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, File, FileList, HtmlInputElement};
use yew::prelude::*;

use crate::format::looks_like_model;
use crate::ui::dom::{closest, is_typing, use_window_event};
use crate::ui::store::{Notice, use_actions};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_file: Callback<File>,
}

#[component]
pub fn Sources(Props { on_file }: &Props) -> Html {
    let actions = use_actions();
    let on_files =
        use_callback((on_file.clone(), actions), |files: FileList, (on_file, actions)| {
            let Some(file) = files.get(0) else { return };
            if files.length() > 1 {
                let text = format!("One file opens at a time: “{}” was the first.", file.name());
                actions.notify(Notice::info(text));
            }
            on_file.emit(file);
        });
    let is_dragging = use_drop(on_files.clone());
    use_paste(on_files.clone(), on_file.clone());
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().into_iter().for_each(|files| on_files.emit(files));
        // Otherwise choosing the same file again, once it is mended, would be no change.
        input.set_value("");
    };
    html! {
        <>
            <input id="open-file" type="file" aria-label="Open a model file" hidden=true {onchange} />
            if is_dragging {
                <div class="drop-target">
                    <p>{ "Drop the file to open it" }</p>
                    <p class="muted">{ ".json  .txt  .fsm  .gen  .wmod  .xml  .jff" }</p>
                </div>
            }
        </>
    }
}

/// What is dragged, if it is files and they are not meant for a file field.
fn dragged_files(event: &Event) -> Option<DataTransfer> {
    let data = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    let is_ours =
        data.types().includes(&"Files".into(), 0) && closest(event, "input[type=file]").is_none();
    is_ours.then_some(data)
}

/// Returns whether files are being dragged over the page.
#[hook]
fn use_drop(on_files: Callback<FileList>) -> bool {
    let is_dragging = use_state_eq(|| false);
    let dragging = is_dragging.setter();
    use_window_event("dragover", Bubble, move |event| {
        let has_files = dragged_files(event).is_some();
        if has_files {
            event.prevent_default();
        }
        dragging.set(has_files);
    });
    let dragging = is_dragging.setter();
    use_window_event("dragleave", Bubble, move |event| {
        if event.unchecked_ref::<MouseEvent>().related_target().is_none() {
            dragging.set(false);
        }
    });
    let dragging = is_dragging.setter();
    use_window_event("drop", Bubble, move |event| {
        dragging.set(false);
        if let Some(files) = dragged_files(event).and_then(|data| data.files()) {
            event.prevent_default();
            on_files.emit(files);
        }
    });
    *is_dragging
}

#[hook]
fn use_paste(on_files: Callback<FileList>, on_file: Callback<File>) {
    use_window_event("paste", Bubble, move |event| {
        let data = event.dyn_ref().and_then(ClipboardEvent::clipboard_data);
        let Some(data) = data.filter(|_| !is_typing(event)) else { return };
        let text = data.get_data("text/plain").unwrap_or_default();
        if !looks_like_model(&text) {
            return data.files().into_iter().for_each(|files| on_files.emit(files));
        }
        let (event, on_file) = (event.clone(), on_file.clone());
        // A paste that the drawing takes must not also open as a file, whichever listener runs
        // first.
        let open = move || {
            let file = File::new_with_str_sequence(&Array::of1(&text.into()), "Pasted text");
            file.into_iter().filter(|_| !event.default_prevented()).for_each(|f| on_file.emit(f));
        };
        Timeout::new(0, open).forget();
    });
}
