//! The `.xml` of UltraDES: one automaton, with no word on what is observable.

use super::builder::Builder;
use super::error::At;
use super::xml::Element;
use super::{Automaton, ReadError};
use crate::model::{Event, State, Transition};

pub(super) fn read(root: Element) -> Result<Automaton, ReadError> {
    let mut builder = Builder::new(root.attribute("Name").unwrap_or_default());
    for item in root.items("States", "State") {
        let state = State {
            marked: item.either("Marking", "Marked", "Unmarked")?.unwrap_or(false),
            ..State::new(item.attribute("Name").unwrap_or_default())
        };
        builder.add_state_with_id(item.required("Id")?, state).at(item.line())?;
    }
    for item in root.all("InitialState") {
        let state = builder.states.find(item.required("Id")?).at(item.line())?;
        builder.model.states[state].initial = true;
    }
    for item in root.items("Events", "Event") {
        item.required("Controllability")?;
        let controllable = item.either("Controllability", "Controllable", "Uncontrollable")?;
        let event = Event {
            controllable: controllable == Some(true),
            ..Event::new(item.attribute("Name").unwrap_or_default())
        };
        builder.add_event_with_id(item.required("Id")?, event).at(item.line())?;
    }
    for item in root.items("Transitions", "Transition") {
        let from = builder.states.find(item.required("Origin")?).at(item.line())?;
        let event = builder.events.find(item.required("Trigger")?).at(item.line())?;
        let to = builder.states.find(item.required("Destination")?).at(item.line())?;
        builder.add_transition(Transition::new(from, event, to));
    }
    builder.warn("UltraDES files do not say which events are observable; all are taken to be");
    Ok(builder.finish())
}
