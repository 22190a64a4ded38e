//! The states and arrows as SVG. Panning and zooming do not render them again.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use yew::prelude::*;

use super::scene::Scene;
use crate::document::{Arrow, Selection};
use crate::draw::{Edge, Tone};
use crate::model::Model;
use crate::ui::figure::{EdgeShape, NodeShape};
use crate::ui::store::{Highlight, Shared};

/// Items are rendered in batches, so that a frame of a drag passes over most of them at a glance.
const BATCH: usize = 16;

#[derive(Clone, PartialEq, Properties)]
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
    let arrows = props.scene.arrows().enumerate();
    let rules: String = arrows.flat_map(|(edge, arrow)| label_rules(props, edge, arrow)).collect();
    let all = Rc::new(props.clone());
    let batches = |kind: Kind, count: usize| -> Html {
        let ranges = (0..count).step_by(BATCH).map(|start| start..count.min(start + BATCH));
        let batch = |range: Range<usize>| {
            let key = range.start;
            html! { <Batch {key} all={all.clone()} {kind} {range} /> }
        };
        ranges.map(batch).collect()
    };
    html! {
        <>
            <style>{ rules }</style>
            <g>{ batches(Kind::States, props.scene.graph.nodes.len()) }</g>
            // Over the states, so that a halo hides no arrowhead.
            <g>{ batches(Kind::Edges, props.scene.graph.edges.len()) }</g>
        </>
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    States,
    Edges,
}

#[derive(Properties)]
struct BatchProps {
    all: Rc<Props>,
    kind: Kind,
    range: Range<usize>,
}

/// Two batches are equal if they look the same, even when the scene has changed elsewhere.
impl PartialEq for BatchProps {
    fn eq(&self, other: &Self) -> bool {
        let (a, b, range) = (&*self.all, &*other.all, || self.range.clone());
        let (ours, theirs) = (&a.scene.picture, &b.scene.picture);
        (self.kind, &self.range) == (other.kind, &other.range)
            && (&a.model, &a.selection, &a.highlight, a.lifted)
                == (&b.model, &b.selection, &b.highlight, b.lifted)
            && match self.kind {
                Kind::States => {
                    ours.nodes[range()] == theirs.nodes[range()]
                        && ours.entries[range()] == theirs.entries[range()]
                }
                Kind::Edges => ours.edges[range()] == theirs.edges[range()],
            }
    }
}

#[component]
fn Batch(BatchProps { all, kind, range }: &BatchProps) -> Html {
    let item = if *kind == Kind::States { state } else { edge };
    html! { <g>{ for range.clone().map(|index| item(all, index)) }</g> }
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

fn edge(props: &Props, index: usize) -> Html {
    let edge = &props.scene.graph.edges[index];
    let arrow = Arrow { from: edge.from, to: edge.to };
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
                edge={Edge { tone, ..edge.clone() }}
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
    // An edge that is greyed as a whole is faded already.
    let is_faded = looks(props, edge).all(|look| look == (true, false));
    looks(props, edge).enumerate().filter_map(move |(label, look)| {
        let rule = match look {
            (_, true) => "font-weight:bold",
            (true, _) if is_faded => "font-style:italic",
            (true, _) => "font-style:italic;opacity:0.45",
            _ => return None,
        };
        Some(format!(r#"[data-from="{from}"][data-to="{to}"] [data-label="{label}"]{{{rule}}}"#))
    })
}
