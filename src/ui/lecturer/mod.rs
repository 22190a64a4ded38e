//! The lecturer's side: writing a lesson, sending it, and grading a class's answer files.
//!
//! None of it takes room until it is asked for. The worker reads, writes and grades all files.

mod class;
mod draft;
mod grades;
mod options;
mod plant;
mod step;
mod stored;
mod writer;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::answers::ProviderProps;
use super::store::{Actions, Shared, use_actions};
use super::teach::use_classroom;
use crate::lesson::MAX_LESSON_BYTES;
use crate::worker::Channel;

#[derive(Clone, Copy, Default, PartialEq)]
enum Screen {
    #[default]
    Closed,
    Writing,
    Sending,
    /// The canvas is in use, for the plant of the step with this index.
    Drawing(usize),
    Grading,
}

/// What the lecturer is doing. It outlives the dialogs, which close while a plant is drawn or the
/// lesson is tried.
#[derive(Clone, PartialEq)]
pub struct Lecturer(Shared<Inner>);

type Action<T> = Rc<dyn Fn(&Lecturer, T)>;

struct Inner {
    actions: Actions,
    screen: Cell<Screen>,
    writing: RefCell<draft::Writing>,
    grading: RefCell<class::Grading>,
    /// Reviews and grades may take a while, and must not hold up the saving of the draft.
    quick: Channel,
    slow: Channel,
    render: RefCell<Callback<()>>,
}

#[component]
pub fn LecturerProvider(ProviderProps { children }: &ProviderProps) -> Html {
    let actions = use_actions();
    let inner = use_memo((), |()| Inner {
        writing: draft::Writing::new(actions.document().model.clone()).into(),
        actions,
        screen: Cell::default(),
        grading: RefCell::default(),
        quick: Channel::default(),
        slow: Channel::default(),
        render: RefCell::default(),
    });
    html! { <ContextProvider<Lecturer> context={Lecturer(Shared(inner))}>{ children.clone() }</ContextProvider<Lecturer>> }
}

#[hook]
pub fn use_lecturer() -> Lecturer {
    use_context().expect("the app provides the lecturer")
}

impl Lecturer {
    fn render(&self) {
        let render = self.0.render.borrow().clone();
        render.emit(());
    }

    fn show(&self, screen: Screen) {
        self.0.screen.set(screen);
        self.render();
    }

    fn on<T: 'static>(&self, act: impl Fn(&Self, T) + 'static) -> Callback<T> {
        self.shared(Rc::new(act))
    }

    /// Not generic in the closure, which keeps the page small.
    fn shared<T: 'static>(&self, act: Action<T>) -> Callback<T> {
        let lecturer = self.clone();
        Callback::from(move |value| act(&lecturer, value))
    }

    fn button(&self, class: &'static str, label: &str, act: impl Fn(&Self) + 'static) -> Html {
        button(class, label, self.on(move |lecturer, _| act(lecturer)))
    }

    fn closer(&self) -> Callback<()> {
        self.on(|lecturer, ()| lecturer.show(Screen::Closed))
    }
}

fn button(class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {class} {onclick}>{ label }</button> }
}

/// The text of the field that an event comes from. Lists and text areas have `value` too.
fn value(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// A list whose options have a value and a label.
fn select(
    label: &'static str,
    options: &[(&str, &str)],
    chosen: &str,
    onchange: Callback<Event>,
) -> Html {
    let option = |&(value, text): &(&str, &str)| {
        html! { <option value={value.to_owned()} selected={value == chosen}>{ text }</option> }
    };
    html! { <select aria-label={label} {onchange}>{ for options.iter().map(option) }</select> }
}

/// A button that opens the browser's chooser of files.
fn file_button(label: &'static str, multiple: bool, on_files: Callback<Vec<File>>) -> Html {
    let onchange = on_files.reform(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = class::listed(input.files());
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
        files
    });
    html! { <label class="file-button">{ label }<input class="hidden-label" type="file" {multiple} {onchange} /></label> }
}

async fn load(file: &File) -> Result<Vec<u8>, String> {
    if file.size() > MAX_LESSON_BYTES as f64 {
        return Err(
            "the file is too large: a lesson may have 4 MiB, and an answer file 1 MiB".into()
        );
    }
    let buffer = JsFuture::from(file.array_buffer()).await;
    Ok(Uint8Array::new(&buffer.map_err(|_| "the browser could not read it; is it a folder?")?)
        .to_vec())
}

/// The dialog that is open, or the bar that stands in for it.
#[component]
pub fn Screens() -> Html {
    let (lecturer, classroom, update) = (use_lecturer(), use_classroom(), use_force_update());
    lecturer.0.render.replace(Callback::from(move |()| update.force_update()));
    class::use_drops(&lecturer);
    match lecturer.0.screen.get() {
        Screen::Closed => Html::default(),
        Screen::Writing => writer::dialog(&lecturer, &classroom),
        Screen::Sending => writer::sending(&lecturer),
        Screen::Drawing(step) => plant::bar(&lecturer, step),
        Screen::Grading => grades::dialog(&lecturer),
    }
}

#[derive(PartialEq, Properties)]
pub struct EntriesProps {
    pub on_close: Callback<()>,
}

/// The two ways in, for the list of lessons.
#[component]
pub fn Entries(EntriesProps { on_close }: &EntriesProps) -> Html {
    let lecturer = use_lecturer();
    let entry = |label, act: fn(&Lecturer)| {
        let on_close = on_close.clone();
        lecturer.button("", label, move |lecturer| {
            on_close.emit(());
            act(lecturer);
        })
    };
    html! {
        <section class="for-lecturers">
            <h3>{ "Homework, for lecturers" }</h3>
            <div class="row">
                { entry("Write a lesson", Lecturer::write) }
                { entry("Grade a class", |lecturer| lecturer.show(Screen::Grading)) }
            </div>
        </section>
    }
}
