//! Saving the supervisor and the closed loop. Only this needs the whole of them.

use std::rc::Rc;

use yew::prelude::*;

use crate::model::Role;
use crate::query::Constraints;
use crate::query::session::{Export, ExportKind, Exported, Form};
use crate::ui::answers::{awaited, use_answer};
use crate::ui::figure::download;
use crate::ui::import::ExportModel;
use crate::ui::store::{Shared, use_solver_input};
use crate::ui::views::parts::setting;
use crate::ui::views::use_plant_state;
use crate::ui::widgets::{Dialog, Icon};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The form that is on show.
    pub form: Form,
}

#[component]
pub fn ExportButton(&Props { form }: &Props) -> Html {
    let open = use_plant_state(|| None);
    html! {
        <>
            <button class="small" onclick={setting(&open).reform(move |_| Some(form))}>{ "Export…" }</button>
            if let Some(form) = *open {
                <Dialog title="Export the supervisor" on_close={setting(&open).reform(|()| None)}>
                    <p>{ super::form_switch(form, &setting(&open).reform(Some)) }{ " Both have the same closed loop." }</p>
                    { for [html! { <Parts key={format!("{form:?}")} {form} /> }] }
                    <p class="muted">{ "To save its graph as a picture, press " }{ Icon::Download.html() }{ " in the graph’s corner." }</p>
                </Dialog>
            }
        </>
    }
}

/// The table is asked for first, so that one sign of progress stands for all.
#[component]
fn Parts(&Props { form }: &Props) -> Html {
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let asked = use_answer(Some(Export { constraints, form, kind: ExportKind::Table }));
    let parts = awaited(&asked, |exported| {
        let exported = exported.clone();
        let onclick = move |_| {
            if let Some(Exported::Table(table)) = &*exported
                && let Ok(text) = serde_json::to_string(table)
            {
                download("supervisor-table.json", "application/json", &(text + "\n"));
            }
        };
        html! {
            <>
                <section class="export-part" aria-label="Supervisor as a table">
                    <h3>{ "The supervisor, as a table for the command line" }</h3>
                    <div><button {onclick}>{ "Supervisor file .json" }</button></div>
                </section>
                <section class="export-part" aria-label="Supervisor as an automaton">
                    <h3>{ "The supervisor, as an automaton" }</h3>
                    <Files {form} kind={ExportKind::Automaton} role={Role::Supervisor} name="supervisor" />
                </section>
                <section class="export-part" aria-label="Closed loop">
                    <h3>{ "The closed loop, as a plant" }</h3>
                    <Files {form} kind={ExportKind::ClosedLoop} role={Role::Plant} name="closed-loop" />
                </section>
            </>
        }
    });
    html! {
        <>
            if asked.answer.is_none() {
                <p class="muted">{ "An export needs the whole supervisor." }</p>
            }
            { parts }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct FilesProps {
    form: Form,
    kind: ExportKind,
    role: Role,
    name: AttrValue,
}

#[component]
fn Files(FilesProps { form, kind, role, name }: &FilesProps) -> Html {
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let asked = use_answer(Some(Export { constraints, form: *form, kind: *kind }));
    let model = use_memo(asked.answer.clone(), |answer| match answer.as_deref()? {
        Some(Exported::Model(model)) => Some(Shared(Rc::new(model.clone()))),
        _ => None,
    });
    awaited(&asked, |_| {
        html! {
            if let Some(model) = Option::clone(&model) {
                <ExportModel {model} role={*role} {name} />
            }
        }
    })
}
