//! Reading `.wmod`. Only plain automata are read: whatever Supremica would first have to compile
//! is refused by name.

use std::collections::{BTreeMap, BTreeSet};

use super::{ACCEPTING, FORBIDDEN, MONITOR, SECRET};
use crate::format::builder::{Builder, point};
use crate::format::error::At;
use crate::format::xml::Element;
use crate::format::{Automaton, ReadError, Target, check_automata};
use crate::model::names::{counted, listed, quoted};
use crate::model::{Event, Role, State, Transition};

pub fn read(module: Element, warnings: &mut Vec<String>) -> Result<Vec<Automaton>, ReadError> {
    refuse_uncompiled(module)?;
    let declared = declarations(module)?;
    let components = || module.items("ComponentList", "SimpleComponent");
    check_automata(components().count())?;
    let graphs = components().flat_map(|component| component.all("Graph"));
    let mut used = vec![false; declared.model.events.len()];
    for event in alphabet(&declared, graphs)? {
        used[event] = true;
    }
    let unused = declared.model.events.iter().zip(used).filter(|(_, used)| !used);
    let unused = listed(unused.map(|(event, _)| &event.name));
    if !unused.is_empty() {
        warnings.push(format!("events that no component uses are dropped: {unused}"));
    }
    components().map(|element| component(element, &declared)).collect()
}

fn needs_compiling(element: Element) -> bool {
    match element.name() {
        // The editor leaves an empty block behind when a guard is deleted.
        "GuardActionBlock" => element
            .descendants()
            .any(|e| !matches!(e.name(), "Guards" | "Actions" | "LabelGeometry" | "Point")),
        "VariableComponent"
        | "Instance"
        | "ConstantAlias"
        | "IndexedIdentifier"
        | "QualifiedIdentifier"
        | "GroupNode"
        | "EventAlias" => true,
        "RangeList" => element.children().next().is_some(),
        name => name.starts_with("Foreach") || name.starts_with("Conditional"),
    }
}

fn refuse_uncompiled(module: Element) -> Result<(), ReadError> {
    let found = || module.descendants().filter(|&element| needs_compiling(element));
    let Some(first) = found().next() else { return Ok(()) };
    let names = listed(found().map(Element::name).collect::<BTreeSet<_>>());
    Err(first.error(format!(
        "the module uses {names}, which only Supremica can turn into plain automata; \
         export those from its analyzer"
    )))
}

/// The module's events, without its propositions.
fn declarations(module: Element) -> Result<Builder, ReadError> {
    let mut declared = Builder::new("");
    for item in module.items("EventDeclList", "EventDecl") {
        if item.required("Kind")?.eq_ignore_ascii_case("PROPOSITION") {
            continue;
        }
        let event = Event {
            name: name(item)?.to_owned(),
            observable: item.flag("Observable", true)?,
            controllable: item.either("Kind", "CONTROLLABLE", "UNCONTROLLABLE")? == Some(true),
        };
        declared.add_event(event).at(item.line())?;
    }
    Ok(declared)
}

/// A name is an attribute, or else an identifier inside the element.
fn name<'a>(element: Element<'a>) -> Result<&'a str, ReadError> {
    element
        .required("Name")
        .or_else(|missing| element.child("SimpleIdentifier").ok_or(missing)?.required("Name"))
}

fn labels<'a>(owner: Element<'a>) -> impl Iterator<Item = Element<'a>> {
    owner.items("LabelBlock", "SimpleIdentifier")
}

/// The declared events that some graphs block or have on their edges.
fn alphabet<'a>(
    declared: &Builder,
    graphs: impl Iterator<Item = Element<'a>>,
) -> Result<BTreeSet<usize>, ReadError> {
    let (mut events, mut undeclared, mut first) = (BTreeSet::new(), BTreeSet::new(), None);
    for graph in graphs {
        // Propositions may be blocked too, and no transition depends on that.
        let blocked =
            labels(graph).filter_map(|label| declared.events.get(label.attribute("Name")?));
        events.extend(blocked);
        for label in graph.items("EdgeList", "Edge").flat_map(labels) {
            let name = label.required("Name")?;
            if let Some(event) = declared.events.get(name) {
                events.insert(event);
            } else {
                undeclared.insert(name);
                first.get_or_insert(label);
            }
        }
    }
    match first {
        Some(label) => {
            Err(label.error(format!("edges use undeclared events: {}", listed(undeclared))))
        }
        None => Ok(events),
    }
}

fn component(element: Element, declared: &Builder) -> Result<Automaton, ReadError> {
    // DESops gives a component neither a name nor a kind.
    let title = name(element).unwrap_or_default();
    let missing = || element.error(format!("the component {} has no <Graph>", quoted(title)));
    let graph = element.child("Graph").ok_or_else(missing)?;
    let mut builder = Builder::new(title);
    for event in alphabet(declared, std::iter::once(graph))? {
        builder.add_event(declared.model.events[event].clone()).at(graph.line())?;
    }
    let state_sets = nodes(&mut builder, graph)?;
    edges(&mut builder, graph)?;
    let is_monitor = labels(graph).any(|label| label.attribute("Name") == Some(MONITOR));
    let role = match element.attribute("Kind").map_or(Some(Role::Plant), Role::named) {
        Some(Role::Property) if is_monitor => Some(Role::Monitor),
        role => role,
    };
    Ok(Automaton { role, naming: Some(Target::Wmod), state_sets, ..builder.finish() })
}

/// Adds the states, and returns those of each proposition that means nothing here.
fn nodes(builder: &mut Builder, graph: Element) -> Result<Vec<(String, Vec<usize>)>, ReadError> {
    let mut others = BTreeMap::<&str, Vec<usize>>::new();
    for node in graph.items("NodeList", "SimpleNode") {
        let mut state = State::new(node.required("Name")?);
        state.initial = node.flag("Initial", false)?;
        if let Some(place) = node.items("PointGeometry", "Point").next() {
            state.position =
                Some(point(place.required("X")?, place.required("Y")?).at(place.line())?);
        }
        for proposition in node.items("EventList", "SimpleIdentifier") {
            match proposition.required("Name")? {
                ACCEPTING => state.marked = true,
                FORBIDDEN => state.forbidden = true,
                name if name.trim_start_matches(':').eq_ignore_ascii_case(SECRET) => {
                    state.secret = true
                }
                name => others.entry(name).or_default().push(builder.model.states.len()),
            }
        }
        builder.add_state(state).at(node.line())?;
    }
    if !others.is_empty() {
        let names = listed(others.keys());
        builder.warn(format!("propositions are dropped, and make no state secret: {names}"));
    }
    Ok(others.into_iter().map(|(name, states)| (name.to_owned(), states)).collect())
}

fn edges(builder: &mut Builder, graph: Element) -> Result<(), ReadError> {
    let mut unlabelled = 0;
    for edge in graph.items("EdgeList", "Edge") {
        let from = builder.states.find(edge.required("Source")?).at(edge.line())?;
        let to = builder.states.find(edge.required("Target")?).at(edge.line())?;
        unlabelled += usize::from(labels(edge).next().is_none());
        for label in labels(edge) {
            let event = builder.events.find(label.required("Name")?).at(label.line())?;
            builder.add_transition(Transition::new(from, event, to));
        }
    }
    if unlabelled > 0 {
        builder.warn(format!("{} without events dropped", counted(unlabelled, "edge")));
    }
    Ok(())
}
