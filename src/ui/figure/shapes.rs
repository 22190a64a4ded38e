//! Nodes and edges as SVG. They belong inside an `<svg class="drawing">`.

use std::rc::Rc;

use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::draw::glyphs::{self, Form, Glyph};
use crate::draw::{Arrow, Edge, Frame, Graph, Node, Outline, PlacedEdge, Rect, Tone, route, svg};

fn element(glyph: &Glyph) -> VTag {
    let element = svg::element(glyph, |ink| format!("var(--{})", ink.name));
    let mut tag = VTag::new(element.tag);
    for (name, value) in element.attributes {
        tag.add_attribute(name, value);
    }
    if let Some(text) = element.text {
        tag.add_child(text.into());
    }
    tag
}

pub(super) fn group(tone: Tone, glyphs: &[Glyph]) -> Html {
    toned(tone, glyphs.iter().map(element).chain(underlines(glyphs)))
}

fn underlines(glyphs: &[Glyph]) -> impl Iterator<Item = VTag> {
    glyphs.iter().flat_map(glyphs::underlines).map(|glyph| element(&glyph))
}

fn toned(tone: Tone, elements: impl Iterator<Item = VTag>) -> Html {
    let opacity = (tone.opacity() < 1.0).then(|| tone.opacity().to_string());
    html! { <g {opacity}>{ for elements }</g> }
}

pub(super) fn view_box(rect: Rect) -> String {
    format!("{} {} {} {}", rect.min.x, rect.min.y, rect.width(), rect.height())
}

/// A frame, which shows `⊥` while its automaton may be in its sink.
pub fn frame_shape(frame: &Frame, rect: Rect, is_sunk: bool) -> Html {
    let mut glyphs = glyphs::of_frame(frame, rect);
    if is_sunk {
        glyphs.extend(glyphs::of_sink(frame, rect));
    }
    group(Tone::Plain, &glyphs)
}

#[derive(PartialEq, Properties)]
pub struct NodeProps {
    pub node: Node,
    pub outline: Outline,
    #[prop_or_default]
    pub entry: Option<Arrow>,
}

/// A node, over a halo that shows when an ancestor is `.selected` or `.lit`.
#[component]
pub fn NodeShape(NodeProps { node, outline, entry }: &NodeProps) -> Html {
    let halo = outline.grown(7.0);
    let corner = halo.rect().min;
    let [x, y, width, height, rx] =
        [corner.x, corner.y, halo.size.x, halo.size.y, halo.radius].map(|n| format!("{n:.1}"));
    html! {
        <>
            <rect class="node-halo" {x} {y} {width} {height} {rx} />
            { group(node.tone, &glyphs::of_node(node, outline, entry.as_ref())) }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct EdgeProps {
    pub edge: Edge,
    pub placed: PlacedEdge,
    /// For each label, the `data-style` that styles it. A tone is for the whole edge.
    #[prop_or_default]
    pub label_styles: Vec<&'static str>,
}

/// An edge, over a wide stroke that catches the pointer and serves as its halo.
#[component]
pub fn EdgeShape(EdgeProps { edge, placed, label_styles }: &EdgeProps) -> Html {
    let glyphs = glyphs::of_edge(edge, placed);
    let styled = |glyph: &Glyph| {
        let mut tag = element(glyph);
        if let Form::Text { label: Some(label), .. } = glyph.form {
            label_styles
                .get(label)
                .into_iter()
                .for_each(|&style| tag.add_attribute("data-style", style));
        }
        tag
    };
    html! {
        <>
            <path class="edge-hit" d={placed.arrow.path()} />
            { toned(edge.tone, glyphs.iter().map(styled).chain(underlines(&glyphs))) }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct ArrowProps {
    pub arrow: Arrow,
}

#[component]
pub fn ArrowShape(ArrowProps { arrow }: &ArrowProps) -> Html {
    group(Tone::Plain, &glyphs::of_arrow(arrow))
}

#[derive(PartialEq, Properties)]
pub struct ThumbnailProps {
    /// Its nodes have positions.
    pub graph: Rc<Graph>,
}

/// A still picture that scales to its box, for decoration beside a name.
#[component]
pub fn Thumbnail(ThumbnailProps { graph }: &ThumbnailProps) -> Html {
    let picture = route(graph);
    let bounds = picture.bounds();
    // A small plant is not blown up beyond its neighbours.
    let frame = bounds.union(Rect::around(bounds.center(), crate::model::Point::new(480.0, 0.0)));
    html! {
        <svg class="drawing thumbnail" viewBox={view_box(frame)} aria-hidden="true">
            { for glyphs::of_picture(graph, &picture).iter().map(|(tone, glyphs)| group(*tone, glyphs)) }
        </svg>
    }
}
