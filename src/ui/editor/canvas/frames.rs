//! The frames of a system's automata, and the buttons for a selected automaton.

use yew::prelude::*;

use super::Canvas;
use super::scene::Scene;
use crate::document::{Edit, Selection};
use crate::model::Role;
use crate::ui::figure::frame_shape;
use crate::ui::store::Highlight;

pub fn frames(scene: &Scene, selection: &Selection, highlight: &Highlight) -> Html {
    let frames = scene.graph.frames.iter().zip(&scene.picture.frames).enumerate();
    let frames = frames.map(|(index, (frame, &rect))| {
        let class = classes!("frame", (selection.component == Some(index)).then_some("selected"));
        html! {
            <g {class} data-automaton={frame.name.to_string()}>
                { frame_shape(frame, rect, highlight.sunk.contains(&index)) }
            </g>
        }
    });
    frames.collect()
}

impl Canvas {
    pub(super) fn role_buttons(&self, component: usize) -> Html {
        let button = |role: Role| {
            let actions = self.actions.clone();
            let onclick = move |_| actions.dispatch(Edit::SetRole { component, role });
            let pressed = (self.model.role_of(component) == role).to_string();
            html! { <button class="quiet role" aria-pressed={pressed} title={role.meaning()} {onclick}>{ role.noun() }</button> }
        };
        Role::IN_SYSTEM.into_iter().map(button).collect()
    }
}
