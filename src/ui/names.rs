//! The one way in which the user's names are shown outside a drawing.
//!
//! `analysis.words()` gives a state, an event, a set, a decision or a string as a [`Phrase`], and
//! `phrase!` builds sentences round them. Either goes into `html!` as it is.

use yew::prelude::*;

use crate::draw::{NameKind, Phrase};
use crate::model::{State, StateFlag};

/// The classes that make a state's token show its flags. Being initial is not shown there.
pub fn flag_classes(state: &State) -> Classes {
    state.flags().filter(|&flag| flag != StateFlag::Initial).map(StateFlag::word).collect()
}

impl From<Phrase> for Html {
    fn from(phrase: Phrase) -> Self {
        let piece = |(text, kind): (&str, Option<NameKind>)| {
            let (class, title) = match kind {
                None => return Html::from(text),
                Some(NameKind::State) => ("name state", None),
                Some(NameKind::Automaton) => ("name automaton", None),
                Some(NameKind::SeenEvent) => ("name event", None),
                Some(NameKind::HiddenEvent) => ("name event hidden-event", Some("A hidden event")),
            };
            html! { <span {class} {title} translate="no">{ text }</span> }
        };
        // One element, so that a flex or grid parent does not take the pieces apart.
        match phrase.pieces()[..] {
            [only] => piece(only),
            ref pieces => html! { <span>{ for pieces.iter().copied().map(piece) }</span> },
        }
    }
}

impl yew::html::IntoPropValue<Html> for Phrase {
    fn into_prop_value(self) -> Html {
        self.into()
    }
}
