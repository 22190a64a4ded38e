//! Reading the `.xml` of Nadzoru 2. A flag is true only if it says so, `observable` among them.

use super::{data, drop_stacked_positions, ends, event_name, id, name_the_nameless, state_name};
use crate::format::builder::{Builder, point};
use crate::format::error::At;
use crate::format::xml::Element;
use crate::format::{Automaton, ReadError};
use crate::model::names::{listed, quoted};
use crate::model::{Event, State, Transition};

pub fn read(root: Element) -> Result<Automaton, ReadError> {
    let data = data(root)?;
    let mut builder = Builder::new("");
    for item in data.all("state") {
        state(&mut builder, item)?;
    }
    for item in data.all("event") {
        let event = Event {
            name: event_name(item.required("name")?),
            observable: is(item, "observable"),
            controllable: is(item, "controllable"),
        };
        builder.add_event_with_id(id(item, "id")?, event).at(item.line())?;
    }
    for item in data.all("transition") {
        let [from, to] = ends(&builder, item)?;
        let event = builder.events.find_id(id(item, "event")?).at(item.line())?;
        builder.add_transition(Transition::new(from, event, to));
    }
    drop_stacked_positions(&mut builder);
    name_the_nameless(&mut builder);
    keep_last_initial_state(&mut builder);
    warn_of_attributes(&mut builder, data);
    Ok(builder.finish())
}

fn is(item: Element, flag: &str) -> bool {
    item.attribute(flag).is_some_and(|value| value.trim().eq_ignore_ascii_case("true"))
}

fn state(builder: &mut Builder, item: Element) -> Result<(), ReadError> {
    let id = id(item, "id")?;
    let position = item.attribute("x").zip(item.attribute("y")).map(|(x, y)| point(x, y));
    let state = State {
        initial: is(item, "initial"),
        marked: is(item, "marked"),
        position: position.transpose().at(item.line())?,
        ..State::new(state_name(item.required("name")?, id))
    };
    builder.add_state_with_id(id, state).at(item.line()).map(drop)
}

fn keep_last_initial_state(builder: &mut Builder) {
    let mut initial = builder.model.states.iter_mut().filter(|state| state.initial);
    let Some(last) = initial.next_back().map(|state| quoted(&state.name)) else { return };
    let others: Vec<_> = initial.collect();
    let names = listed(others.iter().map(|state| &state.name));
    others.into_iter().for_each(|state| state.initial = false);
    if !names.is_empty() {
        builder
            .warn(format!("as in Nadzoru, only the last initial state {last} is so, not {names}"));
    }
}

fn warn_of_attributes(builder: &mut Builder, data: Element) {
    let events = data.all("event").zip(&builder.model.events);
    let silent = events.filter(|(item, _)| item.attribute("observable").is_none());
    let silent = listed(silent.map(|(_, event)| &event.name));
    if !silent.is_empty() {
        builder
            .warn(format!("as in Nadzoru, events that lack \"observable\" are hidden: {silent}"));
    }
    if data.all("event").any(|item| item.attribute("public").is_some()) {
        builder.warn("the attribute \"public\" of events is dropped; it is not observability");
    }
    if data.all("transition").any(|item| item.attribute("probability").is_some()) {
        builder.warn("the probabilities of transitions are dropped");
    }
}
