//! Writing `.wmod`: a module with one component for each automaton.

use super::{ACCEPTING, MONITOR, PROPOSITIONS};
use crate::format::losses::Losses;
use crate::format::naming::{is_identifier, replace};
use crate::format::xml::{escape, is_allowed};
use crate::format::{Target, Written};
use crate::model::names::listed;
use crate::model::{Model, Point, Role, State};

const NAMESPACE: &str = "http://waters.sourceforge.net/xsd/module";

pub fn write(model: &Model, role: Role) -> Written {
    let mut losses = Losses::new(model, Target::Wmod);
    let (title, parts) = losses.parts(role, |name| replace(name, is_allowed));
    losses.states(
        "may hold these state names, but they are outside the rule for names that are typed there",
        "If Supremica refuses them, use letters, digits and _, with a letter first",
        |state| !is_identifier(&state.name),
    );
    let mut positions = model.states.iter().filter_map(|state| state.position);
    if positions.any(|point| point.x.fract() != 0.0 || point.y.fract() != 0.0) {
        losses.warn("positions are rounded to whole numbers");
    }
    let monitors = parts.iter().filter(|(_, role)| *role == Role::Monitor);
    let monitors = listed(monitors.map(|(part, _)| &part.name));
    let has_monitor = !monitors.is_empty();
    let advice = "Alibi reads them back as monitors; leave them out of Supremica's checks";
    losses.name("has no monitors; written as properties", monitors, advice);

    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    text += &format!("<Module Name=\"{}\" xmlns=\"{NAMESPACE}\">\n", escape(&title));
    text += &section(1, "EventDeclList", declarations(&losses.model, has_monitor));
    text += " <ComponentList>\n";
    text.extend(parts.iter().map(|(part, role)| component(part, *role)));
    losses.finish(text + " </ComponentList>\n</Module>\n")
}

/// No name of a state or an event has a character that XML would escape.
fn component(model: &Model, role: Role) -> String {
    let kind = match role {
        Role::Plant => "PLANT",
        Role::Specification => "SPEC",
        Role::Property | Role::Monitor => "PROPERTY",
        Role::Supervisor => "SUPERVISOR",
    };
    let title = escape(&model.name);
    let mut text = format!("  <SimpleComponent Kind=\"{kind}\" Name=\"{title}\">\n   <Graph");
    // Supremica holds a graph to be deterministic unless it is told otherwise.
    text += if is_deterministic(model) { ">\n" } else { " Deterministic=\"false\">\n" };
    let blocked = model.events.iter().zip(model.used_events()).filter(|(_, used)| !used);
    let blocked = blocked.map(|(event, _)| event.name.as_str());
    let blocked = blocked.chain((role == Role::Monitor).then_some(MONITOR));
    text += &section(4, "LabelBlock", blocked.map(identifier));
    text += &section(4, "NodeList", model.states.iter().map(node));
    let edges = model.transitions.iter().map(|transition| {
        let [from, to] = [transition.from, transition.to].map(|end| &model.states[end].name);
        let label = identifier(&model.events[transition.event].name);
        format!("<Edge Source=\"{from}\" Target=\"{to}\"><LabelBlock>{label}</LabelBlock></Edge>")
    });
    text + &section(4, "EdgeList", edges) + "   </Graph>\n  </SimpleComponent>\n"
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

fn declarations(model: &Model, has_monitor: bool) -> impl Iterator<Item = String> {
    // Supremica declares the default marking in every module.
    let propositions = PROPOSITIONS
        .into_iter()
        .filter(|&(flag, name)| name == ACCEPTING || flag.is_used(model))
        .map(|(_, name)| name)
        .chain(has_monitor.then_some(MONITOR));
    let events = model.events.iter().map(|event| {
        let kind = if event.controllable { "CONTROLLABLE" } else { "UNCONTROLLABLE" };
        let hidden = if event.observable { "" } else { " Observable=\"false\"" };
        format!("<EventDecl Kind=\"{kind}\" Name=\"{}\"{hidden}/>", event.name)
    });
    propositions
        .map(|name| format!("<EventDecl Kind=\"PROPOSITION\" Name=\"{name}\"/>"))
        .chain(events)
}

fn node(state: &State) -> String {
    let initial = if state.initial { " Initial=\"true\"" } else { "" };
    let mut text = format!("<SimpleNode{initial} Name=\"{}\">", state.name);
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
