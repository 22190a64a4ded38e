//! Reading the `.xmd` of IDES. A flag that is missing is false, `observable` among them.

use super::{data, drop_stacked_positions, ends, event_name, id, name_the_nameless, state_name};
use crate::format::builder::{Builder, point};
use crate::format::error::At;
use crate::format::xml::Element;
use crate::format::{Automaton, ReadError, lambda};
use crate::model::{Event, State, Transition};

pub fn read(root: Element) -> Result<Automaton, ReadError> {
    let data = data(root)?;
    // IDES names a model after its file, and the root's `id` can be stale.
    let mut builder = Builder::new("");
    for item in data.all("state") {
        let id = id(item, "id")?;
        let state = State {
            initial: has(item, "initial"),
            marked: has(item, "marked"),
            ..State::new(state_name(name(item), id))
        };
        builder.add_state_with_id(id, state).at(item.line())?;
    }
    for item in data.all("event") {
        let event = Event {
            name: event_name(name(item)),
            observable: has(item, "observable"),
            controllable: has(item, "controllable"),
        };
        builder.add_event_with_id(id(item, "id")?, event).at(item.line())?;
    }
    for item in data.all("transition") {
        let [from, to] = ends(&builder, item)?;
        let event = match item.attribute("event").map(str::trim) {
            None | Some("") => lambda::event(&mut builder),
            // IDES would make an epsilon move of it, and so read a faulty export as another plant.
            Some(event) => builder.events.find_id(event),
        };
        builder.add_transition(Transition::new(from, event.at(item.line())?, to));
    }
    positions(&mut builder, root)?;
    name_the_nameless(&mut builder);
    let lambda = lambda::name(&mut builder, "transitions without an event", "ε");
    Ok(Automaton { lambda, ..builder.finish() })
}

fn has(item: Element, flag: &'static str) -> bool {
    item.items("properties", flag).next().is_some()
}

fn name<'a>(item: Element<'a>) -> &'a str {
    item.child("name").map_or("", Element::unindented_text)
}

fn positions(builder: &mut Builder, root: Element) -> Result<(), ReadError> {
    let layouts = root.all("meta").filter(|meta| meta.attribute("tag") == Some("layout"));
    for item in layouts.flat_map(|layout| layout.all("state")) {
        let state = item.attribute("id").and_then(|id| builder.states.get(id.trim()));
        // A layout may outlive a state, which changes nothing in the automaton.
        if let Some((state, circle)) = state.zip(item.child("circle")) {
            let place = point(circle.required("x")?, circle.required("y")?).at(circle.line())?;
            builder.model.states[state].position = Some(place);
        }
    }
    drop_stacked_positions(builder);
    Ok(())
}
