//! The dialog in which a lesson is written, and the one from which it is sent.

use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::draft::{Draft, Writing};
use super::{Lecturer, Screen, file_button, load, step, stored, value};
use crate::lesson::{LONGEST_TEXT, LessonJob, MOST_STEPS, Task};
use crate::ui::dom;
use crate::ui::figure::download;
use crate::ui::teach::{Classroom, lesson_links};
use crate::ui::text::file_stem;
use crate::ui::widgets::{Dialog, Links};

/// So many kinds of task have a button. The others are in each step's list.
const OFFERED_TASKS: usize = 7;

pub fn dialog(lecturer: &Lecturer, classroom: &Classroom) -> Html {
    let writing = lecturer.0.writing.borrow();
    let body = match writing.is_loading {
        true => html! { <p role="status">{ "Opening your draft…" }</p> },
        false => body(lecturer, classroom, &writing),
    };
    html! { <Dialog key="writer" title="Write a lesson" wide=true on_close={lecturer.closer()}>{ body }</Dialog> }
}

fn body(lecturer: &Lecturer, classroom: &Classroom, writing: &Writing) -> Html {
    let draft = &writing.draft;
    let on_title = lecturer.on(|lecturer, event: InputEvent| {
        lecturer.edit(&|draft| draft.title = value(&event));
    });
    let on_hold = lecturer.on(|lecturer, event: Event| {
        let is_on = event.target_unchecked_into::<HtmlInputElement>().checked();
        lecturer.edit(&|draft| draft.holds_back = is_on);
    });
    let cards = (0..draft.cards.len()).map(|index| step::card(lecturer, classroom, draft, index));
    html! {
        <div class="writer">
            <div class="row writer-head">
                <input aria-label="Title" placeholder="Title, such as Week 6" maxlength={LONGEST_TEXT.to_string()} value={draft.title.clone()} oninput={on_title} />
                <label title="Students are not told what is right, and get no solutions.">
                    <input type="checkbox" checked={draft.holds_back} onchange={on_hold} />{ " Hold back feedback" }
                </label>
            </div>
            { starting_points(lecturer, writing) }
            if draft.cards.is_empty() {
                <p>{ "Or add a first step. It takes the plant and the goal that are on the canvas, which you can change afterwards. You need write no answers: Alibi words each task, and grades it." }</p>
            }
            <ol class="writer-steps">{ for cards }</ol>
            <div class="writer-foot">
                if draft.cards.len() < MOST_STEPS { { adders(lecturer) } }
                <div class="row">
                    if !draft.cards.is_empty() {
                        { lecturer.button("primary", "Send…", send) }
                        { step::try_button(lecturer, classroom, "", "Try it as a student", 0) }
                    }
                    if writing.earlier.is_some() { { lecturer.button("", "Undo", Lecturer::undo) } }
                    <span role="status" class="bad">{ &writing.message }</span>
                </div>
            </div>
        </div>
    }
}

fn adders(lecturer: &Lecturer) -> Html {
    let adder = |task: Option<Task>| {
        lecturer.button("small", task.as_ref().map_or("Text", Task::title), move |lecturer| {
            let key = lecturer.add_step(task.clone());
            let focus = move || dom::find(&format!("#step-{key} textarea")).map(|it| it.focus());
            Timeout::new(0, move || drop(focus())).forget();
        })
    };
    let tasks = Task::ALL.into_iter().take(OFFERED_TASKS).map(Some);
    html! {
        <div class="row" role="group" aria-label="Add a step">
            <b>{ "Add:" }</b>{ for [None].into_iter().chain(tasks).map(adder) }
        </div>
    }
}

fn starting_points(lecturer: &Lecturer, writing: &Writing) -> Html {
    let on_built_in = lecturer.on(|lecturer, event: Event| {
        lecturer.start_from(LessonJob::BuiltIn(value(&event)));
        event.target_unchecked_into::<HtmlInputElement>().set_value("");
    });
    let on_files = lecturer.on(|lecturer, files: Vec<File>| {
        let (lecturer, Some(file)) = (lecturer.clone(), files.into_iter().next()) else { return };
        spawn_local(async move {
            match load(&file).await {
                Ok(bytes) => {
                    lecturer.start_from(LessonJob::Read(String::from_utf8_lossy(&bytes).into()))
                }
                Err(cause) => lecturer.fail(&cause),
            }
        });
    });
    let option = |name: &str, title: &str| html! { <option value={name.to_owned()} selected={name.is_empty()} hidden={name.is_empty()}>{ title }</option> };
    html! {
        <div class="row">
            <span class="muted">{ if writing.draft.cards.is_empty() { "Start from" } else { "Start again from" } }</span>
            <select aria-label="Start from a built-in lesson" onchange={on_built_in}>
                { option("", "a built-in lesson…") }
                { for writing.catalogue.iter().map(|it| option(&it.name, &it.title)) }
            </select>
            { file_button("a lesson file…", false, on_files) }
            if !writing.draft.cards.is_empty() {
                { lecturer.button("", "a blank lesson", |it| it.discard(&|draft| *draft = Draft::default())) }
            }
        </div>
    }
}

fn send(lecturer: &Lecturer) {
    if lecturer.0.writing.borrow().draft.title.trim().is_empty() {
        dom::find(".writer-head input").map(|field| field.focus());
        return lecturer.fail("give the lesson a title first");
    }
    lecturer.with_lesson(|lecturer, opened| {
        stored::keep_sent(&opened.file);
        lecturer.0.writing.borrow_mut().sent = Some(opened);
        lecturer.show(Screen::Sending);
    });
}

pub fn sending(lecturer: &Lecturer) -> Html {
    let writing = lecturer.0.writing.borrow();
    let Some(opened) = &writing.sent else { return Html::default() };
    let (name, file) = (file_stem(&opened.lesson.title, "lesson") + ".json", opened.file.clone());
    html! {
        <Dialog key="sending" title="Send the lesson" on_close={lecturer.closer()}>
            <Links links={lesson_links(opened)} holds="The link holds the whole lesson. Nothing is uploaded." too_large="This lesson is too large for a link. Send its file." />
            <p class="row">
                { lecturer.button("", "Save the lesson file", move |_| download(&name, "application/json", &file)) }
                <span class="muted">{ "Students can Open it, offline too. Keep a copy." }</span>
            </p>
            <p>{ "Each student saves an answer file and hands it in. Drop those files on this page to get the grades. A student has the solver too, so this is for homework and not for exams." }</p>
            { lecturer.button("", "Back to writing", |it| it.show(Screen::Writing)) }
        </Dialog>
    }
}
