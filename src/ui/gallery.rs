//! The examples, as cards to choose from.

use std::rc::Rc;

use yew::prelude::*;

use super::figure::Thumbnail;
use super::teach::with_names;
use crate::draw::{Graph, place_missing};
use crate::format::json;
use crate::gallery::{Example, examples};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_open: Callback<&'static Example>,
}

#[component]
pub fn Gallery(Props { on_open }: &Props) -> Html {
    let card = |example: &'static Example| {
        let model = json::read(example.file).map(|read| read.0).unwrap_or_default();
        let graph = Rc::new(Graph::of_model(&model).with_positions(&place_missing(&model)));
        html! {
            <li>
                <button data-example={example.name.as_str()} onclick={on_open.reform(move |_| example)}>
                    <Thumbnail {graph} />
                    <strong>{ &example.title }</strong>
                    <span class="gallery-story">{ with_names(&example.story, &model) }</span>
                    <span class="gallery-point">{ &example.point }</span>
                </button>
            </li>
        }
    };
    html! { <ul class="gallery">{ for examples().iter().map(card) }</ul> }
}
