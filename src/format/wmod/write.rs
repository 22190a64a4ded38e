//! Writing `.wmod`: a module with one component.

use super::{ACCEPTING, PROPOSITIONS};
use crate::format::losses::Losses;
use crate::format::naming::{is_identifier, replace};
use crate::format::xml::{escape, is_allowed};
use crate::format::{Target, Written};
use crate::model::{Model, Point, Role, State};

const NAMESPACE: &str = "http://waters.sourceforge.net/xsd/module";

pub fn write(model: &Model, role: Role) -> Written {
    let mut losses = Losses::new(model, Target::Wmod);
    let title = escape(&losses.title(role, |name| replace(name, is_allowed)));
    losses.states(
        "may hold these state names, but they are outside the rule for names that are typed there",
        "If Supremica refuses them, use letters, digits and _, with a letter first",
        |state| !is_identifier(&state.name),
    );
    // No name has a character that XML would escape.
    let states: Vec<_> = losses.model.states.iter().map(|state| state.name.clone()).collect();
    let events: Vec<_> = losses.model.events.iter().map(|event| event.name.clone()).collect();
    let mut positions = model.states.iter().filter_map(|state| state.position);
    if positions.any(|point| point.x.fract() != 0.0 || point.y.fract() != 0.0) {
        losses.warn("positions are rounded to whole numbers");
    }
    let kind = match role {
        Role::Plant => "PLANT",
        Role::Specification => "SPEC",
        Role::Property | Role::Monitor => "PROPERTY",
        Role::Supervisor => "SUPERVISOR",
    };

    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    text += &format!("<Module Name=\"{title}\" xmlns=\"{NAMESPACE}\">\n");
    text += &section(1, "EventDeclList", declarations(model, &events));
    text += &format!(" <ComponentList>\n  <SimpleComponent Kind=\"{kind}\" Name=\"{title}\">\n");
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
    // Supremica declares the default marking in every module.
    let propositions = PROPOSITIONS
        .into_iter()
        .filter(|&(flag, name)| name == ACCEPTING || flag.is_used(model))
        .map(|(_, name)| name);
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
    let held = PROPOSITIONS.into_iter().filter(|(flag, _)| flag.of(state));
    let held: String = held.map(|(_, name)| identifier(name)).collect();
    if !held.is_empty() {
        text += &format!("<EventList>{held}</EventList>");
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
