//! The inputs for answers that are not drawn.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::classroom::{Classroom, use_classroom};
use super::work::{NO, YES};
use crate::document::Selection;
use crate::draw::{NameKind, Phrase, phrase};
use crate::lesson::Form;
use crate::ui::answers::use_analysis;
use crate::ui::keyboard::on_enter;
use crate::ui::store::{Highlight, use_actions, use_highlight, use_history};

/// A small button with a name on it.
pub fn chip(name: Phrase, is_pressed: Option<bool>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="small pick" aria-pressed={is_pressed.map(|it| it.to_string())} {onclick}>{ name }</button> }
}

/// Hears each state that is tapped on the plant, which then does not stay selected. The states of
/// a system's automata are not the plant's, so those are not reported.
#[hook]
pub fn use_tapped_state(on_tap: Option<Callback<usize>>) {
    let actions = use_actions();
    let tapped = use_history(|history| {
        history.selection().only_state().filter(|_| !history.plant().is_system())
    });
    use_effect_with(tapped, move |&tapped| {
        if let Some((state, on_tap)) = tapped.zip(on_tap) {
            actions.select(Selection::default());
            on_tap.emit(state);
        }
    });
}

pub fn fields(classroom: &Classroom, form: &Form, given: &[String]) -> Html {
    let submit = classroom.on(Classroom::check);
    match form {
        Form::YesNo => {
            let option = |(value, label): (&'static str, &str)| {
                let onchange =
                    classroom.on(move |it| it.give(&|given| *given = vec![value.into()]));
                html! { <label><input type="radio" name="opaque" checked={given == [value]} {onchange} onkeydown={on_enter(&submit)} />{ " " }{ label }</label> }
            };
            [(YES, "Yes, it is opaque"), (NO, "No, it leaks")].into_iter().map(option).collect()
        }
        Form::Number => {
            let typist = classroom.clone();
            let oninput = move |event: InputEvent| {
                let typed = event.target_unchecked_into::<HtmlInputElement>().value();
                typist.give(&|given| *given = vec![typed.clone()]);
            };
            let value = given.first().cloned().unwrap_or_default();
            html! { <input type="text" size="14" aria-label="Answer" placeholder="a number, or inf" autocomplete="off" autocapitalize="off" {value} {oninput} onkeydown={on_enter(&submit)} /> }
        }
        Form::Ticks(options) => {
            let tick = |(name, label): &(String, Phrase)| {
                let (checked, name) = (given.contains(name), name.clone());
                let onchange = classroom.on(move |classroom| classroom.toggle(&name));
                html! { <label><input type="checkbox" {checked} {onchange} onkeydown={on_enter(&submit)} />{ " " }{ label.clone() }</label> }
            };
            html! { <>{ for options.iter().map(tick) }<Ticked options={options.clone()} /></> }
        }
        Form::Observation(events) => observation(classroom, events, given),
        Form::Strike(..) | Form::Automaton(_) | Form::Drawing(_) => Html::default(),
    }
}

fn observation(classroom: &Classroom, events: &[(String, Phrase)], given: &[String]) -> Html {
    let add = |(name, label): &(String, Phrase)| {
        let name = name.clone();
        let onclick = classroom.on(move |it| it.give(&|given| given.push(name.clone())));
        chip(phrase!("+ {}", label.clone()), None, onclick)
    };
    let label =
        |name: &String| events.iter().find(|event| event.0 == *name).map(|event| event.1.clone());
    html! {
        <>
            <span class="row" role="group" aria-label="Events to add">{ for events.iter().map(add) }</span>
            <span class="row">
                <output class="observation" aria-label="Your observation">
                    if given.is_empty() { <span class="muted">{ "nothing seen yet" }</span> }
                    { for given.iter().filter_map(label).map(|it| html! { <>{ it }{ " " }</> }) }
                </output>
                <button class="small" disabled={given.is_empty()} onclick={classroom.on(|it| it.give(&|given| _ = given.pop()))}>{ "Take back" }</button>
            </span>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct TickedProps {
    options: Vec<(String, Phrase)>,
}

/// Lights up the ticked states on the plant, where a tap ticks one too.
#[component]
fn Ticked(TickedProps { options }: &TickedProps) -> Html {
    let (classroom, plant) = (use_classroom(), use_analysis().model);
    let is_state = |label: &Phrase| label.pieces().iter().all(|it| it.1 == Some(NameKind::State));
    // Once the views are there, the plant is theirs to light up.
    let is_ours = options.iter().all(|option| is_state(&option.1))
        && classroom.playing().is_some_and(|playing| !playing.offers_views());
    let given = classroom.playing().filter(|_| is_ours).map(|playing| playing.given().to_vec());
    let lit = given.iter().flatten().filter_map(|name| plant.state_named(name)).collect();
    use_highlight(Highlight { lit, ..Highlight::default() });
    let on_tap = move |state: usize| {
        plant.states.get(state).iter().for_each(|it| classroom.toggle(&it.name))
    };
    use_tapped_state(is_ours.then(|| on_tap.into()));
    Html::default()
}
