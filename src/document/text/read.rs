//! From lines to a model.

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{Token, read_names, tokens};
use crate::model::{Event, Model, State, Transition};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("Line {line}: {cause}.")]
pub struct TextError {
    /// Counted from 1.
    pub line: usize,
    pub cause: String,
}

/// A state or an event exists once it is named.
pub fn read(text: &str) -> Result<Model, TextError> {
    let mut reader = Reader::default();
    for (index, line) in text.lines().enumerate() {
        reader.line(line.trim()).map_err(|cause| TextError { line: index + 1, cause })?;
    }
    Ok(reader.model)
}

#[derive(Default)]
struct Reader {
    model: Model,
    states: FxHashMap<String, usize>,
    events: FxHashMap<String, usize>,
    transitions: FxHashSet<[usize; 3]>,
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<(), String> {
        let is_word = |head: &str| !head.contains(|c: char| c.is_whitespace() || "\"#".contains(c));
        match line.split_once(':') {
            Some((head, names)) if is_word(head.trim_end()) => self.list(head.trim_end(), names),
            _ => self.transition(&tokens(line)?),
        }
    }

    fn list(&mut self, keyword: &str, names: &str) -> Result<(), String> {
        match keyword.to_lowercase().as_str() {
            "initial" => self.states(names, |state| state.initial = true),
            "secret" => self.states(names, |state| state.secret = true),
            "marked" => self.states(names, |state| state.marked = true),
            "states" => self.states(names, |_| ()),
            "hidden" | "unobservable" => self.events(names, |event| event.observable = false),
            "uncontrollable" => self.events(names, |event| event.controllable = false),
            "events" => self.events(names, |_| ()),
            _ => Err(format!(
                "“{keyword}:” is not a list. The lists are initial, secret, marked, hidden, \
                 uncontrollable, states and events"
            )),
        }
    }

    fn states(&mut self, names: &str, set: fn(&mut State)) -> Result<(), String> {
        for name in read_names(names)? {
            let state = self.state(&name);
            set(&mut self.model.states[state]);
        }
        Ok(())
    }

    fn events(&mut self, names: &str, set: fn(&mut Event)) -> Result<(), String> {
        for name in read_names(names)? {
            let event = self.event(&name);
            set(&mut self.model.events[event]);
        }
        Ok(())
    }

    fn transition(&mut self, tokens: &[Token]) -> Result<(), String> {
        let (from, label, to) = match tokens {
            [] => return Ok(()),
            [Token::Name(from), label @ .., Token::Name(to)] if !label.is_empty() => {
                (from, label, to)
            }
            _ => return Err("a transition is a state, an event and a state, as in “0 a 1”".into()),
        };
        let (from, to) = (self.state(from), self.state(to));
        for part in label.split(|token| *token == Token::Comma) {
            let [Token::Name(event)] = part else {
                return Err(
                    "put commas between events, as in “0 a, b 1”, and quotes round a name \
                            with a space or a comma"
                        .into(),
                );
            };
            let event = self.event(event);
            if self.transitions.insert([from, event, to]) {
                self.model.transitions.push(Transition::new(from, event, to));
            }
        }
        Ok(())
    }

    fn state(&mut self, name: &str) -> usize {
        *self.states.entry(name.into()).or_insert_with(|| {
            self.model.states.push(State::new(name));
            self.model.states.len() - 1
        })
    }

    fn event(&mut self, name: &str) -> usize {
        *self.events.entry(name.into()).or_insert_with(|| {
            self.model.events.push(Event::new(name));
            self.model.events.len() - 1
        })
    }
}
