//! Choosing a fresh problem, and asking for another.

use yew::prelude::*;

use super::address::{Address, Practice};
use super::classroom::{Classroom, use_classroom};
use crate::lesson::PRACTICE;
use crate::ui::commands::Command;

const LEVELS: [(u32, &str); 3] = [(1, "Easy"), (2, "Medium"), (3, "Hard")];

fn levels(current: u32, on_choose: &dyn Fn(u32) -> Callback<MouseEvent>) -> Html {
    let button = |(level, name): (u32, &str)| {
        html! { <button class="small" aria-pressed={(level == current).to_string()} onclick={on_choose(level)}>{ name }</button> }
    };
    html! { <span class="segments" role="group" aria-label="Level">{ for LEVELS.map(button) }</span> }
}

fn run(classroom: &Classroom, command: Command) -> Callback<MouseEvent> {
    classroom.on(move |classroom| classroom.inner.actions.run(command))
}

/// Opens a fresh problem of the same kind.
pub fn another(classroom: &Classroom, problem: &Practice, level: u32) -> Callback<MouseEvent> {
    let kind = problem.kind.clone();
    classroom.on(move |classroom| classroom.open(Address::Practice(Practice::fresh(&kind, level))))
}

/// For the head of a problem.
pub fn tools(classroom: &Classroom, problem: &Practice) -> Html {
    html! {
        <span class="row lesson-levels">
            { levels(problem.level, &|level| another(classroom, problem, level)) }
            <button class="small" onclick={run(classroom, Command::Share)}>{ "Link to this problem" }</button>
        </span>
    }
}

/// For the end of the course.
pub fn invitation(classroom: &Classroom) -> Html {
    html! { <button class="small primary" onclick={run(classroom, Command::Lessons)}>{ "Practise on fresh problems" }</button> }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_close: Callback<()>,
}

#[component]
pub fn Chooser(Props { on_close }: &Props) -> Html {
    let (classroom, level) = (use_classroom(), use_state(|| 1));
    let kind = |(kind, title): (&'static str, &str)| {
        let (level, on_close) = (*level, on_close.clone());
        let onclick = classroom.on(move |classroom| {
            classroom.open(Address::Practice(Practice::fresh(kind, level)));
            on_close.emit(());
        });
        html! { <button class="lesson-card" {onclick}>{ title }</button> }
    };
    let choose = |chosen| {
        let level = level.setter();
        Callback::from(move |_| level.set(chosen))
    };
    html! {
        <section aria-label="Practice">
            <h3>{ "Practice" }</h3>
            <p class="row">{ "A fresh problem each time:" }{ levels(*level, &choose) }</p>
            <div class="plain-list">{ for PRACTICE.map(kind) }</div>
        </section>
    }
}
