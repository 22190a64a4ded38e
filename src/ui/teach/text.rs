//! The decisions that a lesson's own text names.

use crate::draw::{Phrase, Text, phrase, pretty};
use crate::model::Model;

/// `text`, in which each list of the plant's events in braces looks as any decision does.
pub fn with_decisions(text: &str, model: &Model) -> Phrase {
    let event = |name: &str| {
        let mut events = model.events.iter();
        events.find(|event| event.name == name || pretty(&event.name) == name).map(Phrase::of_event)
    };
    let decision_and_rest = |part: &str| {
        let (names, rest) = part.split_once('}')?;
        let events: Vec<_> = names.split(", ").map(event).collect::<Option<_>>()?;
        Some(phrase!("{}}}{}", Phrase::joined(events, ", "), rest.into()))
    };
    let parts = text.split('{').enumerate().map(|(index, part)| {
        decision_and_rest(part).filter(|_| index > 0).unwrap_or_else(|| part.into())
    });
    Phrase::joined(parts, "{")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text;

    #[test]
    fn only_lists_of_events_are_decisions() {
        let model = text::read("0 a, b 1\nhidden: b").unwrap();
        let text = "b} and {a, b} reach {0, b}, not {b";
        let shown = with_decisions(text, &model);
        assert_eq!(&*shown, text);
        assert_eq!(shown.hidden().map(|name| name.start).collect::<Vec<_>>(), [11]);
    }
}
