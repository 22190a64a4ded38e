//! A lesson's own text. It stays text, but for `` `names` ``, `{sets, of, names}`, `**terms**`, and
//! blank lines between paragraphs.

use yew::prelude::*;

use crate::draw::{Phrase, Text, phrase, pretty};
use crate::model::Model;

pub fn paragraphs(text: &str, plant: &Model) -> Html {
    let lines: Vec<_> = text.lines().map(str::trim_end).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| html! { <p>{ inline(&lines.join("\n"), plant) }</p> }).collect()
}

pub fn inline(text: &str, plant: &Model) -> Html {
    let piece = |(text, is_term)| match with_names(text, plant) {
        shown if is_term => html! { <b>{ shown }</b> },
        shown => shown.into(),
    };
    enclosed(text, "**", "**").into_iter().map(piece).collect()
}

/// The pieces of a text, and for each whether it stood between the two signs, which are left out.
fn enclosed<'a>(mut text: &'a str, open: &str, close: &str) -> Vec<(&'a str, bool)> {
    let mut pieces = Vec::new();
    while let Some((before, rest)) = text.split_once(open)
        && let Some((inside, after)) = rest.split_once(close)
    {
        pieces.extend([(before, false), (inside, true)]);
        text = after;
    }
    pieces.push((text, false));
    pieces
}

pub fn with_names(text: &str, plant: &Model) -> Phrase {
    let is = |name: &str, written: &str| name == written || pretty(name) == written;
    let event =
        |it: &str| plant.events.iter().find(|event| is(&event.name, it)).map(Phrase::of_event);
    let state = |it: &str| {
        plant.states.iter().any(|state| is(&state.name, it)).then(|| Phrase::of_state(it))
    };
    let all = |list: &str, separator: &str, name: &dyn Fn(&str) -> Option<Phrase>| {
        let names: Option<Vec<_>> = list.split(&separator[..1]).map(|it| name(it.trim())).collect();
        names.map(|names| Phrase::joined(names, separator))
    };
    let set = |(text, is_set): (&str, bool)| match is_set {
        true => {
            let names = all(text, ", ", &event).or_else(|| all(text, ", ", &state));
            phrase!("{{{}}}", names.unwrap_or_else(|| text.into()))
        }
        false => text.into(),
    };
    // A name that the plant lacks may be that of a composed state.
    let piece = |(text, is_name): (&str, bool)| match is_name {
        true => (event(text).or_else(|| state(text)).or_else(|| all(text, " ", &event)))
            .unwrap_or_else(|| Phrase::of_state(text)),
        false => enclosed(text, "{", "}").into_iter().map(set).collect(),
    };
    enclosed(text, "`", "`").into_iter().map(piece).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text;
    use crate::draw::NameKind::{self, *};

    fn shown(written: &str) -> (String, Vec<NameKind>) {
        let shown = with_names(written, &text::read("0 a, b 1\nhidden: b").unwrap());
        (shown.to_string(), shown.pieces().into_iter().filter_map(|piece| piece.1).collect())
    }

    #[test]
    fn only_sets_of_events_or_of_states_hold_names() {
        let written = "b} and {a, b} reach {0, b} or {1}, not {b";
        assert_eq!(shown(written), (written.into(), vec![SeenEvent, HiddenEvent, State]));
    }

    #[test]
    fn backticks_make_names_and_a_lone_sign_stays() {
        let names = vec![SeenEvent, HiddenEvent, State];
        assert_eq!(shown("a `a b` to `1`, 2` <b>"), ("a a b to 1, 2` <b>".into(), names));
        assert_eq!(
            enclosed("T* is **kept**, **", "**", "**"),
            [("T* is ", false), ("kept", true), (", **", false)]
        );
    }
}
