//! One step in the writer, with what the solver makes of its task.

use std::rc::Rc;

use yew::prelude::*;

use super::draft::Draft;
use super::{Lecturer, Screen, options, plant, select, use_lecturer, value};
use crate::document::View;
use crate::lesson::{LONGEST_TEXT, LessonDone, LessonJob, Review, Step, Task};
use crate::model::Model;
use crate::ui::lesson_jobs::ask;
use crate::ui::store::Shared;
use crate::ui::teach::Classroom;
use crate::ui::text::sentence;

/// Hears a field of a step.
fn setter(lecturer: &Lecturer, index: usize, set: fn(&mut Step, String)) -> Callback<Event> {
    lecturer.on(move |lecturer, event: Event| {
        lecturer.edit(&|draft| {
            draft
                .cards
                .get_mut(index)
                .into_iter()
                .for_each(|card| set(&mut card.step, value(&event)));
        });
    })
}

pub fn card(lecturer: &Lecturer, classroom: &Classroom, draft: &Draft, index: usize) -> Html {
    let (card, number) = (&draft.cards[index], index + 1);
    let step = &card.step;
    let text = |label: &'static str, placeholder: &'static str, text: &str, set| {
        let oninput = setter(lecturer, index, set).reform(InputEvent::into);
        let rows = (text.lines().count() + text.len() / 90).clamp(1, 8).to_string();
        html! { <textarea aria-label={label} {placeholder} {rows} maxlength={LONGEST_TEXT.to_string()} value={text.to_owned()} {oninput} /> }
    };
    let mut tasks = vec![("", "Text, with no task")];
    tasks.extend(Task::ALL.iter().map(|task| (task.name(), task.title())));
    let on_task = setter(lecturer, index, |step, name| step.task = Task::named(&name));
    let mut views = vec![("", "as it was")];
    views.extend(View::ALL.iter().map(|view| (view.name(), view.title())));
    let on_view = setter(lecturer, index, |step, name| {
        step.view = View::ALL.iter().copied().find(|view| view.name() == name);
    });
    let mover = |label: &'static str, sign: &'static str, other: Option<usize>| {
        let other = other.filter(|&other| other < draft.cards.len());
        let onclick = lecturer
            .on(move |it, _| it.edit(&|draft| draft.cards.swap(index, other.unwrap_or(index))));
        html! { <button class="small" aria-label={label} title={label} disabled={other.is_none()} {onclick}>{ sign }</button> }
    };
    let placeholder = match step.task {
        Some(_) => "Your own words before the question, if any",
        None => "What students read. `a` shows a name of the plant, and **this** is bold.",
    };
    html! {
        <li key={card.key} id={format!("step-{}", card.key)} aria-label={format!("Step {number}")}>
            <div class="writer-main">
                <div class="row">
                    <b>{ format!("{number}.") }</b>
                    { select("Task", &tasks, step.task.as_ref().map_or("", Task::name), on_task) }
                    <span class="row writer-tools">
                        { try_button(lecturer, classroom, "small", "Try", index) }
                        { mover("Move up", "↑", index.checked_sub(1)) }
                        { mover("Move down", "↓", Some(index + 1)) }
                        { lecturer.button("small", "Remove", move |it| it.discard(&|draft| drop(draft.cards.remove(index)))) }
                    </span>
                </div>
                { text("Text", placeholder, &step.text, |step, text| step.text = text) }
                if let Some(task) = &step.task {
                    { options::fields(lecturer, index, &card.plant, task) }
                    <TaskReview plant={card.plant.clone()} task={task.clone()} />
                }
                <details>
                    <summary>{ if step.task.is_some() { "Your own hint, and more" } else { "View" } }</summary>
                    if step.task.is_some() {
                        { text("Hint", "Your hint, in place of Alibi’s", &step.hint, |step, text| step.hint = text) }
                        { text("Praise", "Shown after a right answer", &step.praise, |step, text| step.praise = text) }
                    }
                    <label>{ "View beside the plant, once no task is open: " }{ select("View", &views, step.view.map_or("", View::name), on_view) }</label>
                </details>
            </div>
            { plant::summary(lecturer, index, &card.plant) }
        </li>
    }
}

pub fn try_button(
    lecturer: &Lecturer,
    classroom: &Classroom,
    class: &'static str,
    label: &str,
    step: usize,
) -> Html {
    let classroom = classroom.clone();
    lecturer.button(class, label, move |lecturer| {
        let classroom = classroom.clone();
        lecturer.with_lesson(move |lecturer, opened| {
            lecturer.show(Screen::Closed);
            classroom.try_out(opened, step, lecturer.on(|it, ()| it.show(Screen::Writing)));
        });
    })
}

#[derive(Clone, PartialEq, Properties)]
struct ReviewProps {
    plant: Shared<Model>,
    task: Task,
}

#[component]
fn TaskReview(props: &ReviewProps) -> Html {
    let (lecturer, found) = (use_lecturer(), use_state(|| None::<Rc<(ReviewProps, Review)>>));
    let set = found.setter();
    use_effect_with(props.clone(), move |props| {
        let (job, props) =
            (LessonJob::Review(Model::clone(&props.plant), props.task.clone()), props.clone());
        ask(&lecturer.0.slow, job, move |done| {
            let review = match done {
                Ok(LessonDone::Review(review)) => review,
                other => {
                    Review { warning: other.err().map(|it| sentence(&it)), ..Review::default() }
                }
            };
            set.set(Some(Rc::new((props.clone(), review))));
        });
    });
    let Some((_, review)) = found.as_deref().filter(|found| found.0 == *props) else {
        return html! { <div class="writer-review muted" aria-busy="true">{ "Checking the task…" }</div> };
    };
    let line = |label: &'static str, text: &crate::draw::Phrase| {
        html! { if !text.is_empty() { <p><span class="muted">{ label }</span>{ text.clone() }</p> } }
    };
    html! {
        <div class="writer-review">
            { line("Students read: ", &review.question) }
            { line("Solution: ", &review.solution) }
            if let Some(warning) = &review.warning { <p class="writer-warning" role="status">{ warning }</p> }
        </div>
    }
}
