//! A step's task: the question, the inputs, the buttons and what is said to the answer.

use web_sys::Element;
use yew::prelude::*;

use super::classroom::{Classroom, use_classroom};
use super::drawing::Recorder;
use super::inputs;
use super::playing::Playing;
use super::progress::Status;
use super::text::inline;
use crate::lesson::{Checked, Form, Grade};
use crate::model::Model;
use crate::ui::dom;
use crate::ui::store::{Highlight, use_highlight};
use crate::ui::text::sentence;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The buttons that lead to other steps.
    pub children: Html,
}

#[component]
pub fn Exercise(Props { children }: &Props) -> Html {
    let (classroom, reply) = (use_classroom(), use_node_ref());
    // On a phone this leaves the screen to the reason, the plant and the drawing.
    let is_answered = classroom.playing().is_some_and(|it| {
        it.has_answer_pane() && (it.mistake().is_some() || it.now.solution.is_some())
    });
    use_effect_with((is_answered, reply.clone()), |(is_answered, reply)| {
        if let Some(reply) = reply.cast::<Element>().filter(|_| *is_answered) {
            dom::window().scroll_by_with_x_and_y(0.0, reply.get_bounding_client_rect().top());
        }
    });
    let mistake = classroom.playing().and_then(|it| it.mistake().cloned()).unwrap_or_default();
    use_highlight(Highlight {
        strong: mistake.states.into_iter().collect(),
        emphasised: mistake.transitions.into_iter().collect(),
        ..Highlight::default()
    });
    let Some(playing) = classroom.playing() else { return Html::default() };
    let Some(plant) = playing.model() else { return children.clone() };
    let task = match &playing.now.sheet {
        Some(Ok(sheet)) => html! {
            <>
                <p class="question"><b>{ sheet.question.clone() }</b>{ " " }<span class="muted">{ sheet.rules.clone() }</span></p>
                <div class="row exercise">{ inputs::fields(&classroom, &sheet.form, playing.given()) }</div>
                if matches!(sheet.form, Form::Drawing(_)) { <Recorder /> }
            </>
        },
        Some(Err(cause)) => {
            html! { <p class="bad">{ "This task cannot be set. " }{ sentence(cause) }</p> }
        }
        None => html! { <p class="muted">{ "Setting the task…" }</p> },
    };
    html! {
        <>
            <div class="lesson-task">{ task }</div>
            <div class="lesson-reply" ref={reply}>
                <div class="row lesson-buttons">{ buttons(&classroom, &playing) }{ children.clone() }</div>
                <div class="feedback" aria-live="polite">{ feedback(&playing, plant) }{ hint(&playing, plant) }</div>
            </div>
        </>
    }
}

fn buttons(classroom: &Classroom, playing: &Playing) -> Html {
    let Some((sheet, step)) = playing.sheet().zip(playing.step()) else { return Html::default() };
    let (gives_feedback, is_open) = (playing.lesson().feedback, playing.status() == Status::Open);
    let small = |label: &'static str, act: fn(&Classroom)| {
        html! { <button class="small" onclick={classroom.on(act)}>{ label }</button> }
    };
    // One button, so that the focus stays on it when the hint gives way to the solution.
    let help = match playing.now.shows_hint {
        _ if !is_open => None,
        false if gives_feedback || !step.hint.is_empty() => {
            Some(small("Hint", |it| it.change(&mut |playing| playing.now.shows_hint = true)))
        }
        true if gives_feedback => Some(small("Show the solution", Classroom::show_solution)),
        _ => None,
    };
    let switch = if playing.now.prefers_views { "Show the answer" } else { "Show the views" };
    html! {
        <>
            <button class={classes!("small", is_open.then_some("primary"))} onclick={classroom.on(Classroom::check)} disabled={playing.status() == Status::Shown}>
                { if gives_feedback { "Check" } else { "Record" } }
            </button>
            { help.unwrap_or_default() }
            if is_open && matches!(sheet.form, Form::Automaton(_) | Form::Drawing(_)) {
                { small("Start over", Classroom::start_over) }
            }
            if playing.has_answer_pane() && playing.offers_views() {
                { small(switch, |it| it.change(&mut |playing| playing.now.prefers_views ^= true)) }
            }
        </>
    }
}

fn line(class: &'static str, lead: &'static str, rest: Html) -> Html {
    html! { <p><b {class}>{ lead }</b>{ " " }{ rest }</p> }
}

fn feedback(playing: &Playing, plant: &Model) -> Html {
    let praise = inline(playing.step().map_or("", |step| &step.praise), plant);
    match (playing.status(), &playing.now.solution, playing.shown_grade()) {
        (Status::Shown, solution, _) => {
            let why = solution.clone().and_then(Result::ok).unwrap_or_default();
            line("", "This is a solution.", html! { <>{ why }{ " " }{ praise }</> })
        }
        (Status::Right, _, checked) => {
            let note = checked.and_then(|it| it.as_ref().ok()).map(|it| it.note.clone());
            line("good", "✓ Right.", html! { <>{ note.unwrap_or_default() }{ " " }{ praise }</> })
        }
        (_, Some(Err(cause)), _) => line("bad", "No solution can be shown.", sentence(cause).into()),
        (.., Some(Err(cause))) => line("bad", "This is not an answer yet.", sentence(cause).into()),
        (.., Some(Ok(_))) if !playing.lesson().feedback => {
            line("", "Recorded.", "You can change it until you save your answers. This lesson does not say whether it is right.".into())
        }
        (.., Some(Ok(Checked { grade: Grade::Wrong(mistake), .. }))) => {
            line("bad", "✕ Not yet.", mistake.reason.clone().into())
        }
        (.., Some(Ok(Checked { grade: Grade::Ungraded(cause), .. }))) => {
            line("", "This could not be checked.", sentence(cause).into())
        }
        _ if playing.now.is_asked && playing.now.attempt.is_none() => {
            let is_number = playing.sheet().is_some_and(|sheet| sheet.form == Form::Number);
            html! { <p>{ if is_number { "Type a whole number, or inf for infinity." } else { "Choose an answer first." } }</p> }
        }
        _ if playing.now.is_asked => html! { <p class="muted">{ "Checking…" }</p> },
        _ => html! {
            if let Some(reason) = playing.now.earlier.clone() {
                <p class="muted"><b>{ "Before your change: " }</b>{ reason }</p>
            }
        },
    }
}

fn hint(playing: &Playing, plant: &Model) -> Html {
    match playing.step().zip(playing.sheet()) {
        _ if !playing.now.shows_hint || playing.status() != Status::Open => Html::default(),
        Some((step, sheet)) if step.hint.is_empty() => line("", "Hint.", sheet.hint.clone().into()),
        Some((step, _)) => line("", "Hint.", inline(&step.hint, plant)),
        None => Html::default(),
    }
}
