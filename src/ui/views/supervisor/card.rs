//! One supervisor of several: the plant as it leaves it, its sentence, and a string of its own.

use std::rc::Rc;

use yew::prelude::*;

use crate::document::Edit;
use crate::draw::{self, Edge, Graph, Node, Picture, Tone};
use crate::model::{Model, Point};
use crate::query::session::AlternativeList;
use crate::ui::answers::{rules, use_analysis};
use crate::ui::crosses;
use crate::ui::figure::{EdgeShape, NodeShape, frame_shape};
use crate::ui::store::{Highlight, Shared, projected, use_actions, use_history};
use crate::ui::views::parts::{RunList, effect_highlight};

/// A plant with more states or transitions would be a blot.
const MOST_DRAWN: (usize, usize) = (40, 100);
/// The room for the pictures in one row, in pixels, as the style sheet usually gives it.
const ROOM: Point = Point::new(580.0, 140.0);
/// Below this scale the names could not be read, and are left out.
const LEGIBLE: f64 = 0.45;
/// Below this one they are enlarged.
const COMFORTABLE: f64 = 0.7;

/// The plant's picture, which all cards share.
pub struct Sketch {
    graph: Graph,
    picture: Picture,
    transitions: Vec<Vec<usize>>,
}

pub fn has_picture(model: &Model) -> bool {
    model.states.len() <= MOST_DRAWN.0 && model.transitions.len() <= MOST_DRAWN.1
}

/// `None` if the plant is too large, or has yet to be laid out.
#[hook]
pub fn use_sketch(is_wanted: bool) -> Option<Shared<Sketch>> {
    let (drawn, last) = (use_analysis().drawn, use_mut_ref(|| None));
    let current = use_history(move |history| {
        let model = is_wanted.then(|| Shared(history.document().model.clone()));
        Rc::ptr_eq(history.plant(), &drawn.0).then_some(model)
    });
    // For a moment after an edit, the cards are still about the plant before it.
    let model = current.unwrap_or_else(|| last.take());
    last.replace(model.clone());
    let sketch = use_memo(model, |model| {
        let model = model.as_ref().filter(|model| {
            has_picture(model) && model.states.iter().all(|state| state.position.is_some())
        })?;
        let (graph, transitions) = (Graph::of_model(model), draw::edge_transitions(model));
        Some(Shared(Rc::new(Sketch { picture: draw::route(&graph), graph, transitions })))
    });
    Option::clone(&sketch)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub list: Shared<AlternativeList>,
    pub index: usize,
    pub sketch: Option<Shared<Sketch>>,
}

#[component]
pub fn Card(Props { list, index, sketch }: &Props) -> Html {
    let (analysis, actions) = (use_analysis(), use_actions());
    let shown = &list.shown[*index];
    let name = if shown.constraints.is_some() {
        format!("Supervisor {}", index + 1)
    } else {
        "Your choice".into()
    };
    let constraints = shown.constraints.clone().filter(|_| !shown.is_chosen);
    let onclick = move |_| {
        constraints.iter().for_each(|it| actions.dispatch(Edit::SetConstraints(it.clone())))
    };
    let drawing = sketch.as_ref().zip(shown.effect.as_ref()).map(|(sketch, effect)| {
        let highlight = effect_highlight(&analysis.model, effect);
        let drawn = analysis.projection().map(|projection| projected(&highlight, projection));
        thumbnail(sketch, &drawn.unwrap_or(highlight), list.shown.len().min(3))
    });
    html! {
        <div class={classes!("card", shown.is_chosen.then_some("chosen"))} role="group" aria-label={name}>
            <button class="card-choice" aria-pressed={shown.is_chosen.to_string()} {onclick}>
                { drawing }
                <span class="card-rules">{ shown.constraints.is_none().then_some("Yours: ") }{ rules(&analysis, &shown.rules) }</span>
            </button>
            if let Some(run) = shown.only_here.clone() {
                <p>{ "Only this allows " }<RunList runs={vec![run]} /></p>
            }
        </div>
    }
}

fn thumbnail(
    Sketch { graph, picture, transitions }: &Sketch,
    highlight: &Highlight,
    in_row: usize,
) -> Html {
    let frame = picture.bounds();
    let scale = (ROOM.x / in_row as f64 / frame.width()).min(ROOM.y / frame.height());
    let tone = |state| if highlight.cut_off.contains(&state) { Tone::Faded } else { Tone::Plain };
    let state = |(index, node): (usize, &Node)| {
        let is_short = node.lines.iter().all(|line| line.chars().count() <= 2);
        html! {
            <g class={classes!(highlight.cut_off.contains(&index).then_some("cut-off"), is_short.then_some("short"))}>
                <NodeShape node={Node { tone: tone(index), ..node.clone() }} outline={picture.nodes[index]} entry={picture.entries[index].clone()} />
            </g>
        }
    };
    let arrow = |(index, edge): (usize, &Edge)| {
        let prevented: Vec<_> =
            transitions[index].iter().map(|it| highlight.prevented.get(it).copied()).collect();
        let placed = &picture.edges[index];
        html! {
            <g>
                <EdgeShape edge={Edge { tone: tone(edge.from), ..edge.clone() }} placed={placed.clone()} />
                { crosses::of_edge(edge, placed, &prevented, (0.65 / scale).max(1.0)) }
            </g>
        }
    };
    let style = format!("--enlarged:{:.2}", (COMFORTABLE / scale).clamp(1.0, 1.45));
    let view_box = format!("{} {} {} {}", frame.min.x, frame.min.y, frame.width(), frame.height());
    html! {
        <svg class={classes!("drawing", (scale < LEGIBLE).then_some("wordless"))} viewBox={view_box} {style} aria-hidden="true">
            { for graph.frames.iter().zip(&picture.frames).map(|(it, &rect)| frame_shape(it, rect, false)) }
            { for graph.nodes.iter().enumerate().map(state) }
            { for graph.edges.iter().enumerate().map(arrow) }
        </svg>
    }
}
