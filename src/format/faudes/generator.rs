//! Reading a generator, section by section.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::states::{self, States};
use super::tokens::{Tag, Token, Tokens, Word, is_number};
use crate::format::builder::Builder;
use crate::format::error::At;
use crate::format::{Automaton, MAX_STATES, ReadError, Target};
use crate::model::names::{listed, quoted};
use crate::model::{Event, State, Transition};

type Outcome<T = ()> = Result<T, ReadError>;

/// Reads the generator that `tag` opens.
pub fn generator<'a>(tokens: &mut Tokens<'a>, tag: Tag<'a>) -> Outcome<Automaton> {
    Generator::read(tokens, tag)
}

struct Generator<'a, 't> {
    tokens: &'t mut Tokens<'a>,
    builder: Builder,
    states: States,
    /// Sections and options that were passed over.
    skipped: BTreeSet<Cow<'a, str>>,
    /// Options with letters that only a plug-in knows.
    foreign: BTreeSet<&'a str>,
    has_transitions: bool,
    /// How many states the ranges in lists of initial and marked states have covered.
    ranged: usize,
}

impl<'a, 't> Generator<'a, 't> {
    fn read(tokens: &'t mut Tokens<'a>, tag: Tag<'a>) -> Outcome<Automaton> {
        let mut generator = Self {
            tokens,
            builder: Builder::new(&tag.attribute("name").unwrap_or("Generator".into())),
            states: States::default(),
            skipped: BTreeSet::new(),
            foreign: BTreeSet::new(),
            has_transitions: false,
            ranged: 0,
        };
        let mut first = true;
        while let Some(token) = generator.tokens.inside(tag)? {
            match token {
                Token::Word(name) if first => generator.builder.model.name = name.text().into(),
                Token::Begin(section) => generator.section(section)?,
                Token::Word(_) => return Err(generator.tokens.unexpected(token, "a section")),
                _ => generator.skip(token)?,
            }
            first = false;
        }
        generator.finish()
    }

    fn section(&mut self, tag: Tag<'a>) -> Outcome {
        match tag.name {
            "Alphabet" | "A" => self.alphabet(tag),
            "States" | "S" | "StateSet" => self.state_list(tag),
            "TransRel" | "T" | "TransitionRelation" => self.transitions(tag),
            "InitStates" | "I" => self.flagged(tag, |state| state.initial = true),
            "MarkedStates" | "M" => self.flagged(tag, |state| state.marked = true),
            _ => self.skip(Token::Begin(tag)),
        }
    }

    /// Passes over a token, or a whole section, and remembers it for a warning.
    fn skip(&mut self, token: Token<'a>) -> Outcome {
        self.skipped.insert(match token {
            Token::Begin(tag) => tag.name.into(),
            Token::Option(letters) => format!("+{letters}+").into(),
            Token::Hexadecimal(_) => token.describe().into(),
            _ => return Err(self.tokens.unexpected(token, "a tag")),
        });
        let Token::Begin(tag) = token else { return Ok(()) };
        self.tokens.skip_section(tag)
    }

    fn skip_rest(&mut self, section: Tag) -> Outcome {
        while let Some(token) = self.tokens.inside(section)? {
            self.skip(token)?;
        }
        Ok(())
    }

    fn required(&self, tag: Tag<'a>, key: &str) -> Outcome<Cow<'a, str>> {
        let missing = || self.tokens.error(format!("<{}> lacks the attribute {key}", tag.name));
        tag.attribute(key).ok_or_else(missing)
    }

    fn word(&mut self, expected: &str) -> Outcome<Word<'a>> {
        match self.tokens.next()? {
            Token::Word(word) => Ok(word),
            other => Err(self.tokens.unexpected(other, expected)),
        }
    }

    /// An element such as `<Initial/>`, which is true unless its `value` says otherwise.
    fn switch(&mut self, tag: Tag<'a>) -> Outcome<bool> {
        let value = match tag.attribute("value").map(|value| value.to_lowercase()).as_deref() {
            None | Some("true" | "1") => true,
            Some("false" | "0") => false,
            Some(other) => {
                return Err(self.tokens.error(format!("{} is not true or false", quoted(other))));
            }
        };
        self.skip_rest(tag).map(|()| value)
    }

    fn add_event(&mut self, name: &str) -> Outcome<usize> {
        let event = Event { controllable: false, ..Event::new(name) };
        self.builder.add_event(event).at(self.tokens.line)
    }

    fn alphabet(&mut self, section: Tag<'a>) -> Outcome {
        // Only the token right after an event sets its flags.
        let mut fresh = None;
        while let Some(token) = self.tokens.inside(section)? {
            match (token, fresh.take()) {
                (Token::Word(name), _) => fresh = Some(self.add_event(&name.text())?),
                (Token::Begin(tag), _) if tag.name == "Event" => self.event_element(tag)?,
                (Token::Option(letters), Some(event)) => {
                    let event = &mut self.builder.model.events[event];
                    event.controllable = letters.contains('C') && !letters.contains('c');
                    event.observable = !letters.contains('o');
                    if letters.chars().any(|letter| !"CcOoFfPp".contains(letter)) {
                        self.foreign.insert(letters);
                    }
                }
                (Token::Hexadecimal(bits), Some(event)) => {
                    let event = &mut self.builder.model.events[event];
                    (event.controllable, event.observable) = (bits & 1 != 0, bits & 2 != 0);
                }
                _ => self.skip(token)?,
            }
        }
        Ok(())
    }

