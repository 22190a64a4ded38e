//! Lessons: a few steps about one example, with tasks that the solver checks.

mod task;
mod text;

use std::rc::Rc;

use yew::prelude::*;

use super::answers::{ProviderProps, use_analysis};
use super::store::{Actions, Notice, use_actions};
use super::widgets::{Dialog, Icon};
use crate::document::{Document, Edit};
use crate::format::json;
use crate::gallery::{Lesson, example, lessons};
use text::with_decisions;

/// The lesson under way, and the step that it is at. One past the last step is its end.
type Progress = UseStateHandle<Option<(&'static Lesson, usize)>>;

#[component]
pub fn Classroom(ProviderProps { children }: &ProviderProps) -> Html {
    let progress: Progress = use_state(|| None);
    html! { <ContextProvider<Progress> context={progress}>{ children.clone() }</ContextProvider<Progress>> }
}

#[derive(Clone)]
struct Course {
    actions: Actions,
    progress: Progress,
}

#[hook]
fn use_course() -> Course {
    Course {
        actions: use_actions(),
        progress: use_context().expect("the app provides the classroom"),
    }
}

impl Course {
    fn start(&self, lesson: &'static Lesson) {
        let Some((model, _)) =
            example(&lesson.example).and_then(|example| json::read(example.file).ok())
        else {
            return self.actions.notify(Notice::error(format!(
                "This lesson's example, “{}”, is missing.",
                lesson.example
            )));
        };
        self.actions.open(Document::new(model));
        self.go(lesson, 0);
    }

    fn go(&self, lesson: &'static Lesson, step: usize) {
        if let Some(step) = lesson.steps.get(step) {
            self.actions.dispatch(Edit::SetView(step.view));
        }
        self.progress.set(Some((lesson, step)));
    }

    fn on(&self, act: impl Fn(&Self) + 'static) -> Callback<MouseEvent> {
        let course = self.clone();
        Callback::from(move |_| act(&course))
    }
}

#[derive(PartialEq, Properties)]
pub struct LessonsDialogProps {
    pub on_close: Callback<()>,
}

#[component]
pub fn LessonsDialog(LessonsDialogProps { on_close }: &LessonsDialogProps) -> Html {
    let course = use_course();
    let item = |(index, lesson): (usize, &'static Lesson)| {
        let on_close = on_close.clone();
        let onclick = course.on(move |course| {
            course.start(lesson);
            on_close.emit(());
        });
        html! {
            <button class="lesson-card" {onclick}>
                <b>{ format!("{}. {}", index + 1, lesson.title) }</b><span class="muted">{ &lesson.summary }</span>
            </button>
        }
    };
    html! {
        <Dialog title="Lessons" {on_close}>
            <p>{ "Each takes about two minutes, and opens an example. Your own work stays under Recent." }</p>
            <div class="plain-list">{ for lessons().iter().enumerate().map(item) }</div>
        </Dialog>
    }
}

#[component]
pub fn LessonPanel() -> Html {
    let (course, analysis) = (use_course(), use_analysis());
    let Some((lesson, number)) = *course.progress else { return Html::default() };
    let on_next = course.on(move |course| course.go(lesson, number + 1));
    let following = lessons().iter().skip_while(|other| *other != lesson).nth(1);
    let body = match lesson.steps.get(number) {
        Some(step) => {
            // A response is about one step and one plant.
            let key = format!("{:p} {:p}", step, Rc::as_ptr(&analysis.model.0));
            let exercise = match &step.task {
                Some(task) => {
                    html! { <task::Exercise {key} task={task.clone()} praise={step.praise.clone()} {on_next} /> }
                }
                None => {
                    html! { <div {key} class="row"><button class="small primary" onclick={on_next}>{ "Continue" }</button></div> }
                }
            };
            html! { <><p>{ with_decisions(&step.text, &analysis.model) }</p>{ for [exercise] }</> }
        }
        None => html! {
            <div class="row">
                <b class="good">{ "✓ Lesson finished." }</b>
                if let Some(next) = following {
                    <button class="small primary" onclick={course.on(move |course| course.start(next))}>{ format!("Next: {}", next.title) }</button>
                }
            </div>
        },
    };
    html! {
        <section class="lesson" aria-label="Lesson">
            <div class="lesson-title">
                <h2>{ &lesson.title }</h2>
                <span class="muted">{ format!("Step {} of {}", lesson.steps.len().min(number + 1), lesson.steps.len()) }</span>
            </div>
            <div class="lesson-body">{ body }</div>
            <div class="row lesson-tools">
                <button class="quiet small" onclick={course.on(move |course| course.start(lesson))}>{ "Restart" }</button>
                <button class="quiet icon" aria-label="Leave the lesson" onclick={course.on(|course| course.progress.set(None))}>{ Icon::Close.html() }</button>
            </div>
        </section>
    }
}
