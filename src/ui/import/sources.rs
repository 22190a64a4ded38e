//! The ways in which files reach the page: Open, Add, a drop and a paste.

use gloo_events::EventListenerPhase::Bubble;
use gloo_timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, File, FileList, HtmlInputElement};
use yew::prelude::*;

use crate::format::looks_like_model;
use crate::ui::commands::Command;
use crate::ui::dom::{closest, find, is_typing, use_window_event};
use crate::ui::store::{use_actions, use_command};

/// What is to become of the automata of files.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Purpose {
    /// They replace the document.
    #[default]
    Open,
    /// They join it.
    Add,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_files: Callback<(Vec<File>, Purpose)>,
}

/// Asks for files to add to the document.
pub fn ask_to_add() {
    find("#add-file").iter().for_each(|input| input.click());
}

#[component]
pub fn Sources(Props { on_files }: &Props) -> Html {
    let actions = use_actions();
    let on_list = on_files.filter_reform(|(list, purpose): (FileList, Purpose)| {
        let files: Vec<_> = (0..list.length()).filter_map(|index| list.get(index)).collect();
        (!files.is_empty()).then_some((files, purpose))
    });
    let on_list = Callback::from(move |dropped| _ = on_list.emit(dropped));
    let dragged = use_drop(on_list.clone());
    use_paste(
        on_list.reform(|list| (list, Purpose::Open)),
        on_files.reform(|file| (vec![file], Purpose::Open)),
    );
    use_command(|command| {
        if command == Command::AddFile {
            ask_to_add();
        }
    });
    let onchange = |purpose| {
        let on_list = on_list.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input.files().into_iter().for_each(|list| on_list.emit((list, purpose)));
            // Otherwise choosing the same file again, once it is mended, would be no change.
            input.set_value("");
        }
    };
    let can_add = !actions.is_set_aside() && !actions.document().model.states.is_empty();
    html! {
        <>
            <input id="open-file" type="file" multiple=true aria-label="Open a model file" hidden=true onchange={onchange(Purpose::Open)} />
            <input id="add-file" type="file" multiple=true aria-label="Add automata from a file" hidden=true onchange={onchange(Purpose::Add)} />
            if let Some(purpose) = dragged {
                <div class="drop-target">
                    <div class={classes!((purpose == Purpose::Open).then_some("over"))}>
                        <p>{ "Drop the file to open it" }</p>
                        <p class="muted">{ "Several files open as one system." }</p>
                        <p class="muted">{ ".json .txt .fsm .gen .wmod .xml .xmd .ads .jff .jflap" }</p>
                    </div>
                    if can_add {
                        <div class={classes!("drop-add", (purpose == Purpose::Add).then_some("over"))}>
                            <p>{ "or here, to add it to what is open" }</p>
                        </div>
                    }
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

fn purpose_at(event: &Event) -> Purpose {
    if closest(event, ".drop-add").is_some() { Purpose::Add } else { Purpose::Open }
}

/// While files are being dragged over the page, returns what a drop would do.
#[hook]
fn use_drop(on_files: Callback<(FileList, Purpose)>) -> Option<Purpose> {
    let dragged = use_state_eq(|| None);
    let dragging = dragged.setter();
    use_window_event("dragover", Bubble, move |event| {
        let has_files = dragged_files(event).is_some();
        if has_files {
            event.prevent_default();
        }
        dragging.set(has_files.then(|| purpose_at(event)));
    });
    let dragging = dragged.setter();
    use_window_event("dragleave", Bubble, move |event| {
        if event.unchecked_ref::<MouseEvent>().related_target().is_none() {
            dragging.set(None);
        }
    });
    let dragging = dragged.setter();
    use_window_event("drop", Bubble, move |event| {
        let purpose = purpose_at(event);
        dragging.set(None);
        if let Some(files) = dragged_files(event).and_then(|data| data.files()) {
            event.prevent_default();
            on_files.emit((files, purpose));
        }
    });
    *dragged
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
