//! Saving a model, or the composition of a system, in each format that is written, with what the
//! format could not hold.

use yew::prelude::*;

use super::{job, warning_list};
use crate::format::Target;
use crate::model::{Model, Role};
use crate::ui::dom;
use crate::ui::figure::download;
use crate::ui::store::Shared;
use crate::ui::text::sentence;
use crate::worker::{FileDone, FileJob};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub model: Shared<Model>,
    #[prop_or_default]
    pub role: Role,
    /// The name of the files, without an extension.
    pub name: AttrValue,
}

enum Status {
    Idle,
    Writing,
    Saved { file: String, warnings: Vec<String> },
    Failed(String),
}

#[component]
pub fn ExportModel(Props { model, role, name }: &Props) -> Html {
    let status = use_state(|| Status::Idle);
    let button = |target: Target, composes: bool| {
        let (model, role, status) = (model.clone(), *role, status.setter());
        let suffix = if composes { "-composed" } else { "" };
        let file = format!("{name}{suffix}.{}", target.extension());
        let onclick = move |_| {
            let job = FileJob::Write { model: Model::clone(&model), role, target, composes };
            save(job, file.clone(), status.clone());
        };
        html! { <button {onclick}>{ format!("{} .{}", target.tool(), target.extension()) }</button> }
    };
    let row = |title: Option<&'static str>, composes| {
        let targets = Target::ALL.into_iter();
        let targets = targets.filter(|it| composes || !model.is_system() || it.holds_systems());
        html! {
            <div role={title.map(|_| "group")} aria-label={title}>
                if let Some(title) = title { <p class="muted">{ title }</p> }
                <div class="row">{ for targets.map(|target| button(target, composes)) }</div>
            </div>
        }
    };
    let report = match &*status {
        Status::Idle => Html::default(),
        Status::Writing => html! { <p>{ "Writing…" }</p> },
        Status::Saved { file, warnings } => {
            let saved = match dom::download_caveat() {
                Some(caveat) => caveat.into(),
                None if warnings.is_empty() => format!("Saved {file}, with nothing left out."),
                None => format!("Saved {file}. Before you use it:"),
            };
            html! { <><p>{ saved }</p>{ warning_list(warnings) }</> }
        }
        Status::Failed(cause) => html! { <p class="file-failure">{ sentence(cause) }</p> },
    };
    html! {
        <div class="file-export">
            if model.is_system() {
                { row(Some("The system, with its automata and their roles"), false) }
                { row(Some("Its composition, as one automaton"), true) }
            } else {
                { row(None, false) }
            }
            <div role="status">{ report }</div>
        </div>
    }
}

/// The file is saved even if the dialog is closed meanwhile, so the job keeps itself until it ends.
fn save(write: FileJob, file: String, status: UseStateSetter<Status>) {
    status.set(Status::Writing);
    let slot = std::rc::Rc::new(std::cell::Cell::new(None));
    let kept = slot.clone();
    slot.set(Some(job::start(write, move |outcome| {
        kept.take();
        status.set(match outcome {
            Ok(FileDone::Written(written)) => {
                download(&file, "application/octet-stream", &written.text);
                Status::Saved { file: file.clone(), warnings: written.warnings }
            }
            Ok(_) => Status::Idle,
            Err(cause) => Status::Failed(format!("nothing was saved: {cause}")),
        });
    })));
}
