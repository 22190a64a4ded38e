//! Saving the plant as a file or as a picture.

use yew::prelude::*;

use super::DialogProps;
use crate::draw::{Graph, place_missing, route};
use crate::format::json;
use crate::model::Model;
use crate::ui::editor::is_drawable;
use crate::ui::figure::{FileKind, download, save_picture};
use crate::ui::import::ExportModel;
use crate::ui::store::use_model;
use crate::ui::text;
use crate::ui::widgets::{Dialog, Icon};

fn file_stem(model: &Model) -> String {
    text::file_stem(&model.name, "plant")
}

pub fn save(model: &Model) {
    download(&format!("{}.json", file_stem(model)), "application/json", &json::write(model));
}

#[component]
pub fn ExportDialog(DialogProps { on_close }: &DialogProps) -> Html {
    let model = use_model();
    let error = use_state(String::new);
    let picture = |kind: FileKind| {
        let (model, error) = (model.clone(), error.setter());
        let onclick = move |_| {
            let (graph, error) =
                (Graph::of_model(&model).with_positions(&place_missing(&model)), error.clone());
            let on_error = Callback::from(move |cause| error.set(cause));
            save_picture(kind, &graph, &route(&graph), &file_stem(&model), on_error);
        };
        html! { <button {onclick}>{ kind.name() }</button> }
    };
    html! {
        <Dialog title="Export the plant" {on_close}>
            <h3>{ "As a picture" }</h3>
            if model.states.is_empty() {
                <p class="muted">{ "Nothing is drawn yet." }</p>
            } else if is_drawable(&model) {
                <div class="row">{ for FileKind::ALL.map(picture) }</div>
            } else {
                <p class="muted">{ "This plant is too large to draw here. The command line draws any size: " }<code>{ "alibi convert plant.json plant.svg" }</code></p>
            }
            <p role="status">{ &*error }</p>
            <h3>{ "As a model file" }</h3>
            <ExportModel name={file_stem(&model)} {model} />
            <p class="muted">{ "To save a graph of the views as a picture, press " }{ Icon::Download.html() }{ " in its corner." }</p>
        </Dialog>
    }
}
