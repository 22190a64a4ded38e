//! The nodes and edges of a figure, which a pan or a zoom does not render again.

use std::rc::Rc;

use yew::prelude::*;

use super::{EdgeShape, NodeShape};
use crate::draw::{Graph, Node, Phrase, Picture, Shape, Text, Tone};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub graph: Rc<Graph>,
    pub picture: Rc<Picture>,
    pub selected: Option<usize>,
}

#[component]
pub fn Scene(Props { graph, picture, selected }: &Props) -> Html {
    let edges = graph.shown_edges().map(|(index, edge)| {
        html! {
            <g key={index} data-edge={index.to_string()} data-tone={edge.tone.name()}>
                <EdgeShape edge={edge.clone()} placed={picture.edges[index].clone()} />
            </g>
        }
    });
    // Tab stops at one node, and the arrow keys go on from there.
    let shown = || graph.shown_nodes().map(|(index, _)| index);
    let stop = shown().find(|&index| Some(index) == *selected).or_else(|| shown().next());
    let nodes = graph.shown_nodes().map(|(index, node)| {
        let is_selected = Some(index) == *selected;
        html! {
            <g
                key={index}
                class={classes!(is_selected.then_some("selected"))}
                role="button"
                tabindex={if Some(index) == stop { "0" } else { "-1" }}
                aria-label={describe(node)}
                aria-pressed={is_selected.to_string()}
                data-node={index.to_string()}
                data-shape={shape_name(node.shape)}
                data-tone={node.tone.name()}
            >
                <NodeShape
                    node={node.clone()}
                    outline={picture.nodes[index]}
                    entry={picture.entries[index].clone()}
                />
            </g>
        }
    });
    html! { <><g aria-hidden="true">{ for edges }</g><g>{ for nodes }</g></> }
}

fn shape_name(shape: Shape) -> &'static str {
    match shape {
        Shape::State => "state",
        Shape::Square => "square",
        Shape::Rounded => "rounded",
    }
}

/// In words, what the node's look says.
fn describe(node: &Node) -> String {
    let text = Phrase::joined(node.lines.clone(), " ");
    let notes = [
        Some(&*text),
        node.initial.then_some("initial"),
        node.secret.then_some("secret"),
        node.forbidden.then_some("forbidden"),
        (node.tone != Tone::Plain).then(|| node.tone.name()),
        node.badge.as_deref(),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
