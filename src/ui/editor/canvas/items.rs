//! The states and arrows as SVG. Panning and zooming do not render them again.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use yew::prelude::*;

use super::frames::frames;
use super::scene::Scene;
use crate::document::{Arrow, Selection};
use crate::draw::{Edge, Node, Tone};
use crate::model::Model;
use crate::ui::crosses;
use crate::ui::figure::{EdgeShape, NodeShape};
use crate::ui::store::{Highlight, Prevention, Shared};

/// Items are rendered in batches, so that a drag skips each unchanged batch with one comparison.
const BATCH: usize = 16;

/// Styles of a label, as the style sheet knows them.
const EMPHASISED: &str = "emphasised";
const GREYED: &str = "greyed";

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
            <g>{ frames(&props.scene, &props.selection, &props.highlight) }</g>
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
        let (a, b) = (&*self.all, &*other.all);
        let (ours, theirs) = (&a.scene.picture, &b.scene.picture);
        let is_drag = (&a.model, &a.selection, &a.highlight, a.lifted)
            == (&b.model, &b.selection, &b.highlight, b.lifted);
        let is_same = |index: usize| match self.kind {
            Kind::States => {
                ours.nodes[index] == theirs.nodes[index]
                    && ours.entries[index] == theirs.entries[index]
                    && (is_drag || StateAppearance::of(a, index) == StateAppearance::of(b, index))
            }
            Kind::Edges => {
                ours.edges[index] == theirs.edges[index]
                    && (is_drag || EdgeAppearance::of(a, index) == EdgeAppearance::of(b, index))
            }
        };
        (self.kind, &self.range) == (other.kind, &other.range) && self.range.clone().all(is_same)
    }
}

#[component]
fn Batch(BatchProps { all, kind, range }: &BatchProps) -> Html {
    let item = if *kind == Kind::States { state } else { edge };
    html! { <g>{ for range.clone().map(|index| item(all, index)) }</g> }
}

fn state(props: &Props, index: usize) -> Html {
    let StateAppearance { name, node, tone, classes } = StateAppearance::of(props, index);
    let picture = &props.scene.picture;
    html! {
        <g key={index} class={classes!(classes.to_vec())} data-state-name={name.to_owned()}>
            <NodeShape node={Node { tone, ..node.clone() }} outline={picture.nodes[index]} entry={picture.entries[index].clone()} />
        </g>
    }
}

fn edge(props: &Props, index: usize) -> Html {
    let EdgeAppearance { edge, tone, is_selected, is_alibi, labels, prevented } =
        EdgeAppearance::of(props, index);
    html! {
        <g
            key={index}
            class={classes!(tone.name(), is_alibi.then_some("alibi"), is_selected.then_some("selected"))}
            data-from={edge.from.to_string()}
            data-to={edge.to.to_string()}
        >
            <EdgeShape
                edge={Edge { tone, ..edge.clone() }}
                placed={props.scene.picture.edges[index].clone()}
                label_styles={labels}
            />
            { crosses::of_edge(edge, &props.scene.picture.edges[index], &prevented, 1.0) }
        </g>
    }
}

/// All that is shown of a state, but for its geometry.
#[derive(PartialEq)]
struct StateAppearance<'a> {
    name: &'a str,
    node: &'a Node,
    tone: Tone,
    classes: [Option<&'static str>; 5],
}

impl<'a> StateAppearance<'a> {
    fn of(Props { model, scene, selection, highlight, .. }: &'a Props, index: usize) -> Self {
        let class = |name, states: &BTreeSet<usize>| states.contains(&index).then_some(name);
        let classes = [
            class("lit", &highlight.lit),
            class("strong", &highlight.strong),
            class("alibi", &highlight.alibi_at),
            class("selected", &selection.states),
            class("cut-off", &highlight.cut_off),
        ];
        let tone = if highlight.cut_off.contains(&index) { Tone::Faded } else { Tone::Plain };
        Self { name: &model.states[index].name, node: &scene.graph.nodes[index], tone, classes }
    }
}

/// All that is shown of an edge, but for its geometry.
#[derive(PartialEq)]
struct EdgeAppearance<'a> {
    edge: &'a Edge,
    tone: Tone,
    is_selected: bool,
    is_alibi: bool,
    labels: Vec<&'static str>,
    prevented: Vec<Option<Prevention>>,
}

impl<'a> EdgeAppearance<'a> {
    fn of(Props { model, scene, selection, highlight, lifted }: &'a Props, index: usize) -> Self {
        let label = |transition: &usize| {
            if highlight.emphasised.contains(transition) {
                EMPHASISED
            } else if highlight.greyed.contains(&model.transitions[*transition].event) {
                GREYED
            } else {
                "plain"
            }
        };
        let labels: Vec<_> = scene.transitions[index].iter().map(label).collect();
        let edge = &scene.graph.edges[index];
        let arrow = Arrow { from: edge.from, to: edge.to };
        let prevented: Vec<_> = scene.transitions[index]
            .iter()
            .map(|it| highlight.prevented.get(it).copied())
            .collect();
        let tone = if labels.contains(&EMPHASISED) {
            Tone::Chosen
        } else if *lifted == Some(arrow)
            || highlight.cut_off.contains(&edge.from)
            || labels.iter().all(|&label| label == GREYED)
        {
            Tone::Faded
        } else {
            Tone::Plain
        };
        let is_alibi = scene.transitions[index].iter().any(|it| highlight.alibi_run.contains(it));
        Self {
            edge,
            tone,
            is_alibi,
            is_selected: selection.arrows.contains(&arrow),
            labels,
            prevented,
        }
    }
}
