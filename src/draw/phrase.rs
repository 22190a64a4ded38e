//! Text that knows which of its parts are the user's names.

use std::ops::{Deref, Range};

use serde::{Deserialize, Serialize};

use super::pretty;
use crate::model::Event;

/// What a name stands for, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NameKind {
    State,
    Automaton,
    SeenEvent,
    /// It has a dashed line under it, in sentences and in pictures.
    HiddenEvent,
}

impl NameKind {
    pub fn of_event(event: &Event) -> Self {
        if event.observable { Self::SeenEvent } else { Self::HiddenEvent }
    }
}

/// It is not `Display`, so that `format!` cannot drop the names' kinds unnoticed. [`phrase!`] puts
/// one into a sentence, and `&*phrase` is its plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Phrase {
    text: String,
    /// In order, and in bytes of `text`.
    names: Vec<(Range<usize>, NameKind)>,
}

/// What sentences can be built as: a [`Phrase`], or a `String` where only the letters count.
pub trait Text: Deref<Target = str> + From<String> + FromIterator<Self> {
    fn name(shown: String, kind: NameKind) -> Self;

    fn joined(items: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let spaced = items.into_iter().flat_map(|item| [separator.to_owned().into(), item]);
        spaced.skip(1).collect()
    }

    /// `template`, with `parts` in the places of its NULs. It serves [`phrase!`].
    fn filled<const N: usize>(template: &str, parts: [Self; N]) -> Self {
        let mut parts = parts.into_iter();
        let pieces =
            template.split('\0').map(|piece| [Some(piece.to_owned().into()), parts.next()]);
        pieces.flatten().flatten().collect()
    }
}

/// As `format!`, where each `{}` takes a [`Text`]. Other values go in by name, as in `{count}`.
macro_rules! phrase {
    ($template:literal, $($part:expr),+ $(,)?) => {
        $crate::draw::Text::filled(&format!($template, $($crate::draw::phrase!(@hole $part)),+), [$($part),+])
    };
    (@hole $part:expr) => { '\0' };
}
pub(crate) use phrase;

impl Text for String {
    fn name(shown: String, _: NameKind) -> Self {
        shown
    }
}

impl Text for Phrase {
    fn name(shown: String, kind: NameKind) -> Self {
        Self { names: vec![(0..shown.len(), kind)], text: shown }
    }
}

impl Phrase {
    pub fn of_event(event: &Event) -> Self {
        Self::name(pretty(&event.name), NameKind::of_event(event))
    }

    pub fn of_automaton(name: &str) -> Self {
        Self::name(pretty(name), NameKind::Automaton)
    }

    pub fn of_state(name: &str) -> Self {
        Self::name(pretty(name), NameKind::State)
    }

    /// The whole text in order: each name with its kind, and what lies between them.
    pub fn pieces(&self) -> Vec<(&str, Option<NameKind>)> {
        let (mut pieces, mut done) = (Vec::new(), 0);
        for (range, kind) in &self.names {
            pieces.push((&self.text[done..range.start], None));
            pieces.push((&self.text[range.clone()], Some(*kind)));
            done = range.end;
        }
        pieces.push((&self.text[done..], None));
        pieces.retain(|piece| !piece.0.is_empty());
        pieces
    }

    /// Where the names of hidden events are.
    pub fn hidden(&self) -> impl Iterator<Item = Range<usize>> {
        self.names.iter().filter(|name| name.1 == NameKind::HiddenEvent).map(|name| name.0.clone())
    }

    /// A name that `range` cuts keeps its kind.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let names = self.names.iter().filter_map(|(name, kind)| {
            let (start, end) = (name.start.max(range.start), name.end.min(range.end));
            (start < end).then(|| (start - range.start..end - range.start, *kind))
        });
        Self { names: names.collect(), text: self.text[range].to_owned() }
    }

    /// With a capital first letter, unless that letter is the user's.
    pub fn capitalised(mut self) -> Self {
        if self.names.first().is_none_or(|name| name.0.start > 0) {
            self.text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        }
        self
    }
}

impl Deref for Phrase {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl From<String> for Phrase {
    fn from(text: String) -> Self {
        Self { text, names: Vec::new() }
    }
}

impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl FromIterator<Self> for Phrase {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut whole = Self::default();
        for Self { text, names } in parts {
            let shift = whole.text.len();
            let names = names.into_iter();
            whole.names.extend(names.map(|(at, kind)| (at.start + shift..at.end + shift, kind)));
            whole.text += &text;
        }
        whole
    }
}

#[cfg(test)]
mod tests {
    use super::NameKind::*;
    use super::*;

    fn name(text: &str, kind: NameKind) -> Phrase {
        Phrase::name(text.into(), kind)
    }

    #[test]
    fn names_keep_their_kinds_in_a_sentence() {
        let events = Phrase::joined([name("σ", HiddenEvent), name("{}", SeenEvent)], ", ");
        let count = 2;
        let sentence: Phrase =
            phrase!("{count} events, {{{}}}, leave {}", events, name("σ", State));
        assert_eq!(&*sentence, "2 events, {σ, {}}, leave σ");
        let names: Vec<_> = sentence.pieces().into_iter().filter(|it| it.1.is_some()).collect();
        assert_eq!(names, [("σ", Some(HiddenEvent)), ("{}", Some(SeenEvent)), ("σ", Some(State))]);
    }

    #[test]
    fn a_name_that_is_cut_keeps_its_kind() {
        let whole: Phrase = phrase!("{{{}}}", name("open door", HiddenEvent));
        assert_eq!(whole.slice(6..11).pieces(), [("door", Some(HiddenEvent)), ("}", None)]);
    }

    #[test]
    fn a_name_gets_no_capital() {
        let sentence = |first: Phrase| -> Phrase { phrase!("{} wins", first) };
        assert_eq!(&*sentence(name("a", SeenEvent)).capitalised(), "a wins");
        assert_eq!(&*sentence("it".into()).capitalised(), "It wins");
    }
}
