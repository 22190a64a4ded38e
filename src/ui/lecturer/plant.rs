//! A step's plant: its picture in the writer, and changing it on the canvas.

use std::rc::Rc;

use yew::prelude::*;

use super::{Lecturer, Screen};
use crate::document::Document;
use crate::draw::{Graph, place_missing};
use crate::model::Model;
use crate::model::names::counted;
use crate::ui::figure::Thumbnail;
use crate::ui::store::Shared;

/// A plant with more states and transitions than this would be a blot.
const MOST_PICTURED: usize = 120;

pub fn summary(lecturer: &Lecturer, index: usize, plant: &Shared<Model>) -> Html {
    let own = plant.clone();
    let change = move |lecturer: &Lecturer| {
        if *lecturer.canvas() != *own {
            lecturer.0.actions.open(Document::new(Model::clone(&own)));
        }
        lecturer.show(Screen::Drawing(index));
    };
    let name = match &*plant.name {
        "" if plant.is_system() => format!("{} automata", plant.components.len()),
        "" => counted(plant.states.len(), "state"),
        name => name.into(),
    };
    html! {
        <div class="writer-plant">
            <Picture plant={plant.clone()} />
            <span>{ format!("{name} · {}", plant.goal.clone().unwrap_or_default().name()) }</span>
            { lecturer.button("small", "Change the plant or goal", change) }
            if *lecturer.canvas() != **plant {
                { lecturer.button("small", "Take the one on the canvas", move |it| it.take_canvas(index, false)) }
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PictureProps {
    plant: Shared<Model>,
}

#[component]
fn Picture(PictureProps { plant }: &PictureProps) -> Html {
    if !(1..=MOST_PICTURED).contains(&(plant.states.len() + plant.transitions.len())) {
        return Html::default();
    }
    html! { <Thumbnail graph={Rc::new(Graph::of_model(plant).with_positions(&place_missing(plant)))} /> }
}

/// It stands above the canvas while a step's plant is drawn there.
pub fn bar(lecturer: &Lecturer, index: usize) -> Html {
    let (writing, number) = (lecturer.0.writing.borrow(), index + 1);
    let cards = &writing.draft.cards;
    let sharing = cards
        .iter()
        .filter(|card| cards.get(index).is_some_and(|it| *it.plant == *card.plant))
        .count();
    html! {
        <section class="row writer-bar" aria-label="Plant of a step">
            <span>{ format!("Draw or open the plant for step {number}, and choose its goal.") }</span>
            { lecturer.button("small primary", &format!("Use it for step {number}"), move |it| it.take_canvas(index, false)) }
            if sharing > 1 {
                { lecturer.button("small", &format!("Use it for all {sharing} steps that had this plant"), move |it| it.take_canvas(index, true)) }
            }
            { lecturer.button("small", "Cancel", Lecturer::leave_canvas) }
        </section>
    }
}

impl Lecturer {
    /// Gives the canvas's plant to a step, and perhaps to all that share its plant.
    fn take_canvas(&self, index: usize, is_for_all: bool) {
        let canvas = Shared(self.canvas());
        self.discard(&|draft| {
            let Some(old) = draft.cards.get(index).map(|card| card.plant.clone()) else { return };
            for (other, card) in draft.cards.iter_mut().enumerate() {
                if other == index || (is_for_all && *card.plant == *old) {
                    card.plant = canvas.clone();
                }
            }
        });
        self.leave_canvas();
    }
}
