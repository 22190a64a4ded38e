//! The user's own supervisor, edited in a table.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::draw::{Phrase, phrase};
use crate::model::{Event as PlantEvent, Model};
use crate::query::{SupervisorState, SupervisorTable};
use crate::ui::answers::use_analysis;
use crate::ui::widgets::Icon;

/// Each row lists every state, so the cost of the form grows with their square.
pub const MOST_ROWS: usize = 40;

/// `table` with a move for every observation, so that enabling more opens no gap. Those that it
/// lacked stay where they are.
pub fn completed(mut table: SupervisorTable, model: &Model) -> SupervisorTable {
    for (id, state) in table.states.iter_mut().enumerate() {
        for event in model.events.iter().filter(|event| event.observable) {
            state.next.entry(event.name.clone()).or_insert(id);
        }
    }
    table
}

/// `table` without state `id`. Moves to it stay where they are instead.
fn without(mut table: SupervisorTable, id: usize) -> SupervisorTable {
    table.states.remove(id);
    for (own, state) in table.states.iter_mut().enumerate() {
        for target in state.next.values_mut() {
            *target = if *target == id { own } else { *target - usize::from(*target > id) };
        }
    }
    table
}

/// `table` without the names that no longer fit the plant, which no cell could remove.
fn fitted(mut table: SupervisorTable, model: &Model) -> SupervisorTable {
    let is = |name: &str, flag: fn(&PlantEvent) -> bool| {
        model.event_named(name).is_some_and(|event| flag(&model.events[event]))
    };
    for state in &mut table.states {
        state.enable.retain(|name| is(name, |event| event.controllable));
        state.next.retain(|name, _| is(name, |event| event.observable));
    }
    table
}

#[derive(PartialEq, Properties)]
pub struct TableProps {
    /// It starts in state 0.
    pub table: SupervisorTable,
    /// The heading of each row.
    pub names: Vec<Html>,
    pub on_change: Callback<SupervisorTable>,
}

#[component]
pub fn OwnTable(TableProps { table, names, on_change }: &TableProps) -> Html {
    let model = use_analysis().model;
    if table.states.len() > MOST_ROWS {
        return html! { <p class="muted">{ format!("It is audited, but only one of up to {MOST_ROWS} states can be edited here.") }</p> };
    }
    let shared = std::rc::Rc::new(table.clone());
    let editing = |edit: Box<dyn Fn(SupervisorTable, String) -> SupervisorTable>| {
        let table = shared.clone();
        on_change.reform(move |value| edit(SupervisorTable::clone(&table), value))
    };
    let enable = |id: usize, event: &PlantEvent| {
        let (name, checked) = (event.name.clone(), table.states[id].enable.contains(&event.name));
        let label = format!("S{id} enables {name}");
        let toggle = editing(Box::new(move |mut table, _| {
            table.states[id].enable.retain(|other| *other != name);
            table.states[id].enable.extend((!checked).then(|| name.clone()));
            table
        }));
        html! { <td><input type="checkbox" aria-label={label} {checked} onchange={toggle.reform(|_| String::new())} /></td> }
    };
    let next = |id: usize, event: &PlantEvent| {
        let (name, target) = (event.name.clone(), table.states[id].next.get(&event.name).copied());
        let label = format!("S{id} after {name}");
        let choose = editing(Box::new(move |mut table, value| {
            match value.parse() {
                Ok(target) => table.states[id].next.insert(name.clone(), target),
                Err(_) => table.states[id].next.remove(&name),
            };
            table
        }));
        let onchange = choose
            .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
        html! { <td><Target {label} {target} count={table.states.len()} {onchange} /></td> }
    };
    let (controllable, observable) = (
        || model.events.iter().filter(|e| e.controllable),
        || model.events.iter().filter(|e| e.observable),
    );
    let row = |(id, name): (usize, &Html)| {
        let onclick =
            editing(Box::new(move |table, _| without(table, id))).reform(|_| String::new());
        html! {
            <tr>
                <th scope="row">{ name.clone() }</th>
                { for controllable().map(|event| enable(id, event)) }
                { for observable().map(|event| next(id, event)) }
                <td>
                    if id > 0 {
                        <button class="quiet icon small" aria-label={format!("Remove S{id}")} {onclick}>{ Icon::Bin.html() }</button>
                    }
                </td>
            </tr>
        }
    };
    let heading = |verb: &'static str| move |event: &PlantEvent| html! { <th>{ phrase!("{verb} {}", Phrase::of_event(event)) }</th> };
    let mut longer = table.clone();
    longer.states.push(SupervisorState::default());
    let (longer, fitted) = (completed(longer, &model), fitted(table.clone(), &model));
    html! {
        <>
            <table class="table" aria-label="Your supervisor">
                <thead><tr><th>{ "State" }</th>{ for controllable().map(heading("enable")) }{ for observable().map(heading("after")) }<td /></tr></thead>
                <tbody>{ for names.iter().enumerate().map(row) }</tbody>
            </table>
            <div class="row">
                <button class="small" disabled={table.states.len() == MOST_ROWS} onclick={on_change.reform(move |_| longer.clone())}>{ "Add a state" }</button>
                if fitted != *table {
                    <button class="small" onclick={on_change.reform(move |_| fitted.clone())}>{ "Drop the events that do not fit the plant" }</button>
                }
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct TargetProps {
    label: AttrValue,
    target: Option<usize>,
    count: usize,
    onchange: Callback<Event>,
}

#[component]
fn Target(TargetProps { label, target, count, onchange }: &TargetProps) -> Html {
    let node = use_node_ref();
    // Once the user has touched a select, its options' attributes no longer move it.
    use_effect_with((node.clone(), *target, *count), |(node, target, _)| {
        if let Some(select) = node.cast::<HtmlSelectElement>() {
            select.set_value(&target.map(|target| target.to_string()).unwrap_or_default());
        }
    });
    html! {
        <select ref={node} aria-label={label} {onchange}>
            <option value="">{ "–" }</option>
            { for (0..*count).map(|id| html! { <option value={id.to_string()}>{ format!("S{id}") }</option> }) }
        </select>
    }
}
