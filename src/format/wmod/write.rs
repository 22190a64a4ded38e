//! Writing `.wmod`: a module with one plant.

use super::{ACCEPTING, SECRET};
use crate::format::losses::{Losses, replace};
use crate::format::xml::{escape, escape_all, is_allowed};
use crate::format::{Target, Written};
use crate::model::{Model, Point, State};

const NAMESPACE: &str = "http://waters.sourceforge.net/xsd/module";

pub fn write(model: &Model) -> Written {
    let mut losses = Losses::new(model, Target::Wmod);
    let title = escape(losses.title(is_allowed));
    let states = escape_all(losses.state_names(|name| replace(name, is_allowed)));
    // Events and propositions share their names.
    let events = escape_all(losses.event_names(|name| match name {
        ACCEPTING | SECRET | ":forbidden" => format!("{name}_"),
        _ => replace(name, is_allowed),
    }));
    let mut positions = model.states.iter().filter_map(|state| state.position);
    if positions.any(|point| point.x.fract() != 0.0 || point.y.fract() != 0.0) {
        losses.warn("positions are rounded to whole numbers");
    }

    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    text += &format!("<Module Name=\"{title}\" xmlns=\"{NAMESPACE}\">\n");
    text += &section(1, "EventDeclList", declarations(model, &events));
    text += &format!(" <ComponentList>\n  <SimpleComponent Kind=\"PLANT\" Name=\"{title}\">\n");
    text += "   <Graph";
    // Supremica holds a graph to be deterministic unless it is told otherwise.
    text += if is_deterministic(model) { ">\n" } else { " Deterministic=\"false\">\n" };
    let blocked = events.iter().zip(model.used_events()).filter(|(_, used)| !used);
    text += &section(4, "LabelBlock", blocked.map(|(name, _)| identifier(name)));
    text += &section(4, "NodeList", model.states.iter().zip(&states).map(node));
    let edges = model.transitions.iter().map(|transition| {
        let (from, to) = (&states[transition.from], &states[transition.to]);
        let label = identifier(&events[transition.event]);
        format!("<Edge Source=\"{from}\" Target=\"{to}\"><LabelBlock>{label}</LabelBlock></Edge>")
    });
    text += &section(4, "EdgeList", edges);
    losses.finish(text + "   </Graph>\n  </SimpleComponent>\n </ComponentList>\n</Module>\n")
}

/// An element with one child to a line, or nothing if there are none.
fn section(depth: usize, name: &str, children: impl Iterator<Item = String>) -> String {
    let indent = " ".repeat(depth);
    let mut lines = String::new();
    for child in children {
        lines.extend([&indent, " ", &child, "\n"]);
    }
    if lines.is_empty() { lines } else { format!("{indent}<{name}>\n{lines}{indent}</{name}>\n") }
}

fn identifier(name: &str) -> String {
    format!("<SimpleIdentifier Name=\"{name}\"/>")
}

fn declarations(model: &Model, names: &[String]) -> impl Iterator<Item = String> {
    let secret = model.states.iter().any(|state| state.secret).then_some(SECRET);
    let propositions = std::iter::once(ACCEPTING).chain(secret);
    let events = model.events.iter().zip(names).map(|(event, name)| {
        let kind = if event.controllable { "CONTROLLABLE" } else { "UNCONTROLLABLE" };
        let hidden = if event.observable { "" } else { " Observable=\"false\"" };
        format!("<EventDecl Kind=\"{kind}\" Name=\"{name}\"{hidden}/>")
    });
    propositions
        .map(|name| format!("<EventDecl Kind=\"PROPOSITION\" Name=\"{name}\"/>"))
        .chain(events)
}

fn node((state, name): (&State, &String)) -> String {
    let initial = if state.initial { " Initial=\"true\"" } else { "" };
    let mut text = format!("<SimpleNode{initial} Name=\"{name}\">");
    if state.marked || state.secret {
        text += "<EventList>";
        text.extend(state.marked.then(|| identifier(ACCEPTING)));
        text.extend(state.secret.then(|| identifier(SECRET)));
        text += "</EventList>";
    }
    if let Some(Point { x, y }) = state.position {
        let (x, y) = (x.round() as i32, y.round() as i32);
        text += &format!("<PointGeometry><Point X=\"{x}\" Y=\"{y}\"/></PointGeometry>");
    }
    text + "</SimpleNode>"
}

fn is_deterministic(model: &Model) -> bool {
    let mut moves = rustc_hash::FxHashSet::default();
    model.states.iter().filter(|state| state.initial).count() <= 1
        && model
            .transitions
            .iter()
            .all(|transition| moves.insert((transition.from, transition.event)))
}
