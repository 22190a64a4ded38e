//! The band above the plant: a lesson's text and task, and the way to its other steps.

use web_sys::HtmlElement;
use yew::prelude::*;

use super::address::Address;
use super::classroom::{Classroom, use_classroom};
use super::exercise::Exercise;
use super::hand_in::{HandIn, outcome};
use super::playing::Playing;
use super::practice;
use super::text::paragraphs;
use crate::model::Model;
use crate::ui::dom;
use crate::ui::widgets::Icon;

/// A longer lesson has no button for each step, except at its end.
const MOST_STEP_BUTTONS: usize = 12;

#[component]
pub fn LessonPanel() -> Html {
    let (classroom, head) = (use_classroom(), use_node_ref());
    let visit = classroom.playing().map(|playing| playing.now.number);
    use_effect_with((visit, head.clone()), |(visit, head)| {
        visit.zip(head.cast()).into_iter().for_each(|(visit, head)| turn_to(&head, visit > 1));
    });
    let opening = html! {
        if classroom.inner.is_opening.get() {
            <div class="file-reading notice" role="status"><p>{ "Opening the lesson…" }</p></div>
        }
    };
    let Some(playing) = classroom.playing() else { return opening };
    let (key, way_on) = (playing.now.number, way_on(&classroom, &playing));
    let body = match playing.step() {
        Some(step) => html! {
            <div {key} class={classes!("lesson-body", step.task.as_ref().map(|_| "with-task"))}>
                if !step.text.trim().is_empty() {
                    <div class="lesson-text" tabindex="0">{ paragraphs(&step.text, playing.model().unwrap_or(&Model::default())) }</div>
                }
                <div class="lesson-work">
                    if step.task.is_some() {
                        <Exercise>{ way_on }</Exercise>
                    } else {
                        <div class="row lesson-reply lesson-buttons">{ way_on }</div>
                    }
                </div>
            </div>
        },
        None => html! { <HandIn {key}>{ way_on }</HandIn> },
    };
    let leave = classroom.on(Classroom::leave);
    html! {
        <section class="lesson" aria-label="Lesson">
            <div class="lesson-head" ref={head} tabindex="-1">
                <h2>{ &playing.lesson().title }</h2>
                if let Address::Practice(problem) = &playing.address {
                    { practice::tools(&classroom, problem) }
                } else {
                    { steps(&classroom, &playing) }
                }
                if playing.on_leave.is_some() {
                    <button class="small lesson-leave" onclick={leave}>{ "Back to writing" }</button>
                } else {
                    <button class="quiet icon lesson-leave" aria-label="Leave the lesson" title="Leave the lesson" onclick={leave}>{ Icon::Close.html() }</button>
                }
            </div>
            <>{ for [body] }</>
            { opening }
        </section>
    }
}

/// Puts a new step where the student is looking. A page that has only just loaded takes no focus,
/// since it may be in a frame.
fn turn_to(head: &HtmlElement, takes_focus: bool) {
    if takes_focus || dom::window().document().is_some_and(|page| page.has_focus() == Ok(true)) {
        head.focus().ok();
    }
    dom::window().scroll_by_with_x_and_y(0.0, head.get_bounding_client_rect().top());
}

fn steps(classroom: &Classroom, playing: &Playing) -> Html {
    let (now, count) = (playing.progress.step, playing.progress.steps.len());
    let button = |step: usize| {
        let (sign, words) = outcome(playing, step);
        let label = format!("Step {}{}{words}", step + 1, if words.is_empty() { "" } else { ": " });
        let current = (step == now).then_some("step");
        html! {
            <button class="small" aria-current={current} aria-label={label.clone()} title={label} onclick={classroom.on(move |it| it.go(step))}>
                { format!("{} {sign}", step + 1).trim_end().to_owned() }
            </button>
        }
    };
    html! {
        <>
            <span class="muted lesson-count">{ if now < count { format!("Step {} of {count}", now + 1) } else { "The end".into() } }</span>
            if count <= MOST_STEP_BUTTONS {
                <nav class="lesson-steps" aria-label="Steps">{ for (0..count).map(button) }</nav>
            }
        </>
    }
}

fn way_on(classroom: &Classroom, playing: &Playing) -> Html {
    let (now, count) = (playing.progress.step, playing.progress.steps.len());
    let is_done = now == count || playing.is_done(now);
    let class = classes!("small", is_done.then_some("primary"));
    let catalogue = classroom.inner.catalogue.borrow();
    let forward = match &playing.address {
        Address::Practice(problem) => {
            let onclick = practice::another(classroom, problem, problem.level);
            return html! { <button class={classes!(class, "way-on")} {onclick}>{ "Another" }</button> };
        }
        _ if now < count => {
            let label = if now + 1 < count { "Next" } else { "Finish" };
            html! { <button {class} onclick={classroom.on(move |it| it.go(now + 1))}>{ label }</button> }
        }
        Address::BuiltIn(_) => {
            let following = catalogue.iter().skip_while(|it| it.id != playing.opened.id).nth(1);
            let button = following.map(|lesson| {
                let address = Address::BuiltIn(lesson.name.clone());
                html! { <button {class} onclick={classroom.on(move |it| it.open(address.clone()))}>{ format!("Next lesson: {}", lesson.title) }</button> }
            });
            button.unwrap_or_else(|| practice::invitation(classroom))
        }
        Address::Link(_) => Html::default(),
    };
    html! {
        <span class="row way-on">
            <button class="small" disabled={now == 0} onclick={classroom.on(move |it| it.go(now.saturating_sub(1)))}>{ "Back" }</button>
            { forward }
        </span>
    }
}
