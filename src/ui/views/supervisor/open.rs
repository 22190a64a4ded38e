//! Opening the user's own supervisor from a file.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::model::Model;
use crate::query::SupervisorTable;
use crate::ui::answers::use_analysis;
use crate::ui::dom;
use crate::ui::import::{Contents, read_file};
use crate::ui::store::{Notice, use_actions};
use crate::ui::text::sentence;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_open: Callback<SupervisorTable>,
}

#[component]
pub fn OpenButton(Props { on_open }: &Props) -> Html {
    let (actions, model) = (use_actions(), use_analysis().model);
    let (listener, job) = (use_mut_ref(|| None), use_mut_ref(|| None));
    let on_open = on_open.clone();
    let on_read = Callback::from(move |contents: Result<Contents, String>| {
        match contents.and_then(|contents| supervisor_in(contents, &model)) {
            Ok((table, warnings)) => {
                warnings
                    .into_iter()
                    .for_each(|warning| actions.notify(Notice::warning(sentence(&warning))));
                on_open.emit(table);
            }
            Err(cause) => {
                actions.notify(Notice::error(format!("The supervisor was not opened: {cause}.")))
            }
        }
    });
    // The input never joins the page, whose first file input must be the one that opens a model.
    let choose = move || {
        let input: HtmlInputElement =
            dom::window().document()?.create_element("input").ok()?.unchecked_into();
        input.set_type("file");
        let (chosen, job, on_read) = (input.clone(), std::rc::Rc::downgrade(&job), on_read.clone());
        listener.replace(Some(EventListener::new(&input, "change", move |_| {
            if let Some((file, job)) =
                chosen.files().and_then(|files| files.get(0)).zip(job.upgrade())
            {
                job.replace(Some(read_file(file, on_read.clone())));
            }
        })));
        input.click();
        Some(())
    };
    html! { <button class="small" onclick={move |_| { choose(); }}>{ "Open a supervisor…" }</button> }
}

fn supervisor_in(
    contents: Contents,
    plant: &Model,
) -> Result<(SupervisorTable, Vec<String>), String> {
    match contents {
        Contents::Automata(import) => SupervisorTable::of_import(&import, plant),
        Contents::OtherJson(text) => Ok((
            SupervisorTable::of_json(&text).ok_or("it is neither a supervisor nor a model")??,
            Vec::new(),
        )),
    }
}
