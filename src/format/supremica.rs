//! Supremica's older `.xml`: automata whose transitions refer to ids.

use super::builder::Builder;
use super::error::At;
use super::xml::Element;
use super::{Automaton, ReadError, Target, check_automata};
use crate::model::{Event, Role, State, Transition};

pub(super) fn read(root: Element) -> Result<Vec<Automaton>, ReadError> {
    if root.name() == "Automaton" {
        return Ok(vec![automaton(root)?]);
    }
    check_automata(root.all("Automaton").count())?;
    root.all("Automaton").map(automaton).collect()
}

fn automaton(element: Element) -> Result<Automaton, ReadError> {
    let mut builder = Builder::new(element.attribute("name").unwrap_or_default());
    for item in element.items("Events", "Event") {
        let event = Event {
            name: item.attribute("label").unwrap_or_default().to_owned(),
            observable: item.flag("observable", true)?,
            controllable: item.flag("controllable", true)?,
        };
        builder.add_event_with_id(item.required("id")?, event).at(item.line())?;
    }
    for item in element.items("States", "State") {
        let state = State {
            initial: item.flag("initial", false)?,
            marked: item.flag("accepting", false)?,
            forbidden: item.flag("forbidden", false)?,
            ..State::new(item.attribute("name").unwrap_or_default())
        };
        builder.add_state_with_id(item.required("id")?, state).at(item.line())?;
    }
    for item in element.items("Transitions", "Transition") {
        let from = builder.states.find(item.required("source")?).at(item.line())?;
        let event = builder.events.find(item.required("event")?).at(item.line())?;
        let to = builder.states.find(item.required("dest")?).at(item.line())?;
        builder.add_transition(Transition::new(from, event, to));
    }
    let role = element.attribute("type").and_then(Role::named);
    Ok(Automaton { role, naming: Some(Target::Wmod), ..builder.finish() })
}
