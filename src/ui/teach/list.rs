//! The dialog with the course and with practice.

use yew::prelude::*;

use super::address::Address;
use super::classroom::use_classroom;
use super::course::stored;
use super::practice::Chooser;
use crate::lesson::Listed;
use crate::ui::widgets::Dialog;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_close: Callback<()>,
    /// Shown under the practice problems.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn LessonsDialog(Props { on_close, children }: &Props) -> Html {
    let classroom = use_classroom();
    let asker = classroom.clone();
    use_effect_with((), move |()| asker.with_catalogue(|_| ()));
    let item = |(index, lesson): (usize, &Listed)| {
        let (address, on_close) = (Address::BuiltIn(lesson.name.clone()), on_close.clone());
        let onclick = classroom.on(move |classroom| {
            classroom.open(address.clone());
            on_close.emit(());
        });
        let progress = match stored(lesson) {
            Some(it) if it.finished => html! { <span class="good">{ "✓ finished" }</span> },
            Some(it) => {
                html! { <span class="muted">{ format!("at step {} of {}", it.steps.len().min(it.step + 1), it.steps.len()) }</span> }
            }
            None => Html::default(),
        };
        html! {
            <button class="lesson-card" {onclick}>
                <b>{ format!("{}. {}", index + 1, lesson.title) }</b>{ progress }
                <span class="muted summary">{ &lesson.summary }</span>
            </button>
        }
    };
    let catalogue = classroom.inner.catalogue.borrow();
    html! {
        <Dialog title="Lessons" wide=true {on_close}>
            <div class="lessons">
                <section aria-label="The course">
                    <h3>{ "The course" }</h3>
                    <p>{ "A few minutes each. Your own plant comes back when you leave a lesson." }</p>
                    if catalogue.is_empty() { <p class="muted" role="status">{ "Loading…" }</p> }
                    <div class="plain-list">{ for catalogue.iter().enumerate().map(item) }</div>
                </section>
                <div><Chooser {on_close} />{ children.clone() }</div>
            </div>
        </Dialog>
    }
}
