//! What `⊥` and `*` mean in the name of a composed state.

use std::ops::Range;

use crate::model::{Part, Projection, Role};

/// A sentence, after a space, for each sign that these states have.
pub fn signs_in_names(projection: &Projection, states: Range<usize>) -> String {
    let has = |sign: Part| states.clone().any(|state| projection.parts(state).contains(&sign));
    let sink = if projection.system.components.iter().any(|it| it.role == Role::Specification) {
        " ⊥ means that a part had no arrow for an event. If that is a specification, the supervisor must prevent it."
    } else {
        " ⊥ means that a monitor had no arrow for an event."
    };
    let notes =
        [(Part::SINK, sink), (Part::IGNORED, " * is a specification that no longer matters.")];
    notes.into_iter().filter(|note| has(note.0)).map(|note| note.1).collect()
}
