//! Sets and decisions, short enough for a node or an arrow. Widths are in a picture's units.

use crate::draw::{Phrase, Text, clipped, fitting, phrase, text_width};
use crate::plant::{EventId, EventSet, StateId};
use crate::query::Words;

/// The room for the names in a node's first line, which folds, and in its small print.
pub const HEADING: f64 = 230.0;
pub const SMALL_PRINT: f64 = 150.0;
/// The room for the names in a set that has no spaces to fold at, and in a decision.
const UNBROKEN: f64 = 150.0;
const DECISION: f64 = 125.0;
const LONGEST_NAME: f64 = 150.0;
/// More names than any of those rooms holds.
const MOST_NAMES: usize = 16;

/// The first of `count` items that fit, and then "+3" for the rest.
pub fn abridged(items: impl Iterator<Item = Phrase>, count: usize, room: f64) -> Vec<Phrase> {
    let mut items: Vec<_> = items.take(MOST_NAMES).collect();
    let kept = fitting(items.iter().map(|item| &**item), room);
    // A last item that is hardly longer than "+1" stays.
    if kept + 1 != count || items.get(kept).is_none_or(|last| text_width(last) > 50.0) {
        items.truncate(kept);
    }
    items.extend((items.len() < count).then(|| format!("+{}", count - items.len()).into()));
    items
}

/// "{0,1,2}" or "{hall, vault, +3}".
pub fn set(words: Words<Phrase>, states: &[StateId], room: f64) -> Phrase {
    let names = || states.iter().map(|&state| clipped(words.state(state), LONGEST_NAME));
    let is_tight = names().take(MOST_NAMES).all(|it| it.chars().count() <= 2 && !it.contains(','));
    let (room, separator) = if is_tight { (room.min(UNBROKEN), ",") } else { (room, ", ") };
    braced(abridged(names(), states.len(), room), separator)
}

pub fn event(words: Words<Phrase>, event: EventId) -> Phrase {
    clipped(words.event(event), LONGEST_NAME)
}

/// "{a, b}" or, where that is too long, "all" or "all but {c}".
pub fn decision(words: Words<Phrase>, enabled: &EventSet, disabled: &EventSet) -> Phrase {
    let listed = |events: &EventSet, room| {
        let names = events.iter().map(|it| event(words, it));
        braced(abridged(names, events.len(), room), ", ")
    };
    let whole = listed(enabled, f64::INFINITY);
    match disabled.len() {
        _ if enabled.len() <= 1 || text_width(&whole) <= DECISION + 20.0 => whole,
        0 => "all".into(),
        fewer if fewer < enabled.len() => phrase!("all but {}", listed(disabled, DECISION - 45.0)),
        _ => listed(enabled, DECISION),
    }
}

fn braced(items: Vec<Phrase>, separator: &str) -> Phrase {
    if items.is_empty() {
        "∅".into()
    } else {
        phrase!("{{{}}}", Phrase::joined(items, separator))
    }
}
