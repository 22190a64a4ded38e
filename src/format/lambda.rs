//! Moves without an event: JFLAP's lambda moves, and the epsilon moves of IDES.

use super::builder::Builder;
use crate::model::Event;
use crate::model::names::{Unique, quoted};

/// The key of such moves among the events, and their name until [`name`] gives them one. No file
/// holds a zero.
pub(super) const KEY: &str = "\0";

/// The event that stands for them, added when it is first needed.
pub(super) fn event(builder: &mut Builder) -> Result<usize, String> {
    let event = || Event { name: KEY.into(), observable: false, controllable: false };
    builder.events.get(KEY).map_or_else(|| builder.add_event(event()), Ok)
}

/// Gives that event, if there is one, a name that no other has. `moves` is the tool's word for them.
pub(super) fn name(builder: &mut Builder, moves: &str, letter: &str) -> Option<usize> {
    let lambda = builder.model.event_named(KEY)?;
    let mut unique = Unique::default();
    for event in &builder.model.events {
        unique.claim(&event.name);
    }
    let name = unique.claim(letter);
    builder.warn(format!("{moves} became the hidden, uncontrollable event {}", quoted(&name)));
    builder.model.events[lambda].name = name;
    Some(lambda)
}
