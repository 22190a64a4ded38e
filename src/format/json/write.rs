//! Writing the model file. Defaults are left out.

use super::version_for;
use crate::model::{Event, EventFlag, Model, State, StateFlag, Transition};

/// The file as people read and compare it: one item to a line.
pub fn write(model: &Model) -> String {
    Spacing { space: " ", key_break: "\n ", item_break: "\n  ", end: "\n}\n" }.model(model)
}

/// The same without white space, for links and storage.
pub fn write_compact(model: &Model) -> String {
    Spacing { space: "", key_break: "", item_break: "", end: "}" }.model(model)
}

#[derive(Clone, Copy)]
struct Spacing {
    space: &'static str,
    key_break: &'static str,
    item_break: &'static str,
    end: &'static str,
}

/// A key, and its value as JSON unless it is left out.
type Entry = (&'static str, Option<String>);

fn text(text: &str) -> Option<String> {
    serde_json::to_string(text).ok()
}

fn flag(value: bool, default: bool) -> Option<String> {
    (value != default).then(|| value.to_string())
}

/// Rust prints the shortest digits that read back as the same number.
fn number(value: Option<f64>) -> Option<String> {
    value.filter(|value| value.is_finite()).map(|value| value.clamp(-1e9, 1e9).to_string())
}

fn event(event: &Event) -> Vec<Entry> {
    let mut entries = vec![("name", text(&event.name))];
    entries.extend(EventFlag::ALL.map(|it| (it.info().field, flag(it.field(event), true))));
    entries
}

fn state(state: &State) -> Vec<Entry> {
    let mut entries = vec![("name", text(&state.name))];
    entries.extend(StateFlag::ALL.map(|it| (it.word(), flag(it.of(state), false))));
    entries.push(("x", number(state.position.map(|point| point.x))));
    entries.push(("y", number(state.position.map(|point| point.y))));
    entries
}

fn transition(model: &Model, transition: &Transition) -> Vec<Entry> {
    vec![
        ("from", text(&model.states[transition.from].name)),
        ("event", text(&model.events[transition.event].name)),
        ("to", text(&model.states[transition.to].name)),
        ("bend", number(transition.bend)),
    ]
}

impl Spacing {
    fn model(&self, model: &Model) -> String {
        let mut entries = vec![
            ("alibi", Some(version_for(model).to_string())),
            ("name", text(&model.name).filter(|_| !model.name.is_empty())),
            ("goal", model.goal.as_ref().and_then(|goal| text(&goal.to_string()))),
            ("require", self.words(&mut model.require.iter().map(|it| it.name()))),
            ("events", Some(self.list(&mut model.events.iter().map(event)))),
        ];
        if model.is_system() {
            entries.push(("automata", Some(self.automata(model))));
        } else {
            entries.extend(self.automaton(model));
        }
        let mut out = format!("{{{}", self.key_break);
        self.entries(&mut out, entries, self.key_break);
        out + self.end
    }

    fn automaton(&self, model: &Model) -> [Entry; 2] {
        let transitions = &mut model.transitions.iter().map(|t| transition(model, t));
        [
            ("states", Some(self.list(&mut model.states.iter().map(state)))),
            ("transitions", Some(self.list(transitions))),
        ]
    }

    fn automata(&self, system: &Model) -> String {
        let inner = match self.space {
            "" => *self,
            _ => Self { key_break: "\n   ", item_break: "\n    ", ..*self },
        };
        let parts = system.parts();
        self.list(&mut parts.iter().zip(&system.components).map(|((part, role), component)| {
            let blocked = &mut component.blocked.iter().map(|&it| system.events[it].name.as_str());
            let mut entries = vec![
                ("name", text(&part.name)),
                ("role", text(role.noun())),
                ("blocked", self.words(blocked)),
            ];
            entries.extend(inner.automaton(part));
            entries
        }))
    }

    /// A list on one line, unless it is empty.
    fn words(&self, words: &mut dyn Iterator<Item = &str>) -> Option<String> {
        let words: Vec<_> = words.filter_map(text).collect();
        (!words.is_empty()).then(|| format!("[{}]", words.join(&format!(",{}", self.space))))
    }

    fn list(&self, items: &mut dyn Iterator<Item = Vec<Entry>>) -> String {
        let mut out = String::from("[");
        for item in items {
            out.extend([if out.len() > 1 { "," } else { "" }, self.item_break, "{"]);
            self.entries(&mut out, item, self.space);
            out.push('}');
        }
        out.extend([if out.len() > 1 { self.key_break } else { "" }, "]"]);
        out
    }

    fn entries(&self, out: &mut String, entries: Vec<Entry>, gap: &str) {
        let given = entries.into_iter().filter_map(|(key, value)| Some((key, value?)));
        for (index, (key, value)) in given.enumerate() {
            if index > 0 {
                out.extend([",", gap]);
            }
            out.extend(["\"", key, "\":", self.space, &value]);
        }
    }
}
