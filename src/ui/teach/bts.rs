//! The BTS beside the plant: to be pruned by striking out its states, or to be counted on.

use std::rc::Rc;

use yew::prelude::*;

use super::classroom::use_classroom;
use crate::draw::{Graph, Key, PartialGraph, Shape, Tone};
use crate::lesson::{Form, Sheet};
use crate::ui::figure::{Legend, PartialFigure};
use crate::ui::store::Shared;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub sheet: Shared<Sheet>,
}

#[component]
pub fn BtsPane(Props { sheet }: &Props) -> Html {
    let classroom = use_classroom();
    // For counting, states can be struck out too, as on paper. That is no part of the answer.
    let notes = use_state(Vec::<Key>::new);
    let (bts, names) = match &sheet.form {
        Form::Strike(graph, names) => (Some(graph), Some(names.clone())),
        _ => (sheet.bts.as_ref(), None),
    };
    let (given, marked) = classroom.playing().map_or_else(Default::default, |playing| {
        (playing.given().to_vec(), playing.mistake().and_then(|mistake| mistake.node))
    });
    let struck: Vec<Key> = match &names {
        Some(names) => (0..names.len()).filter(|&node| given.contains(&names[node])).collect(),
        None => (*notes).clone(),
    };
    let graph =
        use_memo(struck.clone(), |struck| with_struck(bts.cloned().unwrap_or_default(), struck));
    let count = struck.len();
    let follow = Vec::from_iter(marked.or((count == 0).then_some(0)));
    let on_select = Callback::from(move |node: Option<Key>| match (node, &names) {
        (Some(node), Some(names)) => classroom.toggle(&names[node]),
        (Some(node), None) if struck.contains(&node) => {
            notes.set(struck.iter().copied().filter(|&other| other != node).collect())
        }
        (Some(node), None) => notes.set([&struck[..], &[node]].concat()),
        (None, _) => {}
    });
    let shapes = vec![
        (Shape::Square, Tone::Plain, "Y: supervisor".into()),
        (Shape::Rounded, Tone::Plain, "Z: plant".into()),
        (Shape::Rounded, Tone::Revealing, "revealing".into()),
        (Shape::Rounded, Tone::Faded, "struck out".into()),
    ];
    html! {
        <>
            <div class="toolbar"><b class="plant-name">{ "Select a state to strike it out" }</b></div>
            <PartialFigure graph={Rc::clone(&graph)} label="Bipartite transition system" file_name="bts" is_whole=true {marked} {follow} {on_select}>
                <span role="status">{ format!("{count} struck out. Drag the figure to see more of it.") }</span>
            </PartialFigure>
            <div class="view-legend figure-legend"><Legend plant=false {shapes} /></div>
        </>
    }
}

fn with_struck(mut graph: Graph, struck: &[Key]) -> PartialGraph {
    struck.iter().for_each(|&node| graph.nodes[node].tone = Tone::Faded);
    let touches = |from, to| struck.contains(&from) || struck.contains(&to);
    graph
        .edges
        .iter_mut()
        .filter(|it| touches(it.from, it.to))
        .for_each(|it| it.tone = Tone::Faded);
    PartialGraph { keys: (0..graph.nodes.len()).collect(), graph, ..PartialGraph::default() }
}
