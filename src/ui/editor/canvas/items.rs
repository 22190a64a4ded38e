//! The states and arrows as SVG. Panning and zooming do not render them again.

use std::collections::BTreeSet;

use yew::prelude::*;

use super::scene::Scene;
use crate::document::{Arrow, Selection};
use crate::draw::{Edge, Tone};
use crate::model::Model;
use crate::ui::figure::{EdgeShape, NodeShape};
use crate::ui::store::{Highlight, Shared};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub model: Shared<Model>,
    pub scene: Shared<Scene>,
    pub selection: Selection,
    pub highlight: Shared<Highlight>,
    /// An arrow whose end is being dragged elsewhere.
    pub lifted: Option<Arrow>,
}

#[component]
pub fn Items(props: &Props) -> Html {
    let arrows = || props.scene.arrows().enumerate();
    let rules: String =
        arrows().flat_map(|(edge, arrow)| label_rules(props, edge, arrow)).collect();
    html! {
        <>
            <style>{ rules }</style>
            <g>{ for (0..props.scene.graph.nodes.len()).map(|index| state(props, index)) }</g>
            // Over the states, so that a halo hides no arrowhead.
            <g>{ for arrows().map(|(index, arrow)| edge(props, index, arrow)) }</g>
        </>
    }
}

fn state(Props { model, scene, selection, highlight, .. }: &Props, index: usize) -> Html {
    let class = |name, states: &BTreeSet<usize>| states.contains(&index).then_some(name);
    let class: [Option<&'static str>; 3] = [
        class("lit", &highlight.lit),
        class("strong", &highlight.strong),
        class("selected", &selection.states),
    ];
    html! {
        <g key={index} class={classes!(class.to_vec())} data-state-name={model.states[index].name.clone()}>
            <NodeShape
                node={scene.graph.nodes[index].clone()}
                outline={scene.picture.nodes[index]}
                entry={scene.picture.entries[index].clone()}
            />
        </g>
    }
}

/// For each event on an edge: whether it is greyed out, and whether it is emphasised.
fn looks(props: &Props, edge: usize) -> impl Iterator<Item = (bool, bool)> {
    let Highlight { greyed, emphasised, .. } = &*props.highlight;
    props.scene.transitions[edge].iter().map(|transition| {
        (
            greyed.contains(&props.model.transitions[*transition].event),
            emphasised.contains(transition),
        )
    })
}

fn edge(props: &Props, index: usize, arrow: Arrow) -> Html {
    let tone = if looks(props, index).any(|(_, is_emphasised)| is_emphasised) {
        Tone::Chosen
    } else if props.lifted == Some(arrow) || looks(props, index).all(|(is_greyed, _)| is_greyed) {
        Tone::Faded
    } else {
        Tone::Plain
    };
    html! {
        <g
            key={index}
            class={classes!(tone.name(), props.selection.arrows.contains(&arrow).then_some("selected"))}
            data-from={arrow.from.to_string()}
            data-to={arrow.to.to_string()}
        >
            <EdgeShape
                edge={Edge { tone, ..props.scene.graph.edges[index].clone() }}
                placed={props.scene.picture.edges[index].clone()}
            />
        </g>
    }
}

/// A tone is for a whole edge, so the events on it are told apart by style rules.
fn label_rules(
    props: &Props,
    edge: usize,
    Arrow { from, to }: Arrow,
) -> impl Iterator<Item = String> {
    looks(props, edge).enumerate().filter_map(move |(label, look)| {
        let rule = match look {
            (_, true) => "font-weight:bold",
            (true, _) => "text-decoration:line-through;fill:var(--muted)",
            _ => return None,
        };
        Some(format!(r#"[data-from="{from}"][data-to="{to}"] [data-label="{label}"]{{{rule}}}"#))
    })
}
