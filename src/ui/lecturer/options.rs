//! The fields of the tasks that need more than a plant.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Lecturer, select, value};
use crate::lesson::Task;
use crate::model::Model;
use crate::query::split_string;
use crate::ui::store::Shared;
use crate::ui::widgets::TextField;

const COUNTS: [&str; Task::MOST_CHANGES + 1] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

pub fn fields(lecturer: &Lecturer, index: usize, plant: &Shared<Model>, task: &Task) -> Html {
    // Hears a field's text, and changes the task by it.
    let setter = |set: fn(&mut Task, &Model, &str)| {
        lecturer.on(move |lecturer, text: String| {
            lecturer.edit(&|draft| {
                if let Some(card) = draft.cards.get_mut(index) {
                    card.step.task.iter_mut().for_each(|task| set(task, &card.plant, &text));
                }
            });
        })
    };
    let events = |label: &'static str,
                  names: &[String],
                  offered: fn(&crate::model::Event) -> bool| {
        let offered: Vec<_> =
            plant.events.iter().filter(|it| offered(it)).take(2).map(|it| &*it.name).collect();
        let placeholder = format!("such as {}", offered.join(" "));
        html! { <label>{ label }{ " " }<TextField {label} value={names.join(" ")} {placeholder} on_commit={setter(set_events)} /></label> }
    };
    let list = |label: &'static str, options: &[(&str, &str)], chosen: usize, set| {
        let onchange = setter(set).reform(|event: Event| value(&event));
        html! { <label key={format!("{label}{}", options.len())}>{ label }{ " " }{ select(label, options, &chosen.to_string(), onchange) }</label> }
    };
    let counts = COUNTS.map(|count| (count, count));
    let fields = match task {
        Task::Estimate { observation, instant } => {
            let texts: Vec<_> = (0..=observation.len())
                .map(|seen| (seen.to_string(), moment(observation, seen)))
                .collect();
            let options: Vec<_> = texts.iter().map(|(value, text)| (&**value, &**text)).collect();
            [
                events("Observation", observation, |it| it.observable),
                list("Ask about", &options, *instant, set_number),
            ]
        }
        Task::Decision { with, maximal } => {
            let set = setter(|task, _, text| {
                if let Task::Decision { maximal, .. } = task {
                    *maximal = text == "true";
                }
            });
            let onchange = set.reform(|it: Event| {
                it.target_unchecked_into::<HtmlInputElement>().checked().to_string()
            });
            let tick = html! { <label><input type="checkbox" checked={*maximal} {onchange} />{ " It must be maximal" }</label> };
            [events("It must contain", with, |it| it.controllable), tick]
        }
        Task::CostAfter(first) => {
            [events("First decision", first, |it| it.controllable), Html::default()]
        }
        Task::Repair { add, hide } => [
            list("Most arrows to add", &counts, *add, set_number),
            list("Most events to hide", &counts, *hide, |task, _, text| {
                if let Task::Repair { hide, .. } = task {
                    *hide = text.parse().unwrap_or(0);
                }
            }),
        ],
        _ => return Html::default(),
    };
    // The keys give each kind of task fields of its own, since a list keeps what was chosen in it.
    let [first, second] = fields;
    html! { <div key={task.name()} class="row writer-options">{ first }<span>{ second }</span></div> }
}

fn moment(observation: &[String], seen: usize) -> String {
    match seen {
        _ if seen == observation.len() => "now".into(),
        0 => "the start".into(),
        _ => format!("just after {}", observation[..seen].join(" ")),
    }
}

fn set_events(task: &mut Task, plant: &Model, text: &str) {
    let names = split_string(plant, text);
    match task {
        Task::Estimate { observation, instant } => {
            // An instant that meant "now" goes on meaning it.
            *instant =
                if *instant == observation.len() { names.len() } else { names.len().min(*instant) };
            *observation = names;
        }
        Task::Decision { with: events, .. } | Task::CostAfter(events) => *events = names,
        _ => {}
    }
}

fn set_number(task: &mut Task, _: &Model, text: &str) {
    if let Task::Estimate { instant: number, .. } | Task::Repair { add: number, .. } = task {
        *number = text.parse().unwrap_or(0);
    }
}
