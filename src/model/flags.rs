//! The flags of states and events, each listed once.
//!
//! The editor, the text form, the model file, composition, the legend and the command line all read
//! these two tables. Other tools' formats have flags of their own, which their modules map.

use super::{Event, Model, State};

/// What there is to know about a [`StateFlag`].
pub struct StateFlagInfo {
    /// The key in a model file, the list in the text form and the command line's option.
    pub word: &'static str,
    pub title: &'static str,
    /// The key that toggles it in the editor.
    pub key: &'static str,
    /// One sentence, for tooltips.
    pub meaning: &'static str,
    /// Whether it is offered to every plant. The others take no room until they are used.
    pub is_usual: bool,
    pub composed: Composed,
    /// The first version of the model file that has it.
    pub since: u32,
}

/// When a state of a parallel composition has a flag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Composed {
    /// When some part has it.
    Any,
    /// When all parts have it.
    All,
    /// When all parts have it, of the plants and specifications that use it at all, and there is
    /// such an automaton.
    AllThatUseIt,
}

macro_rules! state_flags {
    ($($name:ident($field:ident) { $($info:tt)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum StateFlag { $($name,)* }

        impl StateFlag {
            pub const ALL: [Self; [$(Self::$name),*].len()] = [$(Self::$name),*];

            pub const fn info(self) -> &'static StateFlagInfo {
                match self { $(Self::$name => &StateFlagInfo { word: stringify!($field), $($info)* },)* }
            }

            pub fn of(self, state: &State) -> bool {
                match self { $(Self::$name => state.$field,)* }
            }

            pub fn set(self, state: &mut State, on: bool) {
                match self { $(Self::$name => state.$field = on,)* }
            }
        }
    };
}

state_flags! {
    Initial(initial) {
        title: "Initial",
        key: "I",
        meaning: "The plant may start in such a state.",
        is_usual: true,
        composed: Composed::All,
        since: 1,
    }
    Secret(secret) {
        title: "Secret",
        key: "S",
        meaning: "The intruder must never be sure that the plant was in such a state.",
        is_usual: true,
        composed: Composed::Any,
        since: 1,
    }
    Marked(marked) {
        title: "Marked",
        key: "M",
        meaning: "In such a state the plant has finished a job.",
        is_usual: false,
        composed: Composed::AllThatUseIt,
        since: 1,
    }
    Forbidden(forbidden) {
        title: "Forbidden",
        key: "X",
        meaning: "The supervisor must keep the plant out of such a state.",
        is_usual: false,
        composed: Composed::Any,
        since: 2,
    }
}

impl StateFlag {
    pub fn word(self) -> &'static str {
        self.info().word
    }

    pub fn is_used(self, model: &Model) -> bool {
        model.states.iter().any(|state| self.of(state))
    }

    /// The flags that get a list, a column or a button for this plant.
    pub fn offered(model: &Model) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|flag| flag.info().is_usual || flag.is_used(model))
    }
}

/// What there is to know about an [`EventFlag`]. Each rests on a field that is true by default.
pub struct EventFlagInfo {
    /// The field of [`Event`], which is also the key in a model file.
    pub field: &'static str,
    /// Whether an event has the flag when the field is false.
    pub is_negated: bool,
    /// The command line's option, and the word in the legend.
    pub word: &'static str,
    pub title: &'static str,
    /// The key that toggles it in the editor.
    pub key: &'static str,
    /// One sentence, for tooltips.
    pub meaning: &'static str,
    /// The events that have it, for the command line's help.
    pub described: &'static str,
    /// The text form's names for the list of events whose field is false. The first is written.
    pub lists: &'static [&'static str],
    /// The heading and the tooltip of the field's row in the table of events.
    pub row: [&'static str; 2],
}

macro_rules! event_flags {
    ($($name:ident($field:ident) { $($info:tt)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum EventFlag { $($name,)* }

        impl EventFlag {
            pub const ALL: [Self; [$(Self::$name),*].len()] = [$(Self::$name),*];

            pub const fn info(self) -> &'static EventFlagInfo {
                match self { $(Self::$name => &EventFlagInfo { field: stringify!($field), $($info)* },)* }
            }

            pub fn field(self, event: &Event) -> bool {
                match self { $(Self::$name => event.$field,)* }
            }

            pub fn set_field(self, event: &mut Event, value: bool) {
                match self { $(Self::$name => event.$field = value,)* }
            }
        }
    };
}

event_flags! {
    Hidden(observable) {
        is_negated: true,
        word: "hidden",
        title: "Hidden",
        key: "H",
        meaning: "Neither the intruder nor the supervisor sees this event.",
        described: "The unobservable events",
        lists: &["hidden", "unobservable"],
        row: ["seen", "The intruder and the supervisor observe it."],
    }
    Controllable(controllable) {
        is_negated: false,
        word: "controllable",
        title: "Controllable",
        key: "C",
        meaning: "The supervisor can disable this event.",
        described: "The events that a supervisor may disable",
        lists: &["uncontrollable"],
        row: ["controllable", "The supervisor can disable it."],
    }
}

impl EventFlag {
    pub fn word(self) -> &'static str {
        self.info().word
    }

    pub fn of(self, event: &Event) -> bool {
        self.field(event) != self.info().is_negated
    }

    pub fn set(self, event: &mut Event, on: bool) {
        self.set_field(event, on != self.info().is_negated);
    }
}
