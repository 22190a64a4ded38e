//! Saving the supervisor and the closed loop as automata.

use std::rc::Rc;

use yew::prelude::*;

use crate::model::Role;
use crate::query::Constraints;
use crate::query::session::{Automaton, AutomatonKind, Tabulate};
use crate::ui::answers::{awaited, use_answer};
use crate::ui::figure::download;
use crate::ui::import::ExportModel;
use crate::ui::store::{Shared, use_solver_input};
use crate::ui::views::parts::setting;
use crate::ui::widgets::Dialog;

#[component]
pub fn Export() -> Html {
    let open = use_state_eq(|| false);
    html! {
        <>
            <button class="small" onclick={setting(&open).reform(|_| true)}>{ "Export…" }</button>
            if *open {
                <Dialog title="Export the supervisor" on_close={setting(&open).reform(|()| false)}>
                    <section class="export-part" aria-label="Supervisor as a table">
                        <h3>{ "The supervisor, as a table for alibi audit" }</h3>
                        <TableFile />
                    </section>
                    <section class="export-part" aria-label="Supervisor as an automaton">
                        <h3>{ "The supervisor, as an automaton" }</h3>
                        <Files kind={AutomatonKind::Supervisor} name="supervisor" />
                    </section>
                    <section class="export-part" aria-label="Closed loop">
                        <h3>{ "The closed loop, as a plant" }</h3>
                        <Files kind={AutomatonKind::ClosedLoop} name="closed-loop" />
                    </section>
                </Dialog>
            }
        </>
    }
}

#[component]
fn TableFile() -> Html {
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let asked = use_answer(Some(Tabulate(constraints)));
    awaited(&asked, |table| {
        let table = table.clone();
        let onclick = move |_| {
            if let Ok(text) = serde_json::to_string(&*table) {
                download("supervisor-table.json", "application/json", &(text + "\n"));
            }
        };
        html! { <div><button {onclick}>{ "Supervisor file .json" }</button></div> }
    })
}

#[derive(PartialEq, Properties)]
struct FilesProps {
    kind: AutomatonKind,
    name: AttrValue,
}

#[component]
fn Files(FilesProps { kind, name }: &FilesProps) -> Html {
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let asked = use_answer(Some(Automaton(constraints, *kind)));
    let model = use_memo(asked.answer.clone(), |answer| {
        Some(Shared(Rc::new(Option::clone(answer.as_ref()?)?)))
    });
    let role = match kind {
        AutomatonKind::Supervisor => Role::Supervisor,
        AutomatonKind::ClosedLoop => Role::Plant,
    };
    awaited(&asked, |_| {
        html! {
            if let Some(model) = Option::clone(&model) {
                <ExportModel {model} {role} {name} />
            }
        }
    })
}
