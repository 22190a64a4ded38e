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
        let entries = vec![
            ("alibi", Some(version_for(model).to_string())),
            ("name", text(&model.name).filter(|_| !model.name.is_empty())),
            ("goal", model.goal.as_ref().and_then(|goal| text(&goal.to_string()))),
            ("require", self.demands(model)),
            ("events", Some(self.list(&mut model.events.iter().map(event)))),
            ("states", Some(self.list(&mut model.states.iter().map(state)))),
            (
                "transitions",
                Some(self.list(&mut model.transitions.iter().map(|t| transition(model, t)))),
            ),
        ];
        let mut out = format!("{{{}", self.key_break);
        self.entries(&mut out, entries, self.key_break);
        out + self.end
    }

    fn demands(&self, model: &Model) -> Option<String> {
        let words: Vec<_> = model.require.iter().filter_map(|it| text(it.name())).collect();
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
