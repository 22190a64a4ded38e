//! The dialog in which the automata of files are picked, and given their roles.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::format::Automaton;
use crate::model::Role;
use crate::query::selection::Files;
use crate::ui::store::Shared;
use crate::ui::widgets::Dialog;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub files: Shared<Files>,
    /// What is picked at first.
    pub choice: Vec<(usize, Role)>,
    /// The automata are to be added to the open document.
    pub adds: bool,
    pub on_chosen: Callback<Vec<(usize, Role)>>,
    pub on_close: Callback<()>,
}

/// For each automaton, whether it is picked, and its role if it is.
type Rows = Vec<(bool, Role)>;

const MEANINGS: [&str; Role::IN_SYSTEM.len()] =
    ["says what can happen", "says what is allowed", "only watches, and may hold the secret"];

#[component]
pub fn Chooser(Props { files, choice, adds, on_chosen, on_close }: &Props) -> Html {
    let rows = use_state(|| {
        let mut rows: Rows =
            (0..files.automata.len()).map(|at| (false, files.role_of(at))).collect();
        choice.iter().for_each(|&(at, role)| rows[at] = (true, role));
        rows
    });
    let chosen: Vec<_> =
        rows.iter().enumerate().filter(|(_, row)| row.0).map(|(at, row)| (at, row.1)).collect();
    let count = files.automata.len();
    let title = match &files.files[..] {
        [file] if *adds => format!("Add from {}", file.name),
        [file] => format!("{} holds {count} automata", file.name),
        all => format!("{} files hold {count} automata", all.len()),
    };
    let label = match (*adds, chosen.len()) {
        (true, 0 | 1) => "Add".into(),
        (true, picked) => format!("Add {picked}"),
        (false, 0 | 1) => "Open".into(),
        (false, picked) => format!("Open {picked} as a system"),
    };
    let is_alone = !adds && matches!(chosen[..], [(_, role)] if role != Role::Plant);
    let is_all = chosen.len() == count;
    let toggle_all = {
        let rows = rows.clone();
        move |_| rows.set(rows.iter().map(|row| (!is_all, row.1)).collect())
    };
    let meanings = Role::IN_SYSTEM.into_iter().zip(MEANINGS).map(|(role, meaning)| {
        html! { <>{ "A " }<b>{ role.noun() }</b>{ format!(" {meaning}. ") }</> }
    });
    let heads = ["Automaton", "Role", "States", "Events"].map(|head| html! { <th>{ head }</th> });
    html! {
        <Dialog {title} {on_close}>
            <p>{ for meanings }</p>
            <table class="table file-automata">
                <thead><tr>{ for heads }</tr></thead>
                <tbody>{ for files.automata.iter().enumerate().map(|(at, it)| row(at, it, &rows)) }</tbody>
            </table>
            <div class="row file-choices">
                if is_alone {
                    <span class="muted">{ "On its own, it opens as a plant." }</span>
                }
                if count > 2 {
                    <button onclick={toggle_all}>{ if is_all { "Pick none" } else { "Pick all" } }</button>
                }
                <button class="primary" disabled={chosen.is_empty()} onclick={on_chosen.reform(move |_| chosen.clone())}>
                    { label }
                </button>
            </div>
        </Dialog>
    }
}

fn row(
    at: usize,
    Automaton { model, role: own, .. }: &Automaton,
    rows: &UseStateHandle<Rows>,
) -> Html {
    let (is_picked, role) = rows[at];
    let set = {
        let rows = rows.clone();
        Callback::from(move |row| {
            let mut changed = (*rows).clone();
            changed[at] = row;
            rows.set(changed);
        })
    };
    let on_role = set.reform(|event: Event| {
        let value = event.target_unchecked_into::<HtmlSelectElement>().value();
        (true, Role::named(&value).unwrap_or_default())
    });
    let option = |it: Role| html! { <option selected={it == role}>{ it.noun() }</option> };
    let other = own.filter(|own| !Role::IN_SYSTEM.contains(own));
    html! {
        <tr>
            <td>
                <label>
                    <input type="checkbox" checked={is_picked} onchange={set.reform(move |_| (!is_picked, role))} />
                    <span>
                        { &model.name }
                        if let Some(other) = other {
                            <span class="muted">{ format!(" (a {})", other.noun()) }</span>
                        }
                    </span>
                </label>
            </td>
            <td>
                <select aria-label={format!("Role of {}", model.name)} onchange={on_role}>
                    { for Role::IN_SYSTEM.map(option) }
                </select>
            </td>
            <td>{ model.states.len() }</td>
            <td>{ model.events.len() }</td>
        </tr>
    }
}
