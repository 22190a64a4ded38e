//! What the shapes and lines mean, drawn by the code that draws them.

use yew::prelude::*;

use super::shapes::{group, view_box};
use crate::draw::{Edge, Label, Node, Outline, PlacedEdge, Rect, Shape, Tone, glyphs, preview};
use crate::model::Point;

const HIDDEN: &str = "Neither the intruder nor the supervisor sees this event.";

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Whether to explain the marks of a plant.
    #[prop_or(true)]
    pub plant: bool,
    /// Whether to explain how a hidden event looks in a decision.
    #[prop_or_default]
    pub hidden_events: bool,
    #[prop_or_default]
    pub shapes: Vec<(Shape, Tone, AttrValue)>,
    #[prop_or_default]
    pub arrows: Vec<(Tone, AttrValue)>,
}

#[component]
pub fn Legend(Props { plant, hidden_events, shapes, arrows }: &Props) -> Html {
    let shapes = shapes.iter().map(|(shape, tone, name)| {
        item(node(Node { shape: *shape, tone: *tone, ..Node::default() }), name, None)
    });
    html! {
        <ul class="legend" aria-label="Legend">
            if *plant {
                { item(node(Node { secret: true, ..Node::default() }), "secret",
                    Some("The intruder must never be sure that the plant was in such a state.")) }
                <li title={HIDDEN}>{ arrow(Tone::Plain, Label { hidden: true, ..Label::default() }) }<span class="hidden-event">{ "hidden" }</span></li>
                { item(arrow(Tone::Plain, Label { controllable: true, ..Label::default() }), "controllable",
                    Some("The supervisor can disable this event.")) }
            }
            { for shapes }
            { for arrows.iter().map(|(tone, name)| item(arrow(*tone, Label::default()), name, None)) }
            if *hidden_events {
                <li title={HIDDEN}><span class="hidden-event">{ "hidden event" }</span></li>
            }
        </ul>
    }
}

fn item(sample: Html, name: &str, title: Option<&'static str>) -> Html {
    html! { <li {title}>{ sample }{ name }</li> }
}

fn sample(frame: Rect, drawing: Html) -> Html {
    let style = format!("aspect-ratio:{}/{}", frame.width(), frame.height());
    html! { <svg class="drawing" viewBox={view_box(frame)} {style} aria-hidden="true">{ drawing }</svg> }
}

fn node(node: Node) -> Html {
    let (width, radius) = match node.shape {
        Shape::State => (22.0, 11.0),
        Shape::Square => (32.0, 0.0),
        Shape::Rounded => (36.0, 9.0),
    };
    let outline = Outline { center: Point::default(), size: Point::new(width, 22.0), radius };
    let has_sign = matches!(node.tone, Tone::Winning | Tone::Losing | Tone::Revealing);
    let mut frame = outline.rect().grown(3.0);
    if has_sign {
        frame.min = frame.min - Point::new(9.0, 9.0);
    }
    sample(frame, group(node.tone, &glyphs::of_node(&node, &outline, None)))
}

/// The tag that counts the arrows left out at a node.
pub(super) fn more_sample() -> Html {
    html! { <span class="more-sample" aria-hidden="true">{ "+" }</span> }
}

fn arrow(tone: Tone, label: Label) -> Html {
    let ends = [0.0, 44.0].map(|x| Outline::dot(Point::new(x, 0.0)));
    let arrow = preview(&ends[0], &ends[1]);
    let placed = PlacedEdge { label: Rect::around(arrow.middle(), Point::default()), arrow };
    let edge = Edge { labels: vec![label], tone, ..Edge::default() };
    let frame = Rect::spanning(Point::new(0.0, -14.0), Point::new(44.0, 14.0));
    sample(frame, group(Tone::Plain, &glyphs::of_edge(&edge, &placed)))
}
