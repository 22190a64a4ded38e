//! What the shapes and lines mean, drawn by the code that draws them.

use yew::prelude::*;

use super::shapes::{group, view_box};
use crate::draw::{Edge, Label, Node, Outline, PlacedEdge, Rect, Shape, Tone, glyphs, preview};
use crate::model::{Event, EventFlag, Point, State, StateFlag};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Whether to explain the flags of a plant.
    #[prop_or(true)]
    pub plant: bool,
    /// The flags of states to explain.
    #[prop_or_default]
    pub flags: Vec<StateFlag>,
    /// Whether to explain the events that several automata have.
    #[prop_or_default]
    pub shared: bool,
    /// Whether to explain how a hidden event looks in a decision.
    #[prop_or_default]
    pub hidden_events: bool,
    #[prop_or_default]
    pub shapes: Vec<(Shape, Tone, AttrValue)>,
    #[prop_or_default]
    pub arrows: Vec<(Tone, AttrValue)>,
}

#[component]
pub fn Legend(Props { plant, flags, shared, hidden_events, shapes, arrows }: &Props) -> Html {
    let shapes = shapes.iter().map(|(shape, tone, name)| {
        item(node(Node { shape: *shape, tone: *tone, ..Node::default() }), name, None)
    });
    html! {
        <ul class="legend" aria-label="Legend">
            if *plant {
                { for flags.iter().copied().map(state_flag) }
                { for EventFlag::ALL.map(event_flag) }
            }
            { shared.then(shared_event) }
            { for shapes }
            { for arrows.iter().map(|(tone, name)| item(arrow(*tone, Label::default()), name, None)) }
            if *hidden_events {
                <li title={EventFlag::Hidden.info().meaning}><span class="hidden-event">{ "hidden event" }</span></li>
            }
        </ul>
    }
}

fn state_flag(flag: StateFlag) -> Html {
    let mut state = State::default();
    flag.set(&mut state, true);
    item(node(Node::of_state(&state)), flag.word(), Some(flag.info().meaning))
}

fn event_flag(flag: EventFlag) -> Html {
    let mut event = Event::new("");
    EventFlag::ALL.into_iter().for_each(|other| other.set(&mut event, other == flag));
    html! {
        <li title={flag.info().meaning}>
            { arrow(Tone::Plain, Label::of_event(&event)) }
            <span class={(!event.observable).then_some("hidden-event")}>{ flag.word() }</span>
        </li>
    }
}

fn shared_event() -> Html {
    let frame = Rect::around(Point::default(), Point::new(32.0, 28.0));
    let drawing = group(Tone::Plain, &[glyphs::of_shared(Point::default(), 22.0)]);
    let meaning = "Several automata have this event. They all take it at the same time.";
    item(sample(frame, drawing), "shared event", Some(meaning))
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
    let has_sign =
        matches!(node.tone, Tone::Winning | Tone::Losing | Tone::Revealing | Tone::Breach);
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