    fn event_element(&mut self, element: Tag<'a>) -> Outcome {
        let event = self.add_event(&self.required(element, "name")?)?;
        while let Some(token) = self.tokens.inside(element)? {
            match token {
                Token::Begin(tag) if tag.name == "Controllable" => {
                    self.builder.model.events[event].controllable = self.switch(tag)?;
                }
                Token::Begin(tag) if tag.name == "Observable" => {
                    self.builder.model.events[event].observable = self.switch(tag)?;
                }
                _ => self.skip(token)?,
            }
        }
        Ok(())
    }

    fn consecutive(&mut self, tag: Tag<'a>) -> Outcome<RangeInclusive<u32>> {
        let (first, last) = match tag.attribute("from") {
            Some(first) => (first, self.required(tag, "to")?),
            None => (self.word("an index")?.text(), self.word("an index")?.text()),
        };
        let range = states::range(&first, &last).at(self.tokens.line)?;
        self.skip_rest(tag).map(|()| range)
    }

    fn state_list(&mut self, section: Tag<'a>) -> Outcome {
        while let Some(token) = self.tokens.inside(section)? {
            match token {
                Token::Word(word) => self.states.declare(word).at(self.tokens.line)?,
                Token::Begin(tag) if tag.name == "State" => self.state_element(tag)?,
                Token::Begin(tag) if tag.name == "Consecutive" => {
                    for index in self.consecutive(tag)? {
                        self.states.add(index, "").at(self.tokens.line)?;
                    }
                }
                _ => self.skip(token)?,
            }
        }
        Ok(())
    }

    fn state_element(&mut self, element: Tag<'a>) -> Outcome {
        let name = element.attribute("name").unwrap_or_default();
        let index = match element.attribute("id") {
            None if !name.is_empty() => self.states.list.len() as u32 + 1,
            _ => states::index(&self.required(element, "id")?).at(self.tokens.line)?,
        };
        let state = self.states.add(index, &name).at(self.tokens.line)?;
        while let Some(token) = self.tokens.inside(element)? {
            match token {
                Token::Begin(tag) if tag.name == "Initial" => {
                    self.states.list[state].initial = self.switch(tag)?;
                }
                Token::Begin(tag) if tag.name == "Marked" => {
                    self.states.list[state].marked = self.switch(tag)?;
                }
                _ => self.skip(token)?,
            }
        }
        Ok(())
    }

    fn transitions(&mut self, section: Tag<'a>) -> Outcome {
        self.has_transitions = true;
        let (new_states, new_events) =
            (self.states.list.is_empty(), self.builder.model.events.is_empty());
        while let Some(token) = self.tokens.inside(section)? {
            let line = self.tokens.line;
            let (ends, event) = match token {
                Token::Word(from) => {
                    let (event, to) = (self.word("an event")?, self.word("a target state")?);
                    ([from, to].map(|end| (end.is_index(), end.text())), event.text())
                }
                Token::Begin(tag) if tag.name == "Transition" => {
                    let ends = [self.required(tag, "x1")?, self.required(tag, "x2")?];
                    let event = self.required(tag, "event")?;
                    self.skip_rest(tag)?;
                    (ends.map(|end| (is_number(&end), end)), event)
                }
                _ => {
                    self.skip(token)?;
                    continue;
                }
            };
            let [from, to] = ends.map(|(is_index, text)| match new_states {
                true => self.states.find_or_add(&text, is_index).at(line),
                false => self.states.find(&text, is_index).at(line),
            });
            let event = match self.builder.events.find(&event) {
                Err(_) if new_events => self.add_event(&event),
                found => found.at(line),
            };
            self.builder.add_transition(Transition::new(from?, event?, to?));
        }
        Ok(())
    }

    fn flagged(&mut self, section: Tag<'a>, set: fn(&mut State)) -> Outcome {
        while let Some(token) = self.tokens.inside(section)? {
            match token {
                Token::Word(word) => {
                    let state =
                        self.states.find(&word.text(), word.is_index()).at(self.tokens.line)?;
                    set(&mut self.states.list[state]);
                }
                Token::Begin(tag) if tag.name == "Consecutive" => {
                    for index in self.consecutive(tag)? {
                        // A valid file lists each state at most twice. The limit stops repeated
                        // ranges from taking for ever.
                        self.ranged += 1;
                        if self.ranged > 2 * MAX_STATES {
                            return Err(self.tokens.error(states::too_many()));
                        }
                        let state = self.states.at_index(index).at(self.tokens.line)?;
                        set(&mut self.states.list[state]);
                    }
                }
                _ => self.skip(token)?,
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Outcome<Automaton> {
        if !self.has_transitions {
            return Err(self.tokens.error("the generator has no <TransRel> section"));
        }
        self.states.finish(&mut self.builder).at(self.tokens.line)?;
        if !self.skipped.is_empty() {
            let timed = ["Clocks", "Timing", "Invariant"].iter().any(|&s| self.skipped.contains(s));
            let effect =
                if timed { "; without its clocks the automaton may allow more" } else { "" };
            let names = listed(&self.skipped);
            self.builder.warn(format!("sections and options are dropped: {names}{effect}"));
        }
        if !self.foreign.is_empty() {
            let options = listed(self.foreign.iter().map(|letters| format!("+{letters}+")));
            self.builder.warn(format!(
                "the options {options} belong to a plug-in; C is still read as controllable and \
                 o as unobservable, and other letters are dropped"
            ));
        }
        Ok(Automaton { naming: Some(Target::Faudes), ..self.builder.finish() })
    }
}
