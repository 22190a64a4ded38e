//! The dialog in which one of a file's automata is picked, or several are composed.

use yew::prelude::*;

use super::job::{self, Job};
use super::opened::Opened;
use crate::format::Automaton;
use crate::model::Role;
use crate::ui::store::{Actions, Shared, use_actions};
use crate::ui::text::sentence;
use crate::ui::widgets::Dialog;
use crate::worker::{FileDone, FileJob};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub opened: Shared<Opened>,
    pub on_chosen: Callback<Opened>,
    pub on_close: Callback<()>,
}

#[derive(PartialEq)]
enum Status {
    Idle,
    Composing,
    Failed(String),
}

#[component]
pub fn Chooser(props: &Props) -> Html {
    let actions = use_actions();
    let chosen = use_state_eq(|| props.opened.parts.clone());
    let status = use_state_eq(|| Status::Idle);
    let job = use_mut_ref(|| None);
    let choose = {
        let (chosen, status, job) = (chosen.setter(), status.setter(), job.clone());
        Callback::from(move |parts| {
            job.take();
            status.set(Status::Idle);
            chosen.set(parts);
        })
    };
    let open = {
        let (opened, on_chosen) = (props.opened.clone(), props.on_chosen.clone());
        let (parts, status, on_close) =
            ((*chosen).clone(), status.setter(), props.on_close.clone());
        move |_| match parts[..] {
            _ if parts == opened.parts => on_close.emit(()),
            [part] => on_chosen.emit(Opened::part(
                opened.source.clone(),
                part,
                &actions,
                Some(opened.opening),
            )),
            _ => drop(job.replace(Some(compose(&opened, &parts, &actions, &status, &on_chosen)))),
        }
    };
    let automata = &props.opened.source.import.automata;
    let is_plant = |&part: &usize| automata[part].role == Some(Role::Plant);
    let plants: Vec<_> = (0..automata.len()).filter(is_plant).collect();
    let title = format!("{} holds {} automata", props.opened.source.name, automata.len());
    html! {
        <Dialog {title} on_close={&props.on_close}>
            <p>{ "Pick one, or several to compose in parallel. A composed state is secret or forbidden when any of its parts is." }</p>
            { table(automata, &chosen, &choose) }
            if let Status::Failed(cause) = &*status {
                <p class="file-failure" role="alert">{ sentence(&format!("the composition is too large: {cause}")) }</p>
            }
            <div class="row file-choices">
                if plants.len() > 1 {
                    <button onclick={choose.reform(move |_| plants.clone())}>{ "Select all plants" }</button>
                }
                <button class="primary" disabled={chosen.is_empty() || *status == Status::Composing} onclick={open}>
                    { action_label(&status, chosen.len()) }
                </button>
            </div>
        </Dialog>
    }
}

fn action_label(status: &Status, chosen: usize) -> String {
    match (status, chosen) {
        (Status::Composing, _) => "Composing…".into(),
        (_, 0 | 1) => "Open".into(),
        _ => format!("Compose {chosen}"),
    }
}

fn compose(
    before: &Opened,
    parts: &[usize],
    actions: &Actions,
    status: &UseStateSetter<Status>,
    on_chosen: &Callback<Opened>,
) -> Job {
    status.set(Status::Composing);
    let (source, replaced, parts) = (before.source.clone(), Some(before.opening), parts.to_vec());
    let (actions, status, on_chosen) = (actions.clone(), status.clone(), on_chosen.clone());
    let models = parts.iter().map(|&part| source.import.automata[part].model.clone()).collect();
    job::start(FileJob::Compose(models), move |outcome| match outcome {
        Ok(FileDone::Composed(model, warnings)) => {
            let mut opened = Opened::open(source.clone(), parts.clone(), model, &actions, replaced);
            opened.warnings.extend(warnings);
            on_chosen.emit(opened);
        }
        Ok(_) => {}
        Err(cause) => status.set(Status::Failed(cause)),
    })
}

fn table(automata: &[Automaton], chosen: &[usize], choose: &Callback<Vec<usize>>) -> Html {
    let row = |(part, Automaton { model, role, .. }): (usize, &Automaton)| {
        let (mut toggled, place) = (chosen.to_vec(), chosen.binary_search(&part));
        match place {
            Ok(place) => drop(toggled.remove(place)),
            Err(place) => toggled.insert(place, part),
        }
        let onchange = choose.reform(move |_| toggled.clone());
        html! {
            <tr>
                <td><label><input type="checkbox" checked={place.is_ok()} {onchange} />{ &model.name }</label></td>
                <td>{ role.map_or("", Role::noun) }</td>
                <td>{ model.states.len() }</td>
                <td>{ model.events.len() }</td>
            </tr>
        }
    };
    let heads = ["Automaton", "Kind", "States", "Events"].map(|head| html! { <th>{ head }</th> });
    html! {
        <table class="table file-automata">
            <thead><tr>{ for heads }</tr></thead>
            <tbody>{ for automata.iter().enumerate().map(row) }</tbody>
        </table>
    }
}
