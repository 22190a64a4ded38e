//! A lesson's end: how each task stands, and saving the answer file.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::address::Address;
use super::classroom::{Classroom, use_classroom};
use super::playing::Playing;
use super::progress::Status;
use crate::lesson::{LessonDone, LessonJob};
use crate::model::names::counted;
use crate::ui::dom;
use crate::ui::figure::download;
use crate::ui::keyboard::on_enter;
use crate::ui::lesson_jobs::ask;
use crate::ui::store::Notice;
use crate::ui::text::sentence;

/// A sign for a step whose task is done, and how the task stands in words.
pub fn outcome(playing: &Playing, step: usize) -> (&'static str, &'static str) {
    let work = &playing.progress.steps[step];
    match (work.status, &work.answer) {
        _ if playing.lesson().steps[step].task.is_none() => ("", ""),
        (_, Some(_)) if !playing.lesson().feedback => ("•", "answered"),
        (Status::Right, _) if playing.lesson().feedback => ("✓", "right"),
        (Status::Shown, _) if playing.lesson().feedback => ("•", "solution shown"),
        (_, Some(_)) => ("", "begun"),
        (_, None) => ("", "not answered"),
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The buttons that lead back and on.
    pub children: Html,
}

#[component]
pub fn HandIn(Props { children }: &Props) -> Html {
    let classroom = use_classroom();
    // Restarting cannot be undone, so it takes a second press.
    let is_doomed = use_state(|| false);
    let Some(playing) = classroom.playing() else { return Html::default() };
    let steps = playing.lesson().steps.iter().enumerate();
    let tasks: Vec<_> =
        steps.filter_map(|(index, step)| Some((index, step.task.as_ref()?.title()))).collect();
    let is_homework = matches!(playing.address, Address::Link(_));
    let left = tasks.iter().filter(|task| !playing.is_done(task.0)).count();
    let row = |&(step, title): &(usize, &str)| {
        let (sign, words) = outcome(&playing, step);
        html! {
            <li>
                <button class="quiet" onclick={classroom.on(move |it| it.go(step))}>{ format!("Step {}: {title}", step + 1) }</button>
                <span class={if sign == "✓" { "good" } else { "muted" }}>{ sign }{ " " }{ words }</span>
            </li>
        }
    };
    let typist = classroom.clone();
    let oninput = move |event: InputEvent| {
        let name = event.target_unchecked_into::<HtmlInputElement>().value();
        typist.change(&mut |playing| playing.progress.student.clone_from(&name));
    };
    let can_save = can_save(&playing);
    let save = if can_save { classroom.on(save) } else { Callback::noop() };
    let (restart, doom) = (*is_doomed, is_doomed.setter());
    let on_restart = classroom.on(move |it| if restart { it.restart() } else { doom.set(true) });
    html! {
        <div class="lesson-end">
            if left == 0 && is_homework && !tasks.is_empty() {
                <p><b>{ "Every task is done. Now save your answers." }</b></p>
            } else if left == 0 {
                <p><b class="good">{ "✓ Lesson finished." }</b></p>
            } else {
                <p><b>{ format!("{} still to do.", counted(left, "task")) }</b></p>
            }
            <div class="row lesson-buttons">{ children.clone() }</div>
            if !tasks.is_empty() {
                <ul class="lesson-tasks">{ for tasks.iter().map(row) }</ul>
                <p>{ "If this is homework, save your answers and send the file to your lecturer. Nothing is sent from here." }</p>
                <div class="row">
                    <label>{ "Your name " }<input type="text" autocomplete="name" maxlength="200" value={playing.progress.student.clone()} {oninput} onkeydown={on_enter(&save)} /></label>
                    <button class={is_homework.then_some("primary")} disabled={!can_save} onclick={save.reform(|_| ())}>{ "Save my answers" }</button>
                </div>
                <p><button class="small" onclick={on_restart}>{ if restart { "Drop my answers and restart" } else { "Restart" } }</button></p>
            }
        </div>
    }
}

impl Classroom {
    /// Answers Save in a lesson that has tasks, and says whether it did. A student who handed in
    /// the plant would get no grade.
    pub fn hand_in(&self) -> bool {
        let Some(playing) = self.playing() else { return false };
        if matches!(playing.address, Address::Practice(_))
            || playing.lesson().steps.iter().all(|step| step.task.is_none())
        {
            return false;
        }
        let (is_at_end, end) = (playing.step().is_none(), playing.progress.steps.len());
        let can_save = can_save(&playing);
        drop(playing);
        match is_at_end {
            true if can_save => save(self),
            true => drop(dom::find(".lesson-end input").map(|field| field.focus())),
            false => self.go(end),
        }
        true
    }
}

fn can_save(playing: &Playing) -> bool {
    !playing.progress.student.trim().is_empty() && !playing.is_grading
}

fn save(classroom: &Classroom) {
    let Some(playing) = classroom.playing() else { return };
    let (title, id) = (playing.lesson().title.clone(), playing.opened.id.clone());
    let student = playing.progress.student.trim().to_owned();
    let answers = playing.progress.steps.iter().map(|work| work.answer.clone()).collect();
    drop(playing);
    let (name, actions) = (file_name(&title, &student), classroom.inner.actions.clone());
    let job = LessonJob::WriteAnswers { title, id, student, answers };
    ask(&classroom.inner.channel, job, move |done| match done {
        Ok(LessonDone::Text(text)) => {
            download(&name, "application/json", &text);
            actions.notify(Notice::info(format!(
                "Look for “{name}” in your downloads, and hand it in."
            )));
        }
        Ok(_) => {}
        Err(cause) => actions
            .notify(Notice::error(format!("The answers were not saved.\n{}", sentence(&cause)))),
    });
}

/// A name that any file system takes, and that differs from a classmate's.
fn file_name(title: &str, student: &str) -> String {
    let stem = |text: &str| {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.flat_map(|word| word.chars().chain(['-'])).take(30).collect::<String>()
    };
    format!("{}{}answers.json", stem(title), stem(student))
}
