//! From lines to a model.

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{Token, read_names, tokens};
use crate::format::{MAX_STATES, ReadError, check_automata};
use crate::model::{Component, Event, EventFlag, Model, Role, State, StateFlag, Transition};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("Line {line}: {cause}.")]
pub struct TextError {
    /// Counted from 1.
    pub line: usize,
    pub cause: String,
}

impl From<TextError> for ReadError {
    fn from(TextError { line, cause }: TextError) -> Self {
        Self::at(line, cause)
    }
}

/// Whether some line is one of the lists, which no other format has.
pub fn has_list(text: &str) -> bool {
    let mut lists = text.lines().filter_map(|line| split_list(line.trim()));
    lists.any(|(keyword, _)| Reader::default().list(keyword, "").is_ok())
}

/// Whether the first line that is no comment is a list or a transition.
pub fn starts_well(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with('#'));
    first.is_some_and(|line| Reader::default().line(line).is_ok())
}

/// A list's keyword, and what follows the colon.
fn split_list(line: &str) -> Option<(&str, &str)> {
    let (head, names) = line.split_once(':')?;
    let keyword = head.trim_end();
    let is_word = !keyword.contains(|c: char| c.is_whitespace() || "\"#".contains(c));
    is_word.then_some((keyword, names))
}

/// A state or an event exists once it is named. A line such as `plant: Machine` starts an automaton
/// of a system.
pub fn read(text: &str) -> Result<Model, TextError> {
    let mut reader = Reader::default();
    for (index, line) in text.lines().enumerate() {
        reader.line(line.trim()).map_err(|cause| TextError { line: index + 1, cause })?;
    }
    if reader.model.is_system() {
        reader.model.normalise();
    }
    Ok(reader.model)
}

#[derive(Default)]
struct Reader {
    model: Model,
    /// The states of the automaton that is being read.
    states: FxHashMap<String, usize>,
    components: FxHashSet<String>,
    events: FxHashMap<String, usize>,
    transitions: FxHashSet<[usize; 3]>,
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<(), String> {
        match split_list(line) {
            Some((keyword, names)) => self.list(keyword, names),
            None => self.transition(&tokens(line)?),
        }
    }

    fn list(&mut self, keyword: &str, names: &str) -> Result<(), String> {
        let word = keyword.to_lowercase();
        if let Some(flag) = StateFlag::ALL.into_iter().find(|flag| flag.word() == word) {
            return self.states(names, |state| flag.set(state, true));
        }
        let is_named = |flag: &EventFlag| flag.info().lists.contains(&word.as_str());
        if let Some(flag) = EventFlag::ALL.into_iter().find(is_named) {
            return self.events(names, |event| flag.set_field(event, false));
        }
        if let Some(role) = Role::named(&word).filter(|role| Role::IN_SYSTEM.contains(role)) {
            return self.component(read_names(names)?.join(" "), role);
        }
        match word.as_str() {
            "blocked" => {
                for name in read_names(names)? {
                    let event = self.event(&name)?;
                    // A lone plant blocks every event that it has no transition for.
                    self.model
                        .components
                        .last_mut()
                        .into_iter()
                        .for_each(|it| it.blocked.push(event));
                }
                Ok(())
            }
            "require" => {
                self.model.require =
                    self.model.require.union(read_names(names)?.join(" ").parse()?);
                Ok(())
            }
            "states" => self.states(names, |_| ()),
            "events" => self.events(names, |_| ()),
            _ => {
                let states = StateFlag::ALL.map(StateFlag::word).join(", ");
                let events = EventFlag::ALL.map(|flag| flag.info().lists[0]).join(", ");
                Err(format!(
                    "“{keyword:.60}:” is not a list. The lists are {states}, {events}, require, \
                     states, events and blocked, and an automaton starts with plant, specification \
                     or monitor"
                ))
            }
        }
    }

    fn component(&mut self, name: String, role: Role) -> Result<(), String> {
        if self.model.components.is_empty() && !self.model.states.is_empty() {
            let first = if name == "Plant" { "Plant 1" } else { "Plant" };
            self.components.insert(first.into());
            self.model.components.push(Component::new(first, Role::Plant));
        }
        if name.is_empty() {
            return Err(format!("an automaton needs a name, as in “{}: Buffer”", role.noun()));
        }
        if !self.components.insert(name.clone()) {
            return Err(format!("there is already an automaton named “{name:.60}”"));
        }
        self.model.components.push(Component::new(name, role));
        self.states = FxHashMap::default();
        check_automata(self.model.components.len()).map_err(|error| error.cause)
    }

    fn states(&mut self, names: &str, set: impl Fn(&mut State)) -> Result<(), String> {
        for name in read_names(names)? {
            let state = self.state(&name)?;
            set(&mut self.model.states[state]);
        }
        Ok(())
    }

    fn events(&mut self, names: &str, set: impl Fn(&mut Event)) -> Result<(), String> {
        for name in read_names(names)? {
            let event = self.event(&name)?;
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
        let (from, to) = (self.state(from)?, self.state(to)?);
        for part in label.split(|token| *token == Token::Comma) {
            let [Token::Name(event)] = part else {
                return Err(
                    "put commas between events, as in “0 a, b 1”, and quotes round a name \
                            with a space or a comma"
                        .into(),
                );
            };
            let event = self.event(event)?;
            if self.transitions.insert([from, event, to]) {
                self.model.transitions.push(Transition::new(from, event, to));
            }
        }
        Ok(())
    }

    fn state(&mut self, name: &str) -> Result<usize, String> {
        let index = *self.states.entry(name.into()).or_insert_with(|| {
            let component = self.model.components.len().saturating_sub(1);
            self.model.states.push(State { component, ..State::new(name) });
            self.model.states.len() - 1
        });
        within_limit(index, "states")
    }

    fn event(&mut self, name: &str) -> Result<usize, String> {
        let index = *self.events.entry(name.into()).or_insert_with(|| {
            self.model.events.push(Event::new(name));
            self.model.events.len() - 1
        });
        within_limit(index, "events")
    }
}

fn within_limit(index: usize, nouns: &str) -> Result<usize, String> {
    if index == MAX_STATES {
        return Err(format!("more {nouns} than the limit of {MAX_STATES}"));
    }
    Ok(index)
}
